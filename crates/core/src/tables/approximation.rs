//! The conservative test of Brabrand, Giegerich and Møller, *Analyzing Ambiguity of Context-Free
//! Grammars*.
//!
//! Two trees of a word first differ at a node that has two rules for its tokens, or two ways to split
//! them. Each nonterminal is replaced by a regular superset of its words, for which that is decidable.

use rustc_hash::FxHashSet;

use crate::analysis::graph::components;
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::lr::{Items, NONE};
use crate::regular::{Moves, Set, State, determinise};

/// An item, and a state of the superset of the nonterminal after its dot, or `NONE` before it.
type Place = (u32, Set);

pub(super) struct Supersets<'a> {
    items: &'a Items,
    states: Vec<State>,
    starts: Vec<Set>,
}

impl<'a> Supersets<'a> {
    /// Within a recursion, a rule may return to any place that uses its head. Everything else is
    /// exact. The grammar must have no useless rule.
    pub fn new(grammar: &Grammar, items: &'a Items, effort: &mut Effort) -> Option<Self> {
        let count = items.rules_of.len();
        let edges =
            grammar.rules().iter().flat_map(|rule| rule.nonterminals().map(|it| (rule.head, it)));
        let mut sets = Supersets { items, states: Vec::new(), starts: vec![NONE; count] };
        let mut returns = vec![Vec::new(); count];
        for group in components(count, &edges.collect::<Vec<_>>()) {
            for &start in group.iter().flat_map(|head| items.starts_of(head.index())) {
                for (&code, after) in items.rest(start).iter().zip(start + 1..) {
                    let open = items.nonterminal(code).filter(|&used| sets.starts[used] == NONE);
                    open.inspect(|&used| returns[used].push(after));
                }
            }
            // With the item `NONE`, a place is the entry to its goal.
            let moves = |(goal, (item, inner)): (usize, Place), out: &mut Moves<(usize, Place)>| {
                let silent = |&item: &u32| (None, (goal, (item, NONE)));
                let Some(&code) = items.next.get(item as usize) else {
                    out.extend(items.starts_of(goal).iter().map(silent));
                    return false;
                };
                let head = items.head[item as usize] as usize;
                match items.nonterminal(code) {
                    _ if code == NONE => out.extend(returns[head].iter().map(silent)),
                    Some(used) if sets.starts[used] == NONE => {
                        out.extend(items.starts_of(used).iter().map(silent))
                    }
                    _ => {
                        let may_pass =
                            sets.steps((item, inner), |by, to| out.push((Some(by), (goal, to))));
                        out.extend(may_pass.then(|| silent(&(item + 1))));
                    }
                }
                code == NONE && head == goal
            };
            let entries: Vec<_> = group.iter().map(|head| (head.index(), (NONE, NONE))).collect();
            let (mut states, starts) = determinise(&entries, moves, effort)?;
            let offset = sets.states.len() as Set;
            states.iter_mut().flat_map(|state| &mut state.edges).for_each(|edge| edge.1 += offset);
            sets.states.extend(states);
            for (head, start) in group.iter().zip(starts) {
                sets.starts[head.index()] = start.map_or(NONE, |start| start + offset);
            }
        }
        Some(sets)
    }

    /// Tells each token that the symbol at this place can read, and returns whether the symbol may end.
    fn steps(&self, (item, inner): Place, mut tell: impl FnMut(Symbol, Place)) -> bool {
        match self.items.symbol(self.items.next[item as usize]) {
            Some(Symbol::Nonterminal(used)) => {
                let state = &self.states
                    [if inner == NONE { self.starts[used.index()] } else { inner } as usize];
                state.edges.iter().for_each(|&(by, to)| tell(by, (item, to)));
                state.accepts
            }
            Some(terminal) => {
                tell(terminal, (item + 1, NONE));
                false
            }
            None => true,
        }
    }

    /// The tokens that the rest of a body can read next, and whether it may end.
    fn onwards(&self, mut place: Place) -> (Vec<(Symbol, Place)>, bool) {
        let mut found = Vec::new();
        while self.steps(place, |by, to| found.push((by, to))) {
            if self.items.next[place.0 as usize] == NONE {
                return (found, true);
            }
            place = (place.0 + 1, NONE);
        }
        (found, false)
    }

    /// Whether no word goes through the nonterminal's bodies in two ways. The supersets are
    /// deterministic, so two ways differ in the rule or in the split just if their places ever do.
    pub fn is_clear(&self, head: Nonterminal, effort: &mut Effort) -> Option<bool> {
        let starts = self.items.starts_of(head.index());
        effort.spend(starts.len().saturating_pow(2))?;
        let pairs = starts
            .iter()
            .flat_map(|&a| starts.iter().filter(move |&&b| a <= b).map(move |&b| (a, b)));
        let mut pending: Vec<_> = pairs.map(|(a, b)| ((a, NONE), (b, NONE), a != b)).collect();
        let mut seen = FxHashSet::default();
        while let Some((one, other, have_parted)) = pending.pop() {
            let ((ones, one_ends), (others, other_ends)) = (self.onwards(one), self.onwards(other));
            if have_parted && one_ends && other_ends {
                return Some(false);
            }
            effort.spend(
                4 + ones.len() + others.len() + ones.len().saturating_mul(others.len()) / 4,
            )?;
            for &(by, one) in &ones {
                for &(_, other) in others.iter().filter(|it| it.0 == by) {
                    let next = (one.min(other), one.max(other), have_parted || one != other);
                    pending.extend(seen.insert(next).then_some(next));
                }
            }
        }
        Some(true)
    }
}
