//! What the user has made, and the one way in which any of it is replaced.

use std::mem::replace;

use greibach_engine::practice::Answers;
use greibach_engine::words::WordLists;
use greibach_present::{Rewrite, StoredMove, Typed, counted};
use serde::{Deserialize, Serialize};

use super::State;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Work {
    pub answers: Answers,
    /// The moves by hand. They stay while another conversion is shown.
    pub moves: Vec<StoredMove>,
    /// The moves that were undone, the latest last, each with the number of moves that followed it.
    pub undone: Vec<(u32, StoredMove)>,
    /// The second grammar of the Compare tab.
    pub second: Typed,
    pub words: WordLists,
    /// What was replaced by something else, the latest last. The page offers to bring each back.
    pub aside: Vec<Piece>,
}

/// Something that has one place in the state.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Piece {
    Grammar(Typed),
    Second(Typed),
    Answer(Typed),
    Moves(Vec<StoredMove>),
    Passes(Vec<String>),
    /// The second derivation, or else the first.
    Derivation(bool, Vec<Rewrite>),
}

impl Piece {
    fn is_blank(&self) -> bool {
        match self {
            Piece::Grammar(typed) | Piece::Second(typed) | Piece::Answer(typed) => typed.is_blank(),
            Piece::Moves(moves) => moves.is_empty(),
            Piece::Passes(passes) => passes.is_empty(),
            Piece::Derivation(_, steps) => steps.is_empty(),
        }
    }

    /// What it is, such as "your 3 moves by hand".
    pub fn description(&self) -> String {
        let quoted = |what: &str, typed: &Typed| {
            let line = typed.text.trim().lines().next().unwrap_or_default();
            let shown = &line[..line.floor_char_boundary(40)];
            format!(
                "{what}, “{shown}{}”",
                if shown.len() < typed.text.trim().len() { " …" } else { "" }
            )
        };
        match self {
            Piece::Grammar(typed) => quoted("your grammar", typed),
            Piece::Second(typed) => quoted("your second grammar", typed),
            Piece::Answer(typed) => quoted("your answer", typed),
            Piece::Moves(moves) => format!("your {} by hand", counted(moves.len(), "move")),
            Piece::Passes(_) => "your own list of passes".into(),
            Piece::Derivation(_, steps) => {
                format!("your derivation of {}", counted(steps.len(), "step"))
            }
        }
    }
}

impl State {
    /// Puts a piece in its place, and sets aside what was there.
    pub(crate) fn put(&mut self, new: Piece) {
        let (exercise, work) = (&mut self.exercise, &mut self.work);
        work.aside.retain(|piece| *piece != new);
        let old = match new.clone() {
            Piece::Grammar(typed) => Piece::Grammar(replace(&mut exercise.grammar, typed)),
            Piece::Second(typed) => Piece::Second(replace(&mut work.second, typed)),
            Piece::Answer(typed) => Piece::Answer(replace(&mut work.answers.grammar, typed)),
            Piece::Moves(moves) => Piece::Moves(replace(&mut work.moves, moves)),
            Piece::Passes(passes) => {
                let passes = Some(passes).filter(|passes| !passes.is_empty());
                Piece::Passes(replace(&mut exercise.settings.passes, passes).unwrap_or_default())
            }
            Piece::Derivation(is_second, steps) => {
                let place = &mut work.answers.derivations[usize::from(is_second)];
                Piece::Derivation(is_second, replace(place, steps))
            }
        };
        let is_set = self
            .sheet
            .open_page()
            .is_some_and(|page| old == Piece::Grammar(page.set.grammar.clone()));
        if old != new && !old.is_blank() && !is_set && !work.aside.contains(&old) {
            work.aside.push(old);
        }
    }
}
