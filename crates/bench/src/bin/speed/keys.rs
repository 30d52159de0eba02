//! What the engine does for one key.

use std::rc::Rc;

use greibach_bench::median_time;
use greibach_engine::convert::Step;
use greibach_engine::forest::{ForestStep, Plan};
use greibach_engine::protocol::{Question, Request, Source, encode};
use greibach_engine::reading::{Colours, Facts, Read};
use greibach_engine::table::{TableTree, Verdict};
use greibach_engine::{Abilities, Engine, Host};
use greibach_present::LAST_STEP;
use greibach_store::{State, Tab, examples};
use serde_json::{Value, json};

/// The editor's questions, and the main ones of the example's own tab.
fn questions(state: &State, opened: &Rc<Source>) -> Vec<Question> {
    let word = || state.exercise.word.clone();
    let mut questions = vec![Read.into(), Colours(0..10_000).into(), Facts.into()];
    match state.view.tab {
        Tab::Trees => {
            let earlier = vec![opened.clone()];
            let step = ForestStep {
                plan: Plan { order: Vec::new(), by_line: state.view.trees.by_line, earlier },
                step: LAST_STEP,
                copies: false,
                all_pointers: false,
                folds: Default::default(),
                selected: None,
                width: 900,
                height: 500,
            };
            questions.push(step.into());
        }
        Tab::Parse => questions.extend([
            Verdict(word()).into(),
            TableTree { word: word(), folds: Default::default() }.into(),
        ]),
        _ => questions.push(Step { settings: state.settings(), step: LAST_STEP }.into()),
    }
    questions
}

/// The time for a key at the end of each example, and the slowest of them.
pub fn examples() -> Value {
    let time = |state: State| {
        let source = |text: String| Rc::new(Source { text: text.into(), ..Source::default() });
        let questions = questions(&state, &source(state.exercise.grammar.text.to_string()));
        let mut engine =
            Engine::new(Host { now: || 0.0, progress: drop, abilities: Abilities::ALL });
        let mut keys = ('a'..='z').cycle();
        median_time(9, || {
            let mut source = keys
                .next()
                .map(|key| source(format!("{} {key}", state.exercise.grammar.text.trim())));
            let answer = |question: &Question| {
                let request = Request { source: source.take(), question: question.clone() };
                encode(&engine.handle(request)).len()
            };
            questions.iter().map(answer).sum::<usize>()
        })
    };
    let times: Vec<_> = examples::ALL.iter().map(|example| time(example.state())).collect();
    json!({"time": times.iter().copied().fold(0.0, f64::max), "times": times})
}
