//! The tree map, trees that are parsed again, the papers' bounds, and what is said of them.

use std::collections::BTreeSet;

use greibach_core::transform::Method;
use greibach_engine::carry::{Carry, CarryAnswer, TreeMap};
use greibach_engine::convert::Step;
use greibach_engine::methods::Measure;
use greibach_present::drawing::Drawing;
use greibach_present::{LAST_STEP, Settings};

use crate::Session;

fn by(method: Method) -> Settings {
    Settings::default().by(method)
}

fn labels(drawing: &Drawing) -> String {
    drawing.nodes.iter().map(|node| node.label.to_string()).collect::<Vec<_>>().join(" ")
}

fn parsed_again(session: &mut Session, word: &str, number: u64, backwards: bool) -> CarryAnswer {
    let (settings, folds) = (by(Method::Smallest), Default::default());
    let answer = session.ask(Carry {
        word: word.into(),
        number,
        settings,
        passes: LAST_STEP,
        backwards,
        folds,
    });
    assert!(answer.links.is_none() && answer.note.to_string().contains("parsed separately"));
    answer
}

#[test]
fn the_map_has_four_stages_with_the_same_nodes() {
    let mut session = Session::new("S -> A c\nA -> a b");
    let (_, stages) = session.ask(TreeMap {
        word: "abc".into(),
        number: 0,
        general: false,
        folds: Default::default(),
    });
    assert_eq!(
        stages.each_ref().map(|stage| labels(&stage.0)),
        ["S A a b c", "[A,S] [a,S] a b c", "$ a [a,S] b [A,S] c", "$ a A b S c"]
    );
    let of_a =
        |drawing: &Drawing| drawing.nodes.iter().find(|it| it.id == 1).unwrap().label.to_string();
    assert_eq!(stages.each_ref().map(|stage| of_a(&stage.0)), ["A", "[a,S]", "[a,S]", "A"]);
}

#[test]
fn trees_that_are_parsed_again_differ_and_go_back_to_their_own() {
    let mut session = Session::new("E -> E + E | a");
    let mut pairs = |backwards| -> BTreeSet<_> {
        let pair = |number| {
            let answer = parsed_again(&mut session, "a+a+a+a+a", number, backwards);
            assert_eq!(answer.pages.count, 14);
            answer.drawings.map(|it| format!("{:?}", it.nodes))
        };
        (0..14).map(pair).collect()
    };
    let there = pairs(false);
    assert_eq!(there.iter().map(|pair| &pair[1]).collect::<BTreeSet<_>>().len(), 14);
    assert_eq!(there, pairs(true));
}

#[test]
fn a_tree_that_is_parsed_again_groups_the_tokens_alike() {
    let mut session = Session::new("E -> E + E | a");
    for number in 0..5 {
        let drawings = parsed_again(&mut session, "a+a+a+a", number, false).drawings;
        // The right operands that are sums: they begin at an `a`, but not at the first of their parent.
        let operands = drawings.map(|drawing| -> BTreeSet<_> {
            let spans =
                drawing.nodes.iter().filter_map(|it| it.span.zip(drawing.nodes[it.parent?].span));
            spans
                .filter(|(own, above)| own.0 > above.0 && own.0 % 2 == 0 && own.1 - own.0 > 1)
                .map(|it| it.0)
                .collect()
        });
        assert_eq!(operands[0], operands[1], "tree {number}");
    }
}

#[test]
fn among_very_many_trees_each_still_gets_its_own() {
    let mut session = Session::new("E -> E + E | a");
    let numbers = [0, 1, 255, 256, 428];
    let after = numbers.map(|number| {
        let answer = parsed_again(&mut session, "a+a+a+a+a+a+a+a", number, false);
        assert!(answer.note.to_string().contains("too many"));
        format!("{:?}", answer.drawings[1].nodes)
    });
    assert_eq!(BTreeSet::from(after).len(), numbers.len());
}

#[test]
fn tokens_are_covered_by_one_node_or_by_the_fewest() {
    let answer = parsed_again(&mut Session::new("S -> S a | b"), "baa", 0, false);
    let after = &answer.drawings[1];
    let covering = |span| -> Vec<_> {
        let ids = after.covering(span);
        after.nodes.iter().filter(|it| ids.contains(&it.id)).filter_map(|it| it.span).collect()
    };
    assert_eq!(covering((0, 3)), [(0, 3)]);
    assert_eq!(covering((0, 2)), [(0, 1), (1, 2)]);
    assert_eq!(covering((1, 1)), []);
}

#[test]
fn a_bound_is_its_formula() {
    let mut session = Session::new("S -> S a | b c");
    let (s, n, t) = (6.0, 1.0, 3.0);
    for (method, value, formula) in [
        (Method::Pairs, 64.0 * s * (n + t) * (n + t) * t, "64·s·(n + t)²·t"),
        (Method::BinaryPairs, 8.0 / 3.0 * s * n * t, "(8/3)·s·n·t"),
        (Method::Regular, 81.0 * s * s, "81·n⁴·s²"),
    ] {
        let (found, from) = session.ask(Measure(by(method))).bound.unwrap();
        assert_eq!((found, &*from.formula), (value, formula));
    }
    assert_eq!(session.ask(Measure(by(Method::Smallest))).bound, None);
}

#[test]
fn every_method_names_the_rule_that_keeps_the_empty_word() {
    for (text, keeps) in [("S -> a S b | ε", true), ("S -> a S b | a b", false)] {
        let mut session = Session::new(text);
        for &method in Method::ALL.iter().filter(|it| !it.form().allows_empty_rules()) {
            let mut at = |step| session.ask(Step { settings: by(method), step });
            let end = at(LAST_STEP).conclusion.unwrap().sentence.to_string();
            assert_eq!(end.contains(" → ε, which keeps the empty word"), keeps, "{end}");
            assert_eq!(at(0).shown.sentence.to_string().contains("may have the body ε"), keeps);
        }
    }
}

#[test]
fn a_unit_rule_of_pairs_is_put_down_to_its_source() {
    let step = Session::new("S -> S a | b").ask(Step { settings: by(Method::Pairs), step: 3 });
    let sentence = step.shown.sentence.to_string();
    assert!(sentence.starts_with("S → b gives [b,S] → [S,S]: b is the whole body"), "{sentence}");
}
