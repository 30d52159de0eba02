//! The settings of the Convert tab. The rarer ones are a click away.

use greibach_core::grammar::Names;
use greibach_core::transform::{Book, Method};
use greibach_present::sentences::names_title;
use greibach_store::{Set, Show};
use yew::prelude::*;

use super::route::route;
use crate::components::later::{View, later};
use crate::components::widgets::{Icon, checkbox, select};
use crate::store::{App, use_app};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The names of the route's passes.
    pub listed: Vec<String>,
}

#[component]
pub fn SettingsBar(props: &Props) -> Html {
    let app = use_app();
    let settings = app.state.settings();
    let (by_hand, chosen) =
        (settings.moves.is_some(), settings.route(&app.state.exercise.conventions));
    let (method, chosen) = (chosen.and_then(|it| it.method), chosen.filter(|_| !by_hand));
    let is_open = use_state_eq(|| false);
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    let on_hand = app.click(Show::ByHand(!by_hand));
    let can_list = !by_hand && settings.passes.is_none() && method.is_none_or(Method::uses_order);
    html! {
        <>
            <div class="controls route">
                {route(&app)}
                <span class="modes">
                    <button aria-pressed={by_hand.to_string()} onclick={on_hand}>{"By hand"}</button>
                    <button class="quiet" aria-expanded={is_open.to_string()} onclick={toggle}>{"More"}{Icon::Down.draw()}</button>
                </span>
            </div>
            if *is_open { {more(&app, can_list.then_some(&props.listed), chosen.and_then(|it| it.method))}{later(View::Classes)} }
            if settings.passes.is_some() && !by_hand { {later(View::Passes)} }
        </>
    }
}

fn more(app: &App, listed: Option<&Vec<String>>, method: Option<Method>) -> Html {
    let conventions = &app.state.exercise.conventions;
    let styles = Names::ALL.iter().map(|&names| (names.name(), names_title(names).to_owned()));
    let usual = if conventions.book.is_some() { Names::Automatic } else { Names::Subscripts };
    let (on_names, on_drop) = (app.on(Set::Names), app.on(Set::DropEmptyWord));
    let on_unminimised = app.on(Set::Unminimised);
    let on_list = listed.map(|listed| app.click(Set::Passes(listed.clone())));
    html! {
        <div class="controls more" role="group" aria-label="More settings">
            {select("Helper names", styles, conventions.names().unwrap_or(usual).name(), on_names)}
            if !conventions.book().is_some_and(Book::drops_empty_word) {
                {checkbox("Drop the empty word", conventions.drop_empty_word, on_drop)}
            }
            if method == Some(Method::Regular) {
                {checkbox("Do not minimise the automata", app.state.exercise.settings.unminimised, on_unminimised)}
            }
            if let Some(onclick) = on_list { <button class="small" {onclick}>{"Reorder the passes"}</button> }
        </div>
    }
}
