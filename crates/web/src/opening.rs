//! The first screen. Its grammar is known and tiny, so its questions are answered in place. That lets
//! the build render it into index.html, and lets the program take over from that in one paint.

use std::rc::Rc;

use greibach_engine::protocol::{Question, Source};
use greibach_store::examples::OPENING_TEXT;

use crate::workers::in_place;

/// There is no browser, and the page is rendered once to text.
pub const IS_PRERENDER: bool = cfg!(feature = "prerender");

pub fn is_opening(source: &Source) -> bool {
    source.document == 0 && *source.text == *OPENING_TEXT
}

/// The encoded answer, if the question is one of the first screen's.
pub fn answer(source: &Rc<Source>, question: Question) -> Option<Vec<u8>> {
    is_opening(source).then(|| in_place::answer(source, &question))?
}
