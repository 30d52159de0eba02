//! Questions about the words of a grammar.

mod shortest;

pub use shortest::{ShortestWords, shortest_words};
