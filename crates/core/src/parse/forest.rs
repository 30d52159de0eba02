//! All parse trees of a word, shared: counted exactly, and picked by number without listing them.
//!
//! An item is a nonterminal with the span that it derives. Searches go down from the start symbol
//! through items that the chart confirms, so every item that they meet is in some tree, and meeting
//! an item inside itself means that there are infinitely many.

use std::collections::VecDeque;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::chart::{Chart, MAX_WORK};
use super::cyk::{Prepared, Split};
use super::{MAX_NODES, ParseError, Tree, Word};
use crate::grammar::{Nonterminal, Symbol};

/// What it costs to look up a part of a way, in the unit of the chart's work.
const LOOKUP: u64 = 200;
/// And to try a place at which a span may be split.
const SCAN: u64 = 30;
const MAX_ITEMS: usize = 8 * MAX_NODES;
/// One item in so many is sampled.
const SAMPLED: usize = 127;
/// The forest of a longer word may be too large, and is measured before it is built.
const SHORT: usize = 200;

/// A number of parse trees. It displays in decimal, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count(Option<BigUint>);

impl Count {
    pub(super) fn of(trees: u64) -> Count {
        Count(Some(trees.into()))
    }

    /// Whether the word is not in the language.
    pub fn is_zero(&self) -> bool {
        self.0 == Some(BigUint::ZERO)
    }

    /// Whether a cycle of unit rules or ε-rules can be repeated at will.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => count.fmt(f),
            None => f.write_str("infinite"),
        }
    }
}

/// Nonterminals that lead to each other over the same tokens, and back to the first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle {
    /// They are in the order in which a tree has them, from the top.
    pub nonterminals: Vec<Nonterminal>,
    /// The tokens that each derives.
    pub span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Item {
    head: Nonterminal,
    start: u32,
    end: u32,
    /// How many more levels may derive this same span, or 0 for any number.
    fuel: u32,
}

/// The number of an item's trees, as far as 64 bits go, and the nodes of its smallest.
type Tally = (u64, u64);

/// The parse trees of one word in the grammar as written.
#[derive(Clone, Debug)]
pub struct Forest {
    prepared: Arc<Prepared>,
    /// The grammar's own nonterminals. The others only split its long bodies.
    own: usize,
    chart: Chart,
    word: Word,
    fuel: u32,
    tallies: FxHashMap<Item, Tally>,
    cycle: Option<Cycle>,
}

impl Forest {
    pub(super) fn new(
        prepared: Arc<Prepared>,
        own: usize,
        word: &Word,
    ) -> Result<Forest, ParseError> {
        let chart = Chart::fill(&prepared.index, word)?;
        let mut forest = Forest {
            prepared,
            own,
            chart,
            word: word.clone(),
            fuel: 0,
            tallies: FxHashMap::default(),
            cycle: None,
        };
        if forest.chart.len() > SHORT {
            forest.survey()?;
        }
        // Infinitely many trees are offered up to a number of levels over one span: enough to go
        // round a cycle a few times.
        let mut with_trees = 0;
        loop {
            match forest.fold(|ways| {
                ways.map(tally)
                    .fold((0, u64::MAX), |a: Tally, b| (a.0.saturating_add(b.0), a.1.min(b.1)))
            })? {
                Ok(tallies) => forest.tallies = tallies,
                Err(cycle) => forest.cycle = Some(cycle),
            }
            with_trees += usize::from(!forest.is_empty());
            if forest.cycle.is_none() || forest.len() >= 100 || with_trees > 4 {
                return Ok(forest);
            }
            forest.fuel = (2 * forest.fuel).max(1);
        }
    }

    /// The exact number of trees.
    pub fn count(&self) -> Result<Count, ParseError> {
        match (&self.cycle, self.len()) {
            (Some(_), _) => Ok(Count(None)),
            (None, u64::MAX) => {
                let mut work = 0;
                let counts = self.fold(|ways| {
                    let products =
                        ways.map(|parts| parts.into_iter().flatten().product::<BigUint>());
                    products
                        .take_while(|product| {
                            work += 10 * (product.bits() / 256).pow(2) + product.bits();
                            work < MAX_WORK
                        })
                        .sum::<BigUint>()
                })?;
                let count = counts.ok().and_then(|mut counts| counts.remove(&self.root()));
                if work < MAX_WORK { Ok(Count(count)) } else { Err(ParseError::TooMuchWork) }
            }
            (None, count) => Ok(Count::of(count)),
        }
    }

