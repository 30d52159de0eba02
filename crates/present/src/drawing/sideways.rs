//! Trees with their roots at the left, packed into a frame.
//!
//! The children of a node stand in a column to its right, or indented below it where the room is short.
//! Where they would be too tall they go on in further columns, which a line over the earlier ones leads to.
//! Each tree is then a rectangle, and goes to the highest place that has room for it. Nothing here recurses.

use fastrand::Rng;

use super::{Drawing, Edge, LAST_RESORT, MARGIN, NODE_HEIGHT, Node, READABLE, SMALLEST};

/// From one sibling to the next. A pointer can pass between them.
pub(super) const PITCH: f32 = NODE_HEIGHT + 6.0;
/// Between a node and its children, and between two columns or two trees.
const GAP: f32 = 24.0;
/// The room for the line that leads to further columns, and between two trees.
const LANE: f32 = 8.0;
const INDENT: f32 = 24.0;
/// The search for a way to fit the frame is not made for more nodes.
const MOST_FITTED: usize = 120;
/// How many packings with a style drawn for each tree are tried at one scale.
const TRIES: usize = 300;

pub(super) type Point = (f32, f32);

/// A subtree: its size, where its corner is in its parent's block, and how far down its root is.
#[derive(Clone, Copy, Default)]
struct Block {
    size: Point,
    corner: Point,
    root: f32,
    is_in_later_column: bool,
    has_children_below: bool,
}

/// One way to lay a tree out.
#[derive(Clone, Copy)]
struct Style {
    /// Children that would be taller go on in another column.
    tallest: f32,
    /// The same for children that are all leaves. Short, wide blocks of those stack well.
    tallest_leaves: f32,
    /// A node with more levels than this under it has its children below it.
    beside: usize,
    /// The widest child that fits comes next, so that a column's blocks are of like width.
    sorts: bool,
}

const PLAIN: Style = Style {
    tallest: f32::INFINITY,
    tallest_leaves: f32::INFINITY,
    beside: usize::MAX,
    sorts: false,
};

/// The blocks of each tree, the corner of each tree, and the size of them all.
struct Packing {
    blocks: Vec<Vec<Block>>,
    corners: Vec<Point>,
    size: Point,
}

/// The forest, as large as it can be drawn whole in a frame of this size. If that is too small to read,
/// it fits only the width. With it come the corners of its edges.
pub(super) fn fitted(trees: Vec<Vec<Node>>, frame: Point) -> (Drawing, Vec<Vec<Point>>) {
    let in_order = || Vec::from_iter(0..trees.len());
    let plain = |scale: f32| pack(&trees, frame.0 / scale, in_order(), || PLAIN);
    let fits =
        |it: &Packing, scale: f32| it.size.0 * scale <= frame.0 && it.size.1 * scale <= frame.1;
    let dense = |scale: f32| {
        // The seed is fixed, so one forest always has one picture.
        let (mut random, height) = (Rng::with_seed(0), frame.1 / scale - 2.0 * MARGIN);
        let attempt = |number: usize| {
            let mut order = in_order();
            random.shuffle(&mut order[..if number < TRIES / 6 { 0 } else { trees.len() }]);
            let style = || Style {
                tallest: height * (0.3 + random.f32()).min(1.0),
                tallest_leaves: height * if number < TRIES / 6 { 1.0 } else { 0.1 + random.f32() },
                beside: [usize::MAX, 2, 1, 0][random.usize(..(1 + number / 10).min(4))],
                sorts: number >= TRIES / 6,
            };
            pack(&trees, frame.0 / scale, order, style)
        };
        (0..if scale <= SMALLEST { TRIES } else { TRIES / 8 })
            .map(attempt)
            .find(|it| fits(it, scale))
    };
    // Plain trees are clearer, and are worth a somewhat smaller scale.
    let plainly = |scale| Some(plain(scale)).filter(|it| fits(it, scale));
    let is_small = trees.iter().map(Vec::len).sum::<usize>() <= MOST_FITTED;
    let packing = ([1.3, 1.15, 1.0, 0.9, 0.8].into_iter().find_map(plainly))
        .or_else(|| {
            [0.85, 0.75, 0.68, SMALLEST, LAST_RESORT]
                .into_iter()
                .filter(|_| is_small)
                .find_map(dense)
        })
        .unwrap_or_else(|| plain(READABLE));
    draw(trees, packing)
}

fn pack(
    trees: &[Vec<Node>],
    width: f32,
    order: Vec<usize>,
    mut style: impl FnMut() -> Style,
) -> Packing {
    let blocks: Vec<_> = trees.iter().map(|nodes| blocks(nodes, style())).collect();
    let (mut corners, mut size) = (vec![(0.0, 0.0); trees.len()], (0.0_f32, 0.0_f32));
    // The lower edge of what is placed: from where to where, and how low.
    let mut skyline: Vec<[f32; 3]> = Vec::new();
    for tree in order {
        let (across, down) = blocks[tree][0].size;
        let top_at = |left: f32| {
            let above = skyline.iter().filter(|it| it[0] < left + across + GAP && left < it[1]);
            above.map(|it| it[2]).fold(MARGIN, f32::max)
        };
        let lefts = skyline.iter().map(|it| it[1]).filter(|left| left + across + MARGIN <= width);
        let places = lefts.chain([MARGIN]).map(|left| (left, top_at(left)));
        let (left, top) = places.min_by_key(|it| (it.1 as u32, it.0 as u32)).unwrap_or_default();
        skyline.retain(|it| it[0] < left || it[1] > left + across + GAP);
        skyline.push([left, left + across + GAP, top + down + LANE]);
        corners[tree] = (left, top);
        size = (size.0.max(left + across + MARGIN), size.1.max(top + down + MARGIN));
    }
    Packing { blocks, corners, size }
}

