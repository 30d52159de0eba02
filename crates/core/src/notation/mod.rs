//! Reading grammars from text, and writing them. docs/notation.md describes the notations.

mod builder;
mod diagnostic;
mod json;
mod options;
mod plain;
mod problem;
mod quoting;
mod reading;

pub use diagnostic::{Choice, Diagnostic, Severity};
pub use options::{Notation, ReadOptions, Spacing};
pub use reading::{Place, Reading, Token, TokenKind};

pub(crate) use quoting::{quote, unquote};

use crate::grammar::Grammar;
use builder::Builder;
use problem::Problem;

/// The longest text that is read, in bytes.
pub const MAX_TEXT_BYTES: usize = 16 << 20;

/// Reads a grammar. This never fails: the errors are part of the result.
pub fn read(text: &str, options: &ReadOptions) -> Reading {
    let notation = options.notation.unwrap_or_else(|| detect(text));
    let mut builder = Builder::new(notation);
    if text.len() > MAX_TEXT_BYTES {
        builder.error(0..0, Problem::TooLong { bytes: text.len() });
    } else {
        match notation {
            Notation::Plain => plain::read(text, options, &mut builder),
            Notation::Json => json::read(text, &mut builder),
        }
    }
    builder.finish(text, options)
}

/// Writes a grammar so that it reads back as an equal one.
pub fn write(grammar: &Grammar, notation: Notation) -> String {
    match notation {
        Notation::Plain => plain::write(grammar),
        Notation::Json => json::write(grammar),
    }
}

fn detect(text: &str) -> Notation {
    if json::looks_like(text) { Notation::Json } else { Notation::Plain }
}
