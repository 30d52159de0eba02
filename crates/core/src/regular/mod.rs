//! Regular sets of symbol sequences, which several methods are built from.

mod determinise;
mod expression;
mod left_paths;
mod pool;
mod right_linear;
mod sentential;

use std::sync::Arc;

pub(crate) use determinise::{Moves, determinise};
pub use expression::Sign;
pub(crate) use left_paths::{Both, LeftPaths, Move, Walker};
pub(crate) use pool::Pool;
pub(crate) use right_linear::RightLinear;
pub(crate) use sentential::{Item, Sentential};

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
        let reached = self.reached(most)?;
        let mut automaton = Automaton { accepting: Vec::new(), edges: Vec::new() };
        for (from, &set) in reached.iter().enumerate() {
            let state = &self.states[set as usize];
            for &(symbol, to) in &state.edges {
                automaton.edges.push((from, symbol, reached.get_index_of(&to)?));
            }
            automaton.accepting.push(state.accepts);
        }
        Some(automaton)
    }

    /// The states of its automaton, in the order of their numbers there.
    pub(crate) fn reached(&self, most: usize) -> Option<OrderedSet<Set>> {
        let (mut reached, mut done) = (OrderedSet::from_iter([self.start]), 0);
        while let Some(&set) = reached.get_index(done) {
            reached.extend(self.states[set as usize].edges.iter().map(|edge| edge.1));
            done += 1;
            if reached.len() > most {
                return None;
            }
        }
        Some(reached)
    }

    /// A regular expression for it, unless that has more than `most` signs.
    pub fn expression(&self, most: usize) -> Option<Vec<Sign>> {
        expression::of(&self.automaton(most)?, most)
    }
}
