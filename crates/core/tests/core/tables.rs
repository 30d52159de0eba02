//! The sets, the LL and LR tables, and the verdicts on ambiguity.

use std::collections::BTreeSet;

use greibach_core::analysis::Form;
use greibach_core::grammar::{Grammar, Symbol};
use greibach_core::parse::{Parser, Word};
use greibach_core::tables::{Action, Analysis, Cause, Class, End, Grounds, Least, Set, Verdict};
use greibach_core::trace::Budget;
use greibach_core::transform::Method;
use greibach_testing::cases;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use crate::shared::{bytes, large};
use crate::support::lookahead::Oracle;
use crate::support::{converted, grammar, options, oracle, random};

const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id";

fn analyse(grammar: &Grammar) -> Analysis {
    Analysis::new(grammar, Budget::default())
}

fn of(text: &str) -> Analysis {
    analyse(&grammar(&text.replace("; ", "\n")))
}

fn reduced(grammar: &Grammar) -> Grammar {
    converted(grammar, &options(Form::Reduced, None))
}

proptest! {
    #![proptest_config(random::config(400))]

    #[test]
    fn sets_and_tables_agree_with_the_definitions(grammar in random::grammar()) {
        let (analysis, oracle) = (analyse(&grammar), Oracle::new(&grammar, 1));
        let sets = analysis.sets().unwrap();
        for head in grammar.nonterminals() {
            let [mut first, follow] = [Set::First, Set::Follow].map(|set| {
                let members = sets.members(set, head).into_iter();
                members.map(|(token, round)| {
                    // A chain within one kind of set has a link for each round, and ends at the token itself.
                    let chain = sets.why(set, head, token);
                    assert_eq!(chain.iter().filter(|link| link.set == set).count(), round);
                    assert_eq!(chain.last().unwrap().source, token.map(Symbol::from));
                    vec![token.map(Symbol::from)]
                }).collect::<BTreeSet<_>>()
            });
            first.extend(sets.nullable().contains(head).then(Vec::new));
            prop_assert_eq!((&first, &follow), (&oracle.first[&head], &oracle.follow[&head]));
        }
        prop_assert_eq!(analysis.table(Class::Ll1).unwrap().conflicts().len(), oracle.ll_conflicts());
        prop_assert_eq!(analysis.holds(Class::Ll1), Ok(Form::Ll1.holds(&grammar)));
        for &class in &Class::ALL[1..] {
            let table = analysis.table(class).unwrap();
            prop_assert_eq!((table.rows(), table.conflicts().len()), oracle.lr(class.name()), "{:?}", class);
            prop_assert_eq!(analysis.holds(class), Ok(table.conflicts().is_empty()));
        }
    }

    #[test]
    fn the_least_lookahead_agrees_with_the_definitions(given in random::grammar()) {
        let grammar = reduced(&given);
        prop_assume!(!grammar.rules().is_empty() && grammar.size() < 20);
        let found = |least| if let Least::Is(k) = least { Some(usize::max(k, 1)) } else { None };
        let (analysis, oracles) = (analyse(&given), || (1..=3).map(|k| (k, Oracle::new(&grammar, k))));
        prop_assert_eq!(found(analysis.least_lr()), oracles().find(|it| it.1.lr("lr").1 == 0).map(|it| it.0));
        prop_assert_eq!(found(analysis.least_ll()), oracles().find(|it| it.1.is_ll()).map(|it| it.0));
    }
}

proptest! {
    #![proptest_config(random::config(100))]

    #[test]
    fn each_table_accepts_just_the_language(grammar in random::grammar()) {
        let (analysis, language) = (analyse(&grammar), oracle::language(&grammar, 4));
        for table in Class::ALL.iter().map(|&class| analysis.table(class).unwrap()) {
            for tokens in oracle::all_words(4) {
                let run = table.run(&Word::read(&tokens.join(" "), &grammar).unwrap()).unwrap();
                prop_assert_eq!(run.end == End::Accepted, language.contains(&tokens));
                for step in &run.moves {
                    prop_assert!(step.cell.is_none_or(|cell| table.actions(cell).contains(&step.action)));
                }
                let stage = table.after(&run.moves);
                if run.end == End::Accepted {
                    prop_assert_eq!((stage.read, stage.stack.len()), (tokens.len(), usize::from(table.class() != Class::Ll1)));
                }
            }
        }
    }

    #[test]
    fn verdicts_on_ambiguity_and_conflicts_are_true(grammar in random::grammar()) {
        let analysis = analyse(&grammar);
        let is_ambiguous = |word: &[String]| oracle::count_trees(&grammar, word).is_none_or(|count| count > 1);
        match analysis.ambiguity() {
            Verdict::Ambiguous { word, .. } => prop_assert!(is_ambiguous(word.tokens())),
            _ => prop_assert!(!oracle::language(&grammar, 6).iter().any(|word| is_ambiguous(word))),
        }
        for &class in Class::ALL {
            for &cell in analysis.table(class).unwrap().conflicts().iter().take(2) {
                let diagnosis = analysis.diagnose(class, cell).unwrap();
                prop_assert!(diagnosis.input.is_some() || !Form::Reduced.holds(&grammar));
                if let Some((word, [one, other])) = diagnosis.ambiguity {
                    prop_assert!(one != other && (word.tokens().len() > 8 || is_ambiguous(word.tokens())));
                }
            }
        }
    }
}

