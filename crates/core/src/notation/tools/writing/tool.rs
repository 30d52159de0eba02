//! The spellings of one notation.

use super::phrase::Phrase;
use super::{Drafted, Statement};
use crate::grammar::Characters;
use crate::notation::Notation;
use crate::notation::tools::items::Count;

pub(in crate::notation::tools) struct Tool {
    pub notation: Notation,
    pub title: &'static str,
    pub lexer: Lexer,
    /// The name that the start symbol must have.
    pub entry: Option<&'static str>,
    /// Whether a rule may have this name.
    pub holds: fn(&str) -> bool,
    /// These make a name for a rule and for a token of an identifier.
    pub rule_name: fn(&str) -> String,
    pub token_name: fn(&str) -> String,
    /// What is left to the user where a token has no definition. With `None` the grammar is refused.
    pub undefined: Option<&'static str>,
    /// What stands after the name of a rule, between its bodies, for an empty one, and after the last.
    pub defines: &'static str,
    pub bar: &'static str,
    pub empty: &'static str,
    pub end: &'static str,
    pub body: fn(&[String]) -> String,
    pub string: fn(&str, bool) -> Phrase,
    pub class: fn(&Characters) -> Phrase,
    pub repeat: fn(&str, Count) -> Option<Phrase>,
    /// The spelling of a class or a pattern of its own, by its name.
    pub own: fn(&str) -> &str,
    /// What a body may have that a grammar does not hold.
    pub decorations: &'static str,
    pub statements: fn(&str) -> Option<Vec<Statement>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::notation::tools) enum Lexer {
    None,
    /// A body may have a class, or a string in any case.
    Inline,
    /// Those need tokens of their own.
    Apart,
}

impl Tool {
    pub(super) fn rule(&self, rule: &Drafted) -> String {
        let gap = if self.end.is_empty() { "" } else { "\n" };
        format!("{gap}{}{}{}{}\n", rule.name, self.defines, (self.body)(&rule.bodies), self.end)
    }
}
