use greibach_core::analysis::Form;
use greibach_core::notation::read;
use greibach_core::parse::{Parser, Word};
use greibach_core::transform::{Method, Options, convert};
use greibach_present::Run;
use greibach_present::sentences::{explain, form_meaning, pass_purpose};
use greibach_store::examples;

use crate::grammar;

fn sentences(text: &str, form: Form) -> Vec<String> {
    let conversion = convert(&grammar(text), &Options::new(form)).unwrap();
    let trace = conversion.trace();
    (1..=trace.steps().len()).map(|step| explain(trace, step).to_string()).collect()
}

#[test]
fn sentences_name_the_symbols_and_say_why() {
    assert_eq!(
        sentences("S -> A a | b\nA -> S c", Form::NoLeftRecursion)[1..],
        [
            "A → S c starts with S, which comes before A, so this S is replaced by each of its 2 bodies.",
            "A → A a c starts with its own head, so the new B_A takes over the repeating part, and each other body of A gets a copy that ends in B_A.",
        ]
    );
    assert_eq!(
        sentences("S -> a S | ε", Form::NoEmpty),
        [
            "Round 1: S is nullable because of S → ε, and another round finds nothing new.",
            "S derives ε and is also in a body, so the new start symbol S0, which is in none, will keep the empty word.",
            "S can derive ε, so S → a S gets a copy for each way to leave it out.",
            "No rule needs ε any more to leave a symbol out, so S → ε goes, and only S0 → ε keeps the empty word.",
        ]
    );
    assert!(sentences("S -> a S", Form::Reduced)[0].ends_with("the language is empty."));
}

/// The core's enums may grow, so the compiler cannot find a missing sentence.
#[test]
fn every_form_pass_and_step_has_its_words() {
    let odd = ["S -> S | a P\nP -> Q Q\nQ -> ε", "S -> a b c d | b c d | A\nA -> A"];
    let texts =
        examples::ALL.iter().map(|example| example.text.to_string()).chain(odd.map(String::from));
    for source in texts.map(|text| grammar(&text)) {
        for &form in Form::ALL {
            assert!(!form_meaning(form).is_empty());
            for method in Method::for_form(form).iter().copied().map(Some).chain([None]) {
                let mut options = Options::new(form);
                options.method = method;
                options.budget = greibach_core::trace::Budget::new(20_000);
                let conversion = convert(&source, &options).unwrap();
                let trace = conversion.trace();
                assert!(trace.passes().iter().all(|pass| !pass_purpose(pass.kind).is_empty()));
                for (step, number) in trace.steps().iter().zip(1..) {
                    let sentence = explain(trace, number);
                    assert!(sentence.to_string().ends_with('.'), "{:?}", step.reason());
                    let names_something =
                        sentence.0.iter().any(|run| matches!(run, Run::Symbol(_)));
                    assert!(
                        names_something
                            || [" rules", "method"]
                                .iter()
                                .any(|word| sentence.to_string().contains(word)),
                        "{sentence}"
                    );
                }
            }
        }
    }
}

#[test]
fn every_example_reads_clearly_and_has_its_word() {
    for example in examples::ALL {
        let exercise = example.state().exercise;
        let reading = read(&exercise.grammar.text, &exercise.grammar.reading.options());
        assert_eq!(reading.diagnostics(), [], "{}", example.title);
        let grammar = reading.grammar().unwrap();
        let word = Word::read(&exercise.word, grammar).unwrap();
        assert_eq!(Parser::new(grammar).unwrap().accepts(&word), Ok(true), "{}", example.title);
    }
}
