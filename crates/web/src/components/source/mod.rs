mod editor;
mod notes;
mod read_as;

pub use editor::{GrammarEditor, Pointer, Pointing};
pub use read_as::ReadAs;
