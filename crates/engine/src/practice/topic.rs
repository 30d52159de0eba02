//! What a fresh exercise is about.

use greibach_core::analysis::Form;
use serde::{Deserialize, Serialize};

use super::Task;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Topic {
    Unit,
    Useless,
    Chomsky,
    Recursion,
    Greibach,
    Table,
    Lookahead,
    Ambiguity,
    #[default]
    #[serde(other)]
    Empty,
}

impl Topic {
    /// Each topic with its name and its title.
    pub const ALL: &[(Topic, &str, &str)] = &[
        (Topic::Empty, "empty", "ε-rules"),
        (Topic::Unit, "unit", "Unit rules"),
        (Topic::Useless, "useless", "Useless symbols"),
        (Topic::Chomsky, "chomsky", "Chomsky form"),
        (Topic::Recursion, "recursion", "Left recursion"),
        (Topic::Greibach, "greibach", "Greibach form"),
        (Topic::Table, "table", "CYK table"),
        (Topic::Lookahead, "lookahead", "FIRST, FOLLOW and LL(1)"),
        (Topic::Ambiguity, "ambiguity", "Ambiguity"),
    ];

    /// The topic that is nearest to the conversion to a form.
    pub fn of(form: Form) -> Topic {
        match form {
            Form::NoEmpty => Topic::Empty,
            Form::NoUnit => Topic::Unit,
            Form::Reduced | Form::Clean => Topic::Useless,
            Form::Chomsky | Form::Binary => Topic::Chomsky,
            Form::NoLeftRecursion | Form::LeftFactored | Form::Ll1 => Topic::Recursion,
            _ => Topic::Greibach,
        }
    }

    /// The first task that has this topic to itself.
    pub fn own_task(self) -> Option<Task> {
        Task::offered().find(|task| task.about().topic == Some(self))
    }
}
