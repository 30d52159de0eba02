//! How the text was understood, so that a wrong reading is seen before it is converted.

use std::rc::Rc;

use greibach_engine::reading::{Facts, PassedOver, ReadAnswer};
use greibach_present::ReadChoices;
use greibach_store::{Action, Set, Show, Tab};
use web_sys::Element;
use yew::prelude::*;

use super::dialect;
use crate::components::later::{View, later};
use crate::components::widgets::typeset::{explained, explained_words, prose};
use crate::hooks::use_answer;
use crate::store::{App, use_app};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub reading: Option<Rc<ReadAnswer>>,
    pub outdated: bool,
}

#[component]
pub fn ReadAs(props: &Props) -> Html {
    let app = use_app();
    let facts = use_answer(Some(Facts));
    let is_practising = app.state.view.tab == Tab::Practice;
    let is_open = use_state_eq(|| false);
    let toggle = is_open.setter();
    let ontoggle = move |event: Event| {
        toggle.set(event.target_unchecked_into::<Element>().has_attribute("open"))
    };
    let word = |(shown, typed): &(_, String)| {
        // The first screen has controls enough.
        if app.state.view.tab == Tab::Convert {
            return html! { <><span class="word">{prose(shown)}</span>{" "}</> };
        }
        let onclick = app.click(Action::All(vec![
            Set::Word(typed.clone()).into(),
            Show::Tab(Tab::Parse).into(),
        ]));
        html! { <><button class="word" title="Parse this word" {onclick}>{prose(shown)}</button>{" "}</> }
    };
    html! {
        <section class="card read-as" aria-label="Read as">
            <header><h2>{"Read as"}</h2></header>
            if let Some(facts) = &facts.value {
                <dl class={classes!(props.outdated.then_some("outdated"))}>
                    for (term, value) in facts.facts.iter().chain(facts.findings.iter().filter(|_| !is_practising)) { <dt>{explained_words(term)}</dt><dd>{explained(value)}</dd> }
                    <dt>{"Shortest words"}</dt>
                    <dd>{for facts.words.iter().map(word)}{&facts.after_words}</dd>
                    {props.reading.as_ref().and_then(|it| passed_over(&app, it.passed_over.as_ref()?))}
                </dl>
            }
            if let Some(reading) = &props.reading {
                <details class="dialect" {ontoggle}>
                    <summary>{"How it is written"}</summary>
                    if *is_open { {later(View::Dialect(dialect::Props { reading: reading.clone() }))} }
                </details>
            }
        </section>
    }
}

/// How many lines were passed over, and a button for each of the first that makes it a rule.
fn passed_over(app: &App, passed: &PassedOver) -> Option<Html> {
    const MOST: usize = 8;
    let lines = || passed.lines.iter().cloned().flatten();
    let button = |number: usize| {
        let text = app.state.exercise.grammar.text.clone();
        let onclick =
            reread(app, move |choices, _| *choices = choices.with_line(&text, number, true));
        let label = format!("Read line {number} as a rule");
        html! { <>{" "}<button class="word" title={label.clone()} aria-label={label} {onclick}>{number}</button></> }
    };
    Some(html! {
        <>
            <dt>{"Passed over"}</dt>
            <dd>
                {passed.count()?}{", dimmed in the editor."}
                if lines().next().is_some() {
                    {" Read as a rule: line"}{for lines().take(MOST).map(button)}
                    {lines().nth(MOST).map(|_| " …")}
                }
            </dd>
        </>
    })
}

/// A callback that changes one choice of how the grammar is read.
pub fn reread<T: 'static>(
    app: &App,
    change: impl Fn(&mut ReadChoices, T) + 'static,
) -> Callback<T> {
    let chosen = app.state.exercise.grammar.reading.clone();
    app.on(move |value| {
        let mut choices = chosen.clone();
        change(&mut choices, value);
        Set::Reading(choices)
    })
}
