//! The notations of other tools, each against its own specification.

mod abnf;
mod antlr;
mod dictionary;
mod ebnf;
mod foreign;
mod gbnf;
mod grammophone;
mod lark;
mod writing;
mod yacc;

use greibach_core::grammar::Grammar;
use greibach_core::notation::{Notation, ReadOptions, Reading, read};
use greibach_core::parse::{Parser, Word};

/// Reads a text with no option set, and checks which notation it was taken for.
#[track_caller]
fn read_as(notation: Notation, text: &str) -> Reading {
    let reading = read(text, &ReadOptions::default());
    assert_eq!(reading.notation(), notation, "{text}\n{:?}", reading.diagnostics());
    reading
}

/// All errors and warnings, one a line.
fn told(reading: &Reading) -> String {
    reading.diagnostics().iter().map(|it| format!("{it}\n")).collect()
}

#[track_caller]
fn grammar(reading: &Reading) -> &Grammar {
    reading.grammar().unwrap_or_else(|| panic!("{}", told(reading)))
}

/// Each word has spaces between its tokens.
#[track_caller]
fn decides(reading: &Reading, accepted: &[&str], rejected: &[&str]) {
    let (grammar, parser) = (grammar(reading), Parser::new(grammar(reading)).unwrap());
    for (words, expected) in [(accepted, true), (rejected, false)] {
        for word in words {
            let accepts = parser.accepts(&Word::read(word, grammar).unwrap());
            assert_eq!(accepts, Ok(expected), "{word} in\n{grammar}");
        }
    }
}

/// A file of the folder that `GREIBACH_GRAMMARS` names. A test that calls this is `#[ignore]`d.
fn shared(name: &str) -> String {
    let folder = std::env::var("GREIBACH_GRAMMARS").expect("GREIBACH_GRAMMARS names the folder");
    std::fs::read_to_string(std::path::Path::new(&folder).join(name)).unwrap()
}
