//! Blow-up is an outcome, and long chains are no blow-up.

use greibach_core::analysis::Form;
use greibach_core::trace::{Budget, PassKind, PassState};
use greibach_core::transform::{Method, Options, OptionsError, convert, way_out};

use crate::support::{converted, grammar, options};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|i| line(i) + "\n").collect()
}

#[test]
fn a_stopped_conversion_keeps_its_steps_and_names_the_culprit() {
    let doubling = lines(11, |i| format!("A{} -> A{i} x | A{i} y", i + 1));
    let source = grammar(&format!("S -> A12\nA1 -> x | y\n{doubling}"));
    let mut options = Options::new(Form::Greibach);
    options.budget = Budget::new(1000);
    let conversion = convert(&source, &options).unwrap();
    let (over, trace) = (conversion.result().unwrap_err(), conversion.trace());

    assert_eq!((over.pass, over.limit), (PassKind::Ordering, 1000));
    assert_eq!(trace.symbols().name(over.growing), "A7");
    assert_eq!(trace.grammar_at(usize::MAX).rules().len(), 1 + 2 + 4 + 8 + 16 + 32 + 64 + 6 * 2);
    let states: Vec<_> = trace.passes().iter().map(|pass| pass.state).skip(1).take(3).collect();
    assert_eq!(states, [PassState::Done, PassState::Stopped, PassState::NotReached]);
}

#[test]
fn thirty_different_nullable_symbols_meet_the_budget() {
    let body: String = (1..=30).map(|i| format!(" A{i}")).collect();
    let source = grammar(&format!("S ->{body}\n{}", lines(30, |i| format!("A{i} -> a | ε"))));
    let conversion = convert(&source, &Options::new(Form::Chomsky)).unwrap();
    assert_eq!(conversion.result().unwrap_err().pass, PassKind::Empty);
}

#[test]
fn thirty_copies_of_one_nullable_symbol_do_not() {
    let source = grammar(&format!("S -> {}b\nA -> a | ε", "A ".repeat(30)));
    assert_eq!(converted(&source, &Options::new(Form::NoEmpty)).rules().len(), 32);
}

#[test]
fn the_way_out_is_one_that_fits() {
    let source = grammar(&format!(
        "%start A12\nA1 -> x | y\n{}",
        lines(11, |i| format!("A{} -> A{i} x | A{i} y", i + 1))
    ));
    let mut options = Options::new(Form::NoLeftRecursion);
    options.budget = Budget::new(1000);
    assert!(convert(&source, &options).unwrap().result().is_err());
    assert!(converted(&source, &way_out(&source, &options).unwrap()).size() <= 1000);
}

#[test]
fn long_chains_and_long_bodies_convert() {
    let chain = grammar(&(lines(30_000, |i| format!("A{i} -> A{}", i + 1)) + "A30001 -> a | ε"));
    let long = grammar(&format!("S -> {}", "a b c ".repeat(20_000)));
    for form in [Form::Chomsky, Form::Greibach] {
        assert_eq!(converted(&chain, &Options::new(form)), grammar("A1 -> a | ε"));
        assert!(form.holds(&converted(&long, &Options::new(form))));
    }
}

#[test]
fn options_that_do_not_fit_are_refused() {
    let source = grammar("S -> a");
    let refusal = |options: &Options| convert(&source, options).unwrap_err();
    let wrong = OptionsError::WrongMethod(Method::ViaCnf, Form::Chomsky);
    assert_eq!(refusal(&options(Form::Chomsky, Some(Method::ViaCnf))), wrong);
    let mut ordered = Options::new(Form::Greibach);
    ordered.order = vec!["S".into(), "Q".into()];
    assert_eq!(refusal(&ordered), OptionsError::UnknownInOrder("Q".into()));
    ordered.order[1] = "S".into();
    assert_eq!(refusal(&ordered), OptionsError::TwiceInOrder("S".into()));
}