/// A block for each of a tree's nodes, which are in preorder.
fn blocks(nodes: &[Node], style: Style) -> Vec<Block> {
    let mut children = vec![Vec::new(); nodes.len()];
    let (mut unwrapped, mut levels) = (vec![0.0_f32; nodes.len()], vec![0; nodes.len()]);
    for (index, node) in nodes.iter().enumerate().rev() {
        let own = if levels[index] > style.beside { PITCH } else { 0.0 };
        unwrapped[index] = (unwrapped[index] + own).max(PITCH);
        if let Some(parent) = node.parent {
            unwrapped[parent] += unwrapped[index];
            levels[parent] = levels[parent].max(levels[index] + 1);
            children[parent].push(index);
        }
    }
    // For each node, what stands above its children, and the room that this leaves them.
    let (mut lanes, mut room) = (Vec::new(), Vec::<f32>::new());
    for (index, node) in nodes.iter().enumerate() {
        let own = node.parent.map_or(style.tallest, |parent| room[parent]);
        let own = if levels[index] == 1 { own.min(style.tallest_leaves) } else { own };
        let wraps = unwrapped[index] > own && children[index].len() > 1;
        lanes.push(if levels[index] > style.beside { PITCH } else { f32::from(wraps) * LANE });
        room.push(own - lanes[index]);
    }

    let mut blocks = vec![Block::default(); nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let (lane, has_children_below) = (lanes[index], levels[index] > style.beside);
        let first = if has_children_below { INDENT } else { node.width + GAP };
        let (mut size, mut left, mut filled) = ((node.width, PITCH), first, 0.0);
        let mut reach = None::<Point>;
        let mut waiting = std::mem::take(&mut children[index]);
        if style.sorts {
            waiting.sort_by_key(|&child| blocks[child].size.0 as u32);
        }
        while let Some(last) = waiting.len().checked_sub(1) {
            let fits =
                |&child: &usize| filled == 0.0 || filled + blocks[child].size.1 <= room[index];
            let next = waiting.iter().rposition(fits).filter(|&at| at == last || style.sorts);
            if next.is_none() {
                (left, filled) = (size.0 + GAP, 0.0);
            }
            let block = &mut blocks[waiting.remove(next.unwrap_or(last))];
            (block.corner, block.is_in_later_column) = ((left, lane + filled), left > first);
            if left == first {
                let at = lane + filled + block.root;
                reach = Some((reach.map_or(at, |it| it.0), at));
            }
            filled += block.size.1;
            size = (size.0.max(left + block.size.0), size.1.max(lane + filled));
        }
        let reach = reach.filter(|_| !has_children_below);
        let root = reach.map_or(PITCH / 2.0, |(top, bottom)| top.midpoint(bottom).round());
        blocks[index] = Block { size, root, has_children_below, ..Block::default() };
    }
    blocks
}

fn draw(trees: Vec<Vec<Node>>, packing: Packing) -> (Drawing, Vec<Vec<Point>>) {
    let (width, height) = packing.size;
    let mut drawing = Drawing { width, height, sideways: true, ..Drawing::default() };
    let mut lines = Vec::new();
    for ((mut nodes, blocks), corner) in trees.into_iter().zip(packing.blocks).zip(packing.corners)
    {
        let (first, mut corners) = (drawing.nodes.len(), Vec::<Point>::new());
        for (index, block) in blocks.iter().enumerate() {
            let outer = nodes[index].parent.map_or(corner, |parent| corners[parent]);
            let (left, top) = (outer.0 + block.corner.0, outer.1 + block.corner.1);
            corners.push((left, top));
            let y = top + block.root;
            (nodes[index].x, nodes[index].y) = (left + nodes[index].width / 2.0, y);
            let Some(parent) = nodes[index].parent else { continue };

            let (right, level) = (outer.0 + nodes[parent].width, nodes[parent].y);
            let (spine, own, lane) = (right + GAP / 2.0, left - GAP / 2.0, outer.1 + LANE / 4.0);
            let mut line = match (blocks[parent].has_children_below, block.is_in_later_column) {
                (true, false) => vec![(own, level + NODE_HEIGHT / 2.0)],
                (true, true) | (false, false) => vec![(right, level), (own, level)],
                (false, true) => vec![(right, level), (spine, level), (spine, lane), (own, lane)],
            };
            line.extend([(own, y), (left, y)]);
            let points = line.iter().map(|(x, y)| format!("{x:.0} {y:.0}"));
            let path = format!("M{}", Vec::from_iter(points).join("L"));
            drawing.edges.push(Edge {
                from: first + parent,
                to: first + index,
                path,
                ..Edge::default()
            });
            lines.push(line);
        }
        drawing.add_tree(nodes, (0.0, 0.0));
    }
    (drawing, lines)
}
