//! Edits of the production trees, against `classic` from scratch with tracing off.

use std::slice::from_ref;

use greibach_bench::{grammar, large, median, median_time, timed};
use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::incremental::Forest;
use greibach_core::notation::{ReadOptions, read};
use greibach_core::trace::Budget;
use greibach_core::transform::{Options, convert};
use greibach_store::examples;
use serde_json::{Value, json};

const LIMIT: usize = 30_000_000;

/// The time to convert the forest's rules anew, in its order.
fn from_scratch(forest: &Forest, runs: usize) -> f64 {
    let (source, mut options) =
        (forest.source().expect("a grammar"), Options::new(Form::WeakGreibach));
    options.order =
        forest.order().into_iter().map(|head| forest.symbols().name(head).into()).collect();
    (options.keep_unreachable, options.tracing, options.budget) = (true, false, Budget::new(LIMIT));
    median_time(runs, || {
        assert!(convert(&source, &options).is_ok_and(|conversion| conversion.result().is_ok()))
    })
}

/// Takes each rule out of the whole grammar and puts it back.
pub fn edits(file: &str) -> Value {
    let (source, mut forest): (Grammar, _) =
        (grammar(&large(file)), Forest::new(&[], Budget::new(LIMIT)));
    forest.update(&source).expect("within the budget");
    let whole = from_scratch(&forest, 5);
    let mut edit =
        |remove, add| timed(|| forest.edit(&source, remove, add).expect("within the budget")).0;
    let times: Vec<_> = source
        .rules()
        .iter()
        .map(from_ref)
        .flat_map(|rule| [edit(rule, &[]), edit(&[], rule)])
        .collect();
    let (worst, room) = (times.iter().copied().fold(0.0, f64::max), forest.capacity());

    // The largest edits of a large grammar take too long to repeat so often.
    let quick =
        source.rules().iter().zip(times.chunks(2)).filter(|(_, times)| times[0] + times[1] < 10.0);
    for (rule, _) in quick.cycle().take(5000) {
        forest
            .edit(&source, from_ref(rule), &[])
            .and_then(|_| forest.edit(&source, &[], from_ref(rule)))
            .expect("within the budget");
    }
    json!({"whole": whole, "worst": worst, "time": median(times), "growth": forest.capacity() as f64 / room as f64})
}

/// The insertions of Table 3, against a conversion after each.
pub fn thesis() -> Value {
    let example = examples::ALL
        .iter()
        .find(|example| example.teaches.contains("Table 3"))
        .expect("the example");
    let reading = read(example.text, &ReadOptions::default());
    let (source, lines) = (reading.grammar().expect("a grammar"), reading.lines());
    let feed = |after: &mut dyn FnMut(&Forest)| {
        let mut forest = Forest::new(&[], Budget::default());
        for (_, rules) in &lines {
            forest.edit(source, &[], rules).expect("within the budget");
            after(&forest);
        }
    };
    let mut whole = 0.0;
    feed(&mut |forest| whole += from_scratch(forest, 201));
    json!({"whole": whole, "time": median_time(201, || feed(&mut |_| ()))})
}
