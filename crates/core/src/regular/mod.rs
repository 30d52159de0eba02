//! Regular sets of symbol sequences, which several methods are built from.

mod determinise;
mod expression;
mod pool;
mod sentential;

use std::sync::Arc;

pub(crate) use determinise::{Effort, Moves, determinise};
pub use expression::Sign;
pub(crate) use pool::Pool;
pub(crate) use sentential::Sentential;

use crate::grammar::{OrderedSet, Symbol};

/// The number of a state, and of the set that is accepted from it.
pub(crate) type Set = u32;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct State {
    pub accepts: bool,
    /// Sorted. Every target leads to an accepting state.
    pub edges: Vec<(Symbol, Set)>,
}

/// A regular set whose words are sequences of a grammar's symbols, nonterminals included.
#[derive(Clone, Debug)]
pub struct RegularSet {
    pub(crate) states: Arc<Vec<State>>,
    pub(crate) start: Set,
}

/// A finite automaton. State 0 is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Automaton {
    /// For each state, whether it accepts.
    pub accepting: Vec<bool>,
    /// From, by what, to.
    pub edges: Vec<(usize, Symbol, usize)>,
}

impl RegularSet {
    /// Its automaton, unless that has more than `most` states.
    pub fn automaton(&self, most: usize) -> Option<Automaton> {
        let mut reached = OrderedSet::from_iter([self.start]);
        let mut automaton = Automaton { accepting: Vec::new(), edges: Vec::new() };
        while let Some(&set) = reached.get_index(automaton.accepting.len()) {
            let (state, from) = (&self.states[set as usize], automaton.accepting.len());
            automaton.edges.extend(
                state.edges.iter().map(|&(symbol, to)| (from, symbol, reached.insert_full(to).0)),
            );
            automaton.accepting.push(state.accepts);
            if reached.len() > most {
                return None;
            }
        }
        Some(automaton)
    }

    /// A regular expression for it, unless that has more than `most` signs.
    pub fn expression(&self, most: usize) -> Option<Vec<Sign>> {
        expression::of(&self.automaton(most)?, most)
    }
}
