use std::collections::BTreeSet;

use greibach_core::grammar::{Grammar, Symbol};
use greibach_core::parse::{Cyk, Parser, Table, Tree, Word};
use greibach_core::trace::Budget;
use proptest::prelude::*;

use crate::support::oracle::{all_words, count_trees, language};
use crate::support::{grammar, random};

fn table(grammar: &Grammar, word: &str) -> Table {
    let cyk = Cyk::new(grammar, Budget::default()).unwrap();
    cyk.table(&Word::read(word, grammar).unwrap()).unwrap()
}

/// Checks that each node with its children is a rule, and returns the leaves.
#[track_caller]
pub fn checked_word(tree: &Tree, grammar: &Grammar) -> Vec<String> {
    let nodes = tree.nodes();
    let rules: std::collections::HashSet<_> =
        grammar.rules().iter().map(|r| (r.head(), r.body())).collect();
    assert_eq!(nodes[0].symbol, grammar.start().into());
    for (index, node) in nodes.iter().enumerate() {
        let body: Vec<_> = tree.children(index).map(|child| nodes[child].symbol).collect();
        match node.symbol.nonterminal() {
            Some(head) => assert!(rules.contains(&(head, &body[..])), "node {index} is no rule"),
            None => assert!(body.is_empty()),
        }
    }
    let leaves = nodes.iter().filter_map(|node| node.symbol.terminal());
    leaves.map(|terminal| grammar.symbols().name(terminal).to_owned()).collect()
}

proptest! {
    #![proptest_config(random::config(400))]

    #[test]
    fn both_parsers_agree_with_the_oracle(grammar in random::grammar()) {
        let words = language(&grammar, 5);
        let (parser, cyk) = (Parser::new(&grammar).unwrap(), Cyk::new(&grammar, Budget::default()).unwrap());
        for tokens in all_words(5) {
            let word = Word::read(&tokens.join(" "), &grammar).unwrap();
            let table = cyk.table(&word).unwrap();
            prop_assert_eq!(parser.accepts(&word), Ok(words.contains(&tokens)));
            prop_assert_eq!(table.accepts(), words.contains(&tokens));
            let leaves = table.tree().map(|tree| checked_word(&tree, cyk.grammar()));
            prop_assert_eq!(leaves.as_ref(), words.get(&tokens));
        }
    }

    #[test]
    fn trees_are_counted_as_the_oracle_counts_them(grammar in random::grammar()) {
        let parser = Parser::new(&grammar).unwrap();
        for tokens in language(&grammar, 3).into_iter().take(3).chain([vec!["b".into(), "a".into()]]) {
            let count = parser.count(&Word::read(&tokens.join(" "), &grammar).unwrap()).unwrap();
            let expected = count_trees(&grammar, &tokens).map_or("infinite".into(), |n| n.to_string());
            prop_assert_eq!(count.to_string(), expected, "{:?}", tokens);
        }
    }
}

proptest! {
    #![proptest_config(random::config(24))]

    /// A row of the chart has a block for every 64 tokens.
    #[test]
    fn every_cell_of_a_long_word_is_that_of_the_textbook_algorithm(
        grammar in random::grammar(),
        runs in prop::collection::vec(("[ab]{1,2}", 10..70usize), 13),
    ) {
        let letters = runs.iter().flat_map(|(piece, length)| piece.chars().cycle().take(*length));
        let word: String = letters.take(130).flat_map(|letter| [letter, ' ']).collect();
        let table = table(&grammar, &word);
        let (rules, tokens) = (table.grammar().rules(), table.word().terminals());
        let mut cells = vec![vec![Vec::new(); tokens.len() + 1]; tokens.len()];
        for (start, end) in (0..130).rev().flat_map(|start| (start + 1..=130).map(move |end| (start, end))) {
            let derives = |body: &[Symbol]| match *body {
                [Symbol::Terminal(only)] => end == start + 1 && tokens[start] == Some(only),
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => (start + 1..end)
                    .any(|split| cells[start][split].contains(&left) && cells[split][end].contains(&right)),
                _ => false,
            };
            let heads: BTreeSet<_> = rules.iter().filter(|rule| derives(rule.body())).map(|rule| rule.head()).collect();
            prop_assert_eq!(&BTreeSet::from_iter(table.cell(start..end)), &heads, "{}..{}", start, end);
            cells[start][end].extend(heads);
        }
    }
}

#[test]
fn words_that_cross_block_boundaries() {
    let source = grammar("S -> aSb | ab");
    for n in [31, 32, 33, 64, 100] {
        assert!(table(&source, &("a".repeat(n) + &"b".repeat(n))).accepts());
        assert!(!table(&source, &("a".repeat(n) + &"b".repeat(n + 1))).accepts());
    }
}

#[test]
fn thirty_nullable_symbols_still_get_a_table() {
    let body: String = (0..30).map(|i| format!(" A{i}")).collect();
    let rules: String = (0..30).map(|i| format!("A{i} -> t{i} | ε\n")).collect();
    let source = grammar(&format!("S ->{body}\n{rules}"));
    assert!(table(&source, "t3 t17 t29").accepts());
    assert!(!table(&source, "t17 t3").accepts());
}

#[test]
fn a_rejected_word_has_its_longest_stretches() {
    let source = grammar("S -> aSb | ab");
    let stretches = table(&source, "abaabbb").longest_stretches();
    assert_eq!(stretches, [(2..6, source.start()), (0..2, source.start())]);
}
