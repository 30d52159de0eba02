//! A sheet, as version 1 stores it.

use std::fmt;
use std::rc::Rc;

use greibach_engine::practice::{Answers, Exercise};
use greibach_present::{Conventions, ReadChoices, Settings};
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::{Practice, Stored};
use crate::{Page, State, Tab};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Sheet {
    title: String,
    #[serde(deserialize_with = "bounded")]
    exercises: Vec<SheetExercise>,
    open: u32,
    summary: bool,
    student: String,
}

/// An exercise as it was set.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct SheetExercise {
    text: Rc<str>,
    reading: ReadChoices,
    convert: Settings,
    word: String,
    conventions: Conventions,
    /// Without `left`, this may also have the answers.
    practice: Practice,
    /// The state in which the student left this page.
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<Box<Stored<()>>>,
}

impl Sheet {
    pub(super) fn showing(self, summary: bool) -> Sheet {
        Sheet { summary, ..self }
    }

    pub(super) fn shows_summary(&self) -> bool {
        self.summary
    }
}

impl From<crate::Sheet> for Sheet {
    fn from(crate::Sheet { title, pages, open, student }: crate::Sheet) -> Sheet {
        let exercise = |Page { set, left }| {
            let practice = Practice::new(&set, Answers::default(), Default::default());
            let Exercise { grammar, settings: convert, word, conventions, .. } = set;
            let left = left.map(|left| Box::new(Stored::from(*left)));
            SheetExercise {
                text: grammar.text,
                reading: grammar.reading,
                convert,
                word,
                conventions,
                practice,
                left,
            }
        };
        Sheet {
            title,
            exercises: pages.into_iter().map(exercise).collect(),
            open: open as u32,
            summary: false,
            student,
        }
    }
}

impl From<Sheet> for crate::Sheet {
    fn from(Sheet { title, exercises, open, student, .. }: Sheet) -> crate::Sheet {
        let page = |SheetExercise { text, reading, convert, word, conventions, practice, left }| {
            let tab = Tab::Practice;
            let stored = Stored {
                text,
                reading,
                convert,
                word,
                conventions,
                practice,
                tab,
                ..Stored::default()
            };
            let (state, ()): (State, ()) = stored.into_parts();
            let set = state.exercise.clone();
            let left =
                left.map(|left| left.into_parts().0).or(state.has_answers().then_some(state));
            Page { set, left: left.map(Box::new) }
        };
        crate::Sheet {
            title,
            pages: exercises.into_iter().map(page).collect(),
            open: open as usize,
            student,
        }
    }
}

/// A short link can unpack to millions of empty exercises, so they are counted as they come.
fn bounded<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<SheetExercise>, D::Error> {
    struct Exercises;

    impl<'de> Visitor<'de> for Exercises {
        type Value = Vec<SheetExercise>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a list of exercises")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
            let mut exercises = Vec::new();
            while let Some(exercise) = list.next_element()? {
                if exercises.len() == crate::Sheet::MOST {
                    return Err(A::Error::custom("too many exercises"));
                }
                exercises.push(exercise);
            }
            Ok(exercises)
        }
    }

    from.deserialize_seq(Exercises)
}
