//! The subset construction, and minimisation.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::{Set, State};
use crate::analysis::lists::Lists;
use crate::analysis::partition::refine;
use crate::effort::Effort;
use crate::grammar::{OrderedSet, Symbol};

/// The moves from a state of a nondeterministic automaton. A move by `None` reads nothing.
pub(crate) type Moves<S> = Vec<(Option<Symbol>, S)>;

/// Room for [`Closure::of`], which is asked once for each state.
pub(super) struct Closure<S> {
    pending: Vec<S>,
    seen: FxHashSet<S>,
    found: Moves<S>,
    reading: Vec<(Symbol, S)>,
}

impl<S: Copy + Ord + Hash> Closure<S> {
    pub fn new() -> Self {
        let seen = FxHashSet::default();
        Closure { pending: Vec::new(), seen, found: Vec::new(), reading: Vec::new() }
    }

    /// Follows the moves that read nothing. Returns whether that reaches an accepting state, and the
    /// sorted moves that read a symbol.
    pub fn of(
        &mut self,
        from: &[S],
        moves: &impl Fn(S, &mut Moves<S>) -> bool,
        effort: &mut Effort,
    ) -> Option<(bool, &[(Symbol, S)])> {
        let Closure { pending, seen, found, reading } = self;
        from.clone_into(pending);
        // Clearing costs as much as the set has room, so one large state must not leave it large.
        seen.clear();
        seen.shrink_to(256);
        found.clear();
        reading.clear();
        let mut accepts = false;
        while let Some(state) = pending.pop() {
            accepts |= moves(state, found);
            effort.spend(1 + found.len())?;
            for (symbol, target) in found.drain(..) {
                match symbol {
                    Some(symbol) => reading.push((symbol, target)),
                    None => pending.extend(seen.insert(target).then_some(target)),
                }
            }
        }
        reading.sort_unstable();
        reading.dedup();
        Some((accepts, reading))
    }
}

/// The minimal automaton of a nondeterministic one, and its state for each of `starts`, which is
/// `None` for the empty set. `moves` pushes a state's moves, and returns whether it accepts.
pub(crate) fn determinise<S: Copy + Ord + Hash>(
    starts: &[S],
    moves: impl Fn(S, &mut Moves<S>) -> bool,
    effort: &mut Effort,
) -> Option<(Vec<State>, Vec<Option<Set>>)> {
    let mut subsets: OrderedSet<Vec<S>> = OrderedSet::default();
    let starts: Vec<_> = starts.iter().map(|&start| subsets.insert_full(vec![start]).0).collect();
    let (mut states, mut closure, mut targets) = (Vec::new(), Closure::new(), Vec::new());
    while let Some(subset) = subsets.get_index(states.len()) {
        let (accepts, reading) = closure.of(subset, &moves, effort)?;
        let edge = |same: &[(Symbol, S)]| {
            targets.clear();
            targets.extend(same.iter().map(|m| m.1));
            let known = subsets.get_index_of(&targets);
            (same[0].0, known.unwrap_or_else(|| subsets.insert_full(targets.clone()).0) as Set)
        };
        states.push(State {
            accepts,
            edges: reading.chunk_by(|a, b| a.0 == b.0).map(edge).collect(),
        });
    }
    drop(subsets);

    let alive = trim(&mut states);
    let classes = classes(&states, effort)?;
    let mut minimal =
        vec![State::default(); classes.iter().max().map_or(0, |&last| last as usize + 1)];
    for (mut state, &class) in states.into_iter().zip(&classes) {
        state.edges.iter_mut().for_each(|edge| edge.1 = classes[edge.1 as usize]);
        minimal[class as usize] = state;
    }
    Some((
        minimal,
        starts.into_iter().map(|start| alive[start].then_some(classes[start])).collect(),
    ))
}

/// For each state, those that have an edge to it.
fn sources(states: &[State]) -> Lists<u32> {
    let mut edges = Vec::with_capacity(states.iter().map(|state| state.edges.len()).sum());
    for (state, from) in states.iter().zip(0..) {
        edges.extend(state.edges.iter().map(|edge| (edge.1 as usize, from)));
    }
    Lists::new(states.len(), &edges)
}

/// Drops the edges to states from which nothing is accepted. Returns which states are not such.
fn trim(states: &mut [State]) -> Vec<bool> {
    let sources = sources(states);
    let mut alive = vec![false; states.len()];
    let mut pending: Vec<_> = (0..states.len()).filter(|&state| states[state].accepts).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut alive[state], true) {
            pending.extend(sources.of(state).iter().map(|&from| from as usize));
        }
    }
    states.iter_mut().for_each(|state| state.edges.retain(|edge| alive[edge.1 as usize]));
    alive
}

/// Numbers the states so that equal sets have equal numbers.
fn classes(states: &[State], effort: &mut Effort) -> Option<Vec<Set>> {
    let sources = sources(states);
    let sources: Vec<_> = (0..states.len()).map(|state| sources.of(state)).collect();
    refine(&sources, |state, classes| {
        let State { accepts, edges } = &states[state];
        effort.spend(1 + edges.len() / 4)?;
        let edges = edges.iter().map(|&(symbol, to)| (symbol, classes[to as usize]));
        Some((*accepts, edges.collect::<Vec<_>>()))
    })
}
