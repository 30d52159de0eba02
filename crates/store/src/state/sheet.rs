//! Several exercises in one link.
//!
//! No action changes an exercise as it was set, so editing a question cannot earn a mark. The open page
//! is worked on in the state's own fields, and every other is kept just as it was left.

use std::mem::{replace, take};

use greibach_engine::practice::{Answers, Exercise};

use super::{State, Tab, Work};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    pub title: String,
    /// With none, no sheet is open.
    pub pages: Vec<Page>,
    /// The index of the open page.
    pub open: usize,
    /// The name that the student typed for the summary.
    pub student: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    pub set: Exercise,
    /// The state in which the student left this page, without a sheet. The open page has none.
    pub(crate) left: Option<Box<State>>,
}

impl From<Exercise> for Page {
    fn from(set: Exercise) -> Page {
        Page { set, left: None }
    }
}

impl Sheet {
    pub const MOST: usize = 40;

    pub fn open_page(&self) -> Option<&Page> {
        self.pages.get(self.open)
    }

    pub fn heading(&self) -> &str {
        Some(self.title.trim()).filter(|title| !title.is_empty()).unwrap_or("Exercise sheet")
    }
}

impl State {
    /// The student's copy of each exercise, with the work on it. Without a sheet there is one.
    pub(crate) fn pages(&self) -> impl Iterator<Item = (&Exercise, Option<&Work>)> {
        (0..self.sheet.pages.len().max(1)).map(|at| match self.sheet.pages.get(at) {
            Some(Page { left: Some(left), .. }) => (&left.exercise, Some(&left.work)),
            Some(Page { set, .. }) if at != self.sheet.open => (set, None),
            _ => (&self.exercise, Some(&self.work)),
        })
    }

    /// Each exercise as it was set, with its answers. Without a sheet there is one.
    pub fn answered(&self) -> Vec<(Exercise, Answers)> {
        let answered = |(at, (own, work)): (usize, (&Exercise, Option<&Work>))| {
            let set = self.sheet.pages.get(at).map_or(own, |page| &page.set);
            (set.clone(), work.map(|work| work.answers.clone()).unwrap_or_default())
        };
        self.pages().enumerate().map(answered).collect()
    }

    /// The editor no longer has the grammar that the sheet set.
    pub fn strays_from_sheet(&self) -> bool {
        self.exercise.grammar != self.asked().grammar && self.asked().hidden.is_none()
    }

    pub(crate) fn turn_to(&mut self, open: usize) {
        self.view.summary = false;
        if open == self.sheet.open || open >= self.sheet.pages.len() {
            return;
        }
        let (mut sheet, layout) = (take(&mut self.sheet), self.view.layout);
        let Page { set, left } = &mut sheet.pages[open];
        let next = left.take().map_or_else(|| State::practising(set.clone()), |left| *left);
        sheet.pages[sheet.open].left = Some(Box::new(replace(self, next)));
        self.sheet = Sheet { open, ..sheet };
        (self.view.layout, self.view.tab) = (layout, Tab::Practice);
    }
}
