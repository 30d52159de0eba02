//! For each nonterminal, its shortest word and the shortest words that can stand around it.
//!
//! Both are found by Dijkstra's search, the first as Knuth generalised it to grammars. Unit rules are
//! skipped on the way, so that a long chain of them costs nothing to follow.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, Nonterminal, Rule, Symbol, Terminal};

/// The length of what there is none of. Sums stop growing here.
pub(crate) const ENDLESS: usize = usize::MAX;

pub(crate) struct Extents<'a> {
    pub grammar: &'a Grammar,
    /// The rules of each nonterminal that derive some word.
    pub rules_of: Vec<Vec<&'a Rule>>,
    /// The length of each shortest word, and the rule that it begins with.
    shortest: Vec<(usize, Option<&'a Rule>)>,
    /// The length of each shortest context, and the place in a rule that it ends with.
    contexts: Vec<(usize, Option<(&'a Rule, usize)>)>,
}

impl<'a> Extents<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let count = grammar.symbols().nonterminal_count();
        let mut extents = Extents {
            grammar,
            rules_of: vec![Vec::new(); count],
            shortest: vec![(ENDLESS, None); count],
            contexts: vec![(ENDLESS, None); count],
        };
        extents.find_shortest();
        extents.find_contexts();
        extents
    }

    fn find_shortest(&mut self) {
        let rules = self.grammar.rules();
        let mut users = vec![Vec::new(); self.shortest.len()];
        let mut waiting_for: Vec<_> =
            rules.iter().map(|rule| rule.nonterminals().count()).collect();
        let mut queue = BinaryHeap::new();
        for (index, rule) in rules.iter().enumerate() {
            rule.nonterminals().for_each(|used| users[used.index()].push(index));
            queue.extend((waiting_for[index] == 0).then_some(Reverse((rule.body.len(), index))));
        }
        while let Some(Reverse((length, index))) = queue.pop() {
            let head = rules[index].head.index();
            self.rules_of[head].push(&rules[index]);
            if self.shortest[head].1.is_none() {
                let below = rules[index].unit_target().and_then(|it| self.shortest[it.index()].1);
                self.shortest[head] = (length, below.or(Some(&rules[index])));
                for &user in &users[head] {
                    waiting_for[user] -= 1;
                    if waiting_for[user] == 0 {
                        queue.push(Reverse((self.length(rules[user].body()), user)));
                    }
                }
            }
        }
    }

    fn find_contexts(&mut self) {
        let start = self.grammar.start().index();
        self.contexts[start].0 = 0;
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((around, head))) = queue.pop() {
            for &rule in self.rules_of[head]
                .iter()
                .filter(|_| around == self.contexts[head].0)
                .collect::<Vec<_>>()
            {
                let whole = self.length(rule.body()).saturating_add(around);
                for (position, symbol) in rule.body.iter().enumerate().filter(|_| whole < ENDLESS) {
                    let Some(inner) = symbol.nonterminal().map(Nonterminal::index) else {
                        continue;
                    };
                    let length = whole - self.shortest[inner].0;
                    if length < self.contexts[inner].0 {
                        let is_unit = rule.body.len() == 1;
                        let place =
                            if is_unit { self.contexts[head].1 } else { Some((rule, position)) };
                        self.contexts[inner] = (length, place);
                        queue.push(Reverse((length, inner)));
                    }
                }
            }
        }
    }

    /// The length of the shortest word of these symbols.
    pub fn length(&self, symbols: &[Symbol]) -> usize {
        let lengths = symbols
            .iter()
            .map(|symbol| symbol.nonterminal().map_or(1, |n| self.shortest[n.index()].0));
        lengths.fold(0, usize::saturating_add)
    }

    /// How many tokens a word has at least, beside those of this nonterminal.
    pub fn context_length(&self, nonterminal: Nonterminal) -> usize {
        self.contexts[nonterminal.index()].0
    }

    /// A sentential form with `middle` in the place of `inner`, in its shortest context.
    pub fn in_context(&self, mut inner: Nonterminal, middle: &[Symbol]) -> Vec<Symbol> {
        let (mut before, mut after) = (Vec::new(), middle.to_vec());
        while let Some((rule, position)) = self.contexts[inner.index()].1 {
            before.extend(rule.body[..position].iter().rev());
            after.extend(&rule.body[position + 1..]);
            inner = rule.head;
        }
        before.into_iter().rev().chain(after).collect()
    }

    /// Derives a word. Where `choose` has no rule for a nonterminal, it goes on to its shortest word.
    pub fn derive(
        &self,
        form: &[Symbol],
        mut choose: impl FnMut(Nonterminal) -> Option<&'a Rule>,
    ) -> Vec<Terminal> {
        let (mut word, mut pending) = (Vec::new(), Vec::from_iter(form.iter().rev().copied()));
        while let Some(symbol) = pending.pop() {
            word.extend(symbol.terminal());
            // The shortest tree of ε can be huge, and adds nothing.
            let shortest = |head: Nonterminal| {
                self.shortest[head.index()].1.filter(|_| self.shortest[head.index()].0 > 0)
            };
            let rule = symbol.nonterminal().and_then(|head| choose(head).or(shortest(head)));
            pending.extend(rule.iter().flat_map(|rule| rule.body.iter().rev()));
        }
        word
    }
}
