//! Seeded random grammars. They often have ε-rules, unit loops and dead symbols.

use greibach_core::grammar::Grammar;
use proptest::prelude::*;
use serde_json::json;

pub use greibach_testing::config;

/// Symbols 0 to 3 are nonterminals, and the rest terminals.
pub type RawRule = (usize, Vec<usize>);

pub const NAMES: [&str; 6] = ["S", "A", "B", "C", "a", "b"];

pub fn raw_rule() -> impl Strategy<Value = RawRule> {
    let symbol = prop_oneof![3 => 0..3usize, 1 => Just(3), 5 => 4..6usize];
    let length = prop_oneof![1 => Just(0), 4 => Just(1), 4 => Just(2), 2 => 3..5usize];
    let body = length.prop_flat_map(move |length| prop::collection::vec(symbol.clone(), length));
    (prop_oneof![3 => Just(0), 5 => 1..4usize], body)
}

/// Goes through JSON, so that the plain reader is no part of it.
pub fn build(rules: &[RawRule], names: &[impl AsRef<str>]) -> Grammar {
    let name = |symbol: usize| names[symbol].as_ref();
    let symbol = |&s: &usize| if s < 4 { json!({"n": name(s)}) } else { json!({"t": name(s)}) };
    let rule = |(head, body): &RawRule| json!({"head": name(*head), "body": body.iter().map(symbol).collect::<Vec<_>>()});
    let rules: Vec<_> = rules.iter().map(rule).collect();
    super::grammar(&json!({"start": name(0), "rules": rules}).to_string())
}

pub fn grammar() -> impl Strategy<Value = Grammar> {
    prop::collection::vec(raw_rule(), 2..10).prop_map(|rules| build(&rules, &NAMES))
}

/// Grammars whose names are made to confuse a reader.
pub fn hostile_grammar() -> impl Strategy<Value = Grammar> {
    const ODD: &[&str] = &[
        "S",
        "A",
        "A1",
        "A_1",
        "A12",
        "S'",
        "S0",
        "X1",
        "B_S",
        "T_a",
        "a",
        "b",
        "e",
        "E",
        "ab",
        "aS",
        "aB",
        "id",
        "ε",
        "λ",
        "eps",
        "Epsilon",
        "#",
        "//",
        "/*",
        "(*",
        "$",
        "|",
        "->",
        "→",
        "::=",
        ":",
        "=",
        "-",
        ">",
        "<",
        "<a>",
        ";",
        ".",
        ",",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "*",
        "+",
        "?",
        "'",
        "\"",
        "`",
        "\\",
        "\\n",
        "\n",
        " ",
        "a b",
        "%start",
        "%%",
        "start",
        "Terminals",
        "rules",
        "1",
        "(1)",
        "[A,B]",
        "−",
        "“",
        "𝑆",
        "\u{a0}",
        "\u{feff}",
        "\0",
        "&amp;",
        "]]>",
        "<img src=x>",
        "=1+1",
        "\\end{x}",
        "error",
        "é",
        "漢",
        "R1",
    ];
    let name = prop_oneof![6 => prop::sample::select(ODD).prop_map(String::from), 1 => ".{1,3}", 1 => "[A-Ca-c1_'<>-]{1,3}"];
    (prop::collection::vec(raw_rule(), 0..7), prop::collection::vec(name, 6))
        .prop_map(|(rules, names)| build(&rules, &names))
}
