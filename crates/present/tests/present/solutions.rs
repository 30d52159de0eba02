//! The whole worked solution of each route, as a snapshot to be read like a student would.
//!
//! Links point at steps by their number. So where a snapshot's steps change, released links need
//! their step mapped to the same pass.

use std::collections::BTreeSet;

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::language::shortest_words;
use greibach_core::parse::{Parser, Word};
use greibach_core::trace::{Budget, CarryError};
use greibach_core::transform::{Action, Book, Method, Move, Options, PassName, convert, next_move};
use greibach_present::export::Solution;
use greibach_present::sentences::{self, Report};

use crate::grammar;

/// It has an ε-rule, a unit rule, a left recursion, a long body and a useless symbol.
const SMALL: &str = "S -> S a B | B\nB -> b | ε\nC -> c";
/// The direct constructions give many rules for each one.
const TINY: &str = "S -> S a | b";
const TOP_DOWN: &str = "S -> S a | A c | b d\nA -> b | b b";

fn report(source: &Grammar, options: Options) -> Report {
    let goal = Some(options.form).filter(|_| options.passes.is_none());
    Report { conversion: convert(source, &options).unwrap(), options, goal }
}

/// Every route of the table, with a name.
fn routes() -> Vec<(String, Options)> {
    let mut routes = Vec::new();
    for &form in Form::GOALS {
        let methods = Method::for_form(form).iter().map(|&it| (it.name(), Some(it), None));
        let books =
            Book::ALL.iter().filter(|it| it.reaches(form)).map(|&it| (it.name(), None, Some(it)));
        let only = Method::for_form(form).is_empty().then_some(("default", None, None));
        for (name, method, book) in only.into_iter().chain(methods).chain(books) {
            let mut options = Options::new(form);
            (options.method, options.book, options.factor) = (method, book, true);
            routes.push((format!("{name}-{}", form.name()), options));
        }
    }
    routes
}

fn listed(passes: &[PassName]) -> Options {
    let mut options = Options::new(Form::Clean);
    options.passes = Some(passes.to_vec());
    options
}

/// Follows the hints, and then renames the start symbol.
fn hinted(source: &Grammar, form: Form) -> Options {
    let mut options = Options::new(form);
    options.moves = Some(Vec::new());
    while let Some(hint) = next_move(convert(source, &options).unwrap().result().unwrap(), &options)
    {
        options.moves.as_mut().unwrap().push(hint);
    }
    let mut renaming = Move::new(Action::Rename, "S");
    renaming.name = Some("Start".into());
    options.moves.as_mut().unwrap().extend([renaming, Move::new(Action::Drop, "Gone")]);
    options
}

#[test]
fn each_route_has_its_snapshot() {
    let routed = routes().into_iter().map(|(name, options)| {
        let is_direct = options.method.is_some_and(|method| !method.uses_order());
        let is_top_down = matches!(options.form, Form::LeftFactored | Form::Ll1);
        (
            name,
            if is_direct {
                TINY
            } else if is_top_down {
                TOP_DOWN
            } else {
                SMALL
            },
            options,
        )
    });
    let mut dragon = Options::new(Form::Ll1);
    dragon.book = Some(Book::Dragon);
    let others = [
        ("unit-before-empty", SMALL, listed(&[PassName::Unit, PassName::Empty])),
        ("obstacles", "S -> N S a | A | D\nA -> S | A N | b\nN -> n | ε\nD -> D d", dragon),
        ("by-hand", SMALL, hinted(&grammar(SMALL), Form::Greibach)),
    ];
    for (name, text, options) in routed.chain(others.map(|it| (it.0.to_owned(), it.1, it.2))) {
        let solution = Solution::new(&report(&grammar(text), options), usize::MAX).unwrap();
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(name, solution.markdown('ε'));
        });
    }
}

