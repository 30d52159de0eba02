//! A teacher's title or note, typeset.

use greibach_present::markup::{Piece, typeset};
use serde::{Deserialize, Serialize};

use crate::protocol::Ask;
use crate::{Answered, Engine, Loaded};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Typeset {
    pub text: String,
    /// It is a title, which has no paragraphs or lists.
    pub is_line: bool,
}

impl Ask for Typeset {
    type Answer = Vec<Piece>;

    fn answer(self, _: &Loaded, _: &mut Engine) -> Answered<Vec<Piece>> {
        Ok(typeset(&self.text, self.is_line))
    }
}
