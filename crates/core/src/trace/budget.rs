//! How large a conversion may grow, and what is said when it would grow larger.

use super::PassKind;
use crate::grammar::Nonterminal;

/// A bound on a conversion.
///
/// The grammar may never be larger than the budget's size. Rules that are made and replaced again
/// cost time and memory too, so all the work is bounded as well: by eight times the size, or eight
/// times the default size if that is more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    size: usize,
    work: usize,
}

const DEFAULT_SIZE: usize = 1_000_000;

impl Budget {
    /// A budget for grammars up to this size.
    pub fn new(size: usize) -> Self {
        // The work stays below the range of a rule's index.
        Budget { size, work: size.max(DEFAULT_SIZE).saturating_mul(8).min(u32::MAX as usize - 1) }
    }

    /// The largest size allowed.
    pub fn size(self) -> usize {
        self.size
    }

    pub(crate) fn work(self) -> usize {
        self.work
    }

    pub(crate) fn with_work(self, work: usize) -> Budget {
        Budget { work: work.min(self.work), ..self }
    }

    /// Room enough for a conversion that ends below `size`, and not much more.
    pub(crate) fn tightened(self, size: usize) -> Budget {
        let room = size.saturating_mul(5).saturating_add(2000);
        Budget { size: room.min(self.size), ..self.with_work(room.saturating_mul(8)) }
    }
}

/// How far a conversion is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The pass that is running.
    pub pass: PassKind,
    /// The size of the grammar now.
    pub size: usize,
}

impl Default for Budget {
    /// Size 1,000,000.
    fn default() -> Self {
        Budget::new(DEFAULT_SIZE)
    }
}

/// Which bound of a [`Budget`] was met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exceeded {
    /// The size of the grammar.
    Size,
    /// The total size of all rules made.
    Work,
}

/// A conversion met its budget. The steps before that stay in the trace.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the conversion passed its limit of {limit}")]
#[non_exhaustive]
pub struct OverBudget {
    /// The bound that was met.
    pub exceeded: Exceeded,
    /// Its value.
    pub limit: usize,
    /// The pass that was running.
    pub pass: PassKind,
    /// The nonterminal that was getting new rules.
    pub growing: Nonterminal,
    /// The nonterminal with the most rules at that moment.
    pub largest: Nonterminal,
    /// How many rules that one had.
    pub rules: usize,
}
