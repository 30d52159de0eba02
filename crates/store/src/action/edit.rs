//! Changes of the work. Each takes away only what its author has typed over or undone.

use std::rc::Rc;

use greibach_present::{LAST_STEP, ReadChoices, Rewrite, StoredMove};

use crate::{Piece, State};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Second(Rc<str>),
    SecondReading(ReadChoices),
    Answer(Rc<str>),
    AnswerReading(ReadChoices),
    /// What is typed for a question, a cell or a blank.
    Step(u32, String),
    Cell(u32, String),
    Blank(String, String),
    /// Keeps the first steps of the second derivation, or else of the first, and may take one more.
    Derive {
        is_second: bool,
        kept: usize,
        next: Option<Rewrite>,
    },
    /// Takes back the last of the steps that are `taken`. Those after them do not fit the grammar.
    UndoStep {
        is_second: bool,
        taken: usize,
    },
    WordsIn(String),
    WordsOut(String),
    Student(String),

    Move(StoredMove),
    /// Takes back the last move that is not among those passed over, which have these indices.
    Undo(Vec<usize>),
    Redo,
    /// Goes on without the moves that have these indices.
    Shed(Vec<usize>),

    /// Deletes what was set aside.
    Discard(Piece),
}

impl Edit {
    pub(super) fn apply(self, state: &mut State) {
        let (work, view) = (&mut state.work, &mut state.view);
        match self {
            Edit::Second(text) => work.second.text = text,
            Edit::SecondReading(reading) => work.second.reading = reading,
            Edit::Answer(text) => work.answers.grammar.text = text,
            Edit::AnswerReading(reading) => work.answers.grammar.reading = reading,
            Edit::Step(number, text) => _ = work.answers.steps.insert(number, text),
            Edit::Cell(number, text) => _ = work.answers.cells.insert(number, text),
            Edit::Blank(key, text) => _ = work.answers.blanks.insert(key, text),
            Edit::Derive { is_second, kept, next } => {
                let steps = &mut work.answers.derivations[usize::from(is_second)];
                if kept < steps.len() {
                    let new = steps[..kept].iter().cloned().chain(next).collect();
                    state.put(Piece::Derivation(is_second, new));
                } else {
                    steps.extend(next);
                }
            }
            Edit::UndoStep { is_second, taken } => {
                let steps = &mut work.answers.derivations[usize::from(is_second)];
                if taken >= steps.len() {
                    steps.pop();
                } else if let Some(kept) = taken.checked_sub(1) {
                    Edit::Derive { is_second, kept, next: None }.apply(state);
                }
            }
            Edit::WordsIn(text) => work.words.inside = text,
            Edit::WordsOut(text) => work.words.outside = text,
            Edit::Student(name) => state.sheet.student = name,
            Edit::Move(next) => {
                work.moves.push(next);
                work.undone.clear();
                view.step = LAST_STEP;
            }
            Edit::Undo(passed_over) => {
                if let Some(at) = (0..work.moves.len()).rfind(|at| !passed_over.contains(at)) {
                    state.take_back(at);
                    state.view.step = LAST_STEP;
                }
            }
            Edit::Redo => {
                if let Some((behind, undone)) = work.undone.pop() {
                    work.moves.insert(work.moves.len().saturating_sub(behind as usize), undone);
                    view.step = LAST_STEP;
                }
            }
            Edit::Shed(passed_over) => {
                let kept =
                    work.moves.iter().enumerate().filter(|(at, _)| !passed_over.contains(at));
                let kept = kept.map(|(_, kept)| kept.clone()).collect();
                state.put(Piece::Moves(kept));
            }
            Edit::Discard(piece) => work.aside.retain(|kept| *kept != piece),
        }
    }
}

impl State {
    /// Undoes the move with this index, so that a redo puts it back in its place.
    pub(super) fn take_back(&mut self, at: usize) {
        let undone = self.work.moves.remove(at);
        self.work.undone.push(((self.work.moves.len() - at) as u32, undone));
    }
}
