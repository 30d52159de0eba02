//! The parser of the plain notation: rules as a textbook prints them, and BNF and informal EBNF.
//!
//! It turns the rules that were [found](super::find) into a grammar, and follows a [`Dialect`] in all
//! that is open. So it can be run with several, to see which is best.

mod bodies;
mod clauses;
mod dialect;
mod names;
mod ranges;
mod signs;
mod writer;

pub(super) use bodies::{Terminals, interpret};
pub(super) use dialect::{Bar, Commas, Cutting, Dialect, Lines, Operators, Terminator};
pub(super) use names::Names;
pub(super) use ranges::class_at_start;
pub(super) use signs::last_sign;
pub(super) use writer::{may_pass_for_code, write};

use super::builder::Builder;
use super::find::{Document, Statement};
use super::lexical::Kind;
use super::{ReadOptions, ebnf};

/// Returns the terminals that are not in quotes.
pub(super) fn parse(
    text: &str,
    document: &mut Document,
    dialect: &Dialect,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Terminals {
    shape(document, dialect, builder);
    if dialect.operators == Operators::Ebnf {
        ranges::expand_in_bodies(document, builder);
    }
    if builder.is_over_a_limit {
        document.statements = Vec::new();
    }
    if dialect.operators == Operators::Ebnf {
        ebnf::expand(text, document, builder);
    }
    interpret(document, dialect, options, builder)
}

/// Takes the terminators off, and makes a bar of all that stands between alternatives.
pub(super) fn shape(document: &mut Document, dialect: &Dialect, builder: &mut Builder) {
    signs::end_rules(document, dialect.terminator, builder);
    let has_breaks = |it: &&mut Statement| it.body.iter().any(|piece| piece.kind == Kind::Break);
    for statement in document.statements.iter_mut().filter(has_breaks) {
        let is_listed = dialect.lines == Lines::Listed && statement.is_unbarred_list();
        statement.resolve_breaks(is_listed || dialect.lines == Lines::Alternatives);
    }
    if dialect.terminator == Terminator::FullStop {
        clauses::settle(document, builder);
    }
    signs::read_weights_and_codes(document, builder);
    if dialect.bar == Bar::Slash {
        signs::replace(document, '/', Some(Kind::Bar), builder);
    }
    signs::join_double_bars(document, builder);
    match dialect.commas {
        Commas::Separators => signs::replace(document, ',', None, builder),
        Commas::Bars => signs::list_alternatives(document, builder),
        Commas::Terminals => {}
    }
    ranges::expand(document, builder);
}
