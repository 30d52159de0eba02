//! Gives a token one name, whether the rules call it by its name or by its literal. Lark does this
//! as ANTLR does.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::Meaning;
use crate::notation::builder::Span;
use crate::notation::quote;
use crate::notation::tools::items::Item;

#[derive(Default)]
pub(in crate::notation::tools) struct Vocabulary<'a> {
    /// The token that is defined as just this literal.
    tokens: FxHashMap<String, &'a str>,
    /// The names of tokens that the rules use.
    used: FxHashSet<&'a str>,
    first_literal: Option<Span>,
}

impl<'a> Vocabulary<'a> {
    /// The first token with a literal has it.
    pub fn define(&mut self, literal: String, token: &'a str) {
        self.tokens.entry(literal).or_insert(token);
    }

    pub fn use_token(&mut self, token: &'a str) {
        self.used.insert(token);
    }

    pub fn use_literal(&mut self, span: Span) {
        self.first_literal.get_or_insert(span);
    }

    /// The first literal, if the rules use names as well.
    pub fn first_mixed(&self) -> Option<Span> {
        self.first_literal.clone().filter(|_| !self.used.is_empty())
    }

    /// The name of the token that is defined as this literal, if the rules use it.
    pub fn token_of(&self, literal: &str) -> Option<&'a str> {
        self.tokens.get(literal).copied().filter(|token| self.used.contains(token))
    }

    /// The terminal for a literal. It keeps its quotes where another token has its text as a name.
    pub fn item(&self, literal: &str, text: &str, has_any_case: bool, mark: char) -> Item {
        match (self.token_of(literal), Item::string(text, has_any_case)) {
            (Some(token), _) => Item::Token(token.into()),
            (None, item) if !self.used.contains(text) => item,
            (None, Item::Meant(_, meaning)) => Item::Meant(quote(text, mark), meaning),
            (None, _) => Item::Meant(quote(text, mark), Meaning::Text(text.into()).into()),
        }
    }
}
