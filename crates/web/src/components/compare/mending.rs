//! The verdicts on an answer in stages, and what to mend in a wrong one.

use std::ops::Range;
use std::rc::Rc;

use greibach_engine::judge::{Hints, HintsAnswer, Shown, Verdict};
use greibach_engine::practice::Exercise;
use greibach_present::Typed;
use yew::prelude::*;

use crate::components::widgets::typeset::explained;
use crate::hooks::{use_answer, use_scoped};

pub struct Mending {
    /// The rule at fault, for the editor.
    pub mark: Option<(Range<u32>, String)>,
    pub view: Html,
}

/// Hints are asked for once `shown` `is_current`. They come after the verdict, and nothing waits for them.
#[hook]
pub fn use_mending(
    exercise: &Rc<Exercise>,
    answer: &Typed,
    shown: Option<&Shown>,
    is_current: bool,
) -> Mending {
    let working = shown.and_then(|shown| shown.working.as_ref());
    let stage = working.and_then(|working| working.first_change);
    let verdict = shown.and_then(|shown| Some(shown.language.as_ref()?.verdict));
    let is_wrong = is_current && (stage.is_some() || verdict == Some(Verdict::Different));
    let hints = use_answer(is_wrong.then(|| Hints {
        exercise: exercise.clone(),
        answer: answer.clone(),
        stage,
    }));
    let (revealed, reveal) = use_scoped::<_, usize>((exercise.clone(), answer.clone()));

    let hints = hints.current().and_then(|hints| hints.as_ref().as_ref());
    let advice = hints.map(|hints| advice(hints, revealed, reveal));
    let view = html! {
        <>
            if let Some(working) = working {
                <p class="sentence">{explained(&working.summary)}</p>
                <ol class="stages" aria-label="Stages">
                    for (index, checked) in working.stages.iter().enumerate() {
                        <li class={classes!("callout", tone(checked.verdict))}>
                            <strong>{&checked.title}</strong>
                            for remark in &checked.remarks { <p>{explained(remark)}</p> }
                            if stage == Some(index + 1) { {advice.clone()} }
                        </li>
                    }
                </ol>
            }
            if stage.is_none() { {advice} }
        </>
    };
    let suspect = hints.and_then(|hints| hints.suspect.as_ref());
    Mending { mark: suspect.map(|(place, why)| (place.clone(), why.to_string())), view }
}

pub fn tone(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Equal => "success",
        Verdict::Different => "problem",
        Verdict::Undecided => "warning",
    }
}

fn advice(said: &HintsAnswer, revealed: usize, reveal: Callback<usize>) -> Html {
    let count = said.hints.len();
    // The button stays after the last hint, so that the keyboard keeps its place.
    let (caption, next) = match revealed {
        0 => ("Show a hint", 1),
        _ if revealed < count => ("Show a stronger hint", revealed + 1),
        _ => ("Hide the hints", 0),
    };
    html! {
        <div class="mending" role="group" aria-label="What to mend">
            <p>{explained(&said.finding)}</p>
            if let Some((_, why)) = &said.suspect { <p>{explained(why)}</p> }
            if revealed > 0 {
                <ol aria-label="Hints">for hint in said.hints.iter().take(revealed) { <li>{explained(hint)}</li> }</ol>
            }
            if count > 0 { <button class="small" onclick={reveal.reform(move |_| next)}>{caption}</button> }
        </div>
    }
}
