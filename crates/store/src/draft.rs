//! The user's work as the browser stores it. docs/formats.md describes the format.

pub mod file;

use greibach_present::counted;
use serde::{Deserialize, Serialize};

use crate::State;

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub(crate) version: u32,
    /// Names the draft among the stored ones. Work that the user has not typed in has none.
    pub id: Option<String>,
    /// What the user calls it, or nothing.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// It began as a link or an exercise, so it does not replace the user's own draft.
    pub from_link: bool,
    /// Practice made it. The state's seed says so only until another topic is chosen.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) generated: bool,
    /// Milliseconds since 1970.
    pub saved: f64,
    /// While the draft has work that is not stored: the fingerprint of the state before that work.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) base: Option<u64>,
    pub state: State,
}

impl Draft {
    /// In characters.
    pub const LONGEST_TITLE: usize = 48;

    pub fn new(state: State, from_link: bool) -> Draft {
        let name = String::new();
        Draft {
            version: VERSION,
            id: None,
            name,
            from_link,
            generated: false,
            saved: 0.0,
            base: None,
            state,
        }
    }

    /// A file's grammar, which is the user's work from the start.
    pub fn of_file(state: State) -> Draft {
        Draft { base: Some(State::default().fingerprint()), ..Draft::new(state, false) }
    }

    pub fn change_to(&mut self, state: State) {
        if self.base.is_none() {
            self.base =
                Some(self.state.fingerprint()).filter(|&before| before != state.fingerprint());
        }
        self.state = state;
    }

    pub fn has_unstored_work(&self) -> bool {
        self.base.is_some()
    }

    /// An exercise that Practice made.
    pub fn generated(state: State) -> Draft {
        Draft { generated: true, ..Draft::new(state, true) }
    }

    pub fn is_named(&self) -> bool {
        !self.name.trim().is_empty()
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// `None` for what is damaged, or of a later version.
    pub fn from_json(json: &str) -> Option<Draft> {
        serde_json::from_str(json).ok().filter(|draft: &Draft| draft.version == VERSION)
    }

    /// Its name, or the title of its sheet or its exercise, or else the first line that is not blank,
    /// cut to fit a menu.
    pub fn title(&self) -> String {
        let State { sheet, exercise, .. } = &self.state;
        let texts: [&str; 4] = [&self.name, &sheet.title, &exercise.title, &exercise.grammar.text];
        let line = texts.into_iter().flat_map(str::lines).map(str::trim).find(|it| !it.is_empty());
        line.unwrap_or("(empty)").chars().take(Draft::LONGEST_TITLE).collect()
    }

    /// Its size and what it is, such as "3 lines, from a link".
    pub fn description(&self) -> String {
        let State { sheet, exercise, view, .. } = &self.state;
        let lines = counted(exercise.grammar.text.lines().count(), "line");
        if !sheet.pages.is_empty() {
            format!("a sheet of {}", counted(sheet.pages.len(), "exercise"))
        } else if exercise.hidden.is_some() {
            "an exercise in writing a grammar".into()
        } else if self.generated || view.practice.seed.is_some() {
            format!("{lines}, a generated exercise")
        } else if self.from_link {
            format!("{lines}, from a link")
        } else {
            lines
        }
    }
}
