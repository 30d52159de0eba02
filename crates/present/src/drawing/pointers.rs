//! Leads pointers around the nodes of sideways trees.
//!
//! A way runs on a grid of lines that pass just beside the nodes, and is found by A*. Corners cost extra,
//! and so does running along an edge, or along a pointer from another tree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::sideways::{PITCH, Point};
use super::{Drawing, Edge, Mark, NODE_HEIGHT, Node};

/// How far a way stays from a node, across and down.
const CLEARANCE: Point = (5.0, 2.4);
/// A corner counts as this much length.
const CORNER_COST: f32 = 30.0;
const CORNER_RADIUS: f32 = 6.0;
const ARROWHEAD: f32 = 14.0;
const HALF: f32 = NODE_HEIGHT / 2.0;
/// Who has a line that is an edge of a tree.
const A_TREE: usize = usize::MAX;

/// The indices of a crossing's two lines.
type Crossing = [usize; 2];
/// A crossing, and the axis along which a way comes to it.
type Arrival = (Crossing, usize);

struct Router<'a> {
    nodes: &'a [Node],
    /// The upright lines and the level ones, in order.
    lines: [Vec<f32>; 2],
    /// For each upright line, the level ones that meet it within a node.
    blocked: Vec<Vec<Range<usize>>>,
    /// The root whose pointer runs there.
    taken: FxHashMap<Arrival, usize>,
}

/// Adds an arrow for each root, node and mark. The nodes are given by their indices, and `edges` are
/// the corners of the trees' own edges.
pub fn add_pointers(
    drawing: &mut Drawing,
    edges: &[Vec<Point>],
    pointers: &[(usize, usize, Mark)],
) {
    if pointers.is_empty() {
        return;
    }
    let mut router = Router::new(&drawing.nodes);
    edges.iter().for_each(|edge| router.take(edge, A_TREE));
    for &(from, to, mark) in pointers {
        if let Some(way) = router.route(from, to) {
            router.take(&way, from);
            let marks = vec![Mark::Directed, mark];
            drawing.edges.push(Edge { from, to, path: path(way), marks, label: None });
        }
    }
}

impl<'a> Router<'a> {
    fn new(nodes: &'a [Node]) -> Self {
        let sorted = |lines: &mut dyn Iterator<Item = f32>| {
            let mut lines = Vec::from_iter(lines.map(|at| at.round() as usize));
            lines.sort_unstable();
            lines.dedup();
            Vec::from_iter(lines.into_iter().map(|at| at as f32))
        };
        // A line through each node's middle makes a way that would cross the node meet it.
        let beside = |it: &Node| [-1.0, 0.0, 1.0].map(|side| it.x + side * (it.width / 2.0 + 6.0));
        let around = |it: &Node| [-0.75, -0.5, 0.0, 0.5, 0.75].map(|side| it.y + side * PITCH);
        let lines = [
            sorted(&mut nodes.iter().flat_map(beside)),
            sorted(&mut nodes.iter().flat_map(around)),
        ];
        let blocked = vec![Vec::new(); lines[0].len()];
        let mut router = Router { nodes, lines, blocked, taken: FxHashMap::default() };
        for node in nodes {
            let (across, down) = (node.width / 2.0 + CLEARANCE.0, HALF + CLEARANCE.1);
            let rows = router.between(1, node.y - down, node.y + down);
            for column in router.between(0, node.x - across, node.x + across) {
                router.blocked[column].push(rows.clone());
            }
        }
        router
    }

    fn between(&self, axis: usize, from: f32, to: f32) -> Range<usize> {
        let lines = &self.lines[axis];
        lines.partition_point(|&at| at < from)..lines.partition_point(|&at| at <= to)
    }

    fn point(&self, [column, row]: Crossing) -> Point {
        (self.lines[0][column], self.lines[1][row])
    }

    fn take(&mut self, way: &[Point], owner: usize) {
        for ends in way.windows(2) {
            let ((x, y), (to_x, to_y)) = (ends[0], ends[1]);
            let rows = self.between(1, y.min(to_y) - 3.0, y.max(to_y) + 3.0);
            for column in self.between(0, x.min(to_x) - 3.0, x.max(to_x) + 3.0) {
                let along = |row| (([column, row], usize::from(x == to_x)), owner);
                self.taken.extend(rows.clone().map(along));
            }
        }
    }

