use std::rc::Rc;

use greibach_core::incremental::Work;
use greibach_core::notation::{ReadOptions, read};
use greibach_core::trace::Budget;
use greibach_engine::forest::{ForestAnswer, ForestStep, FromScratch, GUIDED, Plan, Typing};
use greibach_present::LAST_STEP;
use greibach_present::drawing::{Folds, Mark};

use crate::Session;

fn question(plan: &Plan, step: u32) -> ForestStep {
    let (plan, folds) = (plan.clone(), Folds::default());
    ForestStep {
        plan,
        step,
        copies: false,
        all_pointers: false,
        folds,
        selected: None,
        width: 900,
        height: 300,
    }
}

/// Opens the first text and types the others. At each, a new worker must answer as the old one does.
fn history(texts: &[impl AsRef<str>]) -> Vec<String> {
    let (mut session, mut typing, mut rows) = (Session::new(""), Typing::default(), Vec::new());
    let is_grammar = |text: &&str| read(text, &ReadOptions::default()).grammar().is_some();
    for text in texts.iter().map(AsRef::as_ref).filter(is_grammar) {
        session.edit(text);
        let plan = typing.plan(&Rc::clone(&session.source), &[], false, false, &[]);
        let answer = session.ask(question(&plan, LAST_STEP));
        assert_eq!(Session::new(text).ask(question(&plan, LAST_STEP)), answer);
        rows = answer.history.iter().map(|edit| edit.change.to_string()).collect();
    }
    rows
}

fn keys(opened: &str, typed: &str) -> Vec<String> {
    (0..=typed.len()).map(|end| format!("{opened}{}", &typed[..end])).collect()
}

const OPENED: &str = "S -> A b\nA -> a";

#[test]
fn a_line_typed_key_by_key_is_one_edit() {
    assert_eq!(history(&keys(OPENED, "\nA -> S c")), ["+ 2 rules", "+ A → S c"]);
    assert_eq!(
        history(&keys(OPENED, " | d\nA -> S c\n\nB -> A A\n")),
        ["+ 2 rules", "+ A → d", "+ A → S c", "+ B → A A"]
    );
}

#[test]
fn what_is_rubbed_out_leaves_no_edit_and_what_is_undone_is_removed() {
    for typed in ["\nA -> S c", " | S c", " b"] {
        let mut texts = keys(OPENED, typed);
        texts.extend(texts.clone().into_iter().rev());
        assert_eq!(history(&texts), ["+ 2 rules"], "{typed}");
    }
    let longer = format!("{OPENED} | S c");
    assert_eq!(history(&[OPENED, &longer, OPENED]), ["+ 2 rules", "+ A → S c", "− A → S c"]);
}

fn marked(answer: &ForestAnswer, mark: Mark) -> Vec<String> {
    let nodes = answer.drawing.nodes.iter().filter(|node| node.marks.contains(&mark));
    nodes.map(|node| node.label.to_string()).collect()
}

#[test]
fn a_first_edit_marks_as_new_only_what_the_step_made() {
    let (mut session, plan) = (Session::new(OPENED), Plan::default());
    let opened = session.ask(question(&plan, LAST_STEP));
    assert!(marked(&opened, Mark::New).is_empty());
    assert_eq!(marked(&session.ask(question(&plan, opened.steps)), Mark::New), ["a b"]);
}

#[test]
fn each_step_of_the_guided_example_has_its_own_reason_and_pointers() {
    let plan = Plan { by_line: true, ..Plan::default() };
    let mut session = Session::new(GUIDED);
    let expected = [
        ("Six rules are in", 0),
        ("uses the bodies of A1", 1),
        ("underlined nodes of A1", 1),
        ("Replacing A3", 0),
        ("A2 also comes before A3", 1),
        ("the only old node", 1),
        ("Done in 6 steps", 1),
    ];
    for (step, (words, pointers)) in (0..).zip(expected) {
        let answer = session.ask(question(&plan, step));
        let guide = answer.guide.unwrap().to_string();
        assert!(guide.contains(words), "{step}: {} {guide}", answer.sentence);
        let drawn = answer.drawing.edges.iter().filter(|it| it.marks.contains(&Mark::Directed));
        assert_eq!(drawn.count(), pointers, "{step}");
    }
}

#[test]
fn the_untraced_comparison_counts_what_a_trace_shows() {
    for text in [GUIDED, "S -> S S | B C | ε\nB -> C B | a\nC -> S B | b"] {
        let (mut session, plan) = (Session::new(text), Plan::default());
        let shown = session.ask(question(&plan, LAST_STEP));
        let order: Vec<_> = shown.order.iter().map(|label| label.name.clone()).collect();
        let reading = read(text, &ReadOptions::default());
        let work =
            Work::from_scratch(reading.grammar().unwrap(), &order, Budget::default()).unwrap();
        let costs = [work.replacements, work.recursions, work.created];
        assert_eq!(session.ask(FromScratch(plan)), [(shown.history[0].clone(), Some(costs))]);
    }
}

#[test]
fn a_document_goes_on_from_its_stored_edits() {
    let now = Session::new("S -> a | b").source;
    let stored = [greibach_present::Typed::new("S -> a")];
    let plan = Typing::default().plan(&now, &[], false, false, &stored);
    assert_eq!(Vec::from_iter(plan.earlier.iter().map(|source| &*source.text)), ["S -> a"]);
}
