//! Questions about the words of a grammar.

mod brackets;
mod pushdown;
mod shortest;

pub use brackets::{Bracket, Brackets};
pub use pushdown::Pushdown;
pub use shortest::{ShortestWords, shortest_words};
