//! Makes symbols of names, strings and classes. Terminals that mean different things get different names.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::items::{Definition, Item, Undefined};
use crate::grammar::{Characters, Meaning, Symbol, Terminal};
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;
use crate::notation::{Notation, TokenKind, quote};

pub(super) enum Atom {
    /// `None` is ε.
    One(Option<Symbol>),
    /// The characters of a small class.
    Members(Vec<Symbol>),
}

pub(super) struct Atoms<'a> {
    text: &'a str,
    undefined: Undefined,
    heads: FxHashSet<&'a str>,
    /// The spellings of the large classes and the patterns. A string with such a text keeps its quotes.
    spellings: FxHashSet<&'a str>,
    /// The strings whose case counts, and the characters of ASCII in small classes.
    exact: FxHashSet<&'a str>,
    in_classes: u128,
    /// The names that have had their warning.
    told: FxHashSet<String>,
    classes: IndexMap<Characters, Span, FxBuildHasher>,
}

impl<'a> Atoms<'a> {
    pub fn new(text: &'a str, all: &'a [Definition], undefined: Undefined) -> Atoms<'a> {
        let (mut spellings, mut exact, mut in_classes) =
            (FxHashSet::default(), FxHashSet::default(), 0);
        for (item, span) in all.iter().flat_map(|it| &it.items) {
            match item {
                Item::Terminal(name) => _ = exact.insert(&**name),
                Item::Meant(name, meaning) if is_spelling(meaning) => _ = spellings.insert(&**name),
                Item::Class(class) => match class.members() {
                    Some(members) => members.iter().for_each(|&c| in_classes |= bit(c)),
                    None => _ = spellings.insert(&text[span.clone()]),
                },
                _ => {}
            }
        }
        let heads = all.iter().map(|it| &*it.name).collect();
        let (told, classes) = Default::default();
        Atoms { text, undefined, heads, spellings, exact, in_classes, told, classes }
    }

    /// The small classes, each with its first spelling.
    pub fn classes(self) -> Vec<(Characters, Box<str>)> {
        self.classes.into_iter().map(|(class, span)| (class, self.text[span].into())).collect()
    }

    pub fn symbols(&mut self, item: &Item, span: &Span, builder: &mut Builder) -> Atom {
        let is_head = matches!(item, Item::Name(name) if self.heads.contains(&**name));
        let terminal = match item {
            Item::Name(name) if !is_head && builder.epsilon.as_ref() == Some(name) => None,
            Item::Name(name) if is_head || self.undefined == Undefined::Warned => {
                if !is_head && self.told.insert(name.clone()) {
                    builder.warn(span.clone(), Problem::Undefined(name.as_str().into()));
                }
                return Atom::One(Some(builder.nonterminal(name, span.clone()).into()));
            }
            Item::Name(name) | Item::Token(name) if !name.is_empty() => {
                // EBNF has no sign for ε, so people name it.
                let is_usual = ["e", "eps", "epsilon", "empty", "lambda", "λ"].contains(&&**name);
                if builder.notation == Notation::Ebnf && is_usual && self.told.insert(name.clone())
                {
                    builder.warn(span.clone(), Problem::MaybeEpsilon(name.as_str().into()));
                }
                Some(match self.exact.contains(&**name) {
                    true => builder.symbols.intern_terminal(name),
                    false => self.meant(name, &Meaning::Token, span, builder),
                })
            }
            Item::Terminal(text) if !text.is_empty() => Some(self.string(text, builder)),
            Item::Meant(name, meaning) if !name.is_empty() => {
                Some(self.meant(name, meaning, span, builder))
            }
            Item::Class(class) => match class.members() {
                Some(members) => {
                    builder.mark(span.clone(), TokenKind::Punctuation);
                    self.classes.entry(class.characters()).or_insert(span.clone());
                    let member = |c: char| self.string(c.encode_utf8(&mut [0; 4]), builder).into();
                    return Atom::Members(members.into_iter().map(member).collect());
                }
                None => {
                    let meaning = Meaning::Class(class.characters());
                    Some(self.meant(&self.text[span.clone()], &meaning, span, builder))
                }
            },
            _ => None,
        };
        let symbol = terminal.map(Symbol::from);
        builder.mark(span.clone(), symbol.map_or(TokenKind::Empty, TokenKind::Symbol));
        Atom::One(symbol)
    }

    fn string(&mut self, text: &str, builder: &mut Builder) -> Terminal {
        match self.spellings.contains(text) {
            true => self.in_quotes(quote(text, '"'), Meaning::Text(text.into()), builder),
            false => builder.symbols.intern_terminal(text),
        }
    }

    fn in_quotes(&mut self, mut name: String, meaning: Meaning, builder: &mut Builder) -> Terminal {
        while self.is_taken(&name) {
            name.push('\'');
        }
        let terminal = builder.symbols.intern_terminal(&name);
        builder.symbols.define(terminal, meaning);
        terminal
    }

    fn meant(
        &mut self,
        name: &str,
        meaning: &Meaning,
        span: &Span,
        builder: &mut Builder,
    ) -> Terminal {
        if matches!(meaning, Meaning::AnyCase(_)) && self.is_taken(name) {
            return self.in_quotes(quote(name, '"') + "i", meaning.clone(), builder);
        }
        let known = builder.symbols.terminal(name).and_then(|it| builder.symbols.meaning(it));
        if let Meaning::Text(text) = meaning
            && (self.is_taken(name) || known.is_some_and(|it| it != meaning))
        {
            return self.string(text, builder);
        }
        let terminal = builder.symbols.intern_terminal(name);
        if builder.symbols.meaning(terminal).is_none() {
            builder.symbols.define(terminal, meaning.clone());
            if matches!(meaning, Meaning::Class(_)) && builder.symbols.joins_terminals {
                builder.warn(span.clone(), Problem::LargeClass(name.into()));
            } else if is_spelling(meaning) {
                builder.warn(span.clone(), Problem::Opaque(name.into()));
            }
        }
        terminal
    }

    /// Whether a string or a pattern has this name.
    fn is_taken(&self, name: &str) -> bool {
        self.exact.contains(name)
            || self.spellings.contains(name)
            || name.parse().is_ok_and(|c| self.in_classes & bit(c) != 0)
    }
}

fn is_spelling(meaning: &Meaning) -> bool {
    matches!(meaning, Meaning::Class(_) | Meaning::Regex | Meaning::Pattern)
}

fn bit(c: char) -> u128 {
    1u128.checked_shl(c.into()).unwrap_or(0)
}
