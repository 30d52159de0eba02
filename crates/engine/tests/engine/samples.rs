//! What the page chooses until the user does: a word, a topic, an exercise.

use greibach_engine::practice::{Generate, Task, Topic};
use greibach_engine::sample::Sample;
use greibach_engine::table::Verdict;
use greibach_engine::trees::OwnTrees;
use greibach_store::{Set, examples, link};

use super::Session;

#[test]
fn a_sample_stays_while_the_grammar_derives_it() {
    let sample = |text, word: &str| Session::new(text).ask(Sample(word.into()));
    assert_eq!(sample("S -> aSb | ab", "aaabbb").as_deref(), Some("aaabbb"));
    assert_eq!(sample("S -> aSb | ab", "abbc").as_deref(), Some("a a b b"));
    assert_eq!(sample("S -> aS", "abbc"), None);
}

#[test]
fn a_word_that_was_typed_or_sent_is_no_sample() {
    let mut state = examples::ALL[0].state();
    assert!(state.view.word_is_sample);
    assert!(!link::decode(&link::encode(&state).unwrap()).unwrap().state.view.word_is_sample);
    state.apply(Set::Word("abbc".into()).into());
    assert!(!state.view.word_is_sample);
}

#[test]
fn a_verdict_can_do_without_the_table() {
    for text in ["S -> aSb | ε", "S -> aSb | ab", "S -> aS"] {
        for word in ["", "ab", "abb", "ba", "x", "abx"] {
            let why = Session::new(text).ask(Verdict(word.into())).why_without_table.to_string();
            assert!(!why.contains("cell") && !why.contains("table"), "{why}");
        }
    }
}

#[test]
fn the_topic_is_that_of_the_questions_until_one_is_chosen() {
    let mut state = examples::ALL[0].state();
    assert_eq!(state.topic(), Topic::Greibach);
    for &(topic, ..) in Topic::ALL.iter().chain(Topic::ALL) {
        state.apply(Set::Topic(topic).into());
        assert_eq!(state.topic(), topic);
        let exercise = Session::new("").ask(Generate { topic, level: 0, seed: 1 });
        assert_eq!(state.then_generated(&exercise, 1).topic(), topic);
    }
    state.exercise.task = Task::Ambiguity;
    assert_eq!(state.topic(), Topic::Ambiguity);
}

#[test]
fn an_exercise_on_ambiguity_has_a_word_with_two_trees() {
    for (level, seed) in (0..3).flat_map(|level| (0..12).map(move |seed| (level, seed))) {
        let exercise = Session::new("").ask(Generate { topic: Topic::Ambiguity, level, seed });
        let (word, folds) = (exercise.word, Default::default());
        let trees = OwnTrees { word, number: 0, other: None, rightmost: false, step: 0, folds };
        assert!(Session::new(&exercise.text).ask(trees).pages.count > 1);
    }
}

#[test]
fn every_example_is_under_a_heading_and_the_first_stays_first() {
    assert!(examples::ALL.iter().all(|it| examples::TOPICS.contains(&it.topic)));
    assert_eq!(examples::ALL[0].topic, examples::TOPICS[0]);
}
