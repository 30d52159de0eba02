//! Answers a question without a worker, by the starter, which is in the page's own program.

use std::cell::RefCell;
use std::rc::Rc;

use greibach_engine::protocol::{Question, Reply, Request, Source};
use greibach_engine::{Abilities, Engine, Host};

thread_local! {
    static ENGINE: RefCell<(Engine, Option<Rc<Source>>)> = RefCell::new((
        Engine::new(Host { now: || 0.0, progress: drop, abilities: Abilities::STARTER }),
        None,
    ));
}

/// The encoded answer, if the starter has one. Nothing can cancel this, so it is only for quick work.
pub fn answer(source: &Rc<Source>, question: &Question) -> Option<Vec<u8>> {
    Abilities::starter_suffices(source, question).then_some(())?;
    ENGINE.with_borrow_mut(|(engine, loaded)| {
        let is_new = loaded.replace(source.clone()).as_ref() != Some(source);
        let request =
            Request { source: is_new.then(|| source.clone()), question: question.clone() };
        match engine.handle(request) {
            Reply::Answer(answer) => Some(answer),
            _ => None,
        }
    })
}
