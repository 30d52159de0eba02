//! The CYK algorithm (COT 4420, Lecture 12), bit-parallel and sparse.
//!
//! For a nonterminal `A` and a position `i`, a *row* is the set of positions `j` such that `A` derives
//! the tokens `i..j`. Positions are filled from right to left. When `B` is found to derive `i..k`, a
//! rule `A → B C` gives `A` all of `C`'s row at `k`, 64 cells at a time. Only rows that are not empty
//! exist, and only entries that are found are looked at, so a sparse table costs little.
//!
//! Unit rules and ε-rules are allowed too (as in Lange and Leiß's variant): where `C` is nullable,
//! `A → B C` also acts as `A → B`.

use std::ops::Range;

use super::{ParseError, Word};
use crate::analysis::lists::Lists;
use crate::analysis::{Rounds, nullable};
use crate::grammar::{Grammar, Nonterminal, Symbol};

pub(super) const MAX_BYTES: usize = 384 << 20;
/// In blocks merged: about ten seconds.
pub(super) const MAX_WORK: u64 = 20_000_000_000;
/// What it costs to take up an entry or to begin a merge, in the same unit.
const OVERHEAD: usize = 16;

/// The rules of a grammar whose bodies are ε, one symbol or two nonterminals, by first symbol.
#[derive(Clone, Debug)]
pub(super) struct Index {
    /// For each terminal `a`, the heads of `A → a`.
    by_terminal: Lists<u32>,
    /// For each `B`, the heads that derive all that `B` does.
    units: Lists<u32>,
    /// For each `B`, the `(C, A)` of `A → B C`, sorted.
    pairs: Lists<(u32, u32)>,
    /// For each `B`, every such `C` once, with its part of those pairs.
    rights: Lists<(u32, [u32; 2])>,
    pub nullable: Rounds,
}

impl Index {
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.symbols().nonterminal_count();
        let nullable = nullable(grammar);
        let (mut by_terminal, mut units, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
        for rule in grammar.rules() {
            let head = rule.head.index() as u32;
            match *rule.body() {
                [Symbol::Terminal(terminal)] => by_terminal.push((terminal.index(), head)),
                [Symbol::Nonterminal(only)] => units.push((only.index(), head)),
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    pairs.push((left.index(), (right.index() as u32, head)));
                    for (kept, omitted) in [(left, right), (right, left)] {
                        if nullable.contains(omitted) {
                            units.push((kept.index(), head));
                        }
                    }
                }
                _ => debug_assert!(rule.body.is_empty(), "the grammar is in binary form"),
            }
        }
        let mut pairs = Lists::new(count, &pairs);
        pairs.sort_each();
        let mut rights = Vec::new();
        for left in 0..count {
            let mut from = 0;
            for same in pairs.of(left).chunk_by(|a, b| a.0 == b.0) {
                let to = from + same.len() as u32;
                rights.push((left, (same[0].0, [from, to])));
                from = to;
            }
        }
        Index {
            by_terminal: Lists::new(grammar.symbols().terminal_count(), &by_terminal),
            units: Lists::new(count, &units),
            pairs,
            rights: Lists::new(count, &rights),
            nullable,
        }
    }
}

/// The rows that start at one position.
#[derive(Clone, Debug, Default)]
struct Rows {
    /// For each nonterminal, 1 + the number of its row, or 0.
    slots: Vec<u32>,
    /// For each row, its nonterminal.
    owners: Vec<u32>,
    /// The rows, one after another. They leave out the blocks before the position's own.
    blocks: Vec<u64>,
    /// Where each row begins in `blocks`, and where the last one ends. Set by [`Rows::trim`].
    bounds: Vec<u32>,
}