/// The names of an enum's variants. The core's enums may grow, so no match here can list them.
fn variants(source: &str, name: &str) -> BTreeSet<String> {
    let body =
        source.split_once(&format!("pub enum {name} {{")).unwrap().1.split_once("\n}").unwrap().0;
    let names = body.lines().filter_map(|line| line.strip_prefix("    ")).map(variant);
    names.filter(|name| name.starts_with(char::is_uppercase)).collect()
}

fn variant(text: &str) -> String {
    text.chars().take_while(|c| c.is_alphanumeric()).collect()
}

#[test]
fn every_reason_has_its_sentence_and_its_way_to_carry_a_tree() {
    let texts = [
        SMALL,
        TOP_DOWN,
        "S ::= \"a\" { \"b\" | S } ;",
        "S -> S | a P | D\nP -> Q Q\nQ -> ε\nD -> D d",
        "S -> aSb | aSc | aSSb | aSAc | c\nA -> baa | bab | bba | bAS | S",
        "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a | a ( E )",
        "S -> A A | a\nA -> a a | S",
        "S -> N S a | b\nN -> n | ε",
    ];
    let (mut reasons, mut passes) = (BTreeSet::new(), BTreeSet::new());
    for source in texts.map(grammar) {
        let mut freeing = Options::new(Form::Chomsky);
        freeing.free_start = true;
        let own = [freeing, listed(PassName::ALL), hinted(&source, Form::Chomsky)];
        for mut options in routes().into_iter().map(|it| it.1).chain(own) {
            options.budget = Budget::new(20_000);
            let may_merge = options.method.is_some_and(|method| !method.carries_trees());
            let report = report(&source, options);
            let trace = report.trace();
            for pass in trace.passes() {
                assert!(!sentences::pass_purpose(pass.kind).is_empty(), "{:?}", pass.kind);
                let mut conditions = pass.needs.iter().chain(pass.brings);
                assert!(conditions.all(|&it| !sentences::condition_title(it).is_empty()));
                passes.insert(format!("{:?}", pass.kind));
            }
            let word = shortest_words(&source, 6).words.pop().unwrap();
            let forest =
                Parser::new(&source).unwrap().forest(&Word::from_terminals(&word, &source));
            let mut tree = forest.unwrap().tree(0).unwrap();
            for (step, number) in trace.steps().iter().zip(1..) {
                let sentence = sentences::explain(trace, number).to_string();
                assert!(sentence.ends_with('.'), "{:?}", step.reason());
                reasons.insert(variant(&format!("{:?}", step.reason())));
                tree = tree.and_then(|tree| match trace.carry(&tree, number - 1, number) {
                    Err(CarryError::MergesStates) if may_merge => None,
                    there => {
                        let there = there.unwrap().tree;
                        let back = trace.carry(&there, number, number - 1).unwrap().tree;
                        assert!(back.rules(&trace.grammar_at(number - 1)).is_some(), "{sentence}");
                        Some(there)
                    }
                });
            }
        }
    }
    assert_eq!(reasons, variants(include_str!("../../../core/src/trace/reason.rs"), "Reason"));
    assert_eq!(passes, variants(include_str!("../../../core/src/trace/pass.rs"), "PassKind"));
    assert!(Book::ALL.iter().all(|&book| !sentences::book_idea(book).is_empty()));
    assert!(Form::GOALS.iter().all(|&form| !sentences::form_meaning(form).is_empty()));
}

#[test]
fn every_document_has_the_figures_that_its_sentences_speak_of() {
    let solution = |method: Method| {
        let mut options = Options::new(method.form());
        options.method = Some(method);
        Solution::new(&report(&grammar(TINY), options), usize::MAX).unwrap()
    };
    assert!(solution(Method::Pairs).latex('ε').contains("\\begin{tabular}"));
    let latex = solution(Method::Tau1).latex('ε');
    assert!(
        latex.contains("stands for the non{-}empty sequences of") && latex.contains("\\draw[->]")
    );
}
