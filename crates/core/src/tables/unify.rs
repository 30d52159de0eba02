//! The search for one word that both entries of a conflict lead to.
//!
//! After Isradisaikul and Myers, *Finding Counterexamples from Parsing Conflicts*. Two parsers start
//! from the two items and work outwards over the same symbols, until both have finished one nonterminal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::diagnosis::LONGEST;
use crate::analysis::extents::Extents;
use crate::effort::Effort;
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::lr::{Items, NONE, Tally, has};

/// In symbols of the pairs that are made.
const EFFORT: usize = 1_500_000;
/// What a token of the word costs, beside one for each rule.
const TOKEN: usize = 3;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Side {
    /// The outermost rule so far. Its dot is where the shared symbols begin.
    item: u32,
    /// What it still has to read, the next code last.
    pending: Vec<u32>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    sides: [Side; 2],
    has_read_token: bool,
    cost: usize,
    shared: Vec<u32>,
}

struct Search<'a> {
    items: &'a Items,
    extents: &'a Extents<'a>,
    token: usize,
    /// The two are top-down parsers at one node, so they have the same ancestors.
    is_joint: bool,
    /// For each nonterminal, the items that have it after the dot.
    places: Vec<Vec<u32>>,
    /// For each nonterminal, FIRST and whether it is nullable.
    first: Vec<(Vec<usize>, bool)>,
    queue: BinaryHeap<Reverse<(usize, Pair)>>,
    seen: FxHashSet<([Side; 2], bool)>,
    effort: Effort,
}

/// `starts` has the items of each entry.
pub(super) fn word(
    items: &Items,
    extents: &Extents,
    starts: [Vec<u32>; 2],
    token: usize,
    is_joint: bool,
) -> Option<Vec<Terminal>> {
    let mut places = vec![Vec::new(); items.rules_of.len()];
    for (&code, item) in items.next.iter().zip(0..) {
        items.nonterminal(code).inspect(|&used| places[used].push(item));
    }
    let first = (0..places.len()).map(|head| {
        let (mut tally, starts) = (Tally::new(items.first.width), items.starts_of(head));
        starts.iter().for_each(|&item| tally.count(items.first.row(item as usize)));
        (tally.once, starts.iter().any(|&item| items.is_open[item as usize]))
    });
    let (first, queue, seen) = (first.collect(), BinaryHeap::new(), FxHashSet::default());
    let effort = Effort(EFFORT);
    let mut search = Search { items, extents, token, is_joint, places, first, queue, seen, effort };
    for (&one, &other) in starts[0].iter().flat_map(|a| starts[1].iter().map(move |b| (a, b))) {
        let side = |item| Side { item, pending: items.rest(item).iter().rev().copied().collect() };
        let sides = [one, other].map(side);
        search.offer(Pair { sides, has_read_token: false, cost: 0, shared: Vec::new() })?;
    }
    while let Some(Reverse((_, pair))) = search.queue.pop() {
        if let Some(word) = search.finished(&pair) {
            return Some(word);
        }
        search.read(&pair)?;
        search.grow(&pair)?;
    }
    None
}

