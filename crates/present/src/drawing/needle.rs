//! The stages of the tree map. A node's id is its index, which the maps keep.

use greibach_core::grammar::Symbols;
use greibach_core::parse::{LabelledTree, NodeLabel, Side};
use rustc_hash::FxHashMap;

use super::{Drawing, Folds, Mark, Node, Outline};
use crate::{Label, Text, text};

/// The edges of `spine` that lead to inner nodes are marked.
pub fn labelled_tree(
    symbols: &Symbols,
    tree: &LabelledTree,
    spine: Side,
    folds: &Folds,
) -> Drawing {
    let sides = tree
        .preorder()
        .into_iter()
        .flat_map(|node| tree.children(node))
        .map(|&(side, child)| (child, side))
        .collect();
    NeedleOutline { symbols, tree, spine, sides }.draw(folds)
}

struct NeedleOutline<'a> {
    symbols: &'a Symbols,
    tree: &'a LabelledTree,
    spine: Side,
    sides: FxHashMap<usize, Side>,
}

impl NeedleOutline<'_> {
    fn is_token(&self, node: usize) -> bool {
        matches!(self.tree.label(node), NodeLabel::Single(symbol) if symbol.terminal().is_some())
    }
}

impl Outline for NeedleOutline<'_> {
    fn roots(&self) -> Vec<usize> {
        vec![self.tree.root()]
    }

    fn children(&self, node: usize) -> Vec<usize> {
        self.tree.children(node).iter().map(|child| child.1).collect()
    }

    fn node(&self, node: usize) -> Node {
        let name = |symbol| Label::of(self.symbols, symbol);
        let label = match self.tree.label(node) {
            NodeLabel::Single(symbol) => name(symbol).into(),
            NodeLabel::Pair(corner, goal) => text!["[", name(corner), ",", name(goal), "]"],
            NodeLabel::Root(_) if node == self.tree.root() => "$".into(),
            NodeLabel::Root(symbol) => text!["[", name(symbol), "]"],
        };
        Node::new(node, label).marked(Mark::Leaf, self.is_token(node))
    }

    fn edge(&self, node: usize) -> (Option<Text>, Vec<Mark>) {
        let side = self.sides[&node];
        let letter = [(Side::Left, "l"), (Side::Middle, "m"), (Side::Right, "r")]
            .into_iter()
            .find(|&(its, _)| its == side);
        (
            letter.map(|(_, letter)| letter.into()),
            Vec::from_iter((side == self.spine && !self.is_token(node)).then_some(Mark::Spine)),
        )
    }
}
