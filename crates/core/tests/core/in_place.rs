//! The method that changes only what is left-recursive, and the proof of such changes.

use std::collections::BTreeSet;

use greibach_core::analysis::{Form, left_recursive, productive};
use greibach_core::grammar::Grammar;
use greibach_core::language::{Comparison, Proof, compare};
use greibach_core::notation::{ReadOptions, read};
use greibach_core::transform::{Book, Method, Options};
use proptest::prelude::*;

use crate::support::oracle::language;
use crate::support::{converted, grammar, options, random};

fn in_place(source: &Grammar) -> Grammar {
    converted(source, &options(Form::NoLeftRecursion, Some(Method::InPlace)))
}

fn lines(grammar: &Grammar) -> BTreeSet<String> {
    grammar.to_string().lines().map(String::from).collect()
}

fn from(name: &str, grammar: &Grammar) -> Option<Grammar> {
    let mut options = ReadOptions::default();
    options.start = Some(name.into());
    read(&grammar.to_string(), &options).into_grammar()
}

proptest! {
    #![proptest_config(random::config(1500))]

    #[test]
    fn only_what_is_left_recursive_changes(source in random::grammar()) {
        let result = in_place(&source);
        prop_assert!(Form::NoLeftRecursion.holds(&result), "{}", source);
        let is_reduced = source.groups().all(|it| productive(&source).contains(it[0].head()));
        for rules in source.groups() {
            let (head, name) = (rules[0].head(), source.symbols().name(rules[0].head()));
            let words = |it| from(name, it).map(|it| language(&it, 4)).unwrap_or_default();
            prop_assert_eq!(words(&result), words(&source), "{} in\n{}", name, source);
            if is_reduced && left_recursive(&source).iter().all(|it| it.0 != head) {
                let now: Vec<_> = result.rules().iter().filter(|it| it.head() == head).cloned().collect();
                prop_assert_eq!(now, rules, "{}", source);
            }
        }
    }
}

#[test]
fn the_rules_of_the_operators_stay() {
    let operators: String = (0..40).map(|n| format!("op{n} -> expr 'o{n}' expr\n")).collect();
    let names: String = (0..40).map(|n| format!(" | op{n}")).collect();
    let source = grammar(&format!("expr -> 'x'{names}\n{operators}"));
    let changed: Vec<_> = lines(&in_place(&source)).difference(&lines(&source)).cloned().collect();
    assert_eq!(changed[..2], ["%start expr", "expr -> \"x\" expr_tail"]);
    assert!(changed.len() == 3 && changed[2].starts_with("expr_tail -> \"o0\" expr expr_tail |"));
}

#[test]
fn the_empty_word_is_set_apart_where_it_is_in_the_way() {
    let result = |text| in_place(&grammar(text)).to_string();
    assert_eq!(result("S -> S a | ε"), "S -> S'\nS' -> a S' | ε\n");
    assert_eq!(
        result("S -> N S a | b\nN -> n | ε"),
        "S -> b S' | N' S a S'\nS' -> a S' | ε\nN -> n | ε\nN' -> n\n"
    );
}

fn refactorings(source: &Grammar) -> [Grammar; 3] {
    let mut dragon = Options::new(Form::NoLeftRecursion);
    dragon.book = Some(Book::Dragon);
    [
        converted(source, &Options::new(Form::LeftFactored)),
        converted(source, &dragon),
        in_place(source),
    ]
}

#[test]
fn a_refactoring_is_proved_and_a_slip_in_it_is_not() {
    let level = |n| format!("e{n} -> e{n} 'p{n}' e{m} | e{n} 'p{n}' '!' e{m} | e{m}\n", m = n + 1);
    let source = grammar(&((0..24).map(level).collect::<String>() + "e24 -> 'x' | '(' e0 ')'"));
    for result in refactorings(&source) {
        let text = result.to_string();
        assert_eq!(compare(&source, &grammar(&text)), Ok(Comparison::Equal(Proof::Refactoring)));
        let slip = grammar(&text.replacen("\"!\" e20", "\"!\" e21", 1));
        assert!(matches!(compare(&source, &slip), Ok(Comparison::Different { .. })));
    }
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn the_refactorings_of_real_grammars_are_proved() {
    let folder = std::env::var("GREIBACH_GRAMMARS").unwrap();
    for name in ["c11", "pascal", "sql", "lua"] {
        let source =
            grammar(&std::fs::read_to_string(format!("{folder}/large/{name}.txt")).unwrap());
        for result in refactorings(&source) {
            let verdict = compare(&source, &grammar(&result.to_string()));
            assert_eq!(verdict, Ok(Comparison::Equal(Proof::Refactoring)), "{name}");
        }
    }
}
