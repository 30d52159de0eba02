//! Tidy trees. Each subtree has a strip of its own and a parent is centred over its children, so
//! nothing overlaps and the leaves read from left to right. Nothing here recurses.

use std::collections::VecDeque;

use greibach_core::grammar::Symbols;
use greibach_core::parse::Tree;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Drawing, Edge, MARGIN, Mark, NODE_HEIGHT, Node};
use crate::{Label, Text};

const LEVEL_HEIGHT: f32 = 54.0;
const GAP: f32 = 10.0;

/// Which nodes of a tree show their children.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Folds {
    /// Levels are opened from the top until about this many nodes show.
    pub most: usize,
    /// The nodes that the user has folded (`true`) or opened. Each opened one gets `most` anew.
    pub chosen: Vec<(u32, bool)>,
}

impl Default for Folds {
    fn default() -> Self {
        Folds { most: 300, chosen: Vec::new() }
    }
}

impl Folds {
    pub const NONE: Folds = Folds { most: usize::MAX, chosen: Vec::new() };

    pub fn with(&self, node: u32, folded: bool) -> Folds {
        let others = self.chosen.iter().copied().filter(|&(other, _)| other != node);
        Folds { most: self.most, chosen: others.chain([(node, folded)]).collect() }
    }
}

/// A forest to draw, whose nodes are numbers.
pub trait Outline {
    fn roots(&self) -> Vec<usize>;
    fn children(&self, node: usize) -> Vec<usize>;
    fn node(&self, node: usize) -> Node;

    /// The label and the marks of the edge above a node.
    fn edge(&self, _node: usize) -> (Option<Text>, Vec<Mark>) {
        (None, Vec::new())
    }

    /// The nodes of each tree that show, in preorder. They have no places yet.
    fn unfolded(&self, folds: &Folds) -> Vec<Vec<Node>> {
        let open = open_nodes(self, folds);
        let tree = |root| {
            let (mut nodes, mut pending) = (Vec::new(), vec![(root, None)]);
            while let Some((id, parent)) = pending.pop() {
                let children = open.get(&id);
                let index = Some(nodes.len());
                pending.extend(children.into_iter().flatten().rev().map(|&child| (child, index)));
                nodes.push(Node { parent, folded: children.map(Vec::is_empty), ..self.node(id) });
            }
            nodes
        };
        self.roots().into_iter().map(tree).collect()
    }

    /// The trees side by side, with their roots at the top.
    fn draw(&self, folds: &Folds) -> Drawing {
        let (mut drawing, mut left) = (Drawing::default(), MARGIN);
        for mut nodes in self.unfolded(folds) {
            let (width, height) = place(&mut nodes);
            drawing.add_tree(nodes, (left, MARGIN));
            drawing.width = left + width + MARGIN;
            drawing.height = drawing.height.max(height + 2.0 * MARGIN);
            left += width + 3.0 * MARGIN;
        }
        for (to, child) in drawing.nodes.iter().enumerate() {
            let Some(from) = child.parent else { continue };
            let parent = &drawing.nodes[from];
            let (top, bottom) = (parent.y + NODE_HEIGHT / 2.0, child.y - NODE_HEIGHT / 2.0);
            let path = format!("M{:.0} {top:.0}L{:.0} {bottom:.0}", parent.x, child.x);
            let side = if child.x < parent.x { -9.0 } else { 9.0 };
            let (label, marks) = self.edge(child.id as usize);
            let label = label
                .map(|text| (text, (parent.x + child.x) / 2.0 + side, (top + bottom) / 2.0 - 2.0));
            drawing.edges.push(Edge { from, to, path, label, marks });
        }
        drawing
    }
}

impl Drawing {
    /// Adds the nodes of a tree, moved so that its corner is at `(left, top)`.
    pub(super) fn add_tree(&mut self, nodes: Vec<Node>, (left, top): (f32, f32)) {
        let first = self.nodes.len();
        self.nodes.extend(nodes.into_iter().map(|node| Node {
            x: node.x + left,
            y: node.y + top,
            parent: node.parent.map(|parent| parent + first),
            ..node
        }));
    }
}

