//! Which head of an answer is its start symbol.
//!
//! The first head is, unless the evidence points to another: the task's own start symbol, a new one
//! such as `S0`, or a head from which all others are reached. A head that the first only leads to is
//! never tried, because a part of a wrong answer may well be right.

use greibach_core::grammar::{Grammar, Nonterminal, Symbol};
use greibach_core::notation::Reading;
use rustc_hash::FxHashSet;

use super::Evidence;
use super::lines::key;

/// So many unused heads are tried as the one that reaches all.
const MOST_ROOTS: usize = 8;

pub(super) struct Starts {
    pub likeliest: String,
    /// Another one, and whether it is as fair a reading.
    pub other: Option<(String, bool)>,
}

/// `None` if there is nothing to choose, or the text itself names its start symbol.
pub(super) fn starts(reading: &Reading, evidence: &Evidence) -> Option<Starts> {
    let grammar = reading.grammar()?;
    let (symbols, first) = (grammar.symbols(), grammar.start());
    if names_its_start(reading) {
        return None;
    }
    let heads: Vec<_> = grammar.groups().map(|rules| rules[0].head()).collect();
    let used: FxHashSet<Symbol> =
        grammar.rules().iter().flat_map(|rule| rule.body()).copied().collect();
    let is_unused = |head: Nonterminal| !used.contains(&head.into());
    let is_new_start =
        |&head: &Nonterminal| is_unused(head) && is_like_start(symbols.name(head), evidence);
    let reaches = |from, to| reached(grammar, from).contains(&to);
    let own = symbols.nonterminal(evidence.start).filter(|start| heads.contains(start));
    let reaches_all = |&head: &Nonterminal| {
        let reached = reached(grammar, head);
        heads.iter().all(|head| reached.contains(head))
    };
    let root = || {
        let unreached = heads.iter().copied().filter(|&head| !reaches(first, head));
        unreached.rev().take(MOST_ROOTS).find(reaches_all)
    };
    let other = match heads.iter().copied().find(is_new_start) {
        _ if is_new_start(&first) => None,
        Some(new) => Some(new),
        None => own
            .filter(|&own| own != first && (reaches(own, first) || !reaches(first, own)))
            .or_else(root),
    }?;
    let name = |head| symbols.name(head).to_owned();
    let is_likelier = match is_new_start(&other) {
        true => reaches(other, first) || own != Some(first),
        false => reaches(other, first) && own != Some(first),
    };
    Some(match is_likelier {
        true => {
            Starts { likeliest: name(other), other: Some((name(first), reaches(first, other))) }
        }
        false => Starts { likeliest: name(first), other: Some((name(other), own == Some(first))) },
    })
}

pub(super) fn names_its_start(reading: &Reading) -> bool {
    reading.grammar().is_some_and(|grammar| {
        let placed = grammar.rules().iter().zip(reading.places());
        placed
            .min_by_key(|(_, place)| place.span.start)
            .is_none_or(|(rule, _)| rule.head() != grammar.start())
    })
}

/// `S0` or `S'`, or the same of the task's start symbol.
pub(super) fn is_like_start(name: &str, evidence: &Evidence) -> bool {
    let name = key(name);
    [key(evidence.start), "S".into()].iter().any(|start| {
        name.strip_prefix(start).is_some_and(|rest| ["0", "1", "'", "new", "tart"].contains(&rest))
    })
}

pub(super) fn reached(grammar: &Grammar, from: Nonterminal) -> FxHashSet<Nonterminal> {
    let groups: rustc_hash::FxHashMap<_, _> =
        grammar.groups().map(|it| (it[0].head(), it)).collect();
    let (mut reached, mut pending) = (FxHashSet::from_iter([from]), vec![from]);
    while let Some(head) = pending.pop() {
        let symbols =
            groups.get(&head).into_iter().flat_map(|rules| *rules).flat_map(|it| it.body());
        pending.extend(symbols.filter_map(|it| it.nonterminal()).filter(|&it| reached.insert(it)));
    }
    reached
}
