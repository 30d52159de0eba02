//! The FIRST and FOLLOW sets or the LL(1) table, to fill in. All places are checked at once.

use std::collections::BTreeMap;

use greibach_engine::practice::{Blank, Feedback, FillSets};
use greibach_store::Edit;
use yew::prelude::*;

use super::feedback;
use crate::components::widgets::typeset::{explained, problem, prose, symbol};
use crate::components::widgets::{on_text, panel};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

const MOST_REMARKS: usize = 4;

#[component]
pub fn LookaheadTask() -> Html {
    let app = use_app();
    let (exercise, typed) = (app.state.asked(), &app.state.work.answers.blanks);
    let (checked, set_checked) = use_scoped::<_, Option<BTreeMap<String, String>>>(exercise.task);
    let question = FillSets::of(exercise, checked.clone().unwrap_or_default());
    let is_table = question.is_table;
    let answer = use_answer(Some(question));
    let Some(shown) = &answer.value else { return problem(&answer.problem) };
    let checked = checked.filter(|_| answer.is_current);

    let cell = |Blank { key, name, is_right }: &Blank| {
        // A mark is shown only beside the text that it was given for.
        let mark = checked.as_ref().filter(|it| it.get(key) == typed.get(key)).map(|_| *is_right);
        let value = typed.get(key).cloned().unwrap_or_default();
        let tone = mark
            .filter(|right| !right || !value.is_empty())
            .map(|right| if right { "success" } else { "problem" });
        let key = key.clone();
        let oninput = on_text(app.on(move |text| Edit::Blank(key.clone(), text)));
        html! {
            <td class={tone}>
                <input
                    type="text" aria-label={name.clone()} aria-invalid={mark.map(|right| (!right).to_string())}
                    {value} autocomplete="off" autocapitalize="off" spellcheck="false" {oninput}
                />
            </td>
        }
    };
    let verdict = checked.as_ref().map(|_| {
        let remarks = shown.feedback.remarks.iter().take(MOST_REMARKS).cloned().collect();
        feedback(&Feedback { remarks, ..shown.feedback })
    });
    let entries = typed.clone();
    let onsubmit = set_checked.reform(move |event: SubmitEvent| {
        event.prevent_default();
        Some(entries.clone())
    });
    html! {
        <>
            <p class="sentence">{explained(&shown.task)}</p>
            <div class="columns">
                <form class="card" {onsubmit}>
                    <div class="content">
                        <div class="scroll">
                            <table class={classes!("fill", (!is_table).then_some("sets"))} aria-label="Your answer">
                                <thead><tr><td />for column in &shown.columns { <th scope="col">{prose(column)}</th> }</tr></thead>
                                <tbody>for (head, blanks) in &shown.rows { <tr><th scope="row">{symbol(head)}</th>{for blanks.iter().map(cell)}</tr> }</tbody>
                            </table>
                        </div>
                        <div><button class="primary">{"Check"}</button></div>
                        <section aria-label="Feedback" aria-live="polite" class={classes!((checked.as_ref() != Some(typed)).then_some("outdated"))}>{verdict}</section>
                    </div>
                </form>
                {panel(&app, std::slice::from_ref(&shown.rules))}
            </div>
        </>
    }
}
