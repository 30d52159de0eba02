use std::rc::Rc;

use greibach_engine::Answered;
use greibach_engine::protocol::{Ask, Source};
use yew::prelude::*;

use super::use_answer_about;

/// Asks a question that is about no text, each time that the returned callback is called, and acts
/// once on its answer. `T` travels along from the asking to the acting.
#[hook]
pub fn use_errand<Q, T, F>(act: F) -> Callback<(Q, T)>
where
    Q: Ask,
    T: Clone + 'static,
    F: FnOnce(Answered<Rc<Q::Answer>>, T) + 'static,
{
    let (wanted, count) = (use_state(|| None::<(Rc<Source>, Q, T)>), use_mut_ref(|| 0));
    let answer = use_answer_about(
        wanted.as_ref().map(|(source, question, _)| (source.clone(), question.clone())),
    );
    let setter = wanted.setter();
    use_effect_with(wanted.is_some() && answer.is_current, move |&is_answered| {
        if let Some((.., beside)) = wanted.as_ref().filter(|_| is_answered) {
            act(answer.value.ok_or(answer.problem.unwrap_or_default()), beside.clone());
            wanted.set(None);
        }
    });
    let ask = use_memo((), move |()| {
        Callback::from(move |(question, beside)| {
            // The number makes it a new question when the same is asked again.
            let document = count.replace_with(|count| *count + 1);
            setter.set(Some((Rc::new(Source { document, ..Source::default() }), question, beside)));
        })
    });
    (*ask).clone()
}
