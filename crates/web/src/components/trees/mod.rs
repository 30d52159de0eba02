//! The "Production trees" tab.

mod history;
mod legend;
mod plan;

use greibach_engine::forest::{ForestAnswer, ForestStep};
use greibach_engine::rules::Subject;
use greibach_present::drawing::{Folds, ForestOutline};
use greibach_present::{LAST_STEP, Settings, Text, grouped};
use greibach_store::draft::Draft;
use greibach_store::{Action, Show, examples};
use yew::prelude::*;

use super::order::OrderBar;
use super::source::use_pointing;
use super::widgets::typeset::{problem, prose, rule};
use super::widgets::{Diagram, RuleList, Stepper, checkbox};
use crate::hooks::{Size, use_answer, use_scoped, use_size};
use crate::store::{App, use_app};
pub use plan::use_plan;

const INTRODUCTION: &str = "Each nonterminal has a tree: a node's children replace its first symbol, until the leaves \
    start with terminals. Edit a rule, and pointers lead to just the nodes that must change.";
const INVITATION: &str = "These are not parse trees, which Parse draws: they build Greibach form. Select a node to trace it to your rule.";
/// The height of the frame before it is measured, in pixels.
const USUAL_HEIGHT: u32 = 380;

#[component]
pub fn TreesTab() -> Html {
    let app = use_app();
    let choices = &app.state.view.trees;
    let plan = use_plan();
    plan::use_stored_edits(&plan);
    let step = choices.step.unwrap_or(LAST_STEP);
    let (folds, set_folds) = use_scoped::<_, Option<Folds>>(plan.clone());
    let folds = folds.unwrap_or(ForestOutline::FOLDS);
    let (selected, set_selected) = use_scoped::<_, Option<u32>>((plan.clone(), step));
    let all_pointers = use_state_eq(|| false);
    let root = use_node_ref();
    let frame = use_state_eq(|| None);
    let measured = frame.setter();
    // A few pixels more are not worth packing the forest again.
    let on_frame = Callback::from(move |it: Size| {
        measured
            .set(Some([it.width, it.height].map(|side| (side as u32).saturating_sub(2) / 10 * 10)))
    });
    let question = use_size(&root).map(|size| {
        let [width, height] = frame.unwrap_or([size.width as u32, USUAL_HEIGHT]);
        ForestStep {
            plan: plan.clone(),
            step,
            copies: choices.copies,
            all_pointers: *all_pointers,
            folds: folds.clone(),
            selected,
            width,
            height,
        }
    });
    let answer = use_answer(question);

    let in_editor = answer
        .asked
        .as_ref()
        .is_some_and(|(source, _)| source.text == app.state.exercise.grammar.text);
    let selection = answer.value.as_ref().and_then(|shown| shown.selection.clone());
    use_pointing(
        selection
            .iter()
            .filter(|_| in_editor)
            .filter_map(|selection| selection.place.clone())
            .collect(),
    );

    let grown = answer.value.as_ref().filter(|shown| !shown.history.is_empty());
    let order = answer.value.as_ref().map(|shown| {
        let order = shown.order.iter().map(|label| label.name.clone()).collect();
        let settings = Settings {
            to: Some("weak-gnf".into()),
            method: Some("classic".into()),
            order,
            keep_unreachable: true,
            ..Settings::default()
        };
        html! {
            <OrderBar order={shown.order.clone()} size={shown.size} {settings} can_search=true>
                {checkbox("Feed one line at a time", choices.by_line, app.on(Show::ByLine))}
            </OrderBar>
        }
    });
    let stage = grown.map(|shown| {
        let steps = shown.steps;
        let on_step = app.on(Show::ForestStep).reform(|step| {
            plan::end_edit();
            step
        });
        let on_select = set_selected.reform(move |id| (selected != Some(id)).then_some(id));
        let on_fold = set_folds.reform(move |(id, folded)| Some(folds.with(id, folded)));
        let set_pointers = all_pointers.setter();
        html! {
            <>
                <Stepper step={step.min(steps)} {steps} stops={shown.stops.clone()} {on_step}>{guided(&app)}</Stepper>
                {explanation(shown)}
                <section class="card forest" aria-label="Forest">
                    <header>
                        <h2 class="hidden">{"Forest"}</h2>
                        <p role="status">{selection.as_ref().map_or_else(|| INVITATION.into(), |selection| prose(&selection.sentence))}</p>
                    </header>
                    <Diagram
                        drawing={shown.drawing.clone()} label="Nodes of the forest" shows="production trees" {on_frame}
                        lit={selection.map(|selection| selection.path).unwrap_or_default()} {on_select} {on_fold}
                    />
                    <div class="controls">
                        {checkbox("Show all pointers", *all_pointers, Callback::from(move |all| set_pointers.set(all)))}
                        {checkbox("Show the copies made on query", choices.copies, app.on(Show::Copies))}
                    </div>
                    {legend::legend(&shown.legend)}
                </section>
            </>
        }
    });
    html! {
        <div class="tab" ref={root} aria-busy={(!answer.is_current).to_string()}>
            <div class="forest-stage">
                {problem(&answer.problem)}
                {answer.value.as_ref().and_then(|shown| shown.stopped.as_ref()).map(|why| too_large(&app, why))}
                {stage}
            </div>
            {order}
            <p class="introduction">{INTRODUCTION}</p>
            if let Some(shown) = grown {
                <history::History edits={shown.history.clone()} plan={answer.asked.as_ref().filter(|_| answer.is_current).map(|(_, asked)| asked.plan.clone())} />
                <div class="below"><RuleList title="Current grammar" subject={Subject::Forest(plan)} /></div>
            }
        </div>
    }
}

fn guided(app: &App) -> Html {
    let app = app.clone();
    let onclick = move |_| app.open(Draft::new(app.state.then(examples::guided_forest()), false));
    html! { <button class="small" {onclick}>{"Guided example"}</button> }
}

fn too_large(app: &App, why: &Text) -> Html {
    let smallest = Settings { method: Some("smallest".into()), ..Settings::default() };
    let convert = app.click(Action::convert(smallest, LAST_STEP));
    html! {
        <div class="callout warning too-large" role="status">
            <p><strong>{"Too large for production trees. "}</strong>{prose(why)}</p>
            if !app.state.view.trees.by_line {
                <button class="small" onclick={app.click(Show::ByLine(true))}>{"Draw the lines that fit"}</button>
            }
            <button class="small" onclick={convert}>{"Convert it by the smallest method"}</button>
        </div>
    }
}

fn explanation(shown: &ForestAnswer) -> Html {
    html! {
        <section class="card explanation" aria-label="Explanation">
            <div aria-live="polite">
                <p class="sentence">{prose(&shown.sentence)}</p>
                if let Some(guide) = &shown.guide { <p class="guide">{prose(guide)}</p> }
            </div>
            <div class="worklists">
                for list in &shown.worklists {
                    <div role="group" aria-label={list.title.clone()} title={list.purpose.clone()}>
                        <h3>{&list.title}</h3>
                        for node in &list.first { <span class="entry">{rule(node)}</span>{" "} }
                        if list.length > list.first.len() { <span class="hint">{format!("and {} more", grouped(list.length - list.first.len()))}</span> }
                    </div>
                }
            </div>
            if !shown.waiting.0.is_empty() { <p>{"Waiting until productive: "}<span class="rule">{prose(&shown.waiting)}</span></p> }
        </section>
    }
}
