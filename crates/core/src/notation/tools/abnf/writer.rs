//! Writes ABNF. A string whose case counts gets the `%s` of RFC 7405.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::names::core_text;
use super::{TITLE, next};
use crate::grammar::Grammar;
use crate::notation::tools::items::Count;
use crate::notation::tools::pieces::Pieces;
use crate::notation::tools::writing::phrase::{Level, Phrase};
use crate::notation::tools::writing::{Draft, Lexer, Tool};
use crate::notation::{Notation, WriteError, Written};

const ABNF: Tool = Tool {
    notation: Notation::Abnf,
    title: "ABNF",
    lexer: Lexer::None,
    entry: None,
    holds: |name| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
            // Some programs refuse a grammar that defines a core rule.
            && core_text(name).is_none()
    },
    rule_name: lowered,
    token_name: lowered,
    undefined: Some("prose in angle brackets holds the place"),
    defines: " =",
    bar: " / ",
    empty: "\"\"",
    end: "",
    body: |bodies| format!(" {}", bodies.join(" / ")),
    string,
    class: |class| ABNF.choice(class.ranges().iter().map(range).collect()),
    repeat: |atom, count| {
        let number = |number: Option<usize>| number.map(|it| it.to_string()).unwrap_or_default();
        let [least, most] = [Some(count.least).filter(|&it| it > 0), count.most].map(number);
        Some(match count {
            Count::OPTIONAL => Phrase::atom(format!("[{atom}]")),
            _ => Phrase(format!("{least}*{most}{atom}"), Level::Repeated),
        })
    },
    own: |name| name,
    decorations: "",
    statements: |text| {
        let mut spellings = FxHashMap::default();
        let first = |name: &str| {
            spellings.entry(name.to_ascii_uppercase()).or_insert(name.to_owned()).clone()
        };
        Pieces::cut(text, next).ok()?.statements(first)
    },
};

pub(in crate::notation) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    let draft = Draft::new(grammar, &ABNF)?;
    let mut text = draft.text(None);
    for token in &draft.tokens {
        let prose = format!("<{}>", token.name);
        text += &format!("{} = {}\n", token.name, token.body.as_ref().unwrap_or(&prose));
    }
    draft.marked(text, &format!("{TITLE}\n"))
}

fn lowered(name: &str) -> String {
    name.replace('_', "-").to_lowercase()
}

fn range(range: &RangeInclusive<char>) -> Phrase {
    Phrase::atom(match (*range.start() as u32, *range.end() as u32) {
        (first, last) if first == last => format!("%x{first:02X}"),
        (first, last) => format!("%x{first:02X}-{last:02X}"),
    })
}

fn string(text: &str, has_any_case: bool) -> Phrase {
    let has_letter = text.contains(char::is_alphabetic);
    if text.chars().all(|c| matches!(c, ' '..='~') && c != '"') {
        return Phrase::atom(format!(
            "{}\"{text}\"",
            if has_letter && !has_any_case { "%s" } else { "" }
        ));
    } else if has_letter && has_any_case {
        return ABNF.by_letters(text);
    }
    let codes = Vec::from_iter(text.chars().map(|c| format!("{:02X}", c as u32)));
    Phrase::atom(format!("%x{}", codes.join(".")))
}
