//! Why a step is taken. Sentences are made from these elsewhere.

use std::ops::Range;

use super::Unminimised;
use super::method::Method;
use crate::analysis::{Obstacle, Property};
use crate::grammar::{Nonterminal, Shorthand, Symbol, Terminal};

/// The reason for a step, with the symbols that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's comment names its fields")]
pub enum Reason {
    /// A `helper`, whose rules are those used, stands for a `kind` of shorthand that was `written`.
    #[non_exhaustive]
    Expand { helper: Nonterminal, kind: Shorthand, written: String },
    /// Round `number` (from 1) of a fixed point has `found` these. It uses one rule for each.
    #[non_exhaustive]
    Round { property: Property, number: usize, found: Vec<Nonterminal>, last: bool },
    /// The `old` start symbol is in a body, and a `new` one is not, as ε or the form demands.
    #[non_exhaustive]
    NewStart { old: Nonterminal, new: Nonterminal },
    /// Each rule used gets a copy for each way to leave out its `nullable` symbols.
    #[non_exhaustive]
    OmitNullable { nullable: Vec<Nonterminal> },
    /// The ε-rules go. If ε is a word, the start symbol has `kept` or got one, unless the
    /// conversion `drops_word`.
    #[non_exhaustive]
    DropEmpty { kept: Option<Nonterminal>, drops_word: bool },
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
    /// A `helper` takes over what the left-recursive rules of `head` repeat. It ends the
    /// repeating `with_empty` body, or else by shorter copies.
    #[non_exhaustive]
    RemoveRecursion { head: Nonterminal, helper: Nonterminal, with_empty: bool },
    /// The left-corner relation is found.
    #[non_exhaustive]
    LeftCorners {},
    /// The rules of one `kind` of G′ come: type 1 to 4 of the paper's Definition 1.1.
    #[non_exhaustive]
    PairRules { kind: usize },
    /// The rules of one `kind` of H̄ come: 1 to 4 for (i.1) to (i.4) of Definition 5.2, and 5 for (ii).
    #[non_exhaustive]
    BinaryPairRules { kind: usize },
    /// The `new` start symbol derives what the `old` one does, so the old rules go.
    #[non_exhaustive]
    Switch { old: Nonterminal, new: Nonterminal },
    /// In the bodies of `head`, what is `chained` gives way to all that its one-symbol bodies reach.
    #[non_exhaustive]
    FollowChains { head: Nonterminal, chained: Vec<Nonterminal> },
    /// No body needs the one-symbol bodies any more.
    #[non_exhaustive]
    DropChains {},
    /// The regular set of `head` is found. Its automaton `is_minimal`, or else `unminimised` says why not.
    #[non_exhaustive]
    RegularSet { head: Nonterminal, is_minimal: bool, unminimised: Option<Unminimised> },
    /// The `good` rules of the scheme come, which start with a terminal, or else the bad ones.
    #[non_exhaustive]
    SchemeRules { good: bool },
    /// Bodies of `head` start with an old nonterminal, such as `leading`, which is replaced `by` the
    /// bodies of its counterpart.
    #[non_exhaustive]
    ReplaceBadRules { head: Nonterminal, leading: Nonterminal, by: Nonterminal },
    /// The variable `head` gets its rules, which take a token off the front or off `both_ends`.
    #[non_exhaustive]
    VariableRules { head: Nonterminal, both_ends: bool },
    /// A `helper` derives the `ends` that follow each of some `beginnings`.
    #[non_exhaustive]
    ShareEnds { helper: Nonterminal, beginnings: usize, ends: usize },
    /// Another `method` gives the smallest result.
    #[non_exhaustive]
    Borrow { method: Method },
    /// A `helper` derives what follows `first` in the bodies of `head`.
    #[non_exhaustive]
    LeftFactor { head: Nonterminal, first: Symbol, helper: Nonterminal },
    /// Each of the `goals` gets the rules of an automaton, which reads its left corners from the
    /// bottom up, but reads the `stops` as they are. Each `is_minimal`, unless that took too long.
    #[non_exhaustive]
    Automata { goals: Vec<Nonterminal>, stops: Vec<Nonterminal>, is_minimal: bool },
    /// Some `bodies` of `head` move into the rules that use it, which may empty it `wholly`.
    #[non_exhaustive]
    Inline { head: Nonterminal, bodies: usize, wholly: bool },
    /// Each first nonterminal has the rules of the second, and is `merged` into it.
    #[non_exhaustive]
    Merge { merged: Vec<(Nonterminal, Nonterminal)> },
    /// `head → ε` goes, and the rules used get their copies without `head`. Some of those would be
    /// ε-rules that went earlier: their heads are `skipped`. With the start symbol's, it `drops_word`.
    #[non_exhaustive]
    RemoveEmptyRule { head: Nonterminal, skipped: Vec<Nonterminal>, drops_word: bool },
    /// `head → target` gives way to the bodies of `target`. Some of those would be unit rules that
    /// went earlier: their bodies are `skipped`.
    #[non_exhaustive]
    RemoveUnitRule { head: Nonterminal, target: Nonterminal, skipped: Vec<Nonterminal> },
    /// The rule used is left-recursive through `corner`, in a `kind` of way that needs preparing.
    #[non_exhaustive]
    Obstacle { kind: Obstacle, corner: Nonterminal },
    /// The bodies removed share a `prefix`, and a `helper` derives what follows it.
    #[non_exhaustive]
    FactorPrefix { head: Nonterminal, prefix: Vec<Symbol>, helper: Nonterminal },
    /// In the rule removed, the nonterminal at `position` (from 0) is `replaced` by each of its bodies.
    #[non_exhaustive]
    SubstituteAt { position: usize, replaced: Nonterminal },
    /// In the rule removed, a `helper` takes the place of a `part` of the body.
    #[non_exhaustive]
    NamePart { helper: Nonterminal, part: Range<usize> },
    /// Each first nonterminal is `renamed` to the second, all at once.
    #[non_exhaustive]
    Rename { renamed: Vec<(Nonterminal, Nonterminal)> },
    /// The rules of the automata derive every word by themselves, so the other rules go.
    #[non_exhaustive]
    DropReplaced {},
    /// In the rules removed, nullable symbols give way to `helpers`, each of which derives the other words
    /// of the nonterminal before it. The recursion `is_hidden` behind them, or else repeats only them.
    #[non_exhaustive]
    SetEmptyApart { helpers: Vec<(Nonterminal, Nonterminal)>, is_hidden: bool },
}
