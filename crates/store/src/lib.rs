//! The page's [`State`], the [`Action`]s that change it, and the links and drafts that store it.
//!
//! Nothing here touches a browser, so two laws can be tested on random lists of actions:
//!
//! 1. No text, move or answer becomes unreachable unless its author deletes it.
//! 2. What is handed out holds the exercise, and neither the teacher's answer nor the solution.
//!
//! This crate is not a stable interface. The formats that it writes are: see docs/formats.md.

mod action;
pub mod collection;
pub mod draft;
pub mod examples;
mod fresh;
mod handout;
pub mod link;
pub mod shelf;
mod state;
mod v1;

pub use action::{Action, Edit, Set, Show, Turn};
pub use state::{
    CompareChoices, Layout, ParseChoices, ParseView, PracticeChoices, Tab, TreeChoices,
};
pub use state::{Page, Piece, Sheet, State, View, Work};
