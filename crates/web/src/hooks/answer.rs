//! Asks a worker, and renders again with its answer.

use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use greibach_engine::Answered;
use greibach_engine::protocol::{Ask, Source, decode};
use greibach_engine::reading::Read;
use greibach_present::Text;
use yew::prelude::*;

use crate::opening;
use crate::workers::{self, Task};

/// The context that says which text the questions are about: the last one without errors.
#[derive(Clone, PartialEq)]
pub struct Subject(pub Option<Rc<Source>>);

/// The latest answer, which stays in place while the next is on its way.
pub struct Answer<Q: Ask> {
    pub value: Option<Rc<Q::Answer>>,
    pub problem: Option<Text>,
    /// The question that was answered, and its text.
    pub asked: Option<(Rc<Source>, Q)>,
    /// The answer is to the question as it is now.
    pub is_current: bool,
}

impl<Q: Ask> Answer<Q> {
    pub fn current(&self) -> Option<&Rc<Q::Answer>> {
        self.value.as_ref().filter(|_| self.is_current)
    }
}

#[hook]
pub fn use_answer<Q>(question: Option<Q>) -> Answer<Q>
where
    Q: Ask,
{
    let source = use_context::<Subject>().and_then(|subject| subject.0);
    use_answer_about(source.zip(question))
}

#[hook]
pub fn use_answer_about<Q>(asking: Option<(Rc<Source>, Q)>) -> Answer<Q>
where
    Q: Ask,
{
    static ASKERS: AtomicU32 = AtomicU32::new(0);
    let asker = *use_memo((), |()| ASKERS.fetch_add(1, Ordering::Relaxed));
    let latest = use_state(|| {
        let (source, question) = asking.clone()?;
        let reply = opening::answer(&source, question.clone().into())?;
        Some(((source, question), decoded::<Q>(Ok(reply))))
    });

    let setter = latest.setter();
    use_effect_with(asking.clone(), move |asking| {
        let Some((source, question)) = asking.clone() else {
            return workers::withdraw(Q::LANE, asker);
        };
        let asked = (source.clone(), question.clone());
        let deliver = Box::new(move |reply| setter.set(Some((asked, decoded::<Q>(reply)))));
        workers::ask(
            Q::LANE,
            Task { asker, source, job: question.job(), question: question.into(), deliver },
        );
    });
    use_effect_with((), move |()| move || workers::withdraw(Q::LANE, asker));

    let (asked, answer) = (*latest).clone().filter(|_| asking.is_some()).unzip();
    Answer {
        value: answer.clone().and_then(Result::ok),
        problem: answer.and_then(Result::err),
        is_current: asked == asking,
        asked,
    }
}

fn decoded<Q: Ask>(reply: Result<Vec<u8>, String>) -> Answered<Rc<Q::Answer>> {
    let answer = decode::<Answered<Q::Answer>>(&reply?);
    answer.unwrap_or_else(|| Err("The worker's answer was damaged.".into())).map(Rc::new)
}

/// The last text of this `document` that was a grammar. Its results stand in for those of a
/// half-typed one.
#[hook]
pub fn use_last_good(reading: &Answer<Read>, document: u32) -> Option<Rc<Source>> {
    let last_good = use_mut_ref(|| None::<Rc<Source>>);
    if let Some((source, _)) = &reading.asked
        && reading.value.as_ref().is_some_and(|reading| reading.is_grammar)
    {
        last_good.replace(Some(source.clone()));
    }
    last_good.borrow().clone().filter(|good| good.document == document)
}
