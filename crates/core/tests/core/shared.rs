//! Tests on other people's grammars, which are not part of the project. They run when
//! `GREIBACH_GRAMMARS` names the folder, through `--include-ignored`.

use std::path::Path;

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::notation::{Notation, write};
use greibach_core::parse::{Cyk, Parser, Word};
use greibach_core::trace::Budget;
use greibach_core::transform::{Options, convert};
use serde_json::Value;

use crate::support::{accepts, all_routes, converted, grammar};

pub fn bytes(name: &str) -> Vec<u8> {
    let folder = std::env::var("GREIBACH_GRAMMARS").expect("GREIBACH_GRAMMARS names the folder");
    std::fs::read(Path::new(&folder).join(name)).unwrap()
}

pub fn large(name: &str) -> Grammar {
    grammar(&String::from_utf8_lossy(&bytes(&format!("large/{name}"))))
}

#[track_caller]
pub fn decides(case: &Value, grammar: &Grammar, context: &str) {
    let parser = Parser::new(grammar).unwrap();
    for (key, expected) in [("accept", true), ("reject", false)] {
        for text in case[key].as_array().unwrap() {
            let word = Word::read(text.as_str().unwrap(), grammar).unwrap();
            assert_eq!(parser.accepts(&word), Ok(expected), "{text} in {context}");
        }
    }
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn every_pitfall_holds_in_every_form() {
    let cases: Vec<Value> = serde_json::from_slice(&bytes("pitfalls.json")).unwrap();
    assert!(cases.len() >= 14);
    for case in cases {
        let source = grammar(case["grammar"].as_str().unwrap());
        decides(&case, &source, "the source");
        decides(
            &case,
            Cyk::new(&source, Budget::default()).unwrap().grammar(),
            "the table's grammar",
        );
        for options in all_routes() {
            let context = format!("{}, {:?} by {:?}", case["title"], options.form, options.method);
            let result = converted(&source, &options);
            assert!(options.form.holds(&result), "{context}");
            assert!(result.terminals().iter().all(|t| source.terminals().contains(t)), "{context}");
            decides(&case, &grammar(&write(&result, Notation::Plain)), &context);
        }
    }
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn sql_converts_and_c11_meets_the_budget() {
    let sql = converted(&large("sql.txt"), &Options::new(Form::Greibach));
    assert!(Form::Greibach.holds(&sql));
    assert!(accepts(&sql, "SELECT * FROM NAME ;") && !accepts(&sql, "SELECT FROM NAME ;"));
    assert!(convert(&large("c11.txt"), &Options::new(Form::Greibach)).unwrap().result().is_err());
}