impl Search<'_> {
    fn symbols(&self, codes: &[u32]) -> Vec<Symbol> {
        codes.iter().filter_map(|&code| self.items.symbol(code)).collect()
    }

    fn length(&self, codes: &[u32]) -> usize {
        self.extents.length(&self.symbols(codes))
    }

    fn finished(&self, Pair { sides, shared, .. }: &Pair) -> Option<Vec<Terminal>> {
        let [head, other] = sides.each_ref().map(|side| self.items.head[side.item as usize]);
        let is_whole = |side: &Side| side.pending.is_empty() && self.items.dot(side.item) == 0;
        if head != other || !sides.iter().all(is_whole) {
            return None;
        }
        let root = if head == NONE {
            self.extents.grammar.start()
        } else {
            Nonterminal::at(head as usize)
        };
        (self.extents.context_length(root) <= LONGEST).then(|| {
            self.extents.derive(&self.extents.in_context(root, &self.symbols(shared)), |_| None)
        })
    }

    /// The tokens that a side can read next, or `None` if it can finish without any.
    fn next_tokens(&self, side: &Side) -> Option<Vec<usize>> {
        let mut tally = Tally::new(self.items.first.width);
        for &code in side.pending.iter().rev() {
            let first = self.items.nonterminal(code).map(|head| &self.first[head]);
            match first {
                Some((first, _)) => tally.count(first),
                None => tally.count_one(code as usize),
            }
            if first.is_none_or(|first| !first.1) {
                return Some(tally.once);
            }
        }
        None
    }

    fn offer(&mut self, pair: Pair) -> Option<()> {
        let [one, other] = &pair.sides;
        self.effort.spend(
            16 + self.items.first.width
                + pair.shared.len()
                + one.pending.len()
                + other.pending.len(),
        )?;
        let next = [one, other].map(|side| self.next_tokens(side));
        let agree = match &next {
            [Some(one), Some(other)] => one.iter().zip(other).any(|(a, b)| a & b != 0),
            _ => true,
        };
        let fits = pair.has_read_token || next.iter().flatten().all(|next| has(next, self.token));
        let ahead = self.length(&one.pending).max(self.length(&other.pending));
        let length = self.length(&pair.shared).saturating_add(ahead);
        if agree
            && fits
            && length <= LONGEST
            && self.seen.insert((pair.sides.clone(), pair.has_read_token))
        {
            let waiting = one.pending.len() + other.pending.len();
            self.queue.push(Reverse((pair.cost + TOKEN * length + waiting, pair)));
        }
        Some(())
    }

    /// Both read their next symbol, or one replaces it by a body.
    fn read(&mut self, pair: &Pair) -> Option<()> {
        let next = pair.sides.each_ref().map(|side| side.pending.last().copied());
        let common = next[0].filter(|&code| {
            next[1] == Some(code) && (pair.has_read_token || code as usize == self.token)
        });
        if let Some(code) = common {
            let mut after = Pair { has_read_token: true, ..pair.clone() };
            after.sides.iter_mut().for_each(|side| side.pending.truncate(side.pending.len() - 1));
            after.shared.push(code);
            self.offer(after)?;
        }
        for (side, code) in next.into_iter().enumerate() {
            let Some(head) = code.and_then(|code| self.items.nonterminal(code)) else { continue };
            // While the other has nothing to read, it must grow first, unless this one can vanish.
            let must_vanish = next[1 - side].is_none();
            for &item in self.items.starts_of(head) {
                if !must_vanish || self.items.is_open[item as usize] {
                    let mut after = Pair {
                        cost: pair.cost + if common.is_some() { 6 } else { 1 },
                        ..pair.clone()
                    };
                    after.sides[side].pending.pop();
                    after.sides[side].pending.extend(self.items.rest(item).iter().rev());
                    self.offer(after)?;
                }
            }
        }
        Some(())
    }

    /// A side that has read all of its rule goes back to that rule's beginning, and on to a parent.
    fn grow(&mut self, pair: &Pair) -> Option<()> {
        let is_begun = pair.sides.each_ref().map(|side| self.items.dot(side.item) > 0);
        let mut climbs = [false; 2];
        for side in (0..2).filter(|&side| pair.sides[side].pending.is_empty()) {
            climbs[if is_begun[side] { 1 - side } else { side }] = true;
        }
        if climbs == [false; 2] {
            return Some(());
        }
        if is_begun == [true; 2] {
            let [one, other] =
                pair.sides.each_ref().map(|side| self.items.next[side.item as usize - 1]);
            let mut after = pair.clone();
            after.sides.iter_mut().for_each(|side| side.item -= 1);
            after.shared.insert(0, one);
            return if one == other { self.offer(after) } else { Some(()) };
        }
        for side in (0..2).filter(|&side| climbs[side]) {
            let head = self.items.head[pair.sides[side].item as usize] as usize;
            for item in self.places.get(head).cloned().unwrap_or_default() {
                let mut after = Pair { cost: pair.cost + 1, ..pair.clone() };
                for climber in (0..2).filter(|&it| it == side || self.is_joint) {
                    after.sides[climber].item = item;
                    after.sides[climber]
                        .pending
                        .splice(..0, self.items.rest(item + 1).iter().rev().copied());
                }
                let before = after.sides.each_ref().map(|side| {
                    (self.items.dot(side.item) > 0).then(|| self.items.next[side.item as usize - 1])
                });
                if before[0].zip(before[1]).is_none_or(|(one, other)| one == other) {
                    self.offer(after)?;
                }
            }
        }
        Some(())
    }
}
