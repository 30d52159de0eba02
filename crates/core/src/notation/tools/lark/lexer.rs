//! The tokens of a `.lark` file.

use super::Failure;
use crate::notation::TokenKind;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;
use crate::notation::quoting::escape;
use crate::notation::quoting::is_blank;

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Rule(&'a str),
    Terminal(&'a str),
    String {
        text: String,
        ignores_case: bool,
    },
    Pattern,
    Number(&'a str),
    Directive(&'a str),
    Sign(&'a str),
    /// The end of a statement. There is none before a line that starts with a bar.
    Newline,
}

impl<'a> Token<'a> {
    pub fn terminal(&self) -> Option<&'a str> {
        if let Token::Terminal(name) = self { Some(name) } else { None }
    }

    /// What two literals share if Lark takes them for the same terminal.
    pub fn key(&self, spelling: &str) -> Option<String> {
        match self {
            Token::String { text, ignores_case: true } => Some(format!("i{text}")),
            Token::String { text, .. } => Some(format!("\"{text}")),
            Token::Pattern => Some(spelling.into()),
            _ => None,
        }
    }
}

pub(super) fn tokens<'a>(
    text: &'a str,
    builder: &mut Builder,
) -> Result<Vec<(Token<'a>, Span)>, Failure> {
    let (mut tokens, mut at) = (Vec::<(Token, Span)>::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let (rest, start) = (&text[at..], at);
        let run = |from: usize, goes_on: fn(char) -> bool| {
            rest[from..].find(|c| !goes_on(c)).map_or(rest.len(), |end| from + end)
        };
        let fail = |what| (start..start + 1, Problem::Expected(what));
        let (token, length) = match c {
            '\n' | '\r' => (Some(Token::Newline), 1),
            _ if is_blank(c) => (None, c.len_utf8()),
            '\\' if rest[run(1, |c| c == ' ')..].starts_with(['\n', '\r']) => {
                let end = run(1, |c| c == ' ');
                (None, end + 1 + usize::from(rest[end..].starts_with("\r\n")))
            }
            _ if c == '#' || rest.starts_with("//") => {
                let length = run(0, |c| c != '\n' && c != '\r');
                builder.mark(at..at + length, TokenKind::Comment);
                (None, length)
            }
            '"' => {
                let end = closed_length(rest).filter(|&end| !rest[..end].contains('\n'));
                let end = end.ok_or(fail("a quote on this line that closes this one"))?;
                let text = unescape(&rest[1..end - 1])
                    .ok_or(fail("an escape such as `\\xe9` or `\\u00e9` in this string"))?;
                let ignores_case = rest[end..].starts_with('i');
                (Some(Token::String { text, ignores_case }), end + usize::from(ignores_case))
            }
            '/' => {
                let end = closed_length(rest).ok_or(fail("a slash that closes this one"))?;
                let length = run(end, |c| "imslux".contains(c));
                if rest[..end].contains('\n') && !rest[end..length].contains('x') {
                    return Err(fail("a slash on this line that closes this one"));
                }
                (Some(Token::Pattern), length)
            }
            '%' => {
                let length = run(1, |c| c.is_ascii_alphabetic());
                (Some(Token::Directive(&rest[..length])), length)
            }
            _ if rest
                .strip_prefix('-')
                .unwrap_or(rest)
                .starts_with(|c: char| c.is_ascii_digit()) =>
            {
                let length = run(1, |c| c.is_ascii_digit());
                (Some(Token::Number(&rest[..length])), length)
            }
            _ if c.is_alphabetic() || c == '_' => {
                let name = &rest[..run(0, |c| c.is_alphanumeric() || c == '_')];
                let is_terminal = name.trim_start_matches('_').starts_with(char::is_uppercase);
                (
                    Some(if is_terminal { Token::Terminal(name) } else { Token::Rule(name) }),
                    name.len(),
                )
            }
            _ => {
                let length =
                    if matches!(rest.get(..2), Some("->" | "..")) { 2 } else { c.len_utf8() };
                while c == '|' && tokens.pop_if(|it| it.0 == Token::Newline).is_some() {}
                (Some(Token::Sign(&rest[..length])), length)
            }
        };
        at += length;
        tokens.extend(token.map(|token| (token, start..at)));
    }
    Ok(tokens)
}

/// From the opening sign through the next one like it that has no backslash.
pub(super) fn closed_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// A backslash that starts no escape stands for itself.
fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let is_code = after.chars().next().map(|c| "xuU".contains(c))?;
        let (code, length) =
            escape(after, "nrtf\\\"xuU").or((!is_code).then_some(('\\'.into(), 0)))?;
        text.push(char::from_u32(code).unwrap_or('\u{fffd}'));
        rest = &after[length..];
    }
    Some(text + rest)
}
