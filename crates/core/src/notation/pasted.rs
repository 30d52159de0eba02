//! Undoes what PDF viewers, word processors and slides do to text. What stands in straight double
//! quotes or backquotes is left as it is.

use std::borrow::Cow;

use super::quoting::unquote;
use super::rewritten::Rewritten;

pub(super) fn tidy(text: &str) -> Rewritten<'_> {
    if text.chars().all(|c| plain(c).is_none()) {
        return Rewritten::unchanged(text);
    }
    let mut tidied = Rewritten::new();
    // A quote that is not closed is looked for once a line.
    let (mut at, mut is_unclosed) = (0, false);
    while let Some(c) = text[at..].chars().next() {
        let opens = matches!(c, '"' | '`') && !is_unclosed;
        let quoted = opens.then(|| unquote(&text[at..])).flatten();
        is_unclosed = (is_unclosed || (opens && quoted.is_none())) && !matches!(c, '\n' | '\r');
        let span = at..at + quoted.map_or(c.len_utf8(), |(_, length)| length);
        at = span.end;
        match plain(c) {
            Some(by) => tidied.replace(span, by.encode_utf8(&mut [0; 4])),
            None => tidied.copy(text, span),
        }
    }
    tidied
}

fn plain(c: char) -> Option<char> {
    let code = c as u32;
    let nth = |alphabet: &str, position: u32| alphabet.chars().nth(position as usize);
    match c {
        ..'\u{a6}' => None,
        '“' | '”' | '„' | '″' => Some('"'),
        '‘' | '’' | '′' | 'ʹ' | '´' => Some('\''),
        '−' | '–' | '—' | '‐' | '‑' | '‒' => Some('-'),
        '∣' | '│' | '¦' | 'ǀ' | '⏐' | '┃' | '⎮' | '\u{f07c}' | '\u{f0bd}' => Some('|'),
        '⟨' | '〈' | '\u{2329}' => Some('<'),
        '⟩' | '〉' | '\u{232a}' => Some('>'),
        '∗' => Some('*'),
        'ℎ' => Some('h'),
        // The Symbol font has ε at e and λ at l.
        '\u{f065}' => Some('ε'),
        '\u{f06c}' => Some('λ'),
        '！'..='～' => char::from_u32(code - 0xfee0),
        // Mathematical letters and digits come in alphabets of one length, style after style.
        '\u{1d400}'..='\u{1d6a3}' => {
            nth("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", (code - 0x1d400) % 52)
        }
        '\u{1d6a8}'..='\u{1d7c9}' => {
            nth("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ", (code - 0x1d6a8) % 58)
        }
        '\u{1d7ce}'..='\u{1d7ff}' => char::from_digit((code - 0x1d7ce) % 10, 10),
        _ => None,
    }
}

/// Blanks out what is around the rules in a Markdown code block or a call of NLTK, so that places stay.
pub(super) fn unfenced(text: &str) -> Cow<'_, str> {
    let Some(rules) = in_fence(text).or_else(|| in_python(text)) else { return text.into() };
    let start = rules.as_ptr().addr() - text.as_ptr().addr();
    let blank = |around: &str| -> String {
        let blanked = around.chars().map(|c| if c.is_ascii_graphic() { ' ' } else { c });
        blanked.collect()
    };
    [&blank(&text[..start]), rules, &blank(&text[start + rules.len()..])].concat().into()
}

/// `grammar = CFG.fromstring("""…""")`, with nothing else but imports and calls around it.
fn in_python(text: &str) -> Option<&str> {
    let (before, rest) = text.split_once("fromstring(\"\"\"")?;
    let (rules, after) = rest.split_once("\"\"\"")?;
    (before.ends_with("CFG.") && before.is_ascii() && after.is_ascii() && !before.contains("->"))
        .then_some(rules)
}

fn in_fence(text: &str) -> Option<&str> {
    const FENCE: &str = "```";
    let fenced = text.trim_start_matches(super::quoting::is_blank).trim_end();
    let inside = fenced.strip_prefix(FENCE).and_then(|rest| rest.strip_suffix(FENCE));
    let rules = inside.map(|inside| inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric()));
    rules.filter(|rules| rules.starts_with(['\n', '\r']) && rules.ends_with(['\n', '\r']))
}