impl Rows {
    /// Cuts the empty blocks off the end of each row, of which all have `width` so far. What derives
    /// only short stretches, as a terminal's helper does, then costs little to keep and to merge.
    fn trim(&mut self, width: usize) {
        if width == 1 {
            self.bounds = (0..=self.owners.len() as u32).collect();
            return self.blocks.shrink_to_fit();
        }
        let mut end = 0;
        self.bounds.reserve_exact(self.owners.len() + 1);
        self.bounds.push(0);
        for from in (0..self.blocks.len()).step_by(width) {
            let last = self.blocks[from..][..width].iter().rposition(|&block| block != 0);
            let length = last.map_or(0, |last| last + 1);
            self.blocks.copy_within(from..from + length, end);
            end += length;
            self.bounds.push(end as u32);
        }
        self.blocks.truncate(end);
        self.blocks.shrink_to_fit();
    }

    #[inline]
    fn of(&self, nonterminal: u32) -> Option<&[u64]> {
        let number = self.slots.get(nonterminal as usize)?.checked_sub(1)? as usize;
        Some(&self.blocks[self.bounds[number] as usize..self.bounds[number + 1] as usize])
    }

    fn bytes(&self) -> usize {
        8 * self.blocks.len() + 4 * (self.slots.len() + self.owners.len() + self.bounds.len())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Chart {
    /// One for each token.
    rows: Vec<Rows>,
}

impl Chart {
    pub fn fill(index: &Index, word: &Word) -> Result<Chart, ParseError> {
        let length = word.terminals().len();
        let mut chart = Chart { rows: vec![Rows::default(); length] };
        let mut found = vec![Vec::new(); length + 1];
        let (mut bytes, mut work) = (0, 0);
        let mut history = vec![0];
        for start in (0..length).rev() {
            let mut filler = Filler {
                rows: Rows { slots: vec![0; index.units.count()], ..Rows::default() },
                first_block: start / 64,
                width: length / 64 + 1 - start / 64,
                found: &mut found,
            };
            for (terminal, end) in
                word.matches_at(start).filter(|it| it.0.index() < index.by_terminal.count())
            {
                index
                    .by_terminal
                    .of(terminal.index())
                    .iter()
                    .for_each(|&head| filler.insert(head, end));
            }
            for end in start + 1..=length {
                work += filler.extend_cell(end, index, &chart);
                if work > MAX_WORK {
                    return Err(ParseError::TooMuchWork);
                }
            }
            history.push(work);
            if is_hopeless(&history, length) {
                return Err(ParseError::TooMuchWork);
            }
            filler.rows.trim(filler.width);
            bytes += filler.rows.bytes();
            if bytes > MAX_BYTES {
                return Err(ParseError::TableTooLarge);
            }
            chart.rows[start] = filler.rows;
        }
        Ok(chart)
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether `nonterminal` derives the tokens `start..end`, of which there is at least one.
    pub fn contains(&self, nonterminal: Nonterminal, start: usize, end: usize) -> bool {
        let row = self.row(nonterminal.index() as u32, start);
        start < end
            && row
                .and_then(|row| row.get(end / 64 - start / 64))
                .is_some_and(|block| block >> (end % 64) & 1 == 1)
    }

    /// Every `end` for which [`Chart::contains`] holds, in ascending order.
    pub fn ends(
        &self,
        nonterminal: Nonterminal,
        start: usize,
    ) -> impl DoubleEndedIterator<Item = usize> + '_ {
        let row = self.row(nonterminal.index() as u32, start).unwrap_or_default();
        row.iter()
            .enumerate()
            .flat_map(move |(at, &block)| Bits(block).map(move |bit| 64 * (start / 64 + at) + bit))
    }

    /// How many of those ends are in the span, or in the block of its end.
    pub fn count_ends(&self, nonterminal: Nonterminal, span: Range<usize>) -> u64 {
        let row = self.row(nonterminal.index() as u32, span.start).unwrap_or_default();
        row.iter()
            .take(1 + span.end / 64 - span.start / 64)
            .map(|it| u64::from(it.count_ones()))
            .sum()
    }

    /// The nonterminals that derive something from `start` on, in no order.
    pub fn starting_at(&self, start: usize) -> impl Iterator<Item = Nonterminal> + '_ {
        let owners = self.rows.get(start).into_iter().flat_map(|rows| &rows.owners);
        owners.map(|&owner| Nonterminal::at(owner as usize))
    }

    fn row(&self, nonterminal: u32, start: usize) -> Option<&[u64]> {
        self.rows.get(start)?.of(nonterminal)
    }
}

/// Whether the work will pass its limit, if it goes on growing as it has. `history` has the work after
/// each number of tokens.
fn is_hopeless(history: &[u64], length: usize) -> bool {
    let done = history.len() - 1;
    let (work, at_half) = (history[done] as f64, history[done / 2].max(1) as f64);
    let power = || (work / at_half).log2().min(3.0);
    history[done] > MAX_WORK / 50
        && work * (length as f64 / done as f64).powf(power()) > MAX_WORK as f64
}

/// Fills the rows of one position.
struct Filler<'a> {
    rows: Rows,
    first_block: usize,
    width: usize,
    /// For each end, the entries whose consequences are still to be drawn.
    found: &'a mut [Vec<u32>],
}

