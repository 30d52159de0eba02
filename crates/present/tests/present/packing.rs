//! A forest of up to 70 nodes is whole and readable in the frames that the page gives it.

use greibach_core::incremental::Forest;
use greibach_core::trace::Budget;
use greibach_present::drawing::{Drawing, ForestOutline, SMALLEST};
use greibach_store::examples;

use crate::grammar;

/// At 1280×720: beside the editor, and in the presentation.
const FRAMES: [(f32, f32); 2] = [(880.0, 390.0), (1220.0, 380.0)];

fn overlaps(drawing: &Drawing) -> bool {
    drawing.nodes.iter().enumerate().any(|(index, a)| {
        let meets = |b: &greibach_present::drawing::Node| {
            (a.x - b.x).abs() < (a.width + b.width) / 2.0 && (a.y - b.y).abs() < a.height()
        };
        drawing.nodes[..index].iter().any(meets)
    })
}

/// Returns the number of nodes.
fn check(forest: &Forest, text: &str) -> usize {
    let snapshot = forest.snapshot(forest.events().len());
    let count = snapshot.nodes.len() + snapshot.trees.len();
    for (width, height) in FRAMES {
        let outline = ForestOutline::new(forest.symbols(), &snapshot, false, None);
        let drawing = outline.fitted(&ForestOutline::FOLDS, width, height);
        assert!(!overlaps(&drawing), "{text}");
        for node in &drawing.nodes {
            assert!(
                (node.width / 2.0..drawing.width - node.width / 2.0).contains(&node.x),
                "{text}"
            );
            assert!((15.0..drawing.height - 15.0).contains(&node.y), "{text}");
        }
        if count <= 70 {
            assert_eq!(drawing.nodes.len(), count, "{text}");
            let scale = (width / drawing.width).min(height / drawing.height);
            assert!(scale >= SMALLEST, "{count} nodes at {scale} in {width}×{height}:\n{text}");
        }
    }
    count
}

#[test]
fn the_examples_are_whole() {
    for example in examples::ALL {
        let mut forest = Forest::new(&[], Budget::default());
        forest.update(&grammar(example.text)).unwrap();
        check(&forest, example.text);
    }
}

#[test]
fn seeded_edits_leave_the_forest_whole() {
    let (mut random, mut large) = (fastrand::Rng::with_seed(21), 0);
    let symbols = ["A1", "A2", "A3", "A4", "A5", "a", "b", "c"];
    for _ in 0..200 {
        let (mut forest, mut rules) = (Forest::new(&[], Budget::new(5_000)), Vec::new());
        for _ in 0..14 {
            if random.usize(..4) == 0 && !rules.is_empty() {
                rules.remove(random.usize(..rules.len()));
            } else {
                let body =
                    Vec::from_iter((0..random.usize(1..4)).map(|_| symbols[random.usize(..8)]));
                rules.push(format!("{} -> {}\n", symbols[random.usize(..5)], body.join(" ")));
            }
            let text = format!("A1 -> a\nA2 -> b\nA3 -> c\nA4 -> a\nA5 -> b\n{}", rules.concat());
            if forest.update(&grammar(&text)).is_err() {
                break;
            }
            large += usize::from((50..=70).contains(&check(&forest, &text)));
        }
    }
    assert!(large > 50, "{large}");
}
