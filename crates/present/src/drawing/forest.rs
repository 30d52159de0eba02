//! A forest of production trees, with its usage pointers.

use greibach_core::grammar::{Nonterminal, Symbol, Symbols};
use greibach_core::incremental::{Snapshot, SnapshotNode, SnapshotTree, Worklist};
use rustc_hash::FxHashMap;

use super::pointers::add_pointers;
use super::{Drawing, Folds, Mark, Node, Outline, sideways};
use crate::{Label, Text, grouped};

/// Of a forest with no more nodes than this, nothing is folded unless the user asks.
const WHOLE: usize = 70;
/// A larger one opens with about this many, which leaves room for the way to the step.
const MOST_OF_LARGE: usize = 50;
/// In that, more siblings than this continue under a node that says how many there are.
const MOST_SIBLINGS: usize = 16;
/// More pointers than this hide the trees.
const MOST_POINTERS: usize = 40;
const MOST_TREES: usize = 120;

/// What a number of the drawing stands for. A node keeps its number from step to step.
#[derive(Clone, Copy)]
enum Item {
    /// The index of a tree, or else of a node, in the snapshot.
    Root(usize),
    Node(usize),
    Copy(usize),
    /// This node and its later siblings.
    Rest(usize),
}

pub struct ForestOutline<'a> {
    symbols: &'a Symbols,
    snapshot: &'a Snapshot,
    copies: bool,
    /// The index of the node that the step is about.
    focus: Option<usize>,
    /// The step is about the pointers of this kind from this tree to old nodes.
    followed: Option<(Nonterminal, Worklist)>,
    /// A number of the drawing.
    selected: Option<u32>,
    all_pointers: bool,
    index_of: FxHashMap<usize, usize>,
    tree_of: FxHashMap<Symbol, usize>,
}

impl<'a> ForestOutline<'a> {
    pub fn new(
        symbols: &'a Symbols,
        snapshot: &'a Snapshot,
        copies: bool,
        focus: Option<usize>,
    ) -> Self {
        let index_of = snapshot
            .nodes
            .iter()
            .enumerate()
            .map(|(index, node)| (node.id.index(), index))
            .collect();
        let tree_of = snapshot
            .trees
            .iter()
            .enumerate()
            .map(|(index, tree)| (tree.head.into(), index))
            .collect();
        let (followed, selected, all_pointers) = (None, None, true);
        ForestOutline {
            symbols,
            snapshot,
            copies,
            focus,
            followed,
            selected,
            all_pointers,
            index_of,
            tree_of,
        }
    }

    /// Draws the pointers that the step follows and those of the selected node, and the others
    /// only if `all` are wanted.
    pub fn with_pointers(
        self,
        followed: Option<(Nonterminal, Worklist)>,
        selected: Option<u32>,
        all: bool,
    ) -> Self {
        ForestOutline { followed, selected, all_pointers: all, ..self }
    }

    /// The tree whose root has this number.
    pub fn root(&self, number: u32) -> Option<&SnapshotTree> {
        let Some(Item::Root(tree)) = self.item(number as usize) else { return None };
        Some(&self.snapshot.trees[tree])
    }

    /// The nodes that a node of the drawing was made from, by their indices: itself first, and the
    /// rule that was fed last.
    pub fn ancestry(&self, number: u32) -> Vec<usize> {
        let (Some(Item::Node(index)) | Some(Item::Copy(index))) = self.item(number as usize) else {
            return Vec::new();
        };
        std::iter::successors(Some(index), |&index| self.snapshot.nodes[index].origin).collect()
    }

    /// The numbers of the nodes to light for a selected one, from the root down.
    pub fn path(&self, number: u32) -> Vec<u32> {
        let ancestry = self.ancestry(number);
        let root = ancestry
            .last()
            .map(|&index| Item::Root(self.tree_of[&self.snapshot.nodes[index].head.into()]));
        let items = root.into_iter().chain(ancestry.into_iter().rev().map(Item::Node));
        items.map(|item| self.number(item) as u32).chain([number]).collect()
    }

    /// The folds of a forest that the user has not touched.
    pub const FOLDS: Folds = Folds { most: WHOLE, chosen: Vec::new() };

