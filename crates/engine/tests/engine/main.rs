//! Asks an engine as the page does, through the encoded messages.

mod convert;
mod practice;

use std::rc::Rc;

use greibach_engine::protocol::{Ask, Reply, Request, Source, decode, encode};
use greibach_engine::{Answered, Engine, Host};

struct Session {
    engine: Engine,
    unsent: Option<Rc<Source>>,
}

impl Session {
    fn new(text: &str) -> Session {
        let mut session =
            Session { engine: Engine::new(Host { now: || 0.0, progress: drop }), unsent: None };
        session.edit(text);
        session
    }

    fn edit(&mut self, text: &str) {
        self.unsent = Some(Rc::new(Source { text: text.into(), ..Source::default() }));
    }

    fn try_ask<Q: Ask>(&mut self, question: Q) -> Answered<Q::Answer> {
        let request = encode(&Request { source: self.unsent.take(), question: question.into() });
        let Reply::Answer(answer) = self.engine.handle(decode(&request).unwrap()) else { panic!() };
        decode(&answer).unwrap()
    }

    #[track_caller]
    fn ask<Q: Ask>(&mut self, question: Q) -> Q::Answer {
        self.try_ask(question).unwrap()
    }
}
