//! What must hold of every conversion of every grammar.

use std::collections::BTreeSet;

use greibach_core::analysis::{Form, nullable, productive};
use greibach_core::grammar::Grammar;
use greibach_core::language::shortest_words;
use greibach_core::notation::{Notation, ReadOptions, read};
use greibach_core::trace::{Budget, Trace};
use greibach_core::transform::{Conversion, Options, convert};
use proptest::prelude::*;

use crate::support::oracle::language;
use crate::support::{all_routes, random, write};

/// A grammar with a form, a method and an order. The small budget keeps the oracle quick.
fn job() -> impl Strategy<Value = (Grammar, Options)> {
    let order = Just(random::NAMES[..4].to_vec()).prop_shuffle();
    (random::grammar(), prop::sample::select(all_routes()), order, any::<bool>()).prop_map(
        |(grammar, mut options, order, keep_unreachable)| {
            let known =
                order.into_iter().filter(|name| grammar.symbols().nonterminal(name).is_some());
            options.order = known.map(String::from).collect();
            options.keep_unreachable =
                keep_unreachable && !matches!(options.form, Form::Reduced | Form::Clean);
            options.budget = Budget::new(1500);
            (grammar, options)
        },
    )
}

fn run((grammar, options): &(Grammar, Options)) -> Conversion {
    convert(grammar, options).unwrap()
}

fn rules_at(trace: &Trace, step: usize) -> BTreeSet<usize> {
    trace.rules_at(step).into_iter().map(|id| id.index()).collect()
}

proptest! {
    #![proptest_config(random::config(1500))]

    #[test]
    fn every_step_keeps_the_language(job in job()) {
        let conversion = run(&job);
        let trace = conversion.trace();
        let expected = language(&job.0, 4);
        for (step, number) in trace.steps().iter().zip(1..) {
            if step.added().len() + step.removed().len() > 0 {
                prop_assert_eq!(&language(&trace.grammar_at(number), 4), &expected, "{:?}", step.reason());
            }
        }
    }

    #[test]
    fn the_result_has_its_form_and_the_language(job in job()) {
        if let Ok(result) = run(&job).result() {
            prop_assert!(job.1.form.holds(result), "{}", write(result, Notation::Plain));
            prop_assert_eq!(language(result, 6), language(&job.0, 6));
        }
    }

    #[test]
    fn replaying_the_steps_gives_the_result(job in job()) {
        let conversion = run(&job);
        let trace = conversion.trace();
        prop_assert_eq!(&trace.grammar_at(0), &job.0);
        let mut rules = rules_at(trace, 0);
        for (step, number) in trace.steps().iter().zip(1..) {
            prop_assert!(step.used().iter().all(|id| rules.contains(&id.index())));
            prop_assert!(step.removed().iter().all(|id| rules.remove(&id.index())));
            for id in step.added() {
                let origin = trace.origin(id);
                prop_assert!(rules.insert(id.index()));
                prop_assert_eq!(origin.step, number);
                prop_assert!(!origin.parents.is_empty() && origin.parents.iter().all(|&p| p < id));
            }
            prop_assert_eq!(&rules, &rules_at(trace, number));
        }
        if let Ok(result) = conversion.result() {
            prop_assert_eq!(&trace.grammar_at(trace.steps().len()), result);
            prop_assert_eq!(rules.len(), result.rules().len());
        }
    }

    #[test]
    fn tracing_does_not_change_the_result(job in job()) {
        let mut untraced = job.clone();
        untraced.1.tracing = false;
        let (with, without) = (run(&job), run(&untraced));
        prop_assert_eq!(with.result(), without.result());
        prop_assert!(without.trace().steps().is_empty());
    }

    #[test]
    fn every_step_reads_back(job in job(), step in 0..40usize) {
        let grammar = run(&job).trace().grammar_at(step);
        for notation in [Notation::Plain, Notation::Json] {
            let text = write(&grammar, notation);
            let reading = read(&text, &ReadOptions::default());
            prop_assert_eq!(reading.grammar(), Some(&grammar), "{}", text);
        }
    }

    #[test]
    fn odd_names_read_back_before_and_after_conversion(
        source in random::hostile_grammar(),
        mut options in prop::sample::select(all_routes()),
    ) {
        options.budget = Budget::new(500);
        let conversion = convert(&source, &options).unwrap();
        for grammar in [Ok(&source), conversion.result()].into_iter().flatten() {
            for notation in [Notation::Plain, Notation::Json] {
                let text = write(grammar, notation);
                let reading = read(&text, &ReadOptions::default());
                prop_assert_eq!(reading.grammar(), Some(grammar), "{}\n{:?}", text, reading.diagnostics());
            }
        }
    }

    #[test]
    fn the_shortest_words_are_the_first_of_the_language(grammar in random::grammar()) {
        let mut expected: Vec<_> = language(&grammar, 6).into_iter().collect();
        expected.sort_by_key(Vec::len);
        let found = shortest_words(&grammar, 6);
        let spell = |word: &Vec<_>| word.iter().map(|&t| grammar.symbols().name(t).to_owned()).collect();
        let words: Vec<Vec<_>> = found.words.iter().filter(|word| word.len() <= 6).map(spell).collect();
        prop_assert_eq!(&words[..], &expected[..expected.len().min(6)]);
        prop_assert!(!found.complete || expected.len() <= 6);
        prop_assert_eq!(nullable(&grammar).contains(grammar.start()), expected.contains(&vec![]));
        prop_assert_eq!(productive(&grammar).contains(grammar.start()), !found.words.is_empty());
    }
}