    /// Whether a nonterminal of the grammar derives these tokens of the word, be that in a tree of
    /// the whole word or not.
    ///
    /// ```
    /// use greibach_core::notation::{ReadOptions, read};
    /// use greibach_core::parse::{Parser, Word};
    ///
    /// let reading = read("S -> a S b | ε", &ReadOptions::default());
    /// let grammar = reading.grammar().unwrap();
    /// let word = Word::read("aab", grammar).unwrap();
    /// let forest = Parser::new(grammar).unwrap().forest(&word).unwrap();
    /// assert!(forest.derives(grammar.start(), 1..3) && !forest.derives(grammar.start(), 0..3));
    /// ```
    pub fn derives(&self, nonterminal: Nonterminal, span: Range<usize>) -> bool {
        nonterminal.index() < self.own
            && span.start <= span.end
            && span.end <= self.chart.len()
            && self.prepared.derives(&self.chart, nonterminal, &span)
    }

    /// Why there are infinitely many trees, if there are.
    pub fn cycle(&self) -> Option<&Cycle> {
        self.cycle.as_ref()
    }

    /// How many trees [`Forest::tree`] offers: all of them, but at most `u64::MAX`, and of infinitely
    /// many only some.
    pub fn len(&self) -> u64 {
        self.tallies.get(&self.root()).map_or(0, |tally| tally.0)
    }

    /// Whether the word has no tree.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The tree with this number, if that is below [`Forest::len`]. Tree 0 is among the smallest.
    pub fn tree(&self, number: u64) -> Result<Option<Tree>, ParseError> {
        if number >= self.len() {
            return Ok(None);
        }
        let mut nodes = 0;
        let expand = |part: Result<(Item, u64), Symbol>, children: &mut Vec<_>| {
            let Ok((item, number)) = part else {
                return part.map_or_else(|token| token, |(item, _)| item.head.into());
            };
            let mut pending = if nodes < MAX_NODES { self.pick(item, number) } else { Vec::new() };
            while let Some(part) = pending.pop() {
                match part {
                    Ok((helper, number)) if helper.head.index() >= self.own => {
                        pending.extend(self.pick(helper, number))
                    }
                    part => children.push(part),
                }
            }
            nodes += children.len();
            item.head.into()
        };
        let tree = Tree::unfold(Ok((self.root(), number)), expand);
        if nodes < MAX_NODES { Ok(Some(tree)) } else { Err(ParseError::TreeTooLarge) }
    }

