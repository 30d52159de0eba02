//! Counts parse trees without listing them.
//!
//! An item is a nonterminal with the span that it derives. The search goes down from the start
//! symbol through items that the chart confirms, so every item that it meets is in some tree, and
//! meeting an item inside itself means that there are infinitely many.

use std::fmt;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::chart::Chart;
use super::cyk::Prepared;
use super::{ParseError, Word};
use crate::grammar::Nonterminal;

const MAX_WORK: u64 = 2_000_000_000;

/// A number of parse trees. It displays in decimal, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count(Option<BigUint>);

impl Count {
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

type Item = (Nonterminal, usize, usize);

pub(super) fn count(prepared: &Prepared, chart: &Chart, word: &Word) -> Result<Count, ParseError> {
    let ways = |(head, start, end): Item| {
        prepared.splits(chart, word, head, start..end).map(move |split| {
            let spans = [(start, split.middle), (split.middle, end)];
            prepared.grammar.rules()[split.rule]
                .nonterminals()
                .zip(spans)
                .map(|(n, (i, j))| (n, i, j))
        })
    };
    let root = (prepared.grammar.start(), 0, chart.len());
    // `None` marks the items on the path from the root.
    let mut counts: FxHashMap<Item, Option<BigUint>> = FxHashMap::default();
    let mut pending = vec![(root, false)];
    let mut work = 0;
    while let Some((item, children_done)) = pending.pop() {
        if children_done {
            let product = |parts| {
                Iterator::filter_map(parts, |part| counts[&part].as_ref()).product::<BigUint>()
            };
            let total: BigUint =
                ways(item).map(product).inspect(|n| work += 20 + (n.bits() / 256).pow(2)).sum();
            counts.insert(item, Some(total));
        } else if let Some(seen) = counts.get(&item) {
            if seen.is_none() {
                return Ok(Count(None));
            }
        } else {
            counts.insert(item, None);
            pending.push((item, true));
            let open =
                ways(item).flatten().filter(|part| !matches!(counts.get(part), Some(Some(_))));
            pending.extend(open.map(|part| (part, false)));
        }
        if work > MAX_WORK {
            return Err(ParseError::TooMuchWork);
        }
    }
    Ok(Count(counts.remove(&root).flatten()))
}
