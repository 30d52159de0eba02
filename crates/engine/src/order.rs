//! The order of the nonterminals.

use greibach_present::{Label, Settings};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, Lane};
use crate::{Answered, Engine, Loaded};

/// All heads, least first, given the names that the user has put first.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Order(pub Vec<String>);

impl Ask for Order {
    type Answer = Vec<Label>;
    const LANE: Lane = Lane::Reader;

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<Vec<Label>> {
        let grammar = loaded.grammar()?;
        let symbols = grammar.symbols();
        let chosen = Settings { order: self.0, ..Settings::default() }.options(grammar).order;
        let heads = || grammar.groups().map(|rules| rules[0].head());
        let mut left: FxHashSet<_> = heads().collect();
        let order = chosen.iter().filter_map(|name| symbols.nonterminal(name)).chain(heads());
        Ok(order.filter(|head| left.remove(head)).map(|head| Label::of(symbols, head)).collect())
    }
}
