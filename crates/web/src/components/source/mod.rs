pub mod dialect;
mod editor;
mod notes;
mod open;
mod pointing;
mod read_as;

pub use editor::GrammarEditor;
pub use open::OpenFile;
pub use pointing::{Pointer, Pointing, use_pointing};
pub use read_as::ReadAs;
