//! Trees in the grammar as written, and their way through a conversion.

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::language::Pushdown;
use greibach_core::parse::{Forest, LabelledTree, NodeLabel, Parser, Side, Tree, Word};
use greibach_core::trace::{Budget, CarryError};
use greibach_core::transform::{Method, Options, convert};
use proptest::prelude::*;

use crate::constructions::{EXPRESSIONS, by};
use crate::parsing::checked_word;
use crate::support::oracle::language;
use crate::support::{all_routes, converted, grammar, random};

fn forest(grammar: &Grammar, word: &str) -> Forest {
    Parser::new(grammar).unwrap().forest(&Word::read(word, grammar).unwrap()).unwrap()
}

fn trees(forest: &Forest, most: u64) -> Vec<Tree> {
    (0..most).map_while(|number| forest.tree(number).unwrap()).collect()
}

fn carrying_routes() -> Vec<Options> {
    let routes =
        all_routes().into_iter().filter(|options| options.method.is_none_or(Method::carries_trees));
    let mut factored = [Method::Pairs, Method::BinaryPairs].map(by);
    factored.iter_mut().for_each(|options| options.factor = true);
    routes.chain(factored).collect()
}

#[test]
fn catalan_numbers_are_exact() {
    let source = grammar("S -> S S | a");
    let hundred = forest(&source, &"a".repeat(100));
    assert_eq!(
        hundred.count().unwrap().to_string(),
        "227508830794229349661819540395688853956041682601541047340"
    );
    assert_eq!(checked_word(&hundred.tree(u64::MAX - 1).unwrap().unwrap(), &source).len(), 100);
}

#[test]
fn infinitely_many_trees_have_a_cycle_and_start_with_the_smallest() {
    let source = grammar("S -> a A\nA -> B | b\nB -> N A\nN -> ε");
    let found = forest(&source, "ab");
    let cycle = found.cycle().unwrap();
    assert_eq!(
        (
            cycle.nonterminals.iter().map(|&n| source.symbols().name(n)).collect::<Vec<_>>(),
            cycle.span.clone()
        ),
        (vec!["A", "B"], 1..2)
    );
    assert_eq!(
        trees(&found, 3).iter().map(|tree| tree.nodes().len()).collect::<Vec<_>>(),
        [4, 7, 10]
    );
}

#[test]
fn derivations_and_differences() {
    let source = grammar("S -> S S | a");
    let [first, second] = <[Tree; 2]>::try_from(trees(&forest(&source, "aaa"), 9)).unwrap();
    let forms = |rightmost| {
        let order = first.derivation(rightmost);
        let form = |step| {
            first
                .frontier(&order[..step])
                .iter()
                .map(|&node| source.symbols().name(first.nodes()[node].symbol))
                .collect::<String>()
        };
        (0..=order.len()).map(form).collect::<Vec<_>>()
    };
    assert_eq!(forms(false), ["S", "SS", "aS", "aSS", "aaS", "aaa"]);
    assert_eq!(forms(true), ["S", "SS", "SSS", "SSa", "Saa", "aaa"]);
    assert_eq!(first.difference(&second), [0, 3]);
}

#[test]
fn delta_turns_a_left_path_into_a_right_path() {
    let source = grammar("S -> A c\nA -> a B\nB -> b b");
    let needle = LabelledTree::of(&trees(&forest(&source, "abbc"), 1)[0]).unwrap().pair().delta();
    let name = |symbol| source.symbols().name(symbol);
    let node = |node| {
        let sides: String =
            needle.children(node).iter().map(|child| format!("{:?}", child.0).remove(0)).collect();
        match needle.label(node) {
            NodeLabel::Single(symbol) => name(symbol).to_owned(),
            NodeLabel::Pair(corner, goal) => format!("[{},{}]{sides}", name(corner), name(goal)),
            NodeLabel::Root(_) => format!("${sides}"),
        }
    };
    assert_eq!(
        needle.preorder().into_iter().map(node).collect::<Vec<_>>(),
        ["$LM", "a", "[a,S]LMR", "b", "[b,B]L", "b", "[A,S]L", "c"]
    );
}

#[test]
fn the_automaton_reads_one_token_a_move() {
    let result = converted(&grammar(EXPRESSIONS), &Options::new(Form::Greibach));
    let automaton = Pushdown::new(&result).unwrap();
    let moves = automaton.run(&trees(&forest(&result, "(a+a)*a"), 1)[0]).unwrap();
    assert_eq!(
        moves
            .iter()
            .map(|&rule| result.symbols().name(result.rules()[rule].body()[0]))
            .collect::<String>(),
        "(a+a)*a"
    );
    assert!(
        (0..moves.len()).all(|done| !automaton.stack_after(&moves[..done]).unwrap().is_empty())
    );
    assert_eq!(automaton.stack_after(&moves), Some(vec![]));
    assert!(Pushdown::new(&grammar(EXPRESSIONS)).is_none());
}

#[test]
fn what_cannot_be_carried_says_so() {
    let source = grammar(EXPRESSIONS);
    let tree = trees(&forest(&source, "a+a"), 1).remove(0);
    let conversion = convert(&source, &by(Method::Smallest)).unwrap();
    assert_eq!(conversion.trace().carry(&tree, 0, usize::MAX), Err(CarryError::MergesStates));
    assert_eq!(conversion.trace().carry(&tree, usize::MAX, 0), Err(CarryError::NotATree));
}

