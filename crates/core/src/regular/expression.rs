//! A regular expression for an automaton, by eliminating its states.

use std::collections::BTreeMap;

use super::Automaton;
use crate::grammar::Symbol;

/// One sign of a regular expression, in the order of writing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sign {
    /// A symbol.
    Symbol(Symbol),
    /// The empty word.
    Empty,
    /// `(`
    Open,
    /// `)`
    Close,
    /// Between alternatives.
    Or,
    /// After what may be repeated.
    Star,
}

/// Alternatives, each a sequence of factors. An empty sequence is ε.
type Sum = Vec<Vec<Sign>>;

fn written(sum: &Sum) -> Vec<Sign> {
    let terms: Vec<_> =
        sum.iter().map(|term| if term.is_empty() { &[Sign::Empty] } else { &term[..] }).collect();
    terms.join(&Sign::Or)
}

fn factor(sum: &Sum) -> Vec<Sign> {
    match &sum[..] {
        [only] => only.clone(),
        _ => [&[Sign::Open][..], &written(sum), &[Sign::Close]].concat(),
    }
}

fn star(sum: &Sum) -> Vec<Sign> {
    match written(sum)[..] {
        [only] => vec![only, Sign::Star],
        ref signs => [&[Sign::Open], signs, &[Sign::Close, Sign::Star]].concat(),
    }
}

pub(super) fn of(automaton: &Automaton, most: usize) -> Option<Vec<Sign>> {
    let count = automaton.accepting.len();
    let (source, sink) = (count, count + 1);
    let mut edges: BTreeMap<(usize, usize), Sum> =
        BTreeMap::from([((source, 0), vec![Vec::new()])]);
    for &(from, symbol, to) in &automaton.edges {
        edges.entry((from, to)).or_default().push(vec![Sign::Symbol(symbol)]);
    }
    edges.extend(
        (0..count)
            .filter(|&state| automaton.accepting[state])
            .map(|state| ((state, sink), vec![Vec::new()])),
    );

    // The state with the fewest paths through it goes first, which keeps the expression short.
    let mut left: Vec<_> = (0..count).collect();
    while !left.is_empty() {
        let degree = |state, end: fn(&(usize, usize)) -> usize| {
            edges.keys().filter(|e| e.0 != e.1 && end(e) == state).count()
        };
        let cheapest = (0..left.len())
            .rev()
            .min_by_key(|&at| degree(left[at], |e| e.0) * degree(left[at], |e| e.1))?;
        let state = left.remove(cheapest);
        let repeat = edges.remove(&(state, state)).as_ref().map(star).unwrap_or_default();
        let touching = edges.extract_if(.., |&(from, to), _| from == state || to == state);
        let (outgoing, incoming): (Vec<_>, Vec<_>) =
            touching.partition(|((from, _), _)| *from == state);
        for ((from, _), before) in &incoming {
            for ((_, to), after) in &outgoing {
                let term = [factor(before), repeat.clone(), factor(after)].concat();
                (term.len() <= most).then_some(())?;
                edges.entry((*from, *to)).or_default().push(term);
            }
        }
    }
    edges.get(&(source, sink)).map(written).filter(|signs| signs.len() <= most)
}
