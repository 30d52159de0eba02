//! The marks of the answers that a link or a file of drafts holds.

use greibach_engine::judge::{Mark, mark};
use greibach_store::draft::file;
use greibach_store::{State, link};
use serde::Serialize;

use crate::Error;

/// Work that was saved in the page.
pub struct Saved(pub Vec<State>);

#[derive(Serialize)]
pub struct Marks {
    pub exercises: Vec<Marked>,
}

#[derive(Serialize)]
pub struct Marked {
    pub title: String,
    pub mark: Mark,
    pub why: String,
}

impl Saved {
    /// `None` unless the text is a file of drafts, or one line with a share link.
    pub fn read(text: &str) -> Option<Result<Saved, Error>> {
        if let Some(drafts) = file::read(text.as_bytes()) {
            let states = drafts.map(|drafts| drafts.into_iter().map(|draft| draft.state).collect());
            return Some(states.map(Saved).map_err(Error::bad_input));
        }
        let fragment = text.find("#v1.").filter(|_| !text.trim().contains(char::is_whitespace))?;
        let opened = link::decode(text[fragment..].trim_end());
        Some(opened.map(|opened| Saved(vec![opened.state])).map_err(Error::bad_input))
    }

    /// Each exercise is judged as it was set, in the order of its sheet.
    pub fn answer(&self) -> Marks {
        let marked = self.0.iter().flat_map(State::answered).map(|(exercise, answers)| {
            let marked = mark(&exercise, &answers);
            let why = marked.why.spelled(exercise.conventions.empty());
            Marked { title: exercise.heading().into(), mark: marked.mark, why }
        });
        Marks { exercises: marked.collect() }
    }
}
