//! What a terminal stands for, where that is more than its name.

use super::{Characters, Grammar, Symbols, Terminal};

/// A terminal without one stands for its name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Meaning {
    /// This text, which could not be its name.
    Text(Box<str>),
    /// This text, with its letters in either case.
    AnyCase(Box<str>),
    /// One of these characters.
    Class(Characters),
    /// What a lexer finds under its name. The [`Source`] may define it.
    Token,
    /// What a regular expression matches. Its name is how that was written.
    Regex,
    /// Prose, a wildcard for tokens, or whatever else cannot be seen into.
    Pattern,
}

/// The file of another tool that a grammar was read from. It goes through every conversion, so that a
/// writer can keep what did not change.
#[derive(Debug)]
pub(crate) struct Source {
    /// The name of its notation.
    pub notation: &'static str,
    pub text: Box<str>,
    /// The small classes, which reading writes out, with their spellings.
    pub classes: Vec<(Characters, Box<str>)>,
}

impl Symbols {
    /// The text of a terminal that is a string, and whether its case is free.
    pub(crate) fn text(&self, terminal: Terminal) -> Option<(&str, bool)> {
        match self.meaning(terminal) {
            None => Some((self.name(terminal), false)),
            Some(Meaning::Text(text)) => Some((text, false)),
            Some(Meaning::AnyCase(text)) => Some((text, true)),
            Some(_) => None,
        }
    }

    /// A text that the terminal matches, or else its name.
    pub(crate) fn example(&self, terminal: Terminal) -> String {
        match self.meaning(terminal) {
            Some(Meaning::Class(class)) => class.example().map(String::from).unwrap_or_default(),
            _ => self.text(terminal).map_or(self.name(terminal), |it| it.0).into(),
        }
    }

    /// Whether it is not known what else the terminal overlaps with. A lexer keeps its tokens apart.
    pub(crate) fn is_unseen(&self, terminal: Terminal) -> bool {
        match self.meaning(terminal) {
            Some(Meaning::Pattern) => true,
            Some(Meaning::Token | Meaning::Regex) => self.joins_terminals,
            Some(Meaning::Class(_)) => !self.joins_terminals,
            _ => false,
        }
    }
}

impl Grammar {
    /// Whether a word is a text of characters, and not a row of tokens. That is so in GBNF, ABNF,
    /// dictionaries, and the W3C's EBNF unless it has a part for the lexer.
    ///
    /// ```
    /// use greibach_core::notation::{ReadOptions, read};
    ///
    /// let reading = read("root ::= [a-z]+", &ReadOptions::default());
    /// assert!(reading.grammar().unwrap().is_of_characters());
    /// ```
    pub fn is_of_characters(&self) -> bool {
        self.symbols.joins_terminals
    }
}
