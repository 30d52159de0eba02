//! A sheet keeps its answers, and marks them by the exercises that were set.

use std::rc::Rc;

use greibach_engine::judge::{Mark, Sense, Standing};
use greibach_engine::practice::{Answers, Exercise};
use greibach_store::{Page, Sheet, State, Turn, link};

use crate::Session;

fn set(fragment: &str) -> Page {
    link::decode(fragment).unwrap().state.exercise.handed_out().into()
}

fn sheet() -> State {
    let pages = vec![
        set("grammar=S -> a A\nA -> b | ε&to=no-empty"),
        set("grammar=S -> A B\nA -> a\nB -> b&task=table&word=ab"),
        set("grammar=S -> a S b | a b&task=convert&to=gnf"),
        set("grammar=S -> a S | ε&task=write&book=linz"),
    ];
    Sheet { pages, ..Sheet::default() }.handed_out()
}

fn standing(answered: &(Exercise, Answers)) -> (Mark, String) {
    let (mark, grounds) = Session::about(&answered.0).ask(Standing(Rc::new(answered.clone())));
    (mark, grounds.to_string())
}

fn mark(state: &State) -> Mark {
    standing(&state.answered()[state.sheet.open]).0
}

#[test]
fn predictions_and_tables_are_right_only_when_all_of_them_is() {
    let mut state = sheet();
    assert!(state.answered().iter().all(|it| standing(it).0 == Mark::NotTried));
    state.work.answers.steps.insert(0, "A".into());
    let (so_far, grounds) = standing(&state.answered()[0]);
    assert_eq!((so_far, &*grounds), (Mark::Wrong, "Questions that are right: 1 of 3."));
    state.work.answers.steps.extend([(1, "S -> a".into()), (2, "A -> ε".into())]);
    assert_eq!(mark(&state), Mark::Right);

    state.apply(Turn::Page(1).into());
    state.work.answers.cells.extend([(1, "A".into()), (2, "B".into())]);
    assert_eq!(mark(&state), Mark::Wrong);
    state.work.answers.cells.insert(3, "S".into());
    assert_eq!(mark(&state), Mark::Right);
}

#[test]
fn grammars_are_marked_by_form_and_language() {
    let mut state = sheet();
    for (open, answer, wanted) in [
        (2, "S -> a S b | a b", Mark::Wrong),
        (2, "S -> a S B | a B\nB -> b", Mark::Right),
        (3, " ", Mark::NotTried),
        (3, "no grammar", Mark::NeedsAPerson),
        // The book drops ε from conversions, but not from a described language.
        (3, "S -> a S | a", Mark::Wrong),
        (3, "S -> S a | ε", Mark::Right),
    ] {
        state.apply(Turn::Page(open).into());
        state.work.answers.grammar.text = answer.into();
        assert_eq!(mark(&state), wanted, "{answer}");
    }
}

#[test]
fn changing_the_question_earns_no_mark() {
    let mut state = sheet();
    state.apply(Turn::Page(2).into());
    state.work.answers.grammar.text = "S -> a".into();
    assert!(!state.strays_from_sheet());
    state.exercise.grammar.text = "S -> a".into();
    assert!(state.strays_from_sheet());
    assert_eq!(mark(&state), Mark::Wrong);
    state.apply(Turn::Restore.into());
    assert_eq!(
        (&*state.exercise.grammar.text, &*state.work.answers.grammar.text),
        ("S -> a S b | a b", "S -> a")
    );
}

#[test]
fn a_link_keeps_the_answers_of_all_exercises() {
    let mut state = sheet();
    state.work.answers.steps.insert(0, "A".into());
    state.apply(Turn::Page(3).into());
    state.apply(Turn::Page(99).into());
    let mut state = link::decode(&link::encode(&state).unwrap()).unwrap().state;
    assert_eq!((state.sheet.open, &*state.exercise.grammar.text), (3, ""));
    state.apply(Turn::Page(0).into());
    assert_eq!(state.work.answers.steps[&0], "A");

    state.sheet.pages.resize(Sheet::MOST + 1, Exercise::default().into());
    assert_eq!(link::decode(&link::encode(&state).unwrap()), Err(link::LinkError::Damaged));
}

#[test]
fn an_exercise_that_cannot_be_done_says_why() {
    let obstacle = |exercise: Exercise| Session::about(&exercise).ask(Sense::of(&exercise));
    let why = |fragment: &str| obstacle(set(fragment).set).map(|found| found.why.to_string());
    for (fragment, cause) in [
        ("grammar=S -> a S | a&task=table", "word"),
        ("grammar=S -> a S | a&task=table&word=aaaaaaaaaaaaaa", "tokens"),
        ("grammar=S -> a&task=predict&to=cnf", "step"),
        ("grammar=S -> a S | a&task=ambiguity&word=aa", "one parse tree"),
        ("grammar=S -> a S | a&task=derive&word=b", "not"),
        ("grammar=S a S&task=convert", "without errors"),
        ("grammar=S -> a&task=write", "Describe the language"),
    ] {
        assert!(
            why(fragment).is_some_and(|why| why.contains(cause)),
            "{fragment}: {:?}",
            why(fragment)
        );
    }
    for Page { set, .. } in sheet().sheet.pages {
        assert_eq!(obstacle(Exercise { note: "All words.".into(), ..set }), None);
    }
}
