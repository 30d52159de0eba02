//! The sets T_A of Ehrenfeucht and Rozenberg's An Easy Proof of Greibach Normal Form: what `A`
//! becomes when only the first symbol is rewritten, until that is a terminal.
//!
//! The automaton reads such a sequence from the bottom of the left path up, as in the proof of their
//! Lemma 2.1. Having read a whole body it knows that the head is finished, and goes on in any rule
//! that starts with that head.

use rustc_hash::{FxHashMap, FxHashSet};

use super::determinise::Closure;
use super::{Moves, Set, State};
use crate::effort::Effort;
use crate::grammar::{Nonterminal, OrderedSet, Rule, Symbol};

/// A state, in the automaton of one goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    goal: u32,
    place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    Start,
    /// In a rule, before the symbol at a position.
    Before(u32, u32),
    Finished(Nonterminal),
}

#[derive(Default)]
struct Goal {
    /// The rules in which the left path ends.
    bottom: Vec<u32>,
    /// The other rules of the left path, by their first symbol.
    above: FxHashMap<Nonterminal, Vec<u32>>,
}

pub(crate) struct Sentential<'a> {
    rules: &'a [Rule],
    rules_of: FxHashMap<Nonterminal, Vec<u32>>,
    heads: OrderedSet<Nonterminal>,
    goals: Vec<Goal>,
}

impl<'a> Sentential<'a> {
    /// `rules` must be productive. Their ε-rules are passed over.
    pub fn new(rules: &'a [Rule]) -> Self {
        let mut rules_of: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (rule, index) in rules.iter().zip(0..).filter(|(rule, _)| !rule.body.is_empty()) {
            rules_of.entry(rule.head).or_default().push(index);
        }
        Sentential { rules, rules_of, heads: OrderedSet::default(), goals: Vec::new() }
    }

    /// Makes the automata of `first`, and of every nonterminal that those automata read. A first
    /// symbol for which `stops(goal, symbol)` holds is read as it is, like a terminal.
    pub fn reach(
        &mut self,
        first: impl IntoIterator<Item = Nonterminal>,
        stops: impl Fn(Nonterminal, Nonterminal) -> bool,
        effort: &mut Effort,
    ) -> Option<()> {
        self.heads.extend(first);
        while let Some(&head) = self.heads.get_index(self.goals.len()) {
            let mut goal = Goal::default();
            let (mut pending, mut seen) = (vec![head], FxHashSet::from_iter([head]));
            while let Some(corner) = pending.pop() {
                for &index in self.rules_of.get(&corner).into_iter().flatten() {
                    let rule = &self.rules[index as usize];
                    effort.spend(rule.size())?;
                    let leading = rule.leading().filter(|&leading| !stops(head, leading));
                    self.heads.extend(rule.nonterminals().skip(leading.iter().len()));
                    match leading {
                        Some(leading) => goal.above.entry(leading).or_default().push(index),
                        None => goal.bottom.push(index),
                    }
                    pending.extend(leading.filter(|&leading| seen.insert(leading)));
                }
            }
            self.goals.push(goal);
        }
        Some(())
    }

    pub fn goals(&self) -> impl Iterator<Item = Nonterminal> + '_ {
        self.heads.iter().copied()
    }

    /// The start of each of the [goals](Sentential::goals).
    pub fn starts(&self) -> Vec<Item> {
        (0..self.goals.len() as u32).map(|goal| Item { goal, place: Place::Start }).collect()
    }

    /// The indices of the rules that a goal's automaton is made from.
    pub fn rules_used(&self, goal: usize) -> Vec<usize> {
        let Goal { bottom, above } = &self.goals[goal];
        let mut used: Vec<_> =
            bottom.iter().chain(above.values().flatten()).map(|&index| index as usize).collect();
        used.sort_unstable();
        used
    }

    pub fn moves(&self, item: Item, out: &mut Moves<Item>) -> bool {
        self.moves_in_rules(item, |_, symbol, to| out.push((symbol, to)))
    }

    /// Visits each move with the index of its rule. Returns whether the item accepts.
    pub fn moves_in_rules(
        &self,
        Item { goal, place }: Item,
        mut visit: impl FnMut(usize, Option<Symbol>, Item),
    ) -> bool {
        let mut read = |index: u32, position: u32| {
            let rule = &self.rules[index as usize];
            let is_last = position as usize + 1 >= rule.body.len();
            let place = if is_last {
                Place::Finished(rule.head)
            } else {
                Place::Before(index, position + 1)
            };
            visit(index as usize, rule.body.get(position as usize).copied(), Item { goal, place });
        };
        let Goal { bottom, above } = &self.goals[goal as usize];
        match place {
            Place::Start => bottom.iter().for_each(|&index| read(index, 0)),
            Place::Before(index, position) => read(index, position),
            Place::Finished(head) => {
                above.get(&head).into_iter().flatten().for_each(|&index| read(index, 1))
            }
        }
        place == Place::Finished(self.heads[goal as usize])
    }

    /// The automata without determinising, which is the paper's polynomial construction (Lemma 2.2).
    pub fn nondeterministic(&self, effort: &mut Effort) -> Option<(Vec<State>, Vec<Option<Set>>)> {
        Some((self.with_items(effort)?.0, (0..self.goals.len() as Set).map(Some).collect()))
    }

    /// The same states, with the item of each. Those of the goals come first.
    pub fn with_items(&self, effort: &mut Effort) -> Option<(Vec<State>, OrderedSet<Item>)> {
        let mut items: OrderedSet<_> = self.starts().into_iter().collect();
        let (mut states, mut closure) = (Vec::new(), Closure::new());
        while let Some(&item) = items.get_index(states.len()) {
            let (accepts, reading) =
                closure.of(&[item], &|item, out| self.moves(item, out), effort)?;
            let mut edges: Vec<(Symbol, Set)> = reading
                .iter()
                .map(|&(symbol, to)| (symbol, items.insert_full(to).0 as Set))
                .collect();
            edges.sort_unstable();
            states.push(State { accepts, edges });
        }
        Some((states, items))
    }
}
