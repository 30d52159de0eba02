//! Writes BNF. The plain reader reads it.

use super::Notation;
use super::detect::marked_if_needed;
use super::renaming::{Names, WriteError, Written, is_simply_quotable, simply_quoted, start_first};
use crate::grammar::{Grammar, Symbol};

pub(super) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    let holds = |symbol: Symbol, name: &str| match symbol {
        Symbol::Terminal(_) => is_simply_quotable(name) && !name.contains('\\'),
        Symbol::Nonterminal(_) => {
            let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || "_- ".contains(c));
            is_plain
                && !matches!(name, "empty" | "epsilon")
                && name.len() < 200
                && name.starts_with(char::is_alphanumeric)
                && !name.ends_with([' ', '-'])
        }
    };
    let names = Names::of_tokens(grammar, true, holds)?;
    let spell = |symbol: Symbol, name: &str| {
        if symbol.terminal().is_some() { simply_quoted(name) } else { format!("<{name}>") }
    };
    let line = |rules: &[crate::grammar::Rule]| {
        format!(
            "<{}> ::= {}\n",
            names.of(rules[0].head),
            names.bodies(rules, spell, " ", "\"\"").join(" | ")
        )
    };
    let text = start_first(grammar)?.into_iter().map(line).collect();
    names.written(marked_if_needed(text, Notation::Bnf, grammar))
}
