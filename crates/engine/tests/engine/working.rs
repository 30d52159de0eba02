//! An answer in stages, as the page shows it.

use std::rc::Rc;

use greibach_engine::judge::{Hints, Judge, Mark, Shown, Standing};
use greibach_engine::practice::{Answers, Exercise, Task};
use greibach_present::Typed;

use crate::Session;

fn comparing(given: &str) -> Exercise {
    Exercise { task: Task::Compare, grammar: Typed::new(given), ..Exercise::default() }
}

fn hiding(given: &str) -> Exercise {
    Exercise { task: Task::Write, ..comparing(given) }.handed_out()
}

fn shown(exercise: &Exercise, answer: &str) -> Shown {
    let (answer, folds) = (Typed::new(answer), Default::default());
    Session::about(exercise).ask(Judge { exercise: Rc::new(exercise.clone()), answer, folds })
}

#[test]
fn a_rule_of_markdown_makes_no_stages() {
    let is_in_stages = |text| shown(&comparing("S -> c"), text).working.is_some();
    for text in [
        "My answer\n---\nS -> aS | b",
        "---\ntitle: x\n---\nS -> aS | b\n---\n",
        "S -> aA\n---\nA -> b",
        "| Head | Bodies |\n|---|---|\n| S | aS \\| b |",
    ] {
        assert!(!is_in_stages(text), "{text}");
    }
    for text in [
        "S -> a\n---\nS -> b",
        "S -> aS | b\n---\nT -> aT | b",
        "S -> a\n---\nS a b",
        "```\nS -> a\n```\n---\n```\nS -> b\n```",
    ] {
        assert!(is_in_stages(text), "{text}");
    }
}

#[test]
fn the_given_grammar_is_stage_zero_and_may_be_repeated() {
    let exercise = comparing("S -> Sa | b");
    for first in ["", "S -> b | Sa\n---\n"] {
        let text = format!("{first}S -> bT | b\nT -> aT | a\n---\nS -> bT\nT -> aT | a");
        let working = shown(&exercise, &text).working.unwrap();
        assert_eq!((working.stages.len(), working.first_change), (2, Some(2)));
    }
    let working = shown(&exercise, "S a b\n---\nS -> Sa | b").working.unwrap();
    assert_eq!(working.summary.to_string(), "Stage 1 cannot be read, so it is not checked.");
}

#[test]
fn a_wrong_stage_and_a_right_end_are_both_told() {
    let (exercise, text) =
        (comparing("S -> Sa | b"), "S -> bT\nT -> aT | a\n---\nS -> bT | b\nT -> aT | a");
    let shown = shown(&exercise, text);
    assert_eq!((shown.mark, shown.working.unwrap().first_change), (Mark::Right, Some(1)));
    let answers = Answers { grammar: Typed::new(text), ..Answers::default() };
    let (mark, why) = Session::about(&exercise).ask(Standing(Rc::new((exercise, answers))));
    assert_eq!(mark, Mark::Right);
    assert!(why.to_string().contains(&shown.slip.unwrap().to_string()), "{why}");
}

#[test]
fn a_hidden_grammar_is_not_quoted() {
    let given = "S -> aQb\nQ -> c | ε";
    let hints = |exercise: Exercise| {
        let (mut session, answer) = (Session::about(&exercise), Typed::new("S -> aQb\nQ -> c"));
        format!("{:?}", session.ask(Hints { exercise: Rc::new(exercise), answer, stage: None }))
    };
    assert!(hints(comparing(given)).contains("forgotten copy"));
    assert!(!hints(hiding(given)).contains("forgotten copy"));
    let working = shown(&hiding(given), "S -> acb\n---\nS -> acb").working.unwrap();
    assert_eq!(working.stages[0].remarks.len(), 1);
}
