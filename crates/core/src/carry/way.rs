//! How a tree gets through each kind of step. The match has no wildcard, so a new reason does not
//! compile until it has its way.

use crate::grammar::{Nonterminal, Terminal};
use crate::trace::Reason;

pub(super) enum Way<'a> {
    /// The step only finds something out, adds rules beside the others, or removes rules that no tree
    /// uses. No rule that it adds is in a tree before a later step.
    Unchanged,
    NewStart(Nonterminal),
    /// Shorter copies come, and the ε-rules stay.
    Copies,
    /// All ε-rules go.
    DropEmpty,
    /// One goes, as its copies come.
    RemoveEmptyRule,
    /// A head trades all its unit rules.
    ReplaceUnits(Nonterminal),
    /// It trades one.
    RemoveUnitRule,
    DropLoop(Nonterminal),
    /// In the rules removed, the child at this position gives way to its children.
    Substitute(usize),
    /// In the rules removed, a helper takes over the children from one position to another, or with
    /// `None` to the end.
    Group(Nonterminal, usize, Option<usize>),
    Recursion {
        head: Nonterminal,
        helper: Nonterminal,
        with_empty: bool,
    },
    StandIns(Nonterminal, &'a [(Terminal, Nonterminal)]),
    Split,
    ShareEnds(Nonterminal),
    /// For one head, or at the end for all.
    Chains(Option<Nonterminal>),
    Rename(&'a [(Nonterminal, Nonterminal)]),
    Switch {
        old: Nonterminal,
        new: Nonterminal,
    },
    /// The rules do not say where a node goes.
    MergesStates,
}

pub(super) fn of(reason: &Reason) -> Way<'_> {
    match *reason {
        Reason::Expand { .. }
        | Reason::Round { .. }
        | Reason::DropOnlyEmpty { .. }
        | Reason::UnitGraph {}
        | Reason::DropUnproductive { .. }
        | Reason::DropUnreachable { .. }
        | Reason::Order { .. }
        | Reason::Obstacle { .. }
        | Reason::Borrow { .. } => Way::Unchanged,
        // These build a grammar beside the old one, and the switch takes the tree there.
        Reason::LeftCorners {}
        | Reason::PairRules { .. }
        | Reason::BinaryPairRules { .. }
        | Reason::RegularSet { .. }
        | Reason::SchemeRules { .. }
        | Reason::ReplaceBadRules { .. }
        | Reason::VariableRules { .. }
        | Reason::Automata { .. } => Way::Unchanged,
        Reason::Switch { old, new } => Way::Switch { old, new },
        Reason::NewStart { new, .. } => Way::NewStart(new),
        Reason::OmitNullable { .. } => Way::Copies,
        Reason::DropEmpty { .. } => Way::DropEmpty,
        Reason::RemoveEmptyRule { .. } => Way::RemoveEmptyRule,
        Reason::ReplaceUnit { head, .. } => Way::ReplaceUnits(head),
        Reason::RemoveUnitRule { .. } => Way::RemoveUnitRule,
        Reason::DropLoop { head } => Way::DropLoop(head),
        Reason::Substitute { .. } => Way::Substitute(0),
        Reason::SubstituteAt { position, .. } => Way::Substitute(position),
        Reason::LeftFactor { helper, .. } => Way::Group(helper, 1, None),
        Reason::FactorPrefix { helper, ref prefix, .. } => Way::Group(helper, prefix.len(), None),
        Reason::NamePart { helper, ref part } => Way::Group(helper, part.start, Some(part.end)),
        Reason::RemoveRecursion { head, helper, with_empty } => {
            Way::Recursion { head, helper, with_empty }
        }
        Reason::ReplaceTerminals { head, ref stand_ins } => Way::StandIns(head, stand_ins),
        Reason::Split { .. } => Way::Split,
        Reason::ShareEnds { helper, .. } => Way::ShareEnds(helper),
        Reason::FollowChains { head, .. } => Way::Chains(Some(head)),
        Reason::DropChains {} => Way::Chains(None),
        Reason::Rename { ref renamed } => Way::Rename(renamed),
        Reason::Inline { .. }
        | Reason::Merge { .. }
        | Reason::DropReplaced {}
        | Reason::SetEmptyApart { .. } => Way::MergesStates,
    }
}