#[test]
fn a_tree_ten_thousand_levels_deep_needs_little_stack() {
    let run = || {
        let source = grammar("S -> S a | b");
        let tree = trees(&forest(&source, &format!("b{}", "a".repeat(10_000))), 1).remove(0);
        for options in carrying_routes() {
            let conversion = convert(&source, &options).unwrap();
            let carried = conversion.trace().carry(&tree, 0, usize::MAX).unwrap().tree;
            assert_eq!(checked_word(&carried, conversion.result().unwrap()).len(), 10_001);
            assert!(conversion.trace().carry(&carried, usize::MAX, 0).unwrap().tree == tree);
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn binary_pairs_carries_a_tree_where_no_body_needed_a_copy() {
    let source = grammar("S -> a | a a | S a");
    let conversion = convert(&source, &by(Method::BinaryPairs)).unwrap();
    for tree in trees(&forest(&source, "aaa"), 9) {
        let there = conversion.trace().carry(&tree, 0, usize::MAX).unwrap().tree;
        assert_eq!(checked_word(&there, conversion.result().unwrap()).len(), 3);
    }
}

#[test]
fn many_bodies_that_start_alike_share_a_helper_in_chomsky_form() {
    let source =
        grammar("S -> A | aSb | aSc | aSSb | aSAc | aAA | ba\nA -> baa | bab | bba | bAS | c");
    let conversion = convert(&source, &Options::new(Form::Chomsky)).unwrap();
    let (trace, result) = (conversion.trace(), conversion.result().unwrap());
    assert_eq!(result.rules().iter().filter(|rule| rule.head() == result.start()).count(), 4);
    let words = crate::support::oracle::language(&source, 6);
    assert!(Form::Chomsky.holds(result) && crate::support::oracle::language(result, 6) == words);
    for word in ["acb", "accb", "aacbcc", "bcbab", "abbac"] {
        let word = Word::read(word, &source).unwrap();
        let tree = Parser::new(&source).unwrap().forest(&word).unwrap().tree(0).unwrap().unwrap();
        let there = trace.carry(&tree, 0, usize::MAX).unwrap().tree;
        assert_eq!(trace.carry(&there, usize::MAX, 0).unwrap().tree, tree);
    }
}

proptest! {
    #![proptest_config(random::config(1500))]

    #[test]
    fn paging_gives_each_tree_once(source in random::grammar()) {
        for tokens in language(&source, 4).into_iter().take(4) {
            let found = forest(&source, &tokens.join(" "));
            let all = trees(&found, 30);
            prop_assert!(all.iter().all(|tree| checked_word(tree, &source) == tokens));
            prop_assert!((0..all.len()).all(|at| !all[..at].contains(&all[at])));
            prop_assert!(all.iter().zip(0..).all(|(tree, at)| found.number_of(tree) == Some(at)));
            prop_assert_eq!(all.len() as u64, found.len().min(30));
            prop_assert!(found.cycle().is_none() || all.len() > 1);
        }
    }

    #[test]
    fn a_carried_tree_is_valid_both_ways(source in random::grammar(), mut options in prop::sample::select(carrying_routes()), stop in 0..60usize) {
        options.budget = Budget::new(3000);
        let conversion = convert(&source, &options).unwrap();
        let trace = conversion.trace();
        for (step, tokens) in [stop, usize::MAX].into_iter().flat_map(|step| language(&source, 5).into_iter().take(6).map(move |word| (step, word))) {
            let (target, word) = (trace.grammar_at(step), tokens.join(" "));
            let own = forest(&source, &word);
            for tree in trees(&own, 3) {
                let carried = trace.carry(&tree, 0, step).unwrap();
                prop_assert_eq!(&checked_word(&carried.tree, &target), &tokens);
                let leaves = tree.nodes().iter().enumerate().filter(|(_, node)| node.symbol.terminal().is_some());
                for (leaf, node) in leaves {
                    let same = |&(from, to): &(usize, usize)| from == leaf && carried.tree.nodes()[to].span == node.span;
                    prop_assert!(carried.links.iter().any(same));
                }
                let back = trace.carry(&carried.tree, step, 0).unwrap().tree;
                prop_assert_eq!(&checked_word(&back, &source), &tokens);
                prop_assert!(own.len() > 1 || back == tree);
            }
            // So is every tree of the target, and not only those that were carried there.
            for tree in trees(&forest(&target, &word), 3) {
                prop_assert_eq!(&checked_word(&trace.carry(&tree, step, 0).unwrap().tree, &source), &tokens);
            }
        }
    }

    /// Theorems 7.1 and 7.2, on complete binary trees and on all others.
    #[test]
    fn sing_and_the_inverse_undo_pair_and_delta(source in random::grammar()) {
        for tokens in language(&source, 6).into_iter().rev().take(4) {
            for tree in trees(&forest(&source, &tokens.join(" ")), 5).iter().filter_map(LabelledTree::of) {
                let needle = tree.pair().delta();
                prop_assert_eq!(needle.sing().delta_inverse(), Some(tree.clone()));
                prop_assert_eq!(needle.delta_inverse(), Some(tree.pair()));
                prop_assert_eq!(tree.delta_inverse(), None);
                if tree.preorder().iter().all(|&node| matches!(tree.children(node).len(), 0 | 2)) {
                    let inner = needle.preorder().into_iter().filter_map(|node| needle.children(node).first().copied());
                    prop_assert!(inner.into_iter().all(|(side, leaf)| side == Side::Left && needle.children(leaf).is_empty()));
                }
            }
        }
    }
}
