//! A pointer of the production trees touches no node but its two ends.

use greibach_core::incremental::Forest;
use greibach_core::trace::Budget;
use greibach_present::drawing::{Drawing, ForestOutline, Mark, Node};
use greibach_present::export;
use greibach_store::examples;
use proptest::prelude::*;

use crate::grammar;

/// The points of a path of lines and quadratic curves, at most two pixels apart.
fn points(path: &str) -> Vec<(f32, f32)> {
    let mut points: Vec<(f32, f32)> = Vec::new();
    for command in path.split(['M', 'L', 'Q']).skip(1) {
        let numbers: Vec<f32> = command.split(' ').map(|it| it.parse().unwrap()).collect();
        let (b, c) =
            ((numbers[0], numbers[1]), (numbers[numbers.len() - 2], numbers[numbers.len() - 1]));
        let a = points.last().copied().unwrap_or(c);
        let count = (b.0 - a.0).hypot(b.1 - a.1) as usize + 8;
        points.extend((0..=count).map(|at| {
            let t = at as f32 / count as f32;
            let mix = |a: f32, b: f32, c: f32| {
                (1.0 - t).powi(2) * a + 2.0 * t * (1.0 - t) * b + t * t * c
            };
            (mix(a.0, b.0, c.0), mix(a.1, b.1, c.1))
        }));
    }
    points
}

/// It is negative inside the node.
fn distance(node: &Node, (x, y): (f32, f32)) -> f32 {
    ((x - node.x).abs() - node.width / 2.0).max((y - node.y).abs() - node.height() / 2.0)
}

/// Returns how many pointers there are.
fn check(drawing: &Drawing) -> usize {
    let svg = export::svg(drawing, 'ε');
    let pointers = || drawing.edges.iter().filter(|edge| edge.marks.contains(&Mark::Directed));
    for edge in pointers() {
        let (path, points) = (&edge.path, points(&edge.path));
        assert!(svg.contains(path));
        assert!(distance(&drawing.nodes[edge.from], points[0]).abs() <= 2.0, "{path}");
        assert!(distance(&drawing.nodes[edge.to], points[points.len() - 1]).abs() <= 2.0, "{path}");
        for &(x, y) in &points {
            assert!(
                (0.0..drawing.width).contains(&x) && (0.0..drawing.height).contains(&y),
                "{path}"
            );
            for (index, node) in drawing.nodes.iter().enumerate() {
                let least = if [edge.from, edge.to].contains(&index) { -1.0 } else { 2.0 };
                assert!(distance(node, (x, y)) >= least, "{path} crosses {}", node.label);
            }
        }
    }
    pointers().count()
}

/// Halfway and at the end, narrow and wide. Returns how many pointers were checked.
fn check_forest(text: &str) -> usize {
    let mut forest = Forest::new(&[], Budget::new(5_000));
    if forest.update(&grammar(text)).is_err() {
        return 0;
    }
    let steps = forest.events().len();
    let at = |(step, width, copies)| {
        let snapshot = forest.snapshot(step);
        let drawing = ForestOutline::new(forest.symbols(), &snapshot, copies, None).fitted(
            &ForestOutline::FOLDS,
            width,
            360.0,
        );
        let drawn = check(&drawing);
        // No pointer is left out for want of a way.
        if drawing.note.is_none() && drawing.nodes.iter().all(|node| node.folded != Some(true)) {
            let has_tree = |head| snapshot.trees.iter().any(|tree| tree.head == head);
            let pointers = snapshot.nodes.iter().filter_map(|node| node.pointer);
            assert_eq!(drawn, pointers.filter(|pointer| has_tree(pointer.0)).count(), "{text}");
        }
        drawn
    };
    [(steps / 2, 700.0, false), (steps, 320.0, true), (steps, 1200.0, false)].map(at).iter().sum()
}

#[test]
fn pointers_go_around_the_nodes_of_the_examples() {
    let checked: usize = examples::ALL.iter().map(|it| check_forest(it.text)).sum();
    assert!(checked > 100, "{checked}");
}

proptest! {
    #![proptest_config(greibach_testing::config(40))]

    #[test]
    fn pointers_go_around_the_nodes_of_random_grammars(
        rules in prop::collection::vec("[A-D] -> [A-Dab]( [A-Dab]){0,3}\n", 1..8),
    ) {
        check_forest(&(rules.concat() + "A -> a\nB -> b\nC -> c\nD -> d"));
    }
}
