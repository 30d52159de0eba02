//! Carries a parse tree through the steps of a conversion, forwards or backwards.
//!
//! Each step's reason and its rules' origins say how to rewrite the tree, so the word is never parsed
//! again. Where several trees become one, going back gives one of them.

mod backward;
mod forward;
mod pairs;
mod working;

use super::Trace;
use crate::parse::Tree;
use working::Working;

/// A tree at another step, and which nodes correspond.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Carried {
    /// It has the same word.
    pub tree: Tree,
    /// Pairs of a node of the given tree and a node of this one. A node may be in several.
    pub links: Vec<(usize, usize)>,
}

/// Why a tree was not carried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CarryError {
    /// A step merges states of an automaton, so its rules do not say where a node goes.
    #[error("this method merges states, so a tree cannot be carried through it")]
    MergesStates,
    /// The tree is not one of the grammar at its step.
    #[error("the tree is not a parse tree of the grammar at that step")]
    NotATree,
    /// The parts that derive ε would make it too large.
    #[error("the tree would have more than {} nodes", crate::parse::MAX_NODES)]
    TooLarge,
}

impl Trace {
    /// Carries a tree of the grammar at step `from` to step `to`. A step past the last counts as the
    /// last.
    pub fn carry(&self, tree: &Tree, from: usize, to: usize) -> Result<Carried, CarryError> {
        let [from, to] = [from, to].map(|step| step.min(self.steps.len()));
        let has_start = tree.nodes()[0].symbol == self.start_at(from).into();
        tree.rules(&self.grammar_at(from)).filter(|_| has_start).ok_or(CarryError::NotATree)?;
        let mut working = Working::of(tree);
        (from..to).try_for_each(|index| forward::step(self, index, &mut working))?;
        (to..from).rev().try_for_each(|index| backward::step(self, index, &mut working))?;
        Ok(working.finish())
    }
}
