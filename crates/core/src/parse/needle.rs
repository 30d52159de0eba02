//! The maps pair, δ, sing and δ⁻¹ (Ehrenfeucht and Rozenberg, Greibach Normal Form Seen as a
//! Transformation of Trees, Sections 6 and 7). They are functions of a tree alone, and see no grammar.
//!
//! δ turns each left path upside down into a right path, which starts at the leaf that the left
//! path ended in. It takes a complete binary tree to a left needle tree, and any tree without ε to a
//! generalised one. A node keeps its index through all four maps, which is the paper's μ.

use super::Tree;
use crate::grammar::Symbol;

/// The label of a node of a [`LabelledTree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeLabel {
    /// A symbol of the parse tree.
    Single(Symbol),
    /// `[Y,B]`: the label of the node's left child, and that of the top of its left path.
    Pair(Symbol, Symbol),
    /// A root that δ adds above the image of a subtree, with the label that its top had. For the
    /// whole tree the paper writes $.
    Root(Symbol),
}

/// The label of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// l
    Left,
    /// m
    Middle,
    /// r
    Right,
    /// To a child that only a body of three or more symbols gives.
    Other,
}

/// A tree with labels on its nodes and edges. Two are equal when they have the same shape and
/// labels.
#[derive(Clone, Debug)]
pub struct LabelledTree {
    pub(crate) labels: Vec<NodeLabel>,
    pub(crate) children: Vec<Vec<(Side, usize)>>,
    pub(crate) root: usize,
}

impl LabelledTree {
    /// A parse tree with the same indices, unless a node of it derives ε.
    pub fn of(tree: &Tree) -> Option<LabelledTree> {
        let nodes = tree.nodes();
        nodes.iter().all(|node| !node.span.is_empty()).then(|| LabelledTree {
            labels: nodes.iter().map(|node| NodeLabel::Single(node.symbol)).collect(),
            children: (0..nodes.len())
                .map(|node| with_sides(tree.children(node).collect()))
                .collect(),
            root: 0,
        })
    }

    /// The index of the root.
    pub fn root(&self) -> usize {
        self.root
    }

    /// The label of a node. Panics if there is no such node.
    pub fn label(&self, node: usize) -> NodeLabel {
        self.labels[node]
    }

    /// A node's children from left to right, with their edges. Panics if there is no such node.
    pub fn children(&self, node: usize) -> &[(Side, usize)] {
        &self.children[node]
    }