    /// The number under which [`Forest::tree`] offers this tree, if it does.
    ///
    /// ```
    /// use greibach_core::notation::{ReadOptions, read};
    /// use greibach_core::parse::{Parser, Word};
    ///
    /// let reading = read("S -> S + S | a", &ReadOptions::default());
    /// let grammar = reading.grammar().unwrap();
    /// let word = Word::read("a+a+a+a", grammar).unwrap();
    /// let forest = Parser::new(grammar).unwrap().forest(&word).unwrap();
    /// assert_eq!(forest.number_of(&forest.tree(3).unwrap().unwrap()), Some(3));
    /// ```
    pub fn number_of(&self, tree: &Tree) -> Option<u64> {
        let (nodes, rules) = (tree.nodes(), self.prepared.grammar.rules());
        let children = |node| tree.children(node).collect::<Vec<_>>();
        // Where each leaf starts among the tokens, which may be characters.
        let lengths = self.word.cut(Some(tree)).texts.into_iter().map(|it| it.chars().count());
        let lengths = lengths.map(|length| if self.word.matches.is_some() { length } else { 1 });
        let starts = Vec::from_iter([0].into_iter().chain(lengths).scan(0, |at, length| {
            *at += length;
            Some(*at)
        }));
        // An item, the nodes that its body must spell, and what its own number counts for.
        let (mut pending, mut number) = (vec![(self.root(), children(0), 1u64)], 0u64);
        while let Some((item, row, weight)) = pending.pop() {
            let is_taken = |split: &Split| {
                let body = rules[split.rule].body();
                let left = self.written(&body[..body.len().min(1)]).len();
                self.written(body).into_iter().eq(row.iter().map(|&node| nodes[node].symbol))
                    && (body.len() < 2
                        || starts.get(nodes[row[left]].span.start) == Some(&split.middle))
            };
            let ways = self.ranked_ways(item);
            let taken = ways.iter().position(|(_, split, _)| is_taken(split))?;
            for (count, ..) in &ways[..taken] {
                number = number.checked_add(weight.checked_mul(*count)?)?;
            }
            let (parts, mut rest) = (ways[taken].2, &row[..]);
            let weights = [weight.saturating_mul(self.count_of(parts[1])), weight];
            for (part, weight) in parts.into_iter().flatten().zip(weights) {
                let (own, after) = rest.split_at(self.written(&[part.head.into()]).len());
                let is_helper = part.head.index() >= self.own;
                pending.push((
                    part,
                    if is_helper { own.to_vec() } else { children(own[0]) },
                    weight,
                ));
                rest = after;
            }
        }
        (self.tree(number).ok()??.nodes() == nodes).then_some(number)
    }

    /// The symbols of the grammar as written that these stand for. A helper has just one body.
    fn written(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let (mut written, mut pending) = (Vec::new(), Vec::from_iter(symbols.iter().rev()));
        while let Some(&symbol) = pending.pop() {
            let helper = symbol.nonterminal().filter(|it| it.index() >= self.own);
            let rules = self.prepared.grammar.rules();
            match helper.and_then(|helper| rules.iter().find(|rule| rule.head == helper)) {
                Some(rule) => pending.extend(rule.body.iter().rev()),
                None => written.push(symbol),
            }
        }
        written
    }

    /// The ways of an item in the order of their trees' numbers, each with how many trees it has.
    fn ranked_ways(&self, item: Item) -> Vec<(u64, Split, [Option<Item>; 2])> {
        let tally_of = |parts: [Option<Item>; 2]| tally(parts.map(|it| self.tallies.get(&it?)));
        let mut ways: Vec<_> =
            self.ways(item).map(|(split, parts)| (tally_of(parts), split, parts)).collect();
        ways.sort_by_key(|((_, smallest), ..)| *smallest);
        ways.into_iter().map(|((count, _), split, parts)| (count, split, parts)).collect()
    }

    fn count_of(&self, part: Option<Item>) -> u64 {
        part.and_then(|part| self.tallies.get(&part)).map_or(1, |tally| tally.0)
    }

    /// The children of an item's tree with this number, from right to left.
    fn pick(&self, item: Item, mut number: u64) -> Vec<Result<(Item, u64), Symbol>> {
        for (count, split, parts) in self.ranked_ways(item) {
            if number >= count {
                number -= count;
                continue;
            }
            let right = self.count_of(parts[1]);
            let items = parts
                .into_iter()
                .zip([number / right, number % right])
                .filter_map(|(part, number)| Some(Ok((part?, number))));
            let token = self.prepared.grammar.rules()[split.rule]
                .body
                .first()
                .filter(|first| first.terminal().is_some());
            return items.rev().chain(token.copied().map(Err)).collect();
        }
        Vec::new()
    }

    fn root(&self) -> Item {
        Item {
            head: self.prepared.grammar.start(),
            start: 0,
            end: self.chart.len() as u32,
            fuel: self.fuel,
        }
    }

