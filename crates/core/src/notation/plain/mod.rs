//! The plain notation: rules as a textbook prints them.
//!
//! Reading has four stages, because what a body means depends on the whole text:
//!
//! 1. [`arrows`] finds the arrow that the text uses.
//! 2. [`lexer`] cuts each line into pieces, at spaces, quotes, bars and arrows.
//! 3. [`statements`] finds the rules among the lines, below a [`preamble`] and without [`comments`].
//! 4. [`bodies`] turns pieces into symbols, with the defined [`names`] and the [`spacing`] known.

mod arrows;
mod bodies;
mod comments;
mod epsilon;
mod lexer;
mod names;
mod preamble;
mod spacing;
mod statements;
mod terminators;
mod writer;

pub(super) use writer::write;

use super::ReadOptions;
use super::builder::Builder;

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) {
    let document = statements::parse(text, builder);
    bodies::interpret(&document, options, builder);
}
