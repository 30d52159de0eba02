use greibach_core::parse::{Cyk, Word};
use greibach_core::trace::Budget;
use greibach_present::drawing::{Drawing, Folds, parse_tree};
use greibach_present::export;

use crate::grammar;

fn drawn(text: &str, word: &str, folds: &Folds) -> Drawing {
    let cyk = Cyk::new(&grammar(text), Budget::default()).unwrap();
    let table = cyk.table(&Word::read(word, cyk.grammar()).unwrap()).unwrap();
    parse_tree(cyk.grammar().symbols(), &table.tree().unwrap(), folds)
}

#[test]
fn nodes_do_not_overlap_and_leaves_read_in_order() {
    let drawing = drawn(
        "a_very_long_name -> a_very_long_name + T | T\nT -> ( a_very_long_name ) | x",
        "x+(x+x)",
        &Folds::default(),
    );
    for (index, a) in drawing.nodes.iter().enumerate() {
        assert!(a.x - a.width / 2.0 >= 0.0 && a.x + a.width / 2.0 <= drawing.width);
        for b in drawing.nodes[..index].iter().filter(|b| b.y == a.y) {
            assert!(a.x - b.x >= (a.width + b.width) / 2.0);
        }
    }
    let mut leaves: Vec<_> = drawing.nodes.iter().filter(|node| node.folded.is_none()).collect();
    leaves.sort_by(|a, b| a.x.total_cmp(&b.x));
    assert_eq!(leaves.iter().map(|leaf| leaf.label.to_string()).collect::<String>(), "x+(x+x)");
}

#[test]
fn a_large_tree_is_folded_and_opens_on_request() {
    let word = "a".repeat(400);
    let folded = drawn("S -> a S | a", &word, &Folds::default());
    assert!(folded.nodes.len() <= 301);
    let last = folded.nodes.iter().rfind(|node| node.folded == Some(true)).unwrap();
    assert!(drawn("S -> a S | a", &word, &Folds::default().with(last.id, false)).nodes.len() > 500);
    assert_eq!(drawn("S -> a S | a", &word, &Folds::default().with(0, true)).nodes.len(), 1);
}

#[test]
fn a_tree_10_000_levels_deep_is_laid_out_and_printed() {
    let drawing = drawn("S -> a S | a", &"a".repeat(10_000), &Folds::NONE);
    assert_eq!(drawing.nodes.len(), 29_999);
    for print in [export::svg, export::dot, export::forest, export::outline] {
        assert!(print(&drawing, 'ε').lines().count() >= 29_999);
    }
}