    /// The crossings just above and just below a node.
    fn doors(&self, node: &Node) -> [Crossing; 2] {
        let line = |axis, at: f32| self.between(axis, at.round(), at.round()).start;
        [-0.5, 0.5].map(|side| [line(0, node.x), line(1, node.y + side * PITCH)])
    }

    fn route(&self, from: usize, to: usize) -> Option<Vec<Point>> {
        let (root, node) = (&self.nodes[from], &self.nodes[to]);
        let goals = self.doors(node);
        // Overrating what is left keeps the search narrow, and costs a slightly longer way.
        let left =
            |(x, y): Point| 1.3 * ((x - node.x).abs() + ((y - node.y).abs() - HALF).max(0.0));
        let mut before = FxHashMap::<Arrival, Arrival>::default();
        let starts = self.doors(root).map(|door| Reverse((0_u32, 0_u32, (door, 1), (door, 1))));
        let mut queue = BinaryHeap::from(starts);
        while let Some(Reverse((_, cost, here, last))) = queue.pop() {
            if before.contains_key(&here) {
                continue;
            }
            before.insert(here, last);
            let (crossing, came) = here;
            if goals.contains(&crossing) {
                let back =
                    std::iter::successors(Some(here), |it| Some(before[it]).filter(|b| b != it));
                return Some(joined(root, back.map(|it| self.point(it.0)).collect(), node));
            }
            for (axis, by) in [(0, -1), (0, 1), (1, -1), (1, 1)] {
                let mut next = crossing;
                next[axis] = next[axis].wrapping_add_signed(by);
                if next[axis] >= self.lines[axis].len()
                    || self.blocked[next[0]].iter().any(|rows| rows.contains(&next[1]))
                {
                    continue;
                }
                let length =
                    (self.lines[axis][next[axis]] - self.lines[axis][crossing[axis]]).abs();
                let is_shared = self.taken.get(&(next, axis)).is_some_and(|&owner| owner != from);
                let turn = if axis == came { 0.0 } else { CORNER_COST };
                let cost = cost + (length * if is_shared { 4.0 } else { 1.0 } + turn) as u32;
                queue.push(Reverse((
                    cost + left(self.point(next)) as u32,
                    cost,
                    (next, axis),
                    here,
                )));
            }
        }
        None
    }
}

/// The corners of a way from `root` to `node`, whose crossings come backwards.
fn joined(root: &Node, mut crossings: Vec<Point>, node: &Node) -> Vec<Point> {
    crossings.reverse();
    let on = |node: &Node, (x, y): Point, gap: f32| (x, node.y + (HALF + gap).copysign(y - node.y));
    let end = on(node, crossings[crossings.len() - 1], 1.0);
    let mut way = vec![on(root, crossings[0], 0.0)];
    for point in crossings.into_iter().chain([end]) {
        if matches!(way[..], [.., a, b] if a.0 == b.0 && b.0 == point.0 || a.1 == b.1 && b.1 == point.1)
        {
            way.pop();
        }
        way.push(point);
    }
    // Between two nodes there is no room for an upright arrowhead.
    if let [.., before, corner, end] = &mut way[..]
        && (corner.1 - end.1).abs() < ARROWHEAD
    {
        corner.0 += ((before.0 - corner.0) * 0.8).clamp(-ARROWHEAD, ARROWHEAD);
    }
    way
}

/// Round corners set a pointer apart from the edges of a tree.
fn path(way: Vec<Point>) -> String {
    let written = |(x, y): Point| format!("{x:.0} {y:.0}");
    let mut path = format!("M{}", written(way[0]));
    for corner in way.windows(3) {
        let (x, y) = corner[1];
        let towards = |other: Point| {
            let (dx, dy) = (other.0 - x, other.1 - y);
            let share = (CORNER_RADIUS / dx.hypot(dy)).min(0.4);
            written((x + dx * share, y + dy * share))
        };
        path += &format!("L{}Q{} {}", towards(corner[0]), written((x, y)), towards(corner[2]));
    }
    format!("{path}L{}", written(way[way.len() - 1]))
}
