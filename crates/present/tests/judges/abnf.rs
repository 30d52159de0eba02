//! Python's `abnf` takes the ABNF that we write for a plain grammar.

use greibach_core::notation::{Notation, ReadOptions, read, write};

use crate::texts::{Job, decided};

#[test]
fn abnf_keeps_case_quotes_and_empty_bodies() {
    let reading = read("S -> 'a' S s_1 | ε\ns_1 -> '\"' | 'né'", &ReadOptions::default());
    let grammar = write(reading.grammar().unwrap(), Notation::Abnf).unwrap().text;
    let texts = ["aa\"né", "", "A\"", "a"].map(String::from).into();
    assert_eq!(
        decided("small", Notation::Abnf, &[Job { grammar, start: "S".into(), texts }]),
        ["1100"]
    );
}