    /// Packed so that it can be drawn largest in a frame of this size, in pixels.
    pub fn fitted(&self, folds: &Folds, width: f32, height: f32) -> Drawing {
        let trees = self.unfolded(&self.opened_to_focus(folds));
        let (mut drawing, edges) = sideways::fitted(trees, (width, height));

        let drawn: FxHashMap<_, _> =
            drawing.nodes.iter().enumerate().map(|(at, node)| (node.id as usize, at)).collect();
        let pointer = |(index, node): (usize, &SnapshotNode)| {
            let (source, list) = node.pointer.filter(|_| !node.is_deleted)?;
            let ends = [Item::Root(*self.tree_of.get(&source.into())?), Item::Node(index)];
            let [from, to] = ends.map(|item| self.number(item));
            let is_selected = self.selected.is_some_and(|it| [from, to].contains(&(it as usize)));
            let is_current = is_selected || self.is_focus(index);
            let mark = [Mark::Forward, Mark::Backward, Mark::Final][list as usize];
            let ends = (*drawn.get(&from)?, *drawn.get(&to)?, mark);
            (is_current || self.all_pointers).then_some((is_current, ends))
        };
        let mut pointers: Vec<_> =
            self.snapshot.nodes.iter().enumerate().filter_map(pointer).collect();
        pointers.sort_by_key(|(is_current, _)| !is_current);
        let mut notes = Vec::new();
        if pointers.len() > MOST_POINTERS {
            notes.push(format!(
                "{MOST_POINTERS} of {} pointers are drawn.",
                grouped(pointers.len())
            ));
        }
        let pointers: Vec<_> = pointers.into_iter().take(MOST_POINTERS).map(|it| it.1).collect();
        add_pointers(&mut drawing, &edges, &pointers);
        if self.snapshot.trees.len() > MOST_TREES {
            notes.push(format!(
                "{MOST_TREES} of {} trees are drawn.",
                grouped(self.snapshot.trees.len())
            ));
        }
        Drawing { note: (!notes.is_empty()).then(|| notes.join(" ")), ..drawing }
    }

    fn is_small(&self) -> bool {
        self.snapshot.nodes.len() <= WHOLE
    }

    fn most_siblings(&self) -> usize {
        if self.is_small() { WHOLE } else { MOST_SIBLINGS }
    }

    fn is_focus(&self, index: usize) -> bool {
        let node = &self.snapshot.nodes[index];
        self.focus == Some(index)
            || (self.followed.is_some() && node.pointer == self.followed && !node.is_new)
    }

    /// The node that must not be hidden: what the step is about, or else the first new one.
    fn wanted(&self) -> Option<usize> {
        let nodes = &self.snapshot.nodes;
        let focus = (0..nodes.len()).find(|&index| self.is_focus(index));
        focus.or_else(|| nodes.iter().position(|node| node.is_new))
    }

    /// The user's choices come last, so they win.
    fn opened_to_focus(&self, folds: &Folds) -> Folds {
        let mut open = Vec::new();
        for index in
            std::iter::successors(self.wanted(), |&index| self.snapshot.nodes[index].origin)
        {
            let siblings = self.siblings(index);
            let position = siblings.iter().position(|&sibling| sibling == index).unwrap_or(0);
            open.extend(
                siblings[..=position]
                    .iter()
                    .step_by(self.most_siblings())
                    .skip(1)
                    .take(8)
                    .map(|&first| Item::Rest(first)),
            );
            open.extend([
                Item::Node(index),
                Item::Root(self.tree_of[&self.snapshot.nodes[index].head.into()]),
            ]);
        }
        let open = open.into_iter().map(|item| (self.number(item) as u32, false));
        let most = if self.is_small() { folds.most } else { folds.most.min(MOST_OF_LARGE) };
        Folds { most, chosen: open.chain(folds.chosen.iter().copied()).collect() }
    }

    fn number(&self, item: Item) -> usize {
        let id = |index: usize| self.snapshot.nodes[index].id.index();
        match item {
            Item::Root(tree) => 4 * tree,
            Item::Node(index) => 4 * id(index) + 1,
            Item::Copy(index) => 4 * id(index) + 2,
            Item::Rest(index) => 4 * id(index) + 3,
        }
    }