    /// Each way to derive an item, with its items.
    fn ways(&self, item: Item) -> impl Iterator<Item = (Split, [Option<Item>; 2])> + '_ {
        let splits = self.prepared.splits(
            &self.chart,
            &self.word,
            item.head,
            item.start as usize..item.end as usize,
        );
        splits.filter_map(move |split| {
            let spans = [(item.start, split.middle as u32), (split.middle as u32, item.end)];
            let mut parts = [None; 2];
            for ((head, (start, end)), part) in
                self.prepared.grammar.rules()[split.rule].nonterminals().zip(spans).zip(&mut parts)
            {
                let is_bounded = self.fuel > 0 && (start, end) == (item.start, item.end);
                let fuel = if is_bounded {
                    Some(item.fuel - 1).filter(|&fuel| fuel > 0)?
                } else {
                    self.fuel
                };
                *part = Some(Item { head, start, end, fuel });
            }
            Some((split, parts))
        })
    }

    /// Refuses early what [`Forest::fold`] would take long to refuse. It keeps only a bit for each item,
    /// and tells from a sample what those that are found will cost.
    fn survey(&self) -> Result<(), ParseError> {
        let parts = |item| self.ways(item).flat_map(|(_, parts)| parts).flatten();
        let scanning = |it: Item| {
            SCAN * self.prepared.middles(&self.chart, it.head, it.start as usize..it.end as usize)
        };
        let mut seen: FxHashMap<(Nonterminal, u32), FixedBitSet> = FxHashMap::default();
        let (mut pending, mut work, mut found, mut next_sample) =
            (VecDeque::from([self.root()]), 0, 0, 1 << 16);
        while let Some(item) = pending.pop_front() {
            work += scanning(item);
            for part in parts(item) {
                work += LOOKUP;
                let ends = seen.entry((part.head, part.start)).or_default();
                let length = (part.end - part.start) as usize;
                ends.grow(length + 1);
                pending.extend((!ends.put(length)).then_some(part).inspect(|_| found += 1));
            }
            let mut ahead = 0;
            if pending.len() >= next_sample {
                let sample = pending.iter().step_by(SAMPLED);
                ahead =
                    sample.map(|&it| scanning(it) + LOOKUP * parts(it).count() as u64).sum::<u64>();
                next_sample += next_sample / 4;
            }
            if work + ahead * SAMPLED as u64 > MAX_WORK || found > MAX_ITEMS {
                return Err(ParseError::TooMuchWork);
            }
        }
        Ok(())
    }

    /// Gives each item a value from those of its ways' items, or finds a cycle.
    fn fold<V>(
        &self,
        mut value: impl FnMut(&mut dyn Iterator<Item = [Option<&V>; 2]>) -> V,
    ) -> Result<Result<FxHashMap<Item, V>, Cycle>, ParseError> {
        let mut values: FxHashMap<Item, V> = FxHashMap::default();
        let mut path = crate::grammar::OrderedSet::default();
        let mut pending = vec![(self.root(), false)];
        let mut work = 0;
        while let Some((item, is_ready)) = pending.pop() {
            if is_ready {
                path.pop();
                let found = value(
                    &mut self.ways(item).map(|(_, parts)| parts.map(|part| values.get(&part?))),
                );
                values.insert(item, found);
            } else if let Some(position) = path.get_index_of(&item) {
                let heads = path[position..]
                    .iter()
                    .map(|item: &Item| item.head)
                    .filter(|head| head.index() < self.own);
                return Ok(Err(Cycle {
                    nonterminals: heads.collect(),
                    span: item.start as usize..item.end as usize,
                }));
            } else if !values.contains_key(&item) {
                path.insert(item);
                pending.push((item, true));
                let parts = self
                    .ways(item)
                    .flat_map(|(_, parts)| parts)
                    .flatten()
                    .inspect(|_| work += LOOKUP);
                pending.extend(
                    parts.filter(|part| !values.contains_key(part)).map(|part| (part, false)),
                );
            }
            if work > MAX_WORK || values.len() > MAX_ITEMS {
                return Err(ParseError::TooMuchWork);
            }
        }
        Ok(Ok(values))
    }
}

fn tally(parts: [Option<&Tally>; 2]) -> Tally {
    parts
        .into_iter()
        .flatten()
        .fold((1, 1), |way, part| (way.0.saturating_mul(part.0), way.1.saturating_add(part.1)))
}
