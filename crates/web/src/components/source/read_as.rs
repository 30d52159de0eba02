//! How the text was understood, so that a wrong reading is seen before it is converted.

use std::rc::Rc;

use greibach_core::notation::{Notation, Spacing};
use greibach_engine::reading::{Facts, ReadAnswer};
use greibach_present::Tab;
use yew::prelude::*;

use crate::components::widgets::select;
use crate::components::widgets::typeset::prose;
use crate::hooks::use_answer;
use crate::store::use_app;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub reading: Option<Rc<ReadAnswer>>,
    pub outdated: bool,
}

#[component]
pub fn ReadAs(props: &Props) -> Html {
    let app = use_app();
    let facts = use_answer(Some(Facts));
    let chosen = &app.state.reading;
    let is_practising = app.state.tab == Tab::Practice;
    let choice = |label,
                  names: Vec<&'static str>,
                  chosen: &Option<String>,
                  read: &str,
                  on_choose: Callback<Option<String>>| {
        let automatic = if chosen.is_some() { "auto".to_owned() } else { format!("{read} (auto)") };
        let options = [("", automatic)]
            .into_iter()
            .chain(names.into_iter().map(|name| (name, name.to_owned())));
        let on_choose = on_choose.reform(|name: String| Some(name).filter(|name| !name.is_empty()));
        select(label, options, chosen.as_deref().unwrap_or_default(), on_choose)
    };
    let word = |(shown, typed): &(_, String)| {
        let typed = typed.clone();
        let onclick = app.choose(move |state, _| {
            state.set_word(typed.clone());
            state.tab = Tab::Parse;
        });
        html! { <><button class="word" title="Parse this word" {onclick}>{prose(shown)}</button>{" "}</> }
    };
    html! {
        <section class="card read-as" aria-label="Read as">
            <header><h2>{"Read as"}</h2></header>
            if let Some(facts) = &facts.value {
                <dl class={classes!(props.outdated.then_some("outdated"))}>
                    for (term, value) in facts.facts.iter().chain(facts.findings.iter().filter(|_| !is_practising)) { <dt>{term}</dt><dd>{prose(value)}</dd> }
                    <dt>{"Shortest words"}</dt>
                    <dd>{for facts.words.iter().map(word)}{&facts.after_words}</dd>
                </dl>
            }
            if let Some(reading) = &props.reading {
                <div class="controls">
                    {choice("Notation", Notation::ALL.iter().map(|n| n.name()).collect(), &chosen.notation, &reading.notation, app.choose(|state, name| state.reading.notation = name))}
                    if let Some(spacing) = &reading.spacing {
                        {choice("Symbols", Spacing::ALL.iter().map(|s| s.name()).collect(), &chosen.symbols, spacing, app.choose(|state, name| state.reading.symbols = name))}
                    }
                </div>
            }
        </section>
    }
}
