//! llguidance takes the GBNF of any form that we write, and decides words as the grammar should.

use greibach_core::analysis::Form;
use greibach_core::notation::{Notation, ReadOptions, read, write};
use greibach_core::transform::{Options, convert};

use crate::texts::{Job, decided};

fn judge(name: &str, text: &str, accepted: &str, rejected: &str) {
    let source = read(text, &ReadOptions::default()).into_grammar().unwrap();
    let jobs = [Form::NoLeftRecursion, Form::Greibach].map(|form| {
        let conversion = convert(&source, &Options::new(form)).unwrap();
        let grammar = write(conversion.result().unwrap(), Notation::Gbnf).unwrap().text;
        Job { grammar, start: "root".into(), texts: vec![accepted.into(), rejected.into()] }
    });
    assert_eq!(decided(name, Notation::Gbnf, &jobs), ["10", "10"], "{name}");
}

#[test]
fn llguidance_decides_words_with_classes_and_escapes() {
    let text = r#"root ::= root "," item | item
item ::= "\"" [^"\\]* "\"" | "é\\\n" | "(" root? ")""#;
    judge("list", text, "\"a€\",(é\\\n,())", "\"a\\\"");
}

#[test]
fn llguidance_decides_words_of_real_grammars() {
    let Ok(folder) = std::env::var("GREIBACH_GRAMMARS") else { return };
    for (name, accepted, rejected) in [
        ("json", "{\"a\": [1.5, true]}", "{\"a\": [1.]}"),
        ("c", "int f(){return 1+x;}", "int f(){return 1+;}"),
        ("japanese", "ねこ ネコ", "ねこ  ネコ"),
    ] {
        let text = std::fs::read_to_string(format!("{folder}/other-tools/{name}.gbnf")).unwrap();
        judge(name, &text, accepted, rejected);
    }
}
