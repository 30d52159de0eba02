//! Hands answers to their askers together. One key asks several questions, and a render and a paint
//! for each answer would take longer than the workers do.

use std::cell::RefCell;

use gloo::timers::callback::Timeout;

/// No answer waits longer for the others.
const PATIENCE_MS: u32 = 20;

type Answer = Result<Vec<u8>, String>;
pub type Deliver = Box<dyn FnOnce(Answer)>;

#[derive(Default)]
struct Held {
    answers: Vec<(Deliver, Answer)>,
    deadline: Option<Timeout>,
}

thread_local! {
    static HELD: RefCell<Held> = RefCell::default();
}

pub fn hold(deliver: Deliver, answer: Answer) {
    HELD.with_borrow_mut(|held| {
        held.answers.push((deliver, answer));
        held.deadline.get_or_insert_with(|| Timeout::new(PATIENCE_MS, flush));
    });
}

/// Delivers all that is held, oldest first.
pub fn flush() {
    HELD.take().answers.into_iter().for_each(|(deliver, answer)| deliver(answer));
}
