//! The Easy Proof's scheme H of some automata, before its nonterminals have names: one for the
//! non-empty words of each state, with `X → Y Z` for an edge by `Y`, and `X → Y` where that accepts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Set, State};
use crate::effort::Effort;
use crate::grammar::{Nonterminal, OrderedSet, Symbol};

/// The number of a nonterminal of H.
pub(crate) type Head = usize;

/// A symbol, and what goes on after it.
pub(crate) type Body = (Symbol, Option<Head>);

#[derive(Debug)]
pub(crate) struct RightLinear {
    pub states: std::sync::Arc<Vec<State>>,
    /// Each `A` that is needed, with the state for T_A.
    pub goals: Vec<(Nonterminal, Set)>,
    /// For each nonterminal, the first state that it stands for. Those of the goals come first.
    pub heads: Vec<Set>,
    /// States with the same edges share a nonterminal, and one without edges has none.
    head_of: Vec<Option<Head>>,
    /// N_A for each A.
    pub named: FxHashMap<Nonterminal, Head>,
}

impl RightLinear {
    /// The other nonterminals are numbered `by_goal`, or else by their distance from any goal.
    pub fn new(states: Vec<State>, goals: Vec<(Nonterminal, Set)>, by_goal: bool) -> Self {
        let (mut known, mut head_of) = (FxHashMap::default(), vec![None; states.len()]);
        let edges = |set: Set| &states[set as usize].edges;
        let mut meet = |heads: &mut Vec<Set>, set: Set| {
            if head_of[set as usize].is_none() && !edges(set).is_empty() {
                head_of[set as usize] = Some(*known.entry(edges(set)).or_insert_with(|| {
                    heads.push(set);
                    heads.len() - 1
                }));
            }
        };
        let mut heads = Vec::new();
        goals.iter().for_each(|goal| meet(&mut heads, goal.1));
        let (owned, mut done) = (heads.len(), heads.len());
        for first in 0..owned {
            edges(heads[first]).iter().for_each(|edge| meet(&mut heads, edge.1));
            while done < heads.len() && (by_goal || first + 1 == owned) {
                edges(heads[done]).iter().for_each(|edge| meet(&mut heads, edge.1));
                done += 1;
            }
        }
        let named =
            goals.iter().filter_map(|&(goal, set)| Some((goal, head_of[set as usize]?))).collect();
        RightLinear { states: states.into(), goals, heads, head_of, named }
    }

    pub fn head_of(&self, set: Set) -> Option<Head> {
        self.head_of[set as usize]
    }

    /// A body may come more than once.
    pub fn bodies(&self, head: Head) -> impl Iterator<Item = Body> + '_ {
        self.states[self.heads[head] as usize].edges.iter().flat_map(|&(symbol, to)| {
            let longer = self.head_of(to).map(|rest| (symbol, Some(rest)));
            longer.into_iter().chain(self.states[to as usize].accepts.then_some((symbol, None)))
        })
    }

    /// The size that the result will have, if that is less than `to_beat` and all of J fits in `room`.
    /// The result is what the goal `start` leads to, or with `keeps_all` the whole of J. Where it
    /// `has_empty` word, a start symbol that is in a body is copied.
    pub fn size_of_result(
        &self,
        (start, keeps_all, has_empty): (Nonterminal, bool, bool),
        (room, to_beat): (usize, usize),
        effort: &mut Effort,
    ) -> Option<usize> {
        let start = self.named.get(&start).copied();
        let mut reached: OrderedSet<Head> = start.into_iter().collect();
        reached.extend((0..self.heads.len()).filter(|_| keeps_all));
        let (mut size, mut copy, mut is_start_used, mut done) = (0, 0, false, 0);
        while let Some(&head) = reached.get_index(done) {
            let (own, used) = self.substituted(head, effort)?;
            is_start_used |= used.iter().any(|&it| Some(it) == start);
            reached.extend(used);
            copy = if Some(head) == start { own } else { copy };
            (size, done) = (size + own, done + 1);
            (size < to_beat && size <= room).then_some(())?;
        }
        size += if has_empty && is_start_used { copy } else { 0 };
        let mut whole = size;
        for head in (0..self.heads.len()).filter(|head| !reached.contains(head)) {
            whole += self.substituted(head, effort)?.0;
            (whole <= room).then_some(())?;
        }
        (size < to_beat && whole <= room).then_some(size)
    }

    /// The size of a nonterminal's rules in J, and the nonterminals in their bodies.
    fn substituted(&self, head: Head, effort: &mut Effort) -> Option<(usize, Vec<Head>)> {
        let (mut bodies, mut used) = (FxHashSet::default(), Vec::new());
        let mut add = |(token, inner): Body, rest: Option<Head>| {
            if bodies.insert((token, inner.or(rest), inner.and(rest))) {
                used.extend(inner.into_iter().chain(rest));
            }
            effort.spend(2)
        };
        for (symbol, rest) in self.bodies(head) {
            match symbol.nonterminal() {
                Some(old) => self.bodies(self.named[&old]).try_for_each(|good| add(good, rest))?,
                None => add((symbol, None), rest)?,
            }
        }
        Some((2 * bodies.len() + used.len(), used))
    }
}
