//! Names between quotes, with backslash escapes.

/// `name` between two `mark`s, on one line and with nothing invisible.
pub(crate) fn quote(name: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for c in name.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ if c == mark || c == '\\' => quoted.extend(['\\', c]),
            _ if c.is_control() || (c != ' ' && is_blank(c)) => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted.push(mark);
    quoted
}

/// White space, and the invisible marks that pasted text brings along.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{ad}')
}

/// Reads the quoted name that `text` starts with. Returns the name and the length of its spelling,
/// or `None` if the line ends first. A backslash that starts no escape stands for itself.
pub(crate) fn unquote(text: &str) -> Option<(String, usize)> {
    let mut chars = text.chars();
    let mark = chars.next()?;
    let mut name = String::new();
    loop {
        match chars.next()? {
            '\n' | '\r' => return None,
            c if c == mark => return Some((name, text.len() - chars.as_str().len())),
            '\\' => {
                let (c, length) = escape(chars.as_str()).unwrap_or(('\\', 0));
                name.push(c);
                chars = chars.as_str()[length..].chars();
            }
            c => name.push(c),
        }
    }
}

fn escape(text: &str) -> Option<(char, usize)> {
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        't' => Some(('\t', 1)),
        'r' => Some(('\r', 1)),
        c @ ('\\' | '"' | '\'' | '`') => Some((c, 1)),
        'u' => {
            let digits = text.strip_prefix("u{")?;
            let end = digits.bytes().take(7).position(|byte| byte == b'}')?;
            Some((char::from_u32(u32::from_str_radix(&digits[..end], 16).ok()?)?, end + 3))
        }
        _ => None,
    }
}
