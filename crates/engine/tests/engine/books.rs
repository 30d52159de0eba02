use std::collections::BTreeMap;

use greibach_core::analysis::Form;
use greibach_core::transform::Book;
use greibach_engine::convert::Step;
use greibach_engine::hand::{Hand, Selection};
use greibach_engine::practice::Predict;
use greibach_engine::table::Verdict;
use greibach_present::{LAST_STEP, Settings, Text};

use crate::Session;

fn to(form: &str) -> Settings {
    Settings { to: Some(form.into()), ..Settings::default() }
}

fn is_right(session: &mut Session, settings: &Settings, question: u32, typed: &str) -> bool {
    let (settings, typed) = (settings.clone(), Some(typed.into()));
    let marked = session.ask(Predict { settings, question, typed, earlier: BTreeMap::new() });
    marked.feedback.unwrap().is_right
}

#[test]
fn each_books_own_solutions_are_marked_right() {
    for &book in Book::ALL {
        let mut session = Session::following(book.name(), "S -> S a B | B | b b\nB -> b c | ε | b");
        for form in Form::GOALS.iter().filter(|&&form| book.reaches(form)) {
            let (settings, earlier) = (to(form.name()), BTreeMap::new());
            let mut ask = Predict { settings: settings.clone(), question: 0, typed: None, earlier };
            let questions = session.try_ask(ask.clone()).map_or(0, |first| first.questions);
            assert!(questions > 0 || *form == Form::Reduced, "{book:?} {form:?}");
            for question in 0..questions {
                ask.question = question;
                let solution = Text::join(session.ask(ask.clone()).solution, "\n").to_string();
                assert!(
                    is_right(&mut session, &settings, question, &solution),
                    "{book:?} {solution}"
                );
            }
        }
    }
}

#[test]
fn the_dragon_books_helper_may_have_any_name_but_needs_its_empty_rule() {
    let (mut session, settings) = (Session::following("dragon", "E -> E + a | a"), to("ll1"));
    assert!(is_right(&mut session, &settings, 0, "E -> a R\nR -> + a R | ε"));
    assert!(!is_right(&mut session, &settings, 0, "E -> a R\nR -> + a R"));
}

#[test]
fn a_table_without_the_empty_word_does_not_reject_it() {
    assert!(Session::following("linz", "S -> a S | ε").ask(Verdict(String::new())).accepted);
    assert!(!Session::following("linz", "S -> a S | a").ask(Verdict(String::new())).accepted);
    let verdict = Session::following("linz", "S -> ε | a B\nB -> B").ask(Verdict("a".into()));
    assert!(!verdict.why.to_string().contains("language is empty"));
}

#[test]
fn an_offer_shows_what_it_gives_and_a_move_that_no_longer_fits_is_told() {
    let mut session = Session::new("S -> A b\nA -> a | c");
    let mut settings = Settings { moves: Some(Vec::new()), ..to("weak-gnf") };
    let selection = Some(Selection { rule: 0, part: 0..1, name: "S".into() });
    let answer = session.ask(Hand { settings: settings.clone(), selection, wants_hint: true });
    let (selected, hint) = (answer.selected.unwrap(), answer.hint.unwrap().unwrap());
    assert_eq!(
        (answer.broken_count, hint.title.to_string()),
        (1, "Substitute for A in S → A b".into())
    );
    assert_eq!(
        (selected.offers[0].added.rules.len(), &selected.offers[0].stored),
        (2, &hint.stored)
    );
    assert!(selected.renaming.unwrap().is_err());

    settings.moves = Some(vec![hint.stored]);
    let last = Step { settings, step: LAST_STEP };
    assert!(session.ask(last.clone()).conclusion.unwrap().is_reached);
    session.edit("S -> A d\nA -> a | c");
    let hand = Hand { settings: last.settings.clone(), selection: None, wants_hint: false };
    assert_eq!(session.ask(hand).passed_over, [0]);
    assert!(session.ask(last).summary.warnings[0].to_string().starts_with("1 move no longer fits"));
}
