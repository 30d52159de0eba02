//! What ties the Easy Proof's scheme H to the rules that it was made from.
//!
//! The paper's automaton knows in which rule it is, and the automaton of H, which may be the minimal
//! one, need not. So the two are run side by side.

use rustc_hash::FxHashMap;

use super::right_linear::{Body, Head, RightLinear};
use super::sentential::Item;
use super::{Sentential, Set};
use crate::effort::Effort;
use crate::grammar::{Nonterminal, OrderedSet, Rule, Symbol};

#[derive(Debug)]
pub(crate) struct LeftPaths {
    pub rules: Vec<Rule>,
    pub scheme: RightLinear,
    /// The item of each state, if H is made from the paper's automaton.
    pub items: Option<OrderedSet<Item>>,
    /// The nonterminal for each head of the scheme.
    pub names: Vec<Nonterminal>,
}

/// Where the two automata are.
pub(crate) type Both = (Item, Set);

/// A move of the two, in the rule with this index. One in a unit rule reads nothing.
#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub rule: usize,
    pub reads: Option<Symbol>,
    pub to: Both,
}

pub(crate) struct Walker<'a> {
    pub paths: &'a LeftPaths,
    sentential: Sentential<'a>,
    starts: FxHashMap<Nonterminal, Both>,
}

impl LeftPaths {
    /// It costs no more than the conversion has spent on the same automata.
    pub fn walker(&self) -> Walker<'_> {
        let (mut sentential, goals) = (Sentential::new(&self.rules), &self.scheme.goals);
        sentential.reach(goals.iter().map(|goal| goal.0), |_, _| false, &mut Effort(usize::MAX));
        let starts = goals.iter().zip(sentential.starts());
        let starts = starts.map(|(&(goal, set), item)| (goal, (item, set))).collect();
        Walker { paths: self, sentential, starts }
    }
}

impl Walker<'_> {
    pub fn start(&self, goal: Nonterminal) -> Option<Both> {
        self.starts.get(&goal).copied()
    }

    /// The nonterminal of H for what is still to be read, unless nothing can be.
    pub fn name(&self, (_, set): Both) -> Option<Nonterminal> {
        self.paths.scheme.head_of(set).map(|head| self.paths.names[head])
    }

    /// Visits each move for whose rule and symbol `fits` holds. Returns whether the goal is finished.
    pub fn moves(
        &self,
        (item, set): Both,
        fits: impl Fn(usize, Option<Symbol>) -> bool,
        mut visit: impl FnMut(Move),
    ) -> bool {
        let edges = &self.paths.scheme.states[set as usize].edges;
        self.sentential.moves_in_rules(item, |rule, reads, item| {
            let set = || match (reads, &self.paths.items) {
                (None, _) => Some(set),
                (Some(_), Some(items)) => items.get_index_of(&item).map(|index| index as Set),
                (Some(symbol), None) => {
                    edges.binary_search_by_key(&symbol, |edge| edge.0).ok().map(|at| edges[at].1)
                }
            };
            if let Some(set) = fits(rule, reads).then(set).flatten() {
                visit(Move { rule, reads, to: (item, set) });
            }
        })
    }

    /// For each rule of H, the indices of the rules in which its symbol is read.
    pub fn origins(&self) -> FxHashMap<(Head, Body), Vec<usize>> {
        let (scheme, mut origins) = (&self.paths.scheme, FxHashMap::<_, Vec<_>>::default());
        for start in scheme.goals.iter().filter_map(|goal| self.start(goal.0)) {
            let mut reached = OrderedSet::from_iter([start]);
            // For each place, those that lead to it by a unit rule.
            let mut below: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
            let (mut reading, mut ending, mut done) = (Vec::new(), Vec::new(), 0);
            while let Some(&here) = reached.get_index(done) {
                let visit = |Move { rule, reads, to }| match (reads, reached.insert_full(to).0) {
                    (Some(symbol), to) => reading.push((done, rule, symbol, to)),
                    (None, to) => below.entry(to).or_default().push(done),
                };
                if self.moves(here, |_, _| true, visit) {
                    ending.push(done);
                }
                done += 1;
            }
            let spread = |mut pending: Vec<usize>| {
                let mut holds = vec![false; reached.len()];
                while let Some(place) = pending.pop() {
                    if !std::mem::replace(&mut holds[place], true) {
                        pending.extend(below.get(&place).into_iter().flatten());
                    }
                }
                holds
            };
            let (ends, goes_on) = (spread(ending), spread(reading.iter().map(|it| it.0).collect()));
            for (from, rule, symbol, to) in reading {
                let [Some(head), rest] = [from, to].map(|at| scheme.head_of(reached[at].1)) else {
                    continue;
                };
                for rest in goes_on[to].then_some(rest).into_iter().chain(ends[to].then_some(None))
                {
                    origins.entry((head, (symbol, rest))).or_default().push(rule);
                }
            }
        }
        for rules in origins.values_mut() {
            rules.sort_unstable();
            rules.dedup();
        }
        origins
    }
}
