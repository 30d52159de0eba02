use greibach_engine::practice::{FillTable, Task};
use greibach_engine::words::{CheckWords, WordLists};
use greibach_store::link::{decode, encode};

use crate::Session;

#[test]
fn the_lists_of_a_link_are_checked_again_after_an_edit() {
    let link = "grammar=S->aSb|ab&words-in=ab%0A%0A%CE%B5&words-out=aab%0D%0Ax";
    let state = decode(link).unwrap().state;
    assert_eq!(decode(&encode(&state).unwrap()).unwrap().state, state);
    let mut session = Session::new(&state.exercise.grammar.text);
    let answer = session.ask(CheckWords(state.work.words.clone()));
    assert_eq!((&*answer.summary, answer.is_solved), ("3 of 4 words as expected", false));
    assert_eq!(answer.lists[0][1].remark.to_string(), "is not in the language, but should be.");
    session.edit("S -> aSb | ε");
    assert!(session.ask(CheckWords(state.work.words)).is_solved);
}

#[test]
fn words_past_a_limit_get_no_verdict() {
    let lists = WordLists { inside: "a\n".repeat(201), outside: "a".repeat(5000) };
    let answer = Session::new("S -> SS | a").ask(CheckWords(lists));
    assert_eq!((answer.is_solved, answer.lists[1][0].is_right), (false, None));
    assert_eq!(answer.summary, "200 of 202 words as expected, 2 not checked (a list may have 200)");
}

#[test]
fn an_exercise_keeps_its_order_and_loses_its_steps() {
    let mut state = decode("grammar=S->a&task=ambiguity&leftmost=true").unwrap().state;
    state.work.answers.derivations[1].push(Default::default());
    let handed = state.exercise_handed_out();
    assert!(handed.exercise.task == Task::Ambiguity && handed.exercise.leftmost);
    assert_eq!(handed.work.answers.derivations[1], []);
}

#[test]
fn a_cell_that_follows_from_a_slip_is_told_apart() {
    let mut session = Session::new("S -> AB\nA -> BB | a\nB -> AB | b");
    let mut fill = |cells: [&str; 6]| {
        let cells = (1..).zip(cells.map(String::from)).collect();
        let answer = session.ask(FillTable { word: "aab".into(), cells });
        let marks = answer.cells.iter().map(|cell| match &cell.feedback {
            None => ' ',
            Some(feedback) if feedback.is_right => '+',
            _ if cell.follows_slip => '~',
            _ => 'x',
        });
        (marks.collect::<String>(), answer.is_solved)
    };
    assert_eq!(fill(["A", "A", "B", "-", "S B", "S B"]), ("++++++".into(), true));
    assert_eq!(fill(["A", "A", "B", "-", "S", "-"]), ("++++x~".into(), false));
    assert_eq!(fill(["A", "A", "A", "-", "-", "-"]).0, "++x+~~");
    assert_eq!(fill(["A", "A", "B", "", "S", "-"]).0, "+++ x~");
    assert_eq!(fill(["A", "A", "B", "-", "S", "A"]).0, "++++xx");
    assert_eq!(fill(["A", "A", "B", "-", "S", "S B"]).0, "++++x+");
    assert_eq!(fill(["", "A", "B", "-", "S", "-"]).0, " +++xx");
}
