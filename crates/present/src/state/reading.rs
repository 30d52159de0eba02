//! How the text is to be read.

use greibach_core::notation::{Notation, ReadOptions, Spacing};
use serde::{Deserialize, Serialize};

/// [`ReadOptions`], by name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadChoices {
    pub notation: Option<String>,
    pub symbols: Option<String>,
    pub epsilon: Option<String>,
    pub start: Option<String>,
    pub capitals_are_terminals: Option<bool>,
}

impl ReadChoices {
    /// These choices, overruled by those that `more` makes.
    pub fn with(&self, more: &ReadChoices) -> ReadChoices {
        let (old, more) = (self.clone(), more.clone());
        ReadChoices {
            notation: more.notation.or(old.notation),
            symbols: more.symbols.or(old.symbols),
            epsilon: more.epsilon.or(old.epsilon),
            start: more.start.or(old.start),
            capitals_are_terminals: more.capitals_are_terminals.or(old.capitals_are_terminals),
        }
    }

    /// Each choice in words, beside these choices without it.
    pub fn each_undone(&self) -> Vec<(String, ReadChoices)> {
        let all = || self.clone();
        let capitals =
            |are| format!("capitals with no rules are {}terminals", if are { "" } else { "non" });
        [
            (
                self.notation.as_ref().map(|name| format!("the notation is {name}")),
                ReadChoices { notation: None, ..all() },
            ),
            (
                self.symbols.as_ref().map(|name| format!("symbols are {name}")),
                ReadChoices { symbols: None, ..all() },
            ),
            (
                self.epsilon.as_ref().map(|sign| format!("`{sign}` is ε")),
                ReadChoices { epsilon: None, ..all() },
            ),
            (
                self.start.as_ref().map(|name| format!("the start symbol is `{name}`")),
                ReadChoices { start: None, ..all() },
            ),
            (
                self.capitals_are_terminals.map(capitals),
                ReadChoices { capitals_are_terminals: None, ..all() },
            ),
        ]
        .into_iter()
        .filter_map(|(words, without)| Some((words?, without)))
        .collect()
    }

    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.notation = self.notation.as_deref().and_then(Notation::from_name);
        options.spacing = self.symbols.as_deref().and_then(Spacing::from_name);
        options.epsilon.clone_from(&self.epsilon);
        options.start.clone_from(&self.start);
        options.capitals_are_terminals = self.capitals_are_terminals;
        options
    }
}

impl From<&ReadOptions> for ReadChoices {
    fn from(options: &ReadOptions) -> Self {
        ReadChoices {
            notation: options.notation.map(|notation| notation.name().into()),
            symbols: options.spacing.map(|spacing| spacing.name().into()),
            epsilon: options.epsilon.clone(),
            start: options.start.clone(),
            capitals_are_terminals: options.capitals_are_terminals,
        }
    }
}
