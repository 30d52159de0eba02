//! The passes that methods are made of.

use std::ops::Range;

/// What a pass does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PassKind {
    /// Removes ε-rules.
    Empty,
    /// Removes unit rules.
    Unit,
    /// Removes the rules that derive no word.
    Unproductive,
    /// Removes the rules that the start symbol does not lead to.
    Unreachable,
    /// Replaces the terminals in bodies of two or more symbols.
    ChomskyTerminals,
    /// Splits bodies of three or more symbols.
    Split,
    /// Makes each body start with a terminal or a later nonterminal, and so ends left recursion.
    Ordering,
    /// Makes the bodies of the ordered nonterminals start with a terminal.
    Greibach,
    /// Does the same for the helpers of the ordering pass.
    Final,
    /// Replaces the terminals that are not first in their body.
    GreibachTerminals,
}

/// How far a pass got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PassState {
    /// It ran to its end.
    Done,
    /// It met the budget.
    Stopped,
    /// An earlier pass met the budget.
    NotReached,
}

/// One pass of a conversion.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pass {
    /// What it does.
    pub kind: PassKind,
    /// How far it got.
    pub state: PassState,
    /// Its part of [`Trace::steps`](super::Trace::steps). A pass with nothing to change has none.
    pub steps: Range<usize>,
}
