//! The CYK algorithm (COT 4420, Lecture 12), bit-parallel and sparse.
//!
//! For a nonterminal `A` and a position `i`, a *row* is the set of positions `j` such that `A` derives
//! the tokens `i..j`. Positions are filled from right to left. When `B` is found to derive `i..k`, a
//! rule `A → B C` gives `A` all of `C`'s row at `k`, 64 cells at a time. Only rows that are not empty
//! exist, and only entries that are found are looked at, so a sparse table costs little.
//!
//! Unit rules and ε-rules are allowed too (as in Lange and Leiß's variant): where `C` is nullable,
//! `A → B C` also acts as `A → B`.

use super::{ParseError, Word};
use crate::analysis::{Rounds, nullable};
use crate::grammar::{Grammar, Nonterminal, Symbol};

pub(super) const MAX_BYTES: usize = 384 << 20;
/// In blocks merged: about ten seconds.
const MAX_WORK: u64 = 20_000_000_000;
/// What it costs to take up an entry or to begin a merge, in the same unit.
const OVERHEAD: usize = 16;

/// The rules of a grammar whose bodies are ε, one symbol or two nonterminals, by first symbol.
#[derive(Clone, Debug)]
pub(super) struct Index {
    /// For each terminal `a`, the heads of `A → a`.
    by_terminal: Vec<Vec<u32>>,
    /// For each `B`, the heads that derive all that `B` does.
    units: Vec<Vec<u32>>,
    /// For each `B`, the `(C, A)` of `A → B C`, sorted.
    pairs: Vec<Vec<(u32, u32)>>,
    pub nullable: Rounds,
}

impl Index {
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.symbols().nonterminal_count();
        let mut index = Index {
            by_terminal: vec![Vec::new(); grammar.symbols().terminal_count()],
            units: vec![Vec::new(); count],
            pairs: vec![Vec::new(); count],
            nullable: nullable(grammar),
        };
        for rule in grammar.rules() {
            let head = rule.head.index() as u32;
            match *rule.body() {
                [Symbol::Terminal(terminal)] => index.by_terminal[terminal.index()].push(head),
                [Symbol::Nonterminal(only)] => index.units[only.index()].push(head),
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    index.pairs[left.index()].push((right.index() as u32, head));
                    for (kept, omitted) in [(left, right), (right, left)] {
                        if index.nullable.contains(omitted) {
                            index.units[kept.index()].push(head);
                        }
                    }
                }
                _ => debug_assert!(rule.body.is_empty(), "the grammar is in binary form"),
            }
        }
        index.pairs.iter_mut().for_each(|pairs| pairs.sort_unstable());
        index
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
        for (start, token) in word.terminals().iter().enumerate().rev() {
            let heads = token.and_then(|terminal| index.by_terminal.get(terminal.index()));
            let mut filler = Filler {
                rows: Rows { slots: vec![0; index.units.len()], ..Rows::default() },
                first_block: start / 64,
                width: length / 64 + 1 - start / 64,
                found: &mut found,
            };
            heads.into_iter().flatten().for_each(|&head| filler.insert(head, start + 1));
            for end in start + 1..=length {
                work += filler.extend_cell(end, index, &chart);
                if work > MAX_WORK {
                    return Err(ParseError::TooMuchWork);
                }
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

    /// The nonterminals that derive something from `start` on, in no order.
    pub fn starting_at(&self, start: usize) -> impl Iterator<Item = Nonterminal> + '_ {
        let owners = self.rows.get(start).into_iter().flat_map(|rows| &rows.owners);
        owners.map(|&owner| Nonterminal::at(owner as usize))
    }

    fn row(&self, nonterminal: u32, start: usize) -> Option<&[u64]> {
        let rows = self.rows.get(start)?;
        let number = rows.slots.get(nonterminal as usize)?.checked_sub(1)? as usize;
        Some(&rows.blocks[rows.bounds[number] as usize..rows.bounds[number + 1] as usize])
    }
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
        let mut work = 0;
        while let Some(left) = self.found[end].pop() {
            let (units, pairs) = (&index.units[left as usize], &index.pairs[left as usize]);
            units.iter().for_each(|&head| self.insert(head, end));
            work += OVERHEAD * (1 + units.len()) + pairs.len();
            for &(right, head) in pairs {
                if let Some(row) = chart.row(right, end) {
                    self.merge(head, row, end / 64);
                    work += OVERHEAD + row.len();
                }
            }
        }
        work as u64
    }

    fn insert(&mut self, head: u32, end: usize) {
        self.merge(head, &[1 << (end % 64)], end / 64);
    }

    /// Adds `blocks`, of which the first is block `first` of a whole row, to the row of `head`.
    fn merge(&mut self, head: u32, blocks: &[u64], first: usize) {
        let slot = &mut self.rows.slots[head as usize];
        if *slot == 0 {
            self.rows.owners.push(head);
            self.rows.blocks.resize(self.rows.blocks.len() + self.width, 0);
            *slot = self.rows.owners.len() as u32;
        }
        let from = (*slot as usize - 1) * self.width + first - self.first_block;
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
