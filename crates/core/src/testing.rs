//! Helpers for the unit tests.

use crate::grammar::{Grammar, Nonterminal};
use crate::notation::{ReadOptions, read};

/// Reads a literal grammar, in which `;` may stand for a line break.
pub fn grammar(text: &str) -> Grammar {
    let reading = read(&text.replace(';', "\n"), &ReadOptions::default());
    reading.grammar().unwrap_or_else(|| panic!("{:?}", reading.diagnostics())).clone()
}

pub fn names(grammar: &Grammar, nonterminals: impl IntoIterator<Item = Nonterminal>) -> String {
    let names: Vec<_> = nonterminals.into_iter().map(|n| grammar.symbols().name(n)).collect();
    names.join(" ")
}
