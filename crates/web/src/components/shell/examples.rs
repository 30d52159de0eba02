//! What the menus list that open another grammar. What was open stays in the history and among the drafts.

use greibach_store::draft::Draft;
use greibach_store::{State, examples};
use yew::prelude::*;

use super::manage::details;
use crate::browser::drafts::SHELF;
use crate::browser::history;
use crate::store::{App, use_app};

/// The menu lists so many of the newest drafts, and beyond them the named ones and the sheets.
const RECENT: usize = 20;

fn fresh(app: &App, state: State) -> Draft {
    Draft::new(app.state.then(state), false)
}

fn item(app: &App, draft: Draft, title: &str, details: Html) -> Html {
    // A draft's title may be a rule.
    let (app, translate) = (app.clone(), draft.id.as_ref().map(|_| "no"));
    html! { <button onclick={move |_| app.open(draft.clone())}><strong {translate}>{title}</strong>{" "}{details}</button> }
}

#[component]
pub fn Examples() -> Html {
    let app = use_app();
    let example = |example: &examples::Example| {
        let details = html! { <><span>{example.teaches}</span> if let Some(source) = example.source { {" "}<cite>{source}</cite> }</> };
        item(&app, fresh(&app, example.state()), example.title, details)
    };
    let group = |topic| {
        html! { <><h2>{topic}</h2>{for examples::ALL.iter().filter(|it| it.topic == topic).map(&example)}</> }
    };
    examples::TOPICS.into_iter().map(group).collect()
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub on_manage: Callback<MouseEvent>,
}

#[component]
pub fn Recent(props: &Props) -> Html {
    let app = use_app();
    history::flush();
    let stored = |draft: Draft| {
        item(&app, draft.clone(), &draft.title(), html! { <span>{details(&draft)}</span> })
    };
    let hint = html! { <span>{"What you type is kept here, in this browser only."}</span> };
    let new = item(&app, fresh(&app, State::default()), "New grammar", hint);
    let manage = html! {
        <button aria-haspopup="dialog" onclick={props.on_manage.clone()}>
            <strong>{"Manage drafts"}</strong>{" "}<span>{"See them all, name or delete them, or save them to a file."}</span>
        </button>
    };
    let is_listed = |(at, draft): &(usize, Draft)| {
        *at < RECENT || draft.is_named() || draft.state.sheet.open_page().is_some()
    };
    let listed = SHELF.all().into_iter().enumerate().filter(is_listed);
    [new, manage].into_iter().chain(listed.map(|(_, draft)| stored(draft))).collect()
}
