//! Small directed graphs, in columns by distance from their sources.

use std::collections::VecDeque;

use greibach_core::grammar::{Nonterminal, Symbols};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Drawing, FONT_SIZE, MARGIN, Mark, NODE_HEIGHT, Node};
use crate::{Label, Text, grouped};

/// A larger graph is no help to a reader, so only the part around the focus is drawn.
const MOST_NODES: usize = 14;
const ROW_HEIGHT: f32 = 68.0;

/// Nodes, and edges between their indices.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<(usize, usize, Option<Text>)>,
}

impl Graph {
    pub fn draw(self) -> Drawing {
        let columns = self.columns();
        let Graph { mut nodes, edges } = self;
        let widest_label =
            edges.iter().flat_map(|edge| &edge.2).map(Text::width).fold(0.0, f32::max);
        let gap = 56.0 + widest_label * FONT_SIZE * 0.8;
        let rows = columns.iter().map(Vec::len).max().unwrap_or(1) as f32;
        // There is room above and below for loops and for arrows that swing out.
        let room = if widest_label > 0.0 { 48.0 } else { 32.0 };
        let height = (rows - 1.0) * ROW_HEIGHT + NODE_HEIGHT + 2.0 * room;

        let mut left = MARGIN + room / 2.0;
        for column in &columns {
            let width = column.iter().map(|&node| nodes[node].width).fold(0.0, f32::max);
            for (row, &node) in column.iter().enumerate() {
                nodes[node].x = left + width / 2.0;
                nodes[node].y =
                    height / 2.0 + (row as f32 - (column.len() - 1) as f32 / 2.0) * ROW_HEIGHT;
            }
            left += width + gap;
        }

        let pairs: FxHashSet<_> = edges.iter().map(|&(from, to, _)| (from, to)).collect();
        let mut drawing = Drawing {
            width: left - gap + MARGIN + room / 2.0,
            height,
            nodes,
            ..Drawing::default()
        };
        for (from, to, label) in edges {
            let bend = match is_obstructed(&drawing.nodes, from, to) {
                true => 32.0,
                false if pairs.contains(&(to, from)) => 9.0,
                false => 0.0,
            };
            drawing.arrow(from, to, bend, label);
        }
        drawing
    }

    /// Breadth-first layers, from the nodes that nothing leads to and then from any that are left.
    fn columns(&self) -> Vec<Vec<usize>> {
        let count = self.nodes.len();
        let is_source =
            |node: &usize| *node == 0 || !self.edges.iter().any(|e| e.1 == *node && e.0 != *node);
        let mut columns: Vec<Vec<usize>> = Vec::new();
        let mut placed = vec![false; count];
        for root in (0..count).filter(is_source).chain(0..count) {
            let mut queue = VecDeque::from([(root, 0)]);
            while let Some((node, depth)) = queue.pop_front() {
                if !std::mem::replace(&mut placed[node], true) {
                    columns.resize(columns.len().max(depth + 1), Vec::new());
                    columns[depth].push(node);
                    queue.extend(
                        self.edges.iter().filter(|e| e.0 == node).map(|e| (e.1, depth + 1)),
                    );
                }
            }
        }
        columns
    }
}

/// Whether a straight arrow would run through another node.
fn is_obstructed(nodes: &[Node], from: usize, to: usize) -> bool {
    let (a, b) = (&nodes[from], &nodes[to]);
    let points =
        (1..24).map(|i| i as f32 / 24.0).map(|t| (a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t));
    let mut others = nodes.iter().enumerate().filter(|(index, _)| ![from, to].contains(index));
    others.any(|(_, node)| {
        points.clone().any(|(x, y)| {
            (x - node.x).abs() < node.width / 2.0 + 4.0 && (y - node.y).abs() < NODE_HEIGHT * 0.7
        })
    })
}

pub fn dependency_graph(
    symbols: &Symbols,
    edges: &[(Nonterminal, Nonterminal)],
    focus: &[Nonterminal],
) -> Drawing {
    let in_focus: FxHashSet<_> = focus.iter().copied().collect();
    let ends = |edge: &(Nonterminal, Nonterminal)| [edge.0, edge.1];
    let all: FxHashSet<_> = edges.iter().flat_map(ends).chain(focus.iter().copied()).collect();
    let near = edges.iter().filter(|edge| ends(edge).iter().any(|end| in_focus.contains(end)));
    let wanted = focus.iter().copied().take(MOST_NODES / 2).chain(near.flat_map(ends));
    let mut shown = FxHashSet::default();
    for nonterminal in wanted.chain(edges.iter().flat_map(ends)).chain(focus.iter().copied()) {
        if shown.len() < MOST_NODES {
            shown.insert(nonterminal);
        }
    }

    // Nodes go in the order of the edges, so the picture holds still while the focus moves.
    let mut graph = Graph::default();
    let mut index_of = FxHashMap::default();
    for nonterminal in
        edges.iter().flat_map(ends).chain(focus.iter().copied()).filter(|n| shown.contains(n))
    {
        index_of.entry(nonterminal).or_insert_with(|| {
            let node = Node::new(graph.nodes.len(), Label::of(symbols, nonterminal));
            graph.nodes.push(node.marked(Mark::Focus, in_focus.contains(&nonterminal)));
            graph.nodes.len() - 1
        });
    }
    graph.edges = edges
        .iter()
        .filter_map(|(from, to)| Some((*index_of.get(from)?, *index_of.get(to)?, None)))
        .collect();
    let note = (all.len() > shown.len())
        .then(|| format!("{} of {} nonterminals are drawn.", shown.len(), grouped(all.len())));
    Drawing { note, ..graph.draw() }
}
