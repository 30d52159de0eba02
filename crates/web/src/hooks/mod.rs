mod answer;
mod errand;
mod lazy;
mod listener;
mod outcome;
mod scoped;
mod size;
mod stable;

pub use answer::{Answer, Subject, use_answer, use_answer_about, use_last_good};
pub use errand::use_errand;
pub use lazy::{use_is_changing, use_lazily};
pub use listener::use_document_listener;
pub use outcome::use_outcome;
pub use scoped::use_scoped;
pub use size::{Size, use_size};
pub use stable::use_stable;
