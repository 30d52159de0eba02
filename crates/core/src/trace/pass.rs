//! The passes that methods are made of.

use std::ops::Range;

use crate::analysis::Condition;

/// What a pass does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PassKind {
    /// Explains the helpers that reading made for the shorthands of EBNF.
    Expand,
    /// Makes a start symbol that is in no body.
    Start,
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
    /// Puts the bodies of one terminal into the bodies that use them, so that all have two symbols.
    Binary,
    /// Finds which symbols each nonterminal can start with.
    LeftCorners,
    /// Builds the grammar of pairs.
    Pairs,
    /// Removes the ε-rules of that grammar.
    PairsEmpty,
    /// Removes its unit rules, by substituting into the bodies.
    Chains,
    /// Shares the ends of bodies.
    Factor,
    /// Finds the regular set of each nonterminal.
    RegularSets,
    /// Writes those sets as right-linear rules.
    Scheme,
    /// Replaces the first symbols of the rules that start with an old nonterminal.
    BadRules,
    /// Gives rules to each variable that stands for a regular set.
    Variables,
    /// Says that another method is followed, because its result is smaller.
    Choice,
    /// Gives what follows a shared first symbol a nonterminal of its own.
    LeftFactor,
    /// Replaces the rules by those of minimal automata, which have no left recursion.
    Automata,
    /// Moves bodies into the rules that use them.
    Inline,
    /// Substitutes first symbols, from the bottom up.
    Compose,
    /// Merges, shares and inlines for as long as that helps.
    Shrink,
    /// Says what would defeat the removal of left recursion.
    Obstacles,
    /// Removes left recursion by `A′ → α A′ | ε`.
    LeftRecursion,
    /// Gives what follows the longest common prefix a nonterminal of its own.
    Prefixes,
    /// Substitutes and factors where that lets the next token choose the body.
    Clashes,
    /// Renames the nonterminals A1 to An.
    Rename,
    /// Substitutes first symbols in any grammar, as far as left recursion allows.
    Lead,
    /// The user's own moves.
    ByHand,
    /// Gives the start symbol the name that it had.
    StartName,
    /// Removes left recursion from just the nonterminals that have it.
    InPlace,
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
    /// What must hold before it, if it is to bring about all that it should.
    pub needs: &'static [Condition],
    /// What then holds after it.
    pub brings: &'static [Condition],
}
