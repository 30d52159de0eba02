//! Text for other programs. A user's name stays text in each of them.

mod tree_text;

pub use tree_text::{tree_brackets, tree_json};