    /// The indices of the nodes, in preorder.
    pub fn preorder(&self) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![self.root]);
        while let Some(node) = pending.pop() {
            order.push(node);
            pending.extend(self.children[node].iter().rev().map(|child| child.1));
        }
        order
    }

    /// T⁽²⁾ (Definition 6.6): gives each inner node a pair.
    pub fn pair(&self) -> LabelledTree {
        let mut paired = self.clone();
        for top in self.tops() {
            for step in self.path(top, Side::Left).windows(2) {
                paired.labels[step[0]] = NodeLabel::Pair(self.symbol(step[1]), self.symbol(top));
            }
        }
        paired
    }

    /// δ (Definitions 6.3 and 6.5, and the end of Section 7).
    pub fn delta(&self) -> LabelledTree {
        let mut needle =
            LabelledTree { children: vec![Vec::new(); self.labels.len()], ..self.clone() };
        // The root of a subtree's image has the leaf of its left path, and then that path from below.
        let image = |top: usize| {
            self.path(top, Side::Left)
                .into_iter()
                .rev()
                .zip([Side::Left, Side::Middle])
                .map(|(node, side)| (side, node))
        };
        let new_root = |needle: &mut LabelledTree, top: usize| {
            needle.labels.push(NodeLabel::Root(self.symbol(top)));
            needle.children.push(image(top).collect());
            needle.labels.len() - 1
        };
        for top in self.tops() {
            let path = self.path(top, Side::Left);
            for (at, &node) in path[..path.len() - 1].iter().enumerate() {
                // The node is the root of its second child's image.
                let mut others = self.children[node].iter().skip(1).map(|child| child.1);
                let mut children: Vec<_> = others.next().into_iter().flat_map(image).collect();
                children.extend(others.map(|other| (Side::Other, new_root(&mut needle, other))));
                children.extend(at.checked_sub(1).map(|above| (Side::Right, path[above])));
                needle.children[node] = children;
            }
        }
        needle.root = new_root(&mut needle, self.root);
        needle
    }

    /// U⁽¹⁾ (Definition 7.1): gives each node with a pair its single label back.
    pub fn sing(&self) -> LabelledTree {
        let single = |(node, &label): (usize, &NodeLabel)| match (
            label,
            self.child(node, Side::Right).map(|next| self.labels[next]),
        ) {
            (NodeLabel::Pair(..), Some(NodeLabel::Pair(symbol, _)))
            | (NodeLabel::Pair(_, symbol), _) => NodeLabel::Single(symbol),
            _ => label,
        };
        LabelledTree {
            labels: self.labels.iter().enumerate().map(single).collect(),
            ..self.clone()
        }
    }

    /// δ⁻¹ (Lemma 6.3). `None` if this is no image of δ.
    pub fn delta_inverse(&self) -> Option<LabelledTree> {
        // The left path that hangs from a node, from its leaf up.
        let path = |node| {
            Some(
                [
                    vec![self.child(node, Side::Left)?],
                    self.child(node, Side::Middle)
                        .map_or(Vec::new(), |m| self.path(m, Side::Right)),
                ]
                .concat(),
            )
        };
        let top = |node| path(node)?.pop();
        let mut tree = LabelledTree {
            labels: self.labels.clone(),
            children: vec![Vec::new(); self.labels.len()],
            root: top(self.root)?,
        };
        for step in self
            .preorder()
            .into_iter()
            .filter_map(path)
            .flat_map(|path| (1..path.len()).map(move |at| (path[at - 1], path[at])))
        {
            let (below, node) = step;
            let others = self.children[node]
                .iter()
                .filter(|child| child.0 == Side::Other)
                .map(|child| top(child.1));
            let children = [Some(below)].into_iter().chain(top(node).map(Some)).chain(others);
            tree.children[node] = with_sides(children.collect::<Option<_>>()?);
        }
        matches!(self.labels[self.root], NodeLabel::Root(_)).then_some(tree)
    }

    fn child(&self, node: usize, side: Side) -> Option<usize> {
        self.children[node].iter().find(|child| child.0 == side).map(|child| child.1)
    }

    fn path(&self, from: usize, side: Side) -> Vec<usize> {
        std::iter::successors(Some(from), |&node| self.child(node, side)).collect()
    }

    /// The nodes at which a complete left path begins.
    fn tops(&self) -> Vec<usize> {
        let later = self
            .preorder()
            .into_iter()
            .flat_map(|node| self.children[node].iter().skip(1).map(|child| child.1));
        [self.root].into_iter().chain(later).collect()
    }

    /// The symbol that a node had in the parse tree, if it is the top of a left path or not paired.
    pub(crate) fn symbol(&self, node: usize) -> Symbol {
        let (NodeLabel::Single(symbol) | NodeLabel::Pair(_, symbol) | NodeLabel::Root(symbol)) =
            self.labels[node];
        symbol
    }
}

fn with_sides(children: Vec<usize>) -> Vec<(Side, usize)> {
    let sides = [Side::Left].into_iter().chain(std::iter::repeat(if children.len() == 2 {
        Side::Right
    } else {
        Side::Other
    }));
    sides.zip(children).collect()
}

impl PartialEq for LabelledTree {
    fn eq(&self, other: &Self) -> bool {
        let listed = |tree: &LabelledTree| -> Vec<_> {
            tree.preorder()
                .into_iter()
                .map(|node| {
                    (
                        tree.labels[node],
                        tree.children[node].iter().map(|child| child.0).collect::<Vec<_>>(),
                    )
                })
                .collect()
        };
        listed(self) == listed(other)
    }
}

impl Eq for LabelledTree {}
