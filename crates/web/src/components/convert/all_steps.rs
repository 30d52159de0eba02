//! The whole worked solution, to scroll through.

use greibach_engine::all_steps::AllSteps;
use greibach_engine::convert::PassView;
use greibach_engine::rules::Subject;
use greibach_present::{ShownStep, Text};
use web_sys::Element;
use yew::prelude::*;

use super::changes::changes;
use super::result;
use crate::browser::script::reveal;
use crate::components::widgets::typeset::{explained, explained_words, problem, worded};
use crate::components::widgets::{RuleList, checkbox, still_figure};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub passes: Vec<PassView>,
    pub steps: u32,
    pub has_result: bool,
    pub missed_goal: Option<Text>,
    pub on_step: Callback<u32>,
}

#[component]
pub fn AllStepsView(props: &Props) -> Html {
    let settings = use_app().state.settings();
    // Where each part after the first began, up to the one that is shown.
    let (starts, set_starts) = use_scoped::<_, Vec<u32>>(settings.clone());
    let skipped = starts.last().copied().unwrap_or(0);
    let answer = use_answer(Some(AllSteps { settings: settings.clone(), skipped }));
    let shown = answer.value.as_deref();
    let steps = shown.map_or(&[][..], |shown| &shown.steps);
    let last = steps.last().map_or(0, |step| step.0);

    let only_grammars = use_state_eq(|| false);
    let on_only = only_grammars.setter();
    let on_only = Callback::from(move |only| on_only.set(only));
    let top = use_node_ref();
    let turn_to = |starts: Vec<u32>| {
        let top = top.clone();
        set_starts.reform(move |_: MouseEvent| {
            top.cast::<Element>().inspect(reveal);
            starts.clone()
        })
    };
    let pager = html! {
        if let Some(part) = shown.and_then(|shown| shown.part.as_ref()) {
            <p class="callout info controls">
                {part}
                if let Some((_, earlier)) = starts.split_last() { <button class="small" onclick={turn_to(earlier.to_vec())}>{"Earlier steps"}</button> }
                if last < props.steps { <button class="small" onclick={answer.is_current.then(|| turn_to([&starts[..], &[last]].concat()))}>{"Later steps"}</button> }
            </p>
        }
    };
    let step = |&(number, ref step): &(u32, ShownStep)| {
        let is_headed = |pass: &&PassView| {
            pass.steps.contains(&number) && number == pass.steps.start.max(steps[0].0)
        };
        let open = props.on_step.reform(move |_| number);
        html! {
            <>
                if let Some(pass) = props.passes.iter().find(is_headed) {
                    <header><h2>{worded(&pass.title)}</h2><p>{explained_words(&pass.purpose)}</p></header>
                }
                <div class="solved">
                    <button class="link" onclick={open.reform(|_| 0)}>{format!("Step {number}")}</button>
                    <p class="sentence">{explained(&step.sentence)}</p>
                    <div class="stack">
                        {changes(&step.removed, false, &open)}
                        {changes(&step.added, true, &open)}
                        {for step.figures.iter().map(still_figure)}
                    </div>
                </div>
                // After the last pass comes the result.
                if number < props.steps && props.passes.iter().any(|it| it.changes_rules && it.steps.end == number + 1) {
                    <RuleList title="The grammar after this pass" name={format!("The grammar after step {number}")} subject={Subject::Before(settings.clone(), number + 1)} />
                }
            </>
        }
    };
    html! {
        <div class={classes!("stack", "all-steps", only_grammars.then_some("only-grammars"))} aria-busy={(!answer.is_current).to_string()}>
            <div ref={top}>{problem(&answer.problem)}{pager.clone()}</div>
            {checkbox("Show only the grammar after each pass", *only_grammars, on_only)}
            if skipped == 0 { <RuleList title="Given grammar" subject={Subject::Step(settings.clone(), 0)} /> }
            if !steps.is_empty() { <section class="card" aria-label="All steps">{for steps.iter().map(step)}</section> }
            {pager}
            if props.has_result && last == props.steps { {result(&settings, &props.missed_goal)} }
        </div>
    }
}
