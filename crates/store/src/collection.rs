//! The sheet that a teacher is collecting. Its exercises come from several drafts, so it is in none.

use greibach_engine::practice::Exercise;

use crate::{Page, Sheet};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Collection {
    pub sheet: Sheet,
    /// What was last taken off the sheet. Its `open` is the index that its first page had.
    pub removed: Sheet,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Collect {
    Add(Exercise),
    /// Removes this exercise. Another tab may have moved it, so it is not named by its index.
    Remove(Exercise),
    Empty,
    /// Brings back what was last removed.
    Undo,
    Title(String),
}

impl Collection {
    /// Why an exercise cannot be added. One without a title or a note is the same as one with them.
    pub fn refusal(&self, exercise: &Exercise) -> Option<&'static str> {
        let is_same = |Page { set, .. }: &Page| {
            set == exercise
                || Exercise { title: String::new(), note: String::new(), ..set.clone() }
                    == *exercise
        };
        match self.sheet.pages.len() {
            _ if self.sheet.pages.iter().any(is_same) => Some("This exercise is on the sheet."),
            Sheet::MOST.. => Some("The sheet is full."),
            _ => None,
        }
    }

    pub fn apply(&mut self, action: Collect) {
        match action {
            Collect::Add(exercise) if self.refusal(&exercise).is_none() => {
                self.sheet.pages.push(exercise.into())
            }
            Collect::Add(_) => {}
            Collect::Remove(exercise) => {
                if let Some(open) = self.sheet.pages.iter().position(|page| page.set == exercise) {
                    self.removed = Sheet {
                        pages: vec![self.sheet.pages.remove(open)],
                        open,
                        ..Sheet::default()
                    };
                }
            }
            Collect::Empty if self.sheet.pages.is_empty() => {}
            Collect::Empty => self.removed = Sheet { open: 0, ..std::mem::take(&mut self.sheet) },
            Collect::Undo => {
                let (pages, removed) = (&mut self.sheet.pages, &mut self.removed);
                removed.pages.retain(|page| !pages.contains(page));
                let (at, room) = (removed.open.min(pages.len()), Sheet::MOST - pages.len());
                pages.splice(at..at, removed.pages.drain(..room.min(removed.pages.len())));
                if self.sheet.title.is_empty() {
                    self.sheet.title = std::mem::take(&mut removed.title);
                }
            }
            Collect::Title(title) => self.sheet.title = title,
        }
    }
}
