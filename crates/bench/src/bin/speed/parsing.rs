//! Deciding words.

use std::rc::Rc;

use greibach_bench::{grammar, large, median_time};
use greibach_core::parse::{Cyk, Word};
use greibach_core::trace::Budget;
use greibach_engine::protocol::{Request, Source, decode, encode};
use greibach_engine::table::Verdict;
use greibach_engine::{Abilities, Engine, Host};
use serde_json::{Value, json};

fn sentences() -> Vec<String> {
    let text = large("atis_sentences.txt");
    text.lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| Some(line.split_once(" : ")?.1.into()))
        .collect()
}

/// Reads, converts to Chomsky form and fills a table for each word. Returns how many are in the
/// language, and the size of that form.
fn decide(text: &str, words: &[String]) -> (usize, usize) {
    let source = grammar(text);
    let cyk = Cyk::new(&source, Budget::default()).expect("within the budget");
    let accepts = |word: &&String| {
        Word::read(word, &source).and_then(|word| cyk.table(&word)).expect("a table").accepts()
    };
    (words.iter().filter(accepts).count(), cyk.grammar().size())
}

fn figures(text: &str, words: &[String]) -> Value {
    let (accepted, size) = decide(text, words);
    json!({"time": median_time(15, || decide(text, words)), "accepted": accepted, "size": size})
}

pub fn atis() -> Value {
    figures(&large("atis.cfg"), &sentences())
}

pub fn ambiguous(tokens: usize) -> Value {
    figures("S -> S S | a S b | a b", &["ab".repeat(tokens / 2)])
}

/// The messages that the page sends its worker for ATIS, and the native time to answer them.
pub fn worker() -> Value {
    let mut source = Some(Rc::new(Source { text: large("atis.cfg").into(), ..Source::default() }));
    let request = |word| encode(&Request { source: source.take(), question: Verdict(word).into() });
    let messages: Vec<_> = sentences().into_iter().map(request).collect();
    let mut engine = Engine::new(Host { now: || 0.0, progress: drop, abilities: Abilities::ALL });
    let mut answer =
        |message: &Vec<u8>| encode(&engine.handle(decode(message).expect("a request"))).len();
    json!({"time": median_time(15, || messages.iter().map(&mut answer).sum::<usize>()), "messages": messages})
}