/// The children to show of each visible node that has any. A folded node has an empty list.
fn open_nodes(outline: &(impl Outline + ?Sized), folds: &Folds) -> FxHashMap<usize, Vec<usize>> {
    let chosen: FxHashMap<_, _> = folds.chosen.iter().copied().collect();
    let mut open = FxHashMap::default();
    // Each node draws on an allowance: the roots', or that of the opened node above it.
    let mut allowances = vec![folds.most];
    let mut queue: VecDeque<_> = outline.roots().into_iter().map(|root| (root, 0)).collect();
    while let Some((node, mut allowance)) = queue.pop_front() {
        let mut children = outline.children(node);
        if children.is_empty() {
            continue;
        }
        match chosen.get(&(node as u32)) {
            Some(false) => {
                allowance = allowances.len();
                allowances.push(folds.most);
            }
            None if children.len() <= allowances[allowance] => {}
            _ => children.clear(),
        }
        allowances[allowance] = allowances[allowance].saturating_sub(children.len());
        queue.extend(children.iter().map(|&child| (child, allowance)));
        open.insert(node, children);
    }
    open
}

/// Sets the positions of one tree's nodes, which are in preorder. Returns its width and height.
fn place(nodes: &mut [Node]) -> (f32, f32) {
    let breadth = |node: &Node| node.width + GAP;
    let mut below = vec![0.0_f32; nodes.len()];
    let mut strip = vec![0.0; nodes.len()];
    for index in (0..nodes.len()).rev() {
        strip[index] = below[index].max(breadth(&nodes[index]));
        if let Some(parent) = nodes[index].parent {
            below[parent] += strip[index];
        }
    }

    // `across` is a node's middle in its level, and `next` where its next child's strip begins.
    let (mut across, mut next) = (vec![0.0; nodes.len()], vec![0.0; nodes.len()]);
    for (index, node) in nodes.iter().enumerate() {
        let begin = node.parent.map_or(0.0, |parent| next[parent]);
        node.parent.inspect(|&parent| next[parent] += strip[index]);
        next[index] = begin + (strip[index] - below[index]) / 2.0;
        across[index] = begin + strip[index] / 2.0;
    }

    // A parent moves to the middle of its first and last child, as far as its strip allows.
    let mut outer: Vec<Option<(f32, f32)>> = vec![None; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        if let Some((first, last)) = outer[index] {
            let play = ((strip[index] - breadth(node)) / 2.0).max(0.0);
            across[index] += ((first + last) / 2.0 - across[index]).clamp(-play, play);
        }
        if let Some(parent) = node.parent {
            outer[parent] =
                Some((across[index], outer[parent].map_or(across[index], |(_, last)| last)));
        }
    }

    let mut depth = 0.0_f32;
    for index in 0..nodes.len() {
        let y = nodes[index].parent.map_or(NODE_HEIGHT / 2.0, |it| nodes[it].y + LEVEL_HEIGHT);
        (nodes[index].x, nodes[index].y) = (across[index], y);
        depth = depth.max(y + NODE_HEIGHT / 2.0);
    }
    (strip[0], depth)
}

/// A parse tree. A node's id is its index; the ε below node `i` has the id `i` + the tree's size.
pub fn parse_tree(symbols: &Symbols, tree: &Tree, folds: &Folds) -> Drawing {
    ParseOutline { symbols, tree }.draw(folds)
}

struct ParseOutline<'a> {
    symbols: &'a Symbols,
    tree: &'a Tree,
}

impl Outline for ParseOutline<'_> {
    fn roots(&self) -> Vec<usize> {
        vec![0]
    }

    fn children(&self, node: usize) -> Vec<usize> {
        let nodes = self.tree.nodes();
        if nodes.get(node).is_none_or(|node| node.symbol.terminal().is_some()) {
            return Vec::new();
        }
        let children: Vec<_> = self.tree.children(node).collect();
        if children.is_empty() { vec![nodes.len() + node] } else { children }
    }

    fn node(&self, id: usize) -> Node {
        let Some(node) = self.tree.nodes().get(id) else {
            return Node::new(id, "ε").marked(Mark::Leaf, true);
        };
        let drawn = Node::new(id, Label::of(self.symbols, node.symbol))
            .marked(Mark::Leaf, node.symbol.terminal().is_some());
        Node { span: Some((node.span.start as u32, node.span.end as u32)), ..drawn }
    }
}
