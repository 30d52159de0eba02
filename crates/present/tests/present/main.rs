mod drawings;
mod exports;
mod hostile;
mod markup;
mod packing;
mod pointers;
mod sentences;
mod solutions;

use greibach_core::grammar::Grammar;
use greibach_core::notation::{ReadOptions, read};

#[track_caller]
fn grammar(text: &str) -> Grammar {
    read(text, &ReadOptions::default()).grammar().expect(text).clone()
}
