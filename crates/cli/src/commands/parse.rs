//! `greibach parse`.

use std::io::Write;

use greibach_core::notation::ReadOptions;
use greibach_core::parse::{Parser, Word};

use crate::arguments::Parse;
use crate::failure::{Failure, Outcome};
use crate::{input, report};

pub fn run(arguments: &Parse, reading: &ReadOptions, out: &mut impl Write) -> Outcome<bool> {
    if input::is_standard_input(&arguments.file)
        && arguments.words.as_deref().is_some_and(input::is_standard_input)
    {
        return Err(Failure::BadInput(
            "the grammar and the words cannot both come from standard input".into(),
        ));
    }
    let grammar = input::grammar(&arguments.file, reading)?;
    let parser = Parser::new(&grammar)?;
    let mut decide = |word: &Word| -> Outcome<bool> {
        let (accepted, answer) = match arguments.count {
            true => parser.count(word).map(|count| (!count.is_zero(), count.to_string()))?,
            false => {
                parser.accepts(word).map(|yes| (yes, if yes { "yes" } else { "no" }.into()))?
            }
        };
        writeln!(out, "{answer}")?;
        Ok(accepted)
    };

    if let Some(list) = &arguments.words {
        for line in input::text(list)?.replace("\r\n", "\n").split_terminator(['\n', '\r']) {
            decide(&Word::read(line, &grammar)?)?;
        }
        return Ok(true);
    }
    let word = Word::read(arguments.word.as_deref().unwrap_or_default(), &grammar)?;
    if let Some(at) = word.terminals().iter().position(Option::is_none) {
        report::line(
            "note",
            &format!("token {}, {:?}, is not a terminal of the grammar", at + 1, word.tokens()[at]),
        );
    }
    decide(&word)
}
