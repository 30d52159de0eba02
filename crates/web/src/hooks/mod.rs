mod answer;
mod listener;
mod scoped;
mod size;
mod stable;

pub use answer::{Subject, use_answer, use_answer_about};
pub use listener::use_document_listener;
pub use scoped::use_scoped;
pub use size::{Size, use_size};
pub use stable::use_stable;
