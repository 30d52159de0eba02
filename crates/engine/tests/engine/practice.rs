use std::collections::BTreeMap;

use greibach_engine::convert::Step;
use greibach_engine::practice::{Feedback, FillTable, Generate, Predict, Topic};
use greibach_present::{LAST_STEP, Settings};

use crate::Session;

fn to(form: &str) -> Settings {
    Settings { to: Some(form.into()), ..Settings::default() }
}

fn said(feedback: Option<Feedback>) -> String {
    let Feedback { is_right, remarks } = feedback.unwrap();
    let remarks: Vec<_> = remarks.iter().map(ToString::to_string).collect();
    if is_right { "right".into() } else { remarks.join(" ") }
}

fn marked(grammar: &str, form: &str, question: u32, typed: &str) -> String {
    said(
        Session::new(grammar)
            .ask(Predict {
                settings: to(form),
                question,
                typed: Some(typed.into()),
                earlier: BTreeMap::new(),
            })
            .feedback,
    )
}

#[test]
fn a_set_is_marked_member_by_member() {
    let mark = |typed| marked("S -> ABa\nA -> BB\nB -> b | ε", "no-empty", 0, typed);
    assert_eq!(["{A, B}", "BA", "B A B", "A and B", "N = {A,B}"].map(mark), ["right"; 5]);
    assert_eq!(mark("B S"), "A is missing: look at A → B B. S does not belong to the set.");
    assert_eq!(mark("A, Q"), "Q is not a nonterminal of this grammar.");
}

#[test]
fn rules_may_come_in_any_order_and_with_any_helper() {
    let mark = |typed| marked("S -> Sa | Sb | c", "no-left-recursion", 0, typed);
    assert_eq!(mark("S' -> b | aS' | a | bS'\nS -> cS' | c"), "right");
    assert_eq!(mark("S -> c Tail\nTail -> a | b | a Tail | b Tail"), "right");
    assert_eq!(mark("S -> cZ\nZ -> a | b | aZ"), "Z → b Z is missing.");
    assert_eq!(
        mark("S -> cZ | Sa\nZ -> a | b | aZ | bZ | c"),
        "S → S a goes in this step, so leave it out. Z → c is extra: this step does not make it."
    );
    assert!(mark("S -> cZ\nZ -> aZ | bZ | ε").contains("Z → ε is extra"));
    assert!(mark("S c").starts_with("Line 1, column 3"));
}

#[test]
fn another_way_to_split_is_right_if_it_keeps_the_language() {
    let mark = |typed| marked("S -> ABC\nA -> a\nB -> b\nC -> c", "cnf", 0, typed);
    assert_eq!(["S -> AY\nY -> BC", "S -> YC\nY -> AB"].map(mark), ["right"; 2]);
    assert!(["S -> YC\nY -> BA", "S -> ABC"].map(mark).iter().all(|said| said.contains("missing")));
}

#[test]
fn junk_is_wrong_even_in_the_place_of_a_redundant_rule() {
    let mark = |typed| marked("S -> SSS | SS | a | b", "cnf", 0, typed);
    assert_eq!(["S -> SX\nX -> SS", "S -> XS\nX -> SS"].map(mark), ["right"; 2]);
    for junk in ["S -> ZZ", "S -> SS", "S -> SX\nX -> SX | SS"] {
        assert_ne!(mark(junk), "right", "{junk}");
    }
}

#[test]
fn other_ways_to_stand_in_and_to_end_a_recursion() {
    assert_eq!(
        marked("S -> aSB | c\nB -> b\nB -> a\nA -> a\nS -> AA", "cnf", 0, "S -> ASB"),
        "right"
    );
    assert_ne!(marked("S -> aSB | c\nB -> b\nB -> a", "cnf", 0, "S -> BSB"), "right");
    let mark = |typed| marked("S -> Sa | c", "no-left-recursion", 0, typed);
    assert_eq!(mark("S -> c | cZ\nZ -> a | aa | aaZ"), "right");
    assert_ne!(mark("S -> c | cZ\nZ -> a | Za"), "right");
    assert!(
        marked("S -> Sa | F\nF -> c", "no-left-recursion", 0, "S -> FF\nF -> a | aF")
            .contains("a new name")
    );
}