#[test]
fn the_dragon_books_automaton_has_its_numbers() {
    let analysis = of(EXPRESSIONS);
    let (table, symbols) = (analysis.table(Class::Slr1).unwrap(), analysis.grammar().symbols());
    let from = |state| -> Vec<_> {
        table.transitions(state).iter().map(|it| (symbols.name(it.0), it.1)).collect()
    };
    assert_eq!(from(0), [("E", 1), ("T", 2), ("F", 3), ("(", 4), ("id", 5)]);
    assert_eq!((table.rows(), from(8)), (12, vec![("+", 6), (")", 11)]));
    assert_eq!(analysis.table(Class::Lr1).unwrap().rows(), 22);
}

#[test]
fn each_cause_is_told_with_a_shortest_input() {
    let dangling = "S -> if c then S | if c then S else S | x";
    let merged = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c";
    for (text, class, cause, input, word) in [
        (EXPRESSIONS, Class::Ll1, Cause::LeftRecursion, "", None),
        (dangling, Class::Ll1, Cause::CommonPrefix(4), "", Some("if c then if c then x else x")),
        ("S -> x A; A -> B | a c; B -> a b", Class::Ll1, Cause::SharedFirst, "x", None),
        ("S -> A | y y A a; A -> a | ε", Class::Ll1, Cause::NullableClash, "y y", None),
        (EXPRESSIONS, Class::Lr0, Cause::NoLookahead, "id", None),
        ("S -> L = R | R; L -> * R | id; R -> L", Class::Slr1, Cause::WideFollow, "id", None),
        (merged, Class::Lalr1, Cause::MergedStates, "a c", None),
        ("S -> A x y | B x z; A -> a; B -> a", Class::Lr1, Cause::OneTokenShort, "a", None),
        (
            dangling,
            Class::Lalr1,
            Cause::OneTokenShort,
            "if c then x",
            Some("if c then if c then x else x"),
        ),
        ("E -> E + E | n", Class::Lr1, Cause::OneTokenShort, "n + n", Some("n + n + n")),
    ] {
        let analysis = of(text);
        let found =
            analysis.diagnose(class, analysis.table(class).unwrap().conflicts()[0]).unwrap();
        let names: Vec<_> = found
            .input
            .unwrap()
            .into_iter()
            .map(|it| analysis.grammar().symbols().name(it))
            .collect();
        let ambiguous = found.ambiguity.map(|it| it.0.to_string());
        assert_eq!(
            (found.cause, &*names.join(" "), ambiguous.as_deref()),
            (cause, input, word),
            "{text}"
        );
    }
}

#[test]
fn a_rejected_word_is_stuck_where_no_word_goes_on() {
    for class in [Class::Ll1, Class::Lr1] {
        let analysis = of(EXPRESSIONS);
        let (table, symbols) = (analysis.table(class).unwrap(), analysis.grammar().symbols());
        let run = table.run(&Word::read("id + * id", analysis.grammar()).unwrap()).unwrap();
        let reads =
            run.moves.iter().filter(|it| matches!(it.action, Action::Match | Action::Shift(_)));
        assert_eq!(
            (reads.count(), run.end),
            (2, End::Stuck(vec![symbols.terminal("("), symbols.terminal("id")]))
        );
    }
}

#[test]
fn ambiguity_has_three_verdicts() {
    let proved = |grounds| Verdict::Unambiguous(grounds);
    for (text, verdict) in [
        ("S -> S a", proved(Grounds::Empty)),
        ("S -> a | U; U -> U U", proved(Grounds::Lr(1))),
        ("S -> A x x y | B x x z; A -> a; B -> a", proved(Grounds::Lr(3))),
        ("S -> a S a | b S b | a | b | ε", proved(Grounds::Supersets)),
        (&format!("S -> P : E; P -> a P a | b P b | ε; {EXPRESSIONS}"), proved(Grounds::Supersets)),
    ] {
        assert_eq!(of(text).ambiguity(), &verdict, "{text}");
    }
    let open = of("S -> A | B; A -> a A b | a b; B -> a B b b | a b b");
    assert!(matches!(open.ambiguity(), Verdict::Undecided(10..)));
    // The search by length does not get this far.
    let far = of(&format!("S -> {0} A | {0} B; A -> a; B -> a", "x ".repeat(150)));
    assert!(
        matches!(far.ambiguity(), Verdict::Ambiguous { word, .. } if word.tokens().len() == 151)
    );
}

