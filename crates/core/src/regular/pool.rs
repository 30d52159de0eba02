//! Regular sets of which each is kept once, so that equal sets have equal numbers.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Moves, Set, State, determinise};
use crate::effort::Effort;
use crate::grammar::{OrderedSet, Symbol};

/// Minimal automata are equal up to the names of their states, and a breadth-first search gives
/// those names.
type Key = Vec<(Option<Symbol>, u32)>;

#[derive(Default)]
pub(crate) struct Pool {
    pub states: Vec<State>,
    keys: FxHashMap<Key, Set>,
}

impl Pool {
    pub fn state(&self, set: Set) -> &State {
        &self.states[set as usize]
    }

    /// The words of a set that start with `symbol`, without it. `None` if there are none.
    pub fn after(&self, set: Set, symbol: Symbol) -> Option<Set> {
        let edges = &self.state(set).edges;
        edges.binary_search_by_key(&symbol, |edge| edge.0).ok().map(|at| edges[at].1)
    }

    /// Adds the sets of an automaton's `starts`, as [`determinise`] takes it. Its moves may look
    /// into the pool. An empty set is `None`.
    pub fn add<S: Copy + Ord + Hash>(
        &mut self,
        starts: &[S],
        moves: impl Fn(&Pool, S, &mut Moves<S>) -> bool,
        effort: &mut Effort,
    ) -> Option<Vec<Option<Set>>> {
        let (states, starts) = determinise(starts, |state, out| moves(self, state, out), effort)?;
        let mut numbers: Vec<Option<Set>> = vec![None; states.len()];
        let (mut pending, mut new): (Vec<_>, Vec<_>) =
            (starts.iter().flatten().copied().collect(), Vec::new());
        while let Some(state) = pending.pop() {
            if numbers[state as usize].is_none() {
                let next = (self.states.len() + new.len()) as Set;
                let number = *self.keys.entry(key(&states, state, effort)?).or_insert(next);
                numbers[state as usize] = Some(number);
                if number == next {
                    new.push(&states[state as usize]);
                    pending.extend(states[state as usize].edges.iter().map(|edge| edge.1));
                }
            }
        }
        for state in new {
            let edges = state
                .edges
                .iter()
                .filter_map(|&(symbol, to)| Some((symbol, numbers[to as usize]?)));
            self.states.push(State { accepts: state.accepts, edges: edges.collect() });
        }
        Some(starts.into_iter().map(|start| numbers[start? as usize]).collect())
    }
}

fn key(states: &[State], start: Set, effort: &mut Effort) -> Option<Key> {
    let mut reached = OrderedSet::from_iter([start]);
    let (mut key, mut done) = (Key::new(), 0);
    while let Some(&set) = reached.get_index(done) {
        let state = &states[set as usize];
        effort.spend(1 + state.edges.len())?;
        key.push((None, state.accepts.into()));
        key.extend(
            state
                .edges
                .iter()
                .map(|&(symbol, to)| (Some(symbol), reached.insert_full(to).0 as u32)),
        );
        done += 1;
    }
    Some(key)
}
