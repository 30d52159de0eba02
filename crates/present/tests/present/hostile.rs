//! A grammar whose names would be markup somewhere, with all that can be exported of it.

use greibach_core::grammar::Grammar;
use greibach_core::incremental::Forest;
use greibach_core::notation::{ReadOptions, read};
use greibach_core::parse::{Cyk, Parser, Table, Word};
use greibach_core::trace::Budget;
use greibach_core::transform::{Method, Options, convert};
use greibach_present::drawing::{Drawing, Folds, ForestOutline, parse_tree};
use greibach_present::export::Solution;
use greibach_present::sentences::Report;
use serde_json::json;

pub const NAMES: [&str; 16] = [
    "<img src=x onerror=alert(1)>",
    "\\input{missing}",
    "=cmd|'/c calc'!A1",
    "]]>&amp;",
    "\"];x->y[\"",
    "``` # *b*",
    "$%#&_^~{}",
    "a,b=c",
    "[1]",
    "\\",
    "it's",
    "é漢ε",
    "line\nbreak",
    "@SUM(1)",
    "%%",
    "error",
];

/// Each name is a terminal and a left-recursive nonterminal, and the one word has all terminals.
pub fn grammar() -> Grammar {
    let rules = NAMES.iter().enumerate().flat_map(|(index, name)| {
        let body: Vec<_> = [json!({"t": name})]
            .into_iter()
            .chain(NAMES.get(index + 1).map(|next| json!({"n": next})))
            .collect();
        [
            json!({"head": name, "body": body}),
            json!({"head": name, "body": [{"n": name}, {"t": "x"}]}),
        ]
    });
    let json = json!({"start": NAMES[0], "rules": rules.collect::<Vec<_>>()});
    read(&json.to_string(), &ReadOptions::default()).grammar().unwrap().clone()
}

fn word(grammar: &Grammar) -> Word {
    Word::from_terminals(&NAMES.map(|name| grammar.symbols().terminal(name).unwrap()), grammar)
}

pub fn solution(grammar: &Grammar, method: Method) -> Solution {
    let mut options = Options::new(method.form());
    options.method = Some(method);
    let (conversion, goal) = (convert(grammar, &options).unwrap(), Some(options.form));
    Solution::new(&Report { conversion, options, goal }, usize::MAX).unwrap()
}

pub fn table() -> Table {
    Cyk::new(&grammar(), Budget::default()).unwrap().table(&word(&grammar())).unwrap()
}

/// A parse tree, and the production trees.
pub fn drawings() -> [Drawing; 2] {
    let (grammar, mut forest) = (grammar(), Forest::new(&[], Budget::default()));
    let tree =
        Parser::new(&grammar).unwrap().forest(&word(&grammar)).unwrap().tree(0).unwrap().unwrap();
    forest.update(&grammar).unwrap();
    let snapshot = forest.snapshot(forest.events().len());
    [
        parse_tree(grammar.symbols(), &tree, &Folds::NONE),
        ForestOutline::new(forest.symbols(), &snapshot, true, None).fitted(
            &Folds::default(),
            900.0,
            400.0,
        ),
    ]
}
