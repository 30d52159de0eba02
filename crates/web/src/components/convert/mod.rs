//! The Convert tab. It reads the trace, and knows no method by name.

pub mod all_steps;
pub mod blow_up;
mod changes;
mod classes;
mod corners;
mod explanation;
pub mod hand;
pub mod more;
pub mod origin;
pub mod passes;
mod rail;
mod route;
mod settings;
mod tuning;

use greibach_engine::convert::Step;
use greibach_engine::rules::Subject;
use greibach_present::{LAST_STEP, Settings, Text};
use greibach_store::{Action, Show, Tab};
use web_sys::Element;
use yew::prelude::*;

use super::later::{View, later};
use super::widgets::typeset::{problem, prose};
use super::widgets::{RuleList, Stepper};
use crate::browser::script::show_step;
use crate::hooks::{Answer, use_answer, use_scoped};
use crate::store::use_app;
use corners::corners;
use explanation::explanation;
use rail::rail;
pub use route::{BOOKS_OWN, book_choice, form_choice, method_caption, route};
use settings::SettingsBar;

#[component]
pub fn ConvertTab() -> Html {
    let app = use_app();
    let settings = &app.state.settings();
    let answer = use_answer(Some(Step { settings: settings.clone(), step: app.state.view.step }));
    let (picked, set_picked) = use_scoped::<_, Option<u32>>(settings.clone());

    let steps = answer.value.as_ref().map_or(0, |shown| shown.steps);
    let step = app.state.view.step.min(steps);
    // Whoever has gone to the result keeps seeing the result while they edit.
    let on_step = app.on(move |step| Show::Step(if step >= steps { LAST_STEP } else { step }));
    let on_all = app.click(Show::AllSteps(!app.state.view.all_steps));
    let on_pick = set_picked.reform(Some);
    let goal = Show::CompareForm(settings.goal().map(|form| form.name().into()));
    let on_check = app.click(Action::All(vec![goal.into(), Show::Tab(Tab::Compare).into()]));
    let by_hand = settings.moves.is_some();
    let is_at_end = app.state.view.step >= steps;
    let summary = answer.value.as_ref().map(|shown| &shown.summary);
    let size = answer.value.as_ref().and_then(|shown| shown.size);
    // Before the first step, the result stands beside the grammar.
    let is_opening = !by_hand
        && size.is_some()
        && answer.value.as_ref().is_some_and(|shown| shown.step == 0 && steps > 0);
    let is_of_settings =
        answer.asked.as_ref().is_some_and(|(_, asked)| asked.settings == *settings);
    let tab = use_shown_step(&answer);
    html! {
        <div class="tab convert" ref={tab} aria-busy={(!answer.is_current).to_string()}>
            <SettingsBar listed={summary.map(|it| it.listed.clone()).unwrap_or_default()} {size} />
            {problem(&answer.problem)}
            if let Some(shown) = &answer.value {
                <Stepper {step} {steps} invitation={if is_opening { "See how:" } else { "" }} stops={shown.passes.iter().map(|pass| pass.steps.end - 1).collect::<Vec<_>>()} on_step={on_step.clone()}>
                    <span class="modes"><button aria-pressed={app.state.view.all_steps.to_string()} onclick={on_all}>{"All steps"}</button></span>
                    <button class="check" onclick={on_check}>{"Check my answer"}</button>
                </Stepper>
                if let Some(why) = shown.stopped.clone() {
                    {later(View::BlowUp(blow_up::Props { why, is_current: is_of_settings }))}
                }
                for (at, note) in shown.summary.notes.iter().enumerate() {
                    <p class="callout info">{prose(note)}if at == 0 { {route::books_goals(&app)} }</p>
                }
                for warning in &shown.summary.warnings { <p class="callout warning" role="status">{prose(warning)}</p> }
                if app.state.view.all_steps {
                    {later(View::AllSteps(all_steps::Props {
                        passes: shown.passes.clone(),
                        has_result: size.is_some(),
                        missed_goal: shown.summary.missed_goal.clone(),
                        steps,
                        on_step,
                    }))}
                } else {
                    <div class={classes!("columns", is_opening.then_some("opening"))}>
                        <div class="stack">
                            if by_hand { {later(View::Hand(hand::Props { picked, on_pick: on_pick.clone(), is_at_end }))} }
                            {explanation(shown, by_hand, &on_pick)}
                            if is_opening { {result(settings, &shown.summary.missed_goal)} }
                            if let Some(rule) = picked.filter(|_| !by_hand || !is_at_end) {
                                {later(View::Origin(origin::Props { rule, on_step: on_step.clone(), on_close: set_picked.reform(|()| None) }))}
                            }
                        </div>
                        <div class="stack now">
                            <RuleList title="Current grammar" subject={Subject::Step(settings.clone(), app.state.view.step)} lit={Vec::from_iter(picked)}
                                on_pick={(!is_opening).then_some(on_pick)} />
                            {shown.corners.as_ref().map(corners)}
                        </div>
                    </div>
                    if !is_opening && (!by_hand || shown.passes.len() > 1) { {rail(&shown.passes, step, &on_step)} }
                }
            } else if answer.problem.is_none() {
                <p class="placeholder late">{"Converting…"}</p>
            }
        </div>
    }
}

/// The result, which must not pass for the goal where it misses that.
fn result(settings: &Settings, missed_goal: &Option<Text>) -> Html {
    html! {
        <div class="stack result">
            if let Some(why) = missed_goal { <p class="callout warning" role="status">{prose(why)}</p> }
            <RuleList title="Result" subject={Subject::Result(settings.clone())} />
        </div>
    }
}

/// Tells the script of each step that the user goes to. Typing changes what a step shows, and not
/// the step that is asked for, so it moves nothing.
#[hook]
fn use_shown_step(answer: &Answer<Step>) -> NodeRef {
    let (tab, before) = (use_node_ref(), use_mut_ref(|| None));
    let asked = answer.asked.as_ref().map_or(0, |(_, asked)| asked.step);
    let (element, shown) = (tab.clone(), answer.value.as_ref().map(|shown| shown.step));
    use_effect_with(asked, move |_| {
        let before = before.replace(shown);
        if let (Some(tab), Some(step @ 1..)) = (element.cast::<Element>(), shown) {
            show_step(&tab, before.unwrap_or(0) + 1 == step);
        }
    });
    tab
}
