//! A rule of any EBNF as a flat list, so that no nesting can overflow the stack.

use super::class::Class;
use crate::grammar::Meaning;
use crate::notation::builder::Span;

pub(in crate::notation) struct Definition {
    pub name: String,
    /// That of the name.
    pub span: Span,
    pub items: Vec<(Item, Span)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::notation) enum Item {
    /// A literal. An empty one is ε.
    Terminal(String),
    /// The name of a token.
    Token(String),
    /// Any other terminal, with the name that it would like to have.
    Meant(String, Box<Meaning>),
    /// A nonterminal. One without a definition is up to [`Undefined`].
    Name(String),
    /// One character out of a set. A large one stays a terminal with the text of its span as its name.
    Class(Class),
    /// Stands for the `-` of `A - B` until its reader removes it.
    Except,
    Bar,
    /// What is between these two is repeated so often. A plain group has [`Count::ONCE`].
    Open(Count),
    /// It must have the count of its opening.
    Close(Count),
    /// Repeats what is before it.
    Suffix(Count),
    /// Repeats what is after it.
    Prefix(Count),
}

impl Item {
    /// A wildcard or prose, which cannot be seen into.
    pub fn pattern(name: impl Into<String>) -> Item {
        Item::Meant(name.into(), Meaning::Pattern.into())
    }

    pub fn regex(spelling: impl Into<String>) -> Item {
        Item::Meant(spelling.into(), Meaning::Regex.into())
    }

    pub fn string(text: &str, has_any_case: bool) -> Item {
        match has_any_case && text.contains(|c: char| c.is_lowercase() || c.is_uppercase()) {
            true => Item::Meant(text.into(), Meaning::AnyCase(text.into()).into()),
            false => Item::Terminal(text.into()),
        }
    }

    /// A class whose span does not have its spelling.
    pub fn class(class: Class, spelling: &str) -> Item {
        match class.members() {
            Some(_) => Item::Class(class),
            None => Item::Meant(spelling.into(), Meaning::Class(class.characters()).into()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::notation) struct Count {
    pub least: usize,
    /// `None` for no bound.
    pub most: Option<usize>,
}

impl Count {
    pub const ONCE: Count = Count { least: 1, most: Some(1) };
    pub const OPTIONAL: Count = Count { least: 0, most: Some(1) };
    pub const ANY: Count = Count { least: 0, most: None };
    pub const SOME: Count = Count { least: 1, most: None };

    /// That of `?`, `*` or `+`.
    pub fn of_sign(sign: char) -> Option<Count> {
        [('?', Count::OPTIONAL), ('*', Count::ANY), ('+', Count::SOME)]
            .into_iter()
            .find_map(|(its, count)| (its == sign).then_some(count))
    }
}

/// What a name with no definition is.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::notation) enum Undefined {
    /// A terminal, as is usual in the notation.
    Terminal,
    /// A nonterminal that derives nothing, with a warning.
    Warned,
}
