//! The plain notation: rules as a textbook prints them.
//!
//! Reading has five stages, because what a body means depends on the whole text:
//!
//! 1. [`arrows`] finds the arrow that the text uses.
//! 2. [`lexer`] cuts each line into pieces, at spaces, quotes, bars and arrows.
//! 3. [`statements`] finds the rules among the lines, below a [`preamble`] and without [`comments`].
//! 4. [`clauses`], [`signs`] and [`ranges`] put the writer's own shorthands into plain pieces.
//! 5. [`bodies`] turns pieces into symbols, with the defined [`names`] and the [`spacing`] known.

mod arrows;
mod bodies;
mod clauses;
mod comments;
mod epsilon;
mod lexer;
mod names;
mod preamble;
mod ranges;
mod signs;
mod spacing;
mod statements;
mod terminators;
mod writer;

pub(super) use bodies::interpret;
pub(super) use lexer::{Kind, Piece, span_of};
pub(super) use statements::{Document, Statement};
pub(super) use writer::write;

use super::builder::Builder;
use super::rewritten::Rewritten;
use super::{Notation, ReadOptions, ebnf};
use crate::grammar::Grammar;

/// Also reads BNF and EBNF, which differ in how nonterminals and brackets are written.
pub(super) fn read(source: &Rewritten, options: &ReadOptions, builder: &mut Builder) {
    let mut document = statements::parse(&source.text, builder);
    clauses::settle(&mut document, builder);
    signs::settle(&mut document, builder);
    ranges::expand(&mut document, builder);
    if options.notation.is_none() && builder.notation == Notation::Plain && !builder.has_errors() {
        builder.notation = match ebnf::decide(&document, builder) {
            true => Notation::Ebnf,
            false if document.angled => Notation::Bnf,
            false => Notation::Plain,
        };
    }
    if builder.notation == Notation::Ebnf {
        ebnf::expand(&source.text, &mut document, builder);
    } else {
        signs::warn_of_unquoted(&document, builder);
    }
    interpret(&document, options, builder);
    builder.map_spans(source);
}

/// Reads as if the symbols of `known` were declared.
pub(super) fn read_beside(
    source: &Rewritten,
    known: &Grammar,
    options: &ReadOptions,
    builder: &mut Builder,
) {
    let mut document = statements::parse(&source.text, builder);
    document
        .declared
        .nonterminals
        .extend(known.nonterminals().into_iter().map(|n| known.symbols().name(n)));
    let terminals = known.terminals().into_iter().map(|terminal| known.symbols().name(terminal));
    document
        .declared
        .terminals
        .extend(terminals.filter(|name| known.symbols().nonterminal(name).is_none()));
    interpret(&document, options, builder);
    builder.map_spans(source);
}

/// Whether a bare name is ε, or might be meant so.
pub(super) fn is_epsilon_name(name: &str) -> bool {
    epsilon::is_spelling(name) || epsilon::is_doubtful(name)
}