impl Filler<'_> {
    /// Draws all consequences of the cell that ends at `end`. Returns the work done.
    fn extend_cell(&mut self, end: usize, index: &Index, chart: &Chart) -> u64 {
        let (mut work, after) = (0, chart.rows.get(end));
        while let Some(left) = self.found[end].pop() {
            let (units, pairs) = (index.units.of(left as usize), index.pairs.of(left as usize));
            units.iter().for_each(|&head| self.insert(head, end));
            work += OVERHEAD * (1 + units.len()) + pairs.len();
            let Some(after) = after else { continue };
            for &(right, [from, to]) in index.rights.of(left as usize) {
                let Some(row) = after.of(right) else { continue };
                let pairs = &pairs[from as usize..to as usize];
                work += (OVERHEAD + row.len()) * pairs.len();
                match *row {
                    [block] => pairs.iter().for_each(|it| self.merge_one(it.1, block, end / 64)),
                    _ => pairs.iter().for_each(|it| self.merge(it.1, row, end / 64)),
                }
            }
        }
        work as u64
    }

    fn insert(&mut self, head: u32, end: usize) {
        self.merge_one(head, 1 << (end % 64), end / 64);
    }

    /// Where block `number` of the whole row of `head` is kept. Makes the row if there is none.
    #[inline]
    fn place(&mut self, head: u32, number: usize) -> usize {
        let slot = &mut self.rows.slots[head as usize];
        if *slot == 0 {
            self.rows.owners.push(head);
            match self.width {
                1 => self.rows.blocks.push(0),
                width => self.rows.blocks.resize(self.rows.blocks.len() + width, 0),
            }
            *slot = self.rows.owners.len() as u32;
        }
        (*slot as usize - 1) * self.width + number - self.first_block
    }

    /// [`Filler::merge`] for one block, which is all that a row of a short word has.
    #[inline]
    fn merge_one(&mut self, head: u32, block: u64, number: usize) {
        let at = self.place(head, number);
        let target = &mut self.rows.blocks[at];
        let new = block & !*target;
        *target |= block;
        Bits(new).for_each(|bit| self.found[64 * number + bit].push(head));
    }

    /// Adds `blocks`, of which the first is block `first` of a whole row, to the row of `head`.
    fn merge(&mut self, head: u32, blocks: &[u64], first: usize) {
        let from = self.place(head, first);
        let targets = &mut self.rows.blocks[from..][..blocks.len()];
        // In a full table most merges bring nothing new. This test has no branch, so it is vectorised.
        if targets.iter().zip(blocks).fold(0, |new, (target, block)| new | block & !target) == 0 {
            return;
        }
        for (at, (target, &block)) in targets.iter_mut().zip(blocks).enumerate() {
            Bits(block & !*target).for_each(|bit| self.found[64 * (first + at) + bit].push(head));
            *target |= block;
        }
    }
}

/// The positions of the ones in a block.
struct Bits(u64);

impl Iterator for Bits {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let bit = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(bit)
    }
}

impl DoubleEndedIterator for Bits {
    fn next_back(&mut self) -> Option<usize> {
        let bit = self.0.checked_ilog2()? as usize;
        self.0 ^= 1 << bit;
        Some(bit)
    }
}
