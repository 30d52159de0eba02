//! The wording that the page, the command and the exports share.

mod budget;
mod comparison;
mod constructions;
mod forest;
mod questions;
mod steps;
mod titles;

pub use budget::{over_budget, progress, way_out};
pub use comparison::{fault, grounds, verdict_name};
pub use forest::{explain_event, worklist_title};
pub use questions::{Asks, question};
pub use steps::{EMPTY_LANGUAGE, explain};
pub use titles::{form_meaning, form_title, method_idea, pass_purpose, pass_title, property_title};