    fn item(&self, number: usize) -> Option<Item> {
        match number % 4 {
            0 => Some(Item::Root(number / 4)).filter(|_| number / 4 < self.snapshot.trees.len()),
            kind => self
                .index_of
                .get(&(number / 4))
                .map(|&index| [Item::Node, Item::Copy, Item::Rest][kind - 1](index)),
        }
    }

    fn tree(&self, index: usize) -> &SnapshotTree {
        &self.snapshot.trees[self.tree_of[&self.snapshot.nodes[index].head.into()]]
    }

    fn siblings(&self, index: usize) -> &[usize] {
        let nodes = &self.snapshot.nodes;
        let parent = nodes[index].origin.filter(|&origin| nodes[origin].head == nodes[index].head);
        parent.map_or(&self.tree(index).children, |parent| &nodes[parent].children)
    }

    fn later_siblings(&self, index: usize) -> &[usize] {
        let siblings = self.siblings(index);
        &siblings[siblings.partition_point(|&sibling| sibling < index)..]
    }

    fn label(&self, index: usize, copy: bool) -> Text {
        let tail = self.tree(index).extension.filter(|_| copy).map(Symbol::from);
        let body: Vec<_> = self.snapshot.nodes[index].label.iter().copied().chain(tail).collect();
        crate::ShownRule::new(self.symbols, self.snapshot.nodes[index].head.into(), &body)
            .body_text()
    }
}

impl Outline for ForestOutline<'_> {
    fn roots(&self) -> Vec<usize> {
        let trees = self.snapshot.trees.len();
        let focus =
            self.wanted().map_or(0, |focus| self.tree_of[&self.snapshot.nodes[focus].head.into()]);
        let first = (focus / MOST_TREES * MOST_TREES).min(trees.saturating_sub(MOST_TREES));
        (first..trees).take(MOST_TREES).map(|tree| self.number(Item::Root(tree))).collect()
    }

    fn children(&self, number: usize) -> Vec<usize> {
        let children = match self.item(number) {
            Some(Item::Root(tree)) => &self.snapshot.trees[tree].children,
            Some(Item::Node(index)) => &self.snapshot.nodes[index].children,
            Some(Item::Rest(index)) => self.later_siblings(index),
            _ => &[],
        };
        let with_copy = |&index: &usize| {
            let node = &self.snapshot.nodes[index];
            let is_recursive = node.label[0] == node.head.into();
            let has_copy = self.copies
                && node.children.is_empty()
                && !is_recursive
                && self.tree(index).extension.is_some();
            [Item::Node(index)].into_iter().chain(has_copy.then_some(Item::Copy(index)))
        };
        let shown = children.iter().take(self.most_siblings()).flat_map(with_copy);
        shown
            .chain(children.get(self.most_siblings()).copied().map(Item::Rest))
            .map(|item| self.number(item))
            .collect()
    }

    fn node(&self, number: usize) -> Node {
        match self.item(number) {
            Some(Item::Root(tree)) => {
                let tree = &self.snapshot.trees[tree];
                Node::new(number, Label::of(self.symbols, tree.head))
                    .marked(Mark::Root, true)
                    .marked(Mark::Extended, tree.extension.is_some())
            }
            Some(Item::Node(index)) => {
                let node = &self.snapshot.nodes[index];
                Node::new(number, self.label(index, false))
                    .marked(Mark::New, node.is_new)
                    .marked(Mark::FirstOrdered, node.is_first_ordered)
                    .marked(Mark::Blind, node.is_blind)
                    .marked(Mark::Deleted, node.is_deleted)
                    .marked(Mark::Focus, self.is_focus(index))
            }
            Some(Item::Copy(index)) => {
                Node::new(number, self.label(index, true)).marked(Mark::Copy, true)
            }
            Some(Item::Rest(index)) => {
                Node::new(number, format!("{} more", grouped(self.later_siblings(index).len())))
                    .marked(Mark::Leaf, true)
            }
            None => Node::new(number, ""),
        }
    }
}
