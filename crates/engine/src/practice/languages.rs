//! The languages to write a grammar for.

use serde::{Deserialize, Serialize};

use super::catalogue::CATALOGUE;
use crate::protocol::Ask;
use crate::{Answered, Engine, Loaded};

/// The catalogue, from easy to hard.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Languages;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Language {
    /// From 0, which is easy, to 2.
    pub level: u8,
    pub title: String,
    pub description: String,
    pub reference: String,
}

impl Ask for Languages {
    type Answer = Vec<Language>;

    fn answer(self, _: &Loaded, _: &mut Engine) -> Answered<Vec<Language>> {
        let language =
            |&(level, title, description, reference): &(u8, &str, &str, &str)| Language {
                level,
                title: title.into(),
                description: description.into(),
                reference: reference.into(),
            };
        Ok(CATALOGUE.iter().map(language).collect())
    }
}