#[test]
fn a_helper_keeps_the_name_that_it_was_given_or_is_shown_with() {
    let mark = |first: &str, typed: &str| {
        let (settings, earlier) = (to("cnf"), BTreeMap::from([(0, first.into())]));
        let predict = Predict { settings, question: 1, typed: Some(typed.into()), earlier };
        said(Session::new("S -> aSb | aA\nA -> bAa | c").ask(predict).feedback)
    };
    let first = "S -> USV | UA\nU -> a\nV -> b";
    for typed in ["A -> VAU", "A -> TbATa", "A -> T_b A T_a", "A -> V A Ta"] {
        assert_eq!(mark(first, typed), "right", "{typed}");
    }
    assert_ne!(mark(first, "A -> UAV"), "right");
    assert_ne!(mark("", "A -> VAU"), "right");
}

#[test]
fn courses_differ_on_loops_and_on_the_new_start_symbol() {
    let mark = |typed| marked("S -> ASA | a\nA -> b | ε", "no-empty", 1, typed);
    assert_eq!(["S -> AS | SA", "S -> AS | SA | S"].map(mark), ["right"; 2]);
    let mark = |typed| marked("S -> aSb | ε", "no-empty", 1, typed);
    assert_eq!(["Z -> S", "Z -> S | ε"].map(mark), ["right"; 2]);
}

#[test]
fn a_wrong_cell_gets_a_hint_to_the_split() {
    let mut session = Session::new("S -> AB\nA -> BB | a\nB -> AB | b");
    let mut fill = |cells: [&str; 6]| {
        let cells: BTreeMap<_, _> = (1..).zip(cells.map(String::from)).collect();
        session.ask(FillTable { word: "aab".into(), cells })
    };
    let wrong = fill(["A", "A", "B", "S", "S", ""]);
    assert_eq!(said(wrong.cells[3].feedback.clone()), "S does not derive a a.");
    assert_eq!(
        (&*said(wrong.cells[4].feedback.clone()), wrong.cells[4].middle),
        ("1 nonterminal is missing.", Some(2))
    );
    assert_eq!(
        (&wrong.cells[5].feedback, wrong.cells[5].middle, wrong.conclusion),
        (&None, Some(1), None)
    );
    assert!(
        fill(["A", "A", "B", "-", "S, B", "BS"])
            .conclusion
            .unwrap()
            .to_string()
            .ends_with("is in the language.")
    );
}

fn takes_its_own_solution(session: &mut Session, settings: Settings) {
    let mut ask = |question, typed| {
        session.ask(Predict {
            settings: settings.clone(),
            question,
            typed,
            earlier: BTreeMap::new(),
        })
    };
    for question in 0..ask(0, None).questions {
        let solution: Vec<_> =
            ask(question, None).solution.iter().map(ToString::to_string).collect();
        assert_eq!(
            said(ask(question, Some(solution.join("\n"))).feedback),
            "right",
            "{solution:?}"
        );
    }
}

#[test]
fn every_exercise_needs_its_pass_and_takes_its_own_solution() {
    let passes =
        ["ε-rules", "Unit rules", "Unproductive", "Long bodies", "Ordering", "Greibach pass", ""];
    for (&(topic, ..), pass) in Topic::ALL.iter().zip(passes) {
        for (level, seed) in (0..3).flat_map(|level| (0..12).map(move |seed| (level, seed))) {
            let generate = || {
                Session::new("")
                    .try_ask(Generate { topic, level, seed })
                    .unwrap_or_else(|_| panic!("{topic:?} {level} {seed}"))
            };
            let exercise = generate();
            assert!(seed > 0 || generate() == exercise);
            let (mut session, settings) = (Session::new(&exercise.text), exercise.settings);
            let last = session.ask(Step { settings: settings.clone(), step: LAST_STEP });
            if topic == Topic::Table {
                let table = session.ask(FillTable { word: exercise.word, cells: BTreeMap::new() });
                assert_eq!((last.steps, table.tokens.len()), (0, 4 + usize::from(level)));
                continue;
            }
            assert!(
                last.passes.iter().any(|it| it.title == pass && !it.steps.is_empty())
                    && last.size.unwrap() <= 160
            );
            takes_its_own_solution(&mut session, settings);
        }
    }
}

#[test]
fn the_steps_of_every_method_can_be_predicted() {
    let mut session = Session::new("S -> S a | A b\nA -> a A | c");
    for &method in greibach_core::transform::Method::ALL {
        takes_its_own_solution(&mut session, Settings::default().by(method));
    }
}