#[test]
fn supersets_prove_nothing_false() {
    let (mut runner, mut proved) = (TestRunner::new(random::config(1)), 0);
    for _ in 0..cases(400) {
        let inner = reduced(&random::grammar().new_tree(&mut runner).unwrap().current());
        if inner.rules().is_empty() {
            continue;
        }
        // The palindromes rule out a proof by LR(k). Behind so long a beginning, neither search finds
        // an ambiguous word before the supersets are tried.
        let (rules, start) = (inner.to_string(), inner.symbols().name(inner.start()));
        let hidden =
            grammar(&format!("Top -> {} P {start}\nP -> p P p | ε\n{rules}", "x ".repeat(210)));
        if let Verdict::Unambiguous(grounds) = analyse(&hidden).ambiguity() {
            proved += usize::from(*grounds == Grounds::Supersets);
            assert!(
                oracle::language(&inner, 6)
                    .iter()
                    .all(|word| oracle::count_trees(&inner, word) == Some(1)),
                "{rules}"
            );
        }
    }
    assert!(proved > cases(100), "{proved}");
}

#[test]
fn an_automaton_over_the_budget_leaves_the_rest() {
    // Its automaton must remember which of the letters have been seen.
    let rules = |i: usize| {
        let others = (0..22).filter(|&j| j != i).map(|j| format!("a{j} A{i} | "));
        format!("S -> A{i}\nA{i} -> {} a{i} B{i} | b{i}\nB{i} -> c\n", others.collect::<String>())
    };
    let analysis = analyse(&grammar(&(0..22).map(rules).collect::<String>()));
    assert!(analysis.table(Class::Lr0).is_err() && analysis.holds(Class::Lr1).is_err());
    assert_eq!((analysis.holds(Class::Ll1), analysis.sets().is_ok()), (Ok(false), true));
}

#[test]
fn long_words_are_decided_by_the_automaton() {
    let grammar = grammar(&EXPRESSIONS.replace("; ", "\n"));
    let parser = Parser::new(&grammar).unwrap();
    let accepts = |text: String| parser.accepts(&Word::read(&text, &grammar).unwrap());
    // A chart of this word would pass the limit of work.
    assert_eq!(accepts("id + ".repeat(12_000) + "id"), Ok(true));
    assert_eq!(accepts("id + ".repeat(12_000)), Ok(false));
    for closed in [59, 60, 61] {
        assert_eq!(accepts("( ".repeat(60) + "id" + &" )".repeat(closed)), Ok(closed == 60));
    }
}

/// Prints the counts that docs/methods.md gives.
#[test]
fn tau1_keeps_the_classes_of_random_grammars() {
    let (mut runner, mut counts) = (TestRunner::new(random::config(1)), [[0; 2]; 2]);
    for _ in 0..cases(600) {
        let chomsky = converted(
            &random::grammar().new_tree(&mut runner).unwrap().current(),
            &options(Form::Chomsky, None),
        );
        if chomsky.rules().len() < 2 || chomsky.rules().len() > 14 {
            continue;
        }
        let [before, after] =
            [&chomsky, &converted(&chomsky, &options(Form::TwoGreibach, Some(Method::Tau1)))]
                .map(analyse);
        for (count, least) in counts.iter_mut().zip([Analysis::least_ll, Analysis::least_lr]) {
            if let Least::Is(k) = least(&before) {
                count[0] += 1;
                count[1] +=
                    usize::from(matches!(least(&after), Least::Is(after) if after <= k.max(1)));
            }
        }
    }
    println!("LL(k) and LR(k), before and kept: {counts:?}");
    assert!(counts.iter().all(|count| count[0] > cases(50) && count[1] == count[0]), "{counts:?}");
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn other_peoples_classes_agree() {
    let cases: Vec<Value> = serde_json::from_slice(&bytes("classes.json")).unwrap();
    for case in &cases {
        let analysis = analyse(&grammar(case["text"].as_str().unwrap()));
        let (symbols, sets) = (analysis.grammar().symbols(), analysis.sets().unwrap());
        for &class in Class::ALL {
            // Here accepting beside a shift is no conflict.
            let expected = case["classes"][class.name()] == true
                || (&case["name"], class) == (&json!("oth-slr1-0"), Class::Lr0);
            assert_eq!(analysis.holds(class), Ok(expected), "{} {class:?}", case["name"]);
        }
        for head in analysis.grammar().nonterminals() {
            let name = symbols.name(head);
            assert_eq!(
                sets.nullable().contains(head),
                case["nullable"].as_array().unwrap().contains(&json!(name))
            );
            for (set, key) in [(Set::First, "first"), (Set::Follow, "follow")] {
                let ours: BTreeSet<_> = sets
                    .members(set, head)
                    .iter()
                    .map(|it| it.0.map(|it| symbols.name(it)))
                    .collect();
                assert_eq!(
                    ours,
                    case[key][name].as_array().unwrap().iter().map(Value::as_str).collect(),
                    "{name}"
                );
            }
        }
    }
    assert_eq!(cases.len(), 56);
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn the_dangling_else_of_c11_has_its_word() {
    let analysis = analyse(&large("c11.txt"));
    let conflicts = analysis.table(Class::Lalr1).unwrap().conflicts();
    let words =
        conflicts.iter().filter_map(|&cell| analysis.diagnose(Class::Lalr1, cell)?.ambiguity);
    assert!(words.map(|it| it.0.to_string()).any(|word| word.contains("ELSE")));
    assert!(matches!(analysis.ambiguity(), Verdict::Ambiguous { .. }));
}
