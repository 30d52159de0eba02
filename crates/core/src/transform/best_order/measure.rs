//! The exact size of the classic method's result, by running its passes on whole sets of bodies.
//!
//! Bodies are kept back to front. A substitution then shares the set that it puts in, where front to
//! back it would copy it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::bodies::{Bodies, NOTHING, ONLY_EMPTY, Set};
use crate::analysis::Form;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::transform::Options;

/// Beyond this, what is remembered from earlier orders is dropped.
const MOST_LOAD: usize = 400_000;

/// With n nonterminals, symbol i < n is one of them, n + i is its helper, and the rest are terminals.
pub(super) struct Measure {
    grammar: Grammar,
    count: usize,
    form: Form,
    keep_unreachable: bool,
    bodies: Bodies,
    given: Option<Vec<Rules>>,
}

/// The bodies of one head: what follows each first nonterminal, and under `None` the whole bodies
/// that start with a terminal.
type Rules = BTreeMap<Option<usize>, Set>;

impl Measure {
    /// `grammar` must be ready for the ordering pass.
    pub fn new(grammar: &Grammar, options: &Options, effort: u64) -> Measure {
        Measure {
            count: grammar.symbols().nonterminal_count(),
            grammar: grammar.clone(),
            form: options.form,
            keep_unreachable: options.keep_unreachable,
            bodies: Bodies::new(effort),
            given: None,
        }
    }

    pub fn size(&mut self, order: &[Nonterminal]) -> Option<u64> {
        if self.given.is_none() || self.bodies.load() > MOST_LOAD {
            self.bodies = Bodies::new(self.bodies.effort);
            self.given = Some(self.given_sets()?);
        }
        let mut rules = self.given.clone()?;
        self.bodies.spend(8 * rules.len())?;
        let mut rank = vec![usize::MAX; self.count];
        order.iter().enumerate().for_each(|(position, head)| rank[head.index()] = position);
        let heads = order.iter().map(|head| head.index());

        let mut sets = vec![NOTHING; 2 * self.count];
        for head in heads.clone() {
            self.substitute(&mut rules, head, |leading| {
                Some(rank[leading]).filter(|&r| r < rank[head])
            })?;
            let repeated =
                self.bodies.without_empty(rules[head].remove(&Some(head)).unwrap_or(NOTHING));
            if repeated != NOTHING {
                let helper = self.count + head;
                let tail = self.bodies.make(true, vec![(helper as u32, ONLY_EMPTY)]);
                sets[helper] = self.bodies.product(tail, repeated)?;
                for set in rules[head].values_mut() {
                    *set = self.bodies.product(tail, *set)?;
                }
            }
        }
        let to_greibach = self.form != Form::NoLeftRecursion;
        for head in heads.clone().rev() {
            self.substitute(&mut rules, head, |leading| to_greibach.then_some(leading))?;
            for (leading, &rests) in &rules[head] {
                let first = self.bodies.single(leading.iter().map(|&leading| leading as u32));
                let bodies = self.bodies.product(rests, first)?;
                sets[head] = self.bodies.union(sets[head], bodies)?;
            }
        }
        for helper in
            heads.map(|head| head + sets.len() / 2).filter(|_| to_greibach).collect::<Vec<_>>()
        {
            sets[helper] = self.bodies.replace_last(sets[helper], &sets)?;
        }
        self.total(&sets)
    }

    fn given_sets(&mut self) -> Option<Vec<Rules>> {
        let mut all = vec![Rules::new(); self.count];
        for rule in self.grammar.rules() {
            let number = |symbol: &Symbol| match symbol {
                Symbol::Nonterminal(nonterminal) => nonterminal.index() as u32,
                Symbol::Terminal(terminal) => (2 * self.count + terminal.index()) as u32,
            };
            let leading = rule.leading().map(Nonterminal::index);
            let body =
                self.bodies.single(rule.body[leading.iter().len()..].iter().rev().map(number));
            let set = all[rule.head.index()].entry(leading).or_insert(NOTHING);
            *set = self.bodies.union(*set, body)?;
        }
        Some(all)
    }

    /// As `substitute_leading` does.
    fn substitute(
        &mut self,
        all: &mut [Rules],
        head: usize,
        turn: impl Fn(usize) -> Option<usize>,
    ) -> Option<()> {
        let mut rules = std::mem::take(&mut all[head]);
        while let Some((_, leading)) =
            rules.keys().flatten().filter_map(|&n| Some((turn(n)?, n))).min()
        {
            let rests = rules.remove(&Some(leading))?;
            self.bodies.spend(rules.len() + 4 * all[leading].len())?;
            for (&first, &inner) in &all[leading] {
                let (set, bodies) =
                    (rules.entry(first).or_insert(NOTHING), self.bodies.product(rests, inner)?);
                *set = self.bodies.union(*set, bodies)?;
            }
        }
        all[head] = rules;
        Some(())
    }

    /// Adds up the rules that stay, and in Greibach form one for each terminal after a first symbol.
    fn total(&mut self, sets: &[Set]) -> Option<u64> {
        let mut heads: Vec<_> = if self.keep_unreachable {
            (0..sets.len()).collect()
        } else {
            vec![self.grammar.start().index()]
        };
        let mut met: FxHashSet<_> = heads.iter().copied().collect();
        let (mut seen, mut size) = (FxHashSet::default(), 0_u64);
        while let Some(head) = heads.pop() {
            size = size.saturating_add(self.bodies.size(sets[head]));
            let mut pending = vec![sets[head]];
            while let Some(set) = pending.pop() {
                for &(symbol, rest) in &self.bodies.node(set).edges {
                    let symbol = symbol as usize;
                    if symbol < sets.len() {
                        heads.extend(met.insert(symbol).then_some(symbol));
                    } else if rest != ONLY_EMPTY
                        && self.form == Form::Greibach
                        && met.insert(symbol)
                    {
                        size = size.saturating_add(2);
                    }
                    pending.extend(seen.insert(rest).then_some(rest));
                }
            }
        }
        self.bodies.spend(2 * seen.len()).map(|()| size)
    }
}
