//! Writes GBNF. Left recursion is written as it is, although llama.cpp refuses it.

use super::{ANY, ROOT, next};
use crate::analysis::left_recursive;
use crate::grammar::Grammar;
use crate::notation::detect::marker;
use crate::notation::problem::listed;
use crate::notation::quoting::is_blank;
use crate::notation::tools::items::Count;
use crate::notation::tools::pieces::Pieces;
use crate::notation::tools::writing::phrase::{Level, Phrase};
use crate::notation::tools::writing::{Draft, Lexer, Tool};
use crate::notation::{Notation, WriteError, Written};

const GBNF: Tool = Tool {
    notation: Notation::Gbnf,
    title: "GBNF",
    lexer: Lexer::None,
    entry: Some(ROOT),
    holds: |name| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
            // llguidance gives this name to the root.
            && name != "start"
    },
    rule_name: |name| name.replace('_', "-"),
    token_name: |name| name.replace('_', "-").to_lowercase(),
    undefined: None,
    defines: " ::=",
    bar: " | ",
    empty: "\"\"",
    end: "",
    body: |bodies| format!(" {}", bodies.join(" | ")),
    string: |text, has_any_case| match has_any_case && text.contains(char::is_alphabetic) {
        true => GBNF.by_letters(text),
        false => Phrase::atom(format!("\"{}\"", String::from_iter(text.chars().map(escaped)))),
    },
    // To llguidance a full stop is no line break.
    class: |class| match class.complement().example() {
        Some(_) => Phrase::atom(class.to_string()),
        None => Phrase(r#"[^\n] | "\n""#.into(), Level::Choice),
    },
    repeat: |atom, count @ Count { least, most }| {
        let most = most.map(|most| most.to_string()).unwrap_or_default();
        Phrase::signed(atom, count)
            .or(Some(Phrase(format!("{atom}{{{least},{most}}}"), Level::Repeated)))
    },
    own: |name| if name == ANY { "." } else { name },
    decorations: "",
    statements: |text| Pieces::cut(text, next).ok()?.statements(str::to_owned),
};

pub(in crate::notation) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    let mut draft = Draft::new(grammar, &GBNF)?;
    let recursive =
        Vec::from_iter(left_recursive(grammar).iter().map(|it| grammar.symbols().name(it.0)));
    if !recursive.is_empty() {
        let names = listed(&recursive);
        draft
            .warnings
            .push(format!("GBNF does not allow left recursion, as in {names}; remove that first"));
    }
    let mut text = draft.text(None);
    for token in &draft.tokens {
        text += &format!("{} ::= {}\n", token.name, token.body.as_deref().unwrap_or_default());
    }
    draft.marked(text, &marker(Notation::Gbnf))
}

fn escaped(c: char) -> String {
    match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if c == ' ' || !(c.is_control() || is_blank(c)) => c.into(),
        '\0'..='\u{ff}' => format!("\\x{:02X}", c as u32),
        _ => format!("\\u{:04X}", c as u32),
    }
}
