use greibach_core::analysis::Form;
use greibach_core::grammar::{Grammar, Rule};
use greibach_core::language::{Advice, Demands, Slip, advise};
use proptest::prelude::*;

use crate::support::{accepts, grammar, oracle, random};

fn advice(given: &str, answer: &str) -> Advice {
    advise(&grammar(given), &grammar(answer), Demands::default()).unwrap()
}

fn said(grammar: &Grammar, rule: &Rule) -> String {
    let body: String = rule.body().iter().map(|&it| grammar.symbols().name(it)).collect();
    format!("{} -> {body}", grammar.symbols().name(rule.head()))
}

#[test]
fn names_the_well_known_slips() {
    let slip = |given, answer, lost: &str| {
        let advice = advice(given, answer);
        assert_eq!(said(&advice.answer, &advice.mend.unwrap().added.unwrap()), lost);
        advice.slip.unwrap().0
    };
    let empty = slip("S -> aAbA\nA -> c | ε", "S -> aAbA | abA | ab\nA -> c", "S -> aAb");
    assert!(matches!(empty, Slip::EmptyCopy(_)));
    let unit = slip("S -> aS | A\nA -> B | b\nB -> cc", "S -> aS | b", "S -> cc");
    assert!(matches!(unit, Slip::UnitCopy(..)));
    let beginning = slip("S -> Sa | b", "S -> bT\nT -> aT | a", "S -> b");
    assert!(matches!(beginning, Slip::Beginning(_)));
    let ending = slip("S -> Sa | b", "S -> bT\nT -> aT", "T -> ");
    assert!(matches!(ending, Slip::Ending(_)));
    assert_eq!(slip("S -> aS | ε", "S -> aS | a", "S -> "), Slip::EmptyWord);
}

#[test]
fn two_slips_get_a_name_and_no_mend() {
    let advice = advice("S -> aAb | cAd\nA -> x | ε", "S -> aAb | cAd\nA -> x");
    assert!(advice.mend.is_some(), "the ε-rule can come back");
    let mut demands = Demands::default();
    demands.form = Some(Form::from_name("no-empty").unwrap());
    let given = grammar("S -> aAb | cAd\nA -> x | ε");
    let advice = advise(&given, &advice.answer, demands).unwrap();
    assert!(advice.mend.is_none() && matches!(advice.slip, Some((Slip::EmptyCopy(_), _))));
}

const SUMS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | x";

/// The rules that the advice would add, in any of its fields.
fn additions(given: &str, answer: &str, demands: Demands) -> Vec<String> {
    let advice = advise(&grammar(given), &grammar(answer), demands).unwrap();
    let mut rules: Vec<_> = advice.mend.into_iter().flat_map(|mend| mend.added).collect();
    rules.extend(advice.lost.into_iter().flat_map(|lost| lost.rules));
    rules.extend(advice.slip.map(|(_, rule)| rule).filter(|rule| !rules.contains(rule)));
    let mut said: Vec<_> = rules.iter().map(|rule| said(&advice.answer, rule)).collect();
    said.sort();
    said
}

#[test]
fn finds_a_forgotten_head_and_several_lost_rules() {
    let added = |given, answer| additions(given, answer, Demands::default());
    assert_eq!(added("S -> aSb | ab", "S -> aSB | aB"), ["B -> b"]);
    assert_eq!(added("S -> aSb | ab", "S -> AC | AB\nC -> SB"), ["A -> a", "B -> b"]);
    assert_eq!(added("S -> aSa | bSb | a | b | ε", "S -> aSa | bSb | ε"), ["S -> a", "S -> b"]);
    let endless = "E -> T R\nR -> + T R\nT -> F Q\nQ -> * F Q\nF -> ( E ) | x";
    assert_eq!(added(SUMS, endless), ["Q -> ", "R -> "]);
    assert!(matches!(advice(SUMS, endless).slip, Some((Slip::Ending(_), _))));
}

#[test]
fn no_advice_goes_against_what_was_asked() {
    let (mut ll1, mut aside, mut clear) = <(Demands, Demands, Demands)>::default();
    (ll1.ll1, aside.drop_empty_word, clear.unambiguous) = (true, true, true);
    let (sums, short) = ("E -> E + T | T\nT -> x", "E -> T\nT -> x");
    assert_eq!(additions(sums, short, Demands::default()), ["E -> E+T"]);
    assert_eq!(additions(sums, short, ll1), [""; 0]);
    assert_eq!(additions("S -> aSb | ε", "S -> aSb", Demands::default()), ["S -> "]);
    assert_eq!(additions("S -> aSb | ε", "S -> aSb", aside), ["S -> ab"]);
    assert_eq!(additions("S -> SS | a", "S -> a", Demands::default()), ["S -> SS"]);
    assert_ne!(additions("S -> SS | a", "S -> a", clear), ["S -> SS"]);
}

#[test]
fn finds_a_difference_beyond_the_short_words() {
    let long = "a".repeat(30);
    let advice = advice(&format!("S -> {long}b | c"), &format!("S -> c | {long}b | {long}c"));
    assert_eq!((advice.suspect, advice.mend.unwrap().added), (Some(2), None));
}

proptest! {
    #![proptest_config(random::config(60))]

    #[test]
    fn all_that_is_said_is_true(
        rules in prop::collection::vec(random::raw_rule(), 3..8),
        other in random::raw_rule(),
    ) {
        let given = random::build(&rules, &random::NAMES);
        let answer = random::build(&[&rules[..rules.len() - 1], &[other]].concat(), &random::NAMES);
        let Some(advice) = advise(&given, &answer, Demands::default()) else { return Ok(()) };
        for (word, is_right) in [(&advice.missing, true), (&advice.surplus, false)] {
            if let Some(word) = word.as_ref().map(ToString::to_string) {
                prop_assert_eq!([accepts(&given, &word), !accepts(&answer, &word)], [is_right; 2]);
            }
        }
        let edit = advice.mend.as_ref().map(|it| (it.removed, Vec::from_iter(it.added.clone())));
        if let Some((removed, added)) = edit.or(advice.lost.clone().map(|it| (None, it.rules))) {
            let own = &advice.answer;
            let kept = own.rules().iter().enumerate().filter(|it| Some(it.0) != removed);
            let raw = |name| random::NAMES.iter().position(|&it| it == name).unwrap();
            let raw = |rule: &Rule| {
                let body = rule.body().iter().map(|&it| raw(own.symbols().name(it)));
                (raw(own.symbols().name(rule.head())), body.collect())
            };
            let rules: Vec<_> = kept.map(|it| it.1).chain(&added).map(raw).collect();
            let mended = random::build(&rules, &random::NAMES);
            prop_assert_eq!(oracle::language(&mended, 5), oracle::language(&given, 5));
        }
    }
}
