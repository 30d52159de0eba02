//! The tokens of a yacc or bison file. Code and comments are skipped.

use crate::notation::TokenKind;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;
use crate::notation::quoting::{is_blank, unquote};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Name(&'a str),
    /// `'+'` or `"<="`.
    Literal(String),
    /// `%start`, and `%%`.
    Directive(&'a str),
    Sign(char),
}

/// Up to the second `%%`, after which all is code.
pub(super) fn tokens<'a>(text: &'a str, builder: &mut Builder) -> Vec<(Token<'a>, Span)> {
    let (mut tokens, mut at, mut sections) = (Vec::new(), 0, 0);
    while let Some(start) =
        text[at..].find(|c| !is_blank(c)).map(|skipped| at + skipped).filter(|_| sections < 2)
    {
        let rest = &text[start..];
        let name = |from: usize| {
            from + rest[from..]
                .find(|c: char| !c.is_alphanumeric() && !"_.-".contains(c))
                .unwrap_or(rest.len() - from)
        };
        let first = rest.chars().next().unwrap_or_default();
        let found = match first {
            _ if rest.starts_with("%{") => {
                rest.find("%}").map(|end| (None, end + 2)).ok_or("`%}` to close this code")
            }
            '/' if rest.starts_with("//") || rest.starts_with("/*") => {
                comment(rest).map(|end| (None, end)).ok_or("`*/` to close this comment")
            }
            '{' => code(rest).map(|end| (None, end)).ok_or("`}` to close this action"),
            '"' | '\'' => unquote(rest)
                .map(|(name, end)| (Some(Token::Literal(name)), end))
                .ok_or("a closing quote on this line"),
            '%' if rest.starts_with("%%") => Ok((Some(Token::Directive("%%")), 2)),
            '%' => Ok((Some(Token::Directive(&rest[..name(1)])), name(1))),
            _ if first.is_alphanumeric() || first == '_' => {
                Ok((Some(Token::Name(&rest[..name(0)])), name(0)))
            }
            _ => Ok((Some(Token::Sign(first)), first.len_utf8())),
        };
        let (token, length) = found.unwrap_or_else(|expected| {
            builder.error(start..start + 1, Problem::Expected(expected));
            (
                None,
                if matches!(first, '"' | '\'') {
                    rest.find('\n').unwrap_or(rest.len())
                } else {
                    rest.len()
                },
            )
        });
        at = start + length;
        sections += usize::from(token == Some(Token::Directive("%%")));
        match token {
            Some(token) => tokens.push((token, start..at)),
            None => builder.mark(start..at, TokenKind::Comment),
        }
    }
    tokens
}

fn comment(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        Some(text.find(['\n', '\r']).unwrap_or(text.len()))
    } else {
        Some(text[2..].find("*/")? + 4)
    }
}

/// The length of a block of C, C++ or Rust, whose strings and comments may hold braces.
fn code(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    loop {
        at += text[at..].find(['{', '}', '"', '\'', '/'])?;
        let rest = &text[at..];
        at += match rest.as_bytes()[0] {
            b'{' | b'}' => {
                depth = if rest.starts_with('{') { depth + 1 } else { depth - 1 };
                1
            }
            b'/' if rest.starts_with("//") || rest.starts_with("/*") => comment(rest)?,
            b'"' => unquote(rest).map_or_else(|| rest.find('\n'), |(_, length)| Some(length))?,
            // A lone `'` is a lifetime.
            b'\'' => unquote(&rest[..rest.floor_char_boundary(6)])
                .filter(|(name, _)| !name.contains(' ') || name == " ")
                .map_or(1, |(_, length)| length),
            _ => 1,
        };
        if depth == 0 {
            return Some(at);
        }
    }
}
