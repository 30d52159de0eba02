//! Why a step is taken. Sentences are made from these elsewhere.

use crate::analysis::Property;
use crate::grammar::{Nonterminal, Terminal};

/// The reason for a step, with the symbols that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's comment names its fields")]
pub enum Reason {
    /// Round `number` (from 1) of a fixed point has `found` these. It uses one rule for each.
    #[non_exhaustive]
    Round { property: Property, number: usize, found: Vec<Nonterminal>, last: bool },
    /// The `old` start symbol is nullable and in a body, so a `new` one will carry ε.
    #[non_exhaustive]
    NewStart { old: Nonterminal, new: Nonterminal },
    /// The rule used gets a copy for each way to leave out its `nullable` symbols.
    #[non_exhaustive]
    OmitNullable { nullable: Vec<Nonterminal> },
    /// The ε-rules go. If ε is a word, the start symbol has `kept` or got one.
    #[non_exhaustive]
    DropEmpty { kept: Option<Nonterminal> },
    /// These `nonterminals` derived only ε, and so derive nothing now.
    #[non_exhaustive]
    DropOnlyEmpty { nonterminals: Vec<Nonterminal> },
    /// The unit rules, which are the rules used, form a graph.
    #[non_exhaustive]
    UnitGraph {},
    /// `head` trades its unit rules for the other bodies of the nonterminals `reached` by them.
    #[non_exhaustive]
    ReplaceUnit { head: Nonterminal, reached: Vec<Nonterminal> },
    /// These `nonterminals` derive no word. With the start symbol among them, it is the
    /// `empty_language`.
    #[non_exhaustive]
    DropUnproductive { nonterminals: Vec<Nonterminal>, empty_language: bool },
    /// The `start` symbol does not lead to these `nonterminals`.
    #[non_exhaustive]
    DropUnreachable { start: Nonterminal, nonterminals: Vec<Nonterminal> },
    /// In the bodies of `head`, helpers are the `stand_ins` for terminals.
    #[non_exhaustive]
    ReplaceTerminals { head: Nonterminal, stand_ins: Vec<(Terminal, Nonterminal)> },
    /// The rule removed becomes a chain of rules, with new `helpers`. Its end is `shared` with an
    /// earlier chain if there is one that fits.
    #[non_exhaustive]
    Split { helpers: Vec<Nonterminal>, shared: Option<Nonterminal> },
    /// The nonterminals are put in this `order`.
    #[non_exhaustive]
    Order { order: Vec<Nonterminal> },
    /// Bodies of `head` start with `leading`, which is replaced by each of its bodies.
    #[non_exhaustive]
    Substitute { head: Nonterminal, leading: Nonterminal },
    /// `head → head` derives nothing new.
    #[non_exhaustive]
    DropLoop { head: Nonterminal },
    /// A `helper` takes over what the left-recursive rules of `head` repeat.
    #[non_exhaustive]
    RemoveRecursion { head: Nonterminal, helper: Nonterminal },
}
