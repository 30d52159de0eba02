//! The terminals of a `.lark` file, for a writer to translate.

use super::lexer::{self, Token, closed_length};
use super::{File, Tokens};
use crate::grammar::Characters;
use crate::notation::Notation;
use crate::notation::builder::Builder;
use crate::notation::tools::items::Count;
use crate::notation::tools::writing::lexicon::{Lexicon, Part};

/// What the terminals of Lark's `common` match.
const COMMON: [(&str, &str); 24] = [
    ("DIGIT", "[0-9]"),
    ("HEXDIGIT", "[0-9a-fA-F]"),
    ("INT", "[0-9]+"),
    ("SIGNED_INT", "[+-]?[0-9]+"),
    ("DECIMAL", r"[0-9]+\.[0-9]*|\.[0-9]+"),
    ("FLOAT", r"[0-9]+[eE][+-]?[0-9]+|([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("SIGNED_FLOAT", r"[+-]?([0-9]+[eE][+-]?[0-9]+|([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)"),
    ("NUMBER", r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("SIGNED_NUMBER", r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("ESCAPED_STRING", r#""([^"\\\n]|\\.)*""#),
    ("LCASE_LETTER", "[a-z]"),
    ("UCASE_LETTER", "[A-Z]"),
    ("LETTER", "[a-zA-Z]"),
    ("WORD", "[a-zA-Z]+"),
    ("CNAME", "[_a-zA-Z][_a-zA-Z0-9]*"),
    ("WS_INLINE", r"[ \t]+"),
    ("WS", r"[ \t\f\r\n]+"),
    ("CR", r"\r"),
    ("LF", r"\n"),
    ("NEWLINE", r"(\r?\n)+"),
    ("SH_COMMENT", r"#[^\n]*"),
    ("CPP_COMMENT", r"//[^\n]*"),
    ("C_COMMENT", r"/\*([^*]|\*+[^*/])*\*+/"),
    ("SQL_COMMENT", r"--[^\n]*"),
];

pub(in crate::notation::tools) fn lexicon(text: &str) -> Option<Lexicon> {
    let builder = &mut Builder::new(Notation::Lark);
    let tokens = lexer::tokens(text, builder).ok()?;
    let (file, mut lexicon) = (File::of(text, &tokens, builder), Lexicon::default());
    let mut terminals = Vec::from_iter(&file.terminals);
    terminals.sort_by_key(|(_, terminal)| -i64::from(terminal.priority));
    for (name, terminal) in terminals {
        let bodies = terminal.bodies.iter().map(|body| parts(text, body, &mut lexicon));
        let parts = bodies.collect::<Option<Vec<_>>>().map(|bodies| bodies.join(&Part::Bar));
        lexicon.definitions.insert((*name).into(), parts.filter(|_| !terminal.is_extension));
    }
    for line in &file.directives {
        match line {
            [(Token::Directive("%import"), _), (module, _), names @ ..] => {
                let mut names = Vec::from_iter(names.iter().filter_map(|it| it.0.terminal()));
                let alias = names.pop_if(|_| line[line.len() - 2].0 == Token::Sign("->"));
                for name in names {
                    let known =
                        COMMON.iter().find(|it| it.0 == name && *module == Token::Rule("common"));
                    let parts = known.and_then(|it| lexicon.regex(it.1, ""));
                    lexicon.definitions.entry(alias.unwrap_or(name).into()).or_insert(parts);
                }
            }
            [(Token::Directive("%ignore"), _), (Token::Terminal(name), _)] => {
                lexicon.ignored.push(((*name).into(), (*name).into()))
            }
            [(Token::Directive("%ignore"), _), body @ ..] => {
                let parts = parts(text, body, &mut lexicon);
                let name = lexicon.add("IGNORED", parts);
                lexicon
                    .ignored
                    .push((name, text[line[0].1.end..line[line.len() - 1].1.end].trim().into()));
            }
            _ => {}
        }
    }
    Some(lexicon)
}

/// The expression and the flags of `/…/i`.
pub(in crate::notation::tools) fn regex_in(spelling: &str) -> Option<(&str, &str)> {
    let end = spelling.starts_with('/').then(|| closed_length(spelling))??;
    Some((&spelling[1..end - 1], &spelling[end..]))
}

fn parts(text: &str, mut rest: &Tokens, lexicon: &mut Lexicon) -> Option<Vec<Part>> {
    let (mut parts, is_whole) = (Vec::new(), rest.len() == 1);
    while let [(token, span), after @ ..] = rest {
        let (more, length) = match (token, after) {
            (
                Token::String { text: from, .. },
                [(Token::Sign(".."), _), (Token::String { text: to, .. }, _), ..],
            ) => (vec![Part::Class(Characters::new([from.parse().ok()?..=to.parse().ok()?]))], 3),
            (Token::String { text, ignores_case }, _) => {
                (vec![Part::Text(text.clone(), *ignores_case)], 1)
            }
            (Token::Pattern, _) => {
                let (pattern, flags) = regex_in(&text[span.clone()])?;
                let inner = lexicon.regex(pattern, flags)?;
                let is_bare = is_whole || inner.last() == Some(&Part::Lazy);
                (
                    if is_bare {
                        inner
                    } else {
                        [vec![Part::Open], inner, vec![Part::Close]].concat()
                    },
                    1,
                )
            }
            (Token::Terminal(name), _) => (vec![Part::Name((*name).into())], 1),
            (Token::Sign("|"), _) => (vec![Part::Bar], 1),
            (Token::Sign("(" | "["), _) => (vec![Part::Open], 1),
            (Token::Sign(")"), _) => (vec![Part::Close], 1),
            (Token::Sign("]"), _) => (vec![Part::Close, Part::Repeat(Count::OPTIONAL)], 1),
            _ => super::expand::count(rest)
                .ok()?
                .map(|(count, length)| (vec![Part::Repeat(count)], length))?,
        };
        parts.extend(more);
        rest = &rest[length..];
    }
    Some(parts)
}
