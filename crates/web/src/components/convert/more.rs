//! The rarer settings of the Convert tab.

use greibach_core::grammar::Names;
use greibach_core::transform::{Book, Method};
use greibach_present::sentences::names_title;
use greibach_store::Set;
use yew::prelude::*;

use super::classes::ClassesPanel;
use super::tuning::Tuning;
use crate::components::widgets::{checkbox, select};
use crate::store::{App, use_app};

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    /// The names of the route's passes.
    pub listed: Vec<String>,
    /// The size of the result.
    pub size: Option<usize>,
}

#[component]
pub fn MoreSettings(props: &Props) -> Html {
    let app = use_app();
    let settings = app.state.settings();
    let method = settings.route(&app.state.exercise.conventions).and_then(|it| it.method);
    let is_routed = settings.moves.is_none();
    let can_list = is_routed && settings.passes.is_none() && method.is_none_or(Method::uses_order);
    html! {
        <div class="stack more" role="group" aria-label="More settings">
            <Tuning size={props.size} />
            {conventions(&app, can_list.then_some(&props.listed), method.filter(|_| is_routed))}
            <ClassesPanel />
        </div>
    }
}

fn conventions(app: &App, listed: Option<&Vec<String>>, method: Option<Method>) -> Html {
    let conventions = &app.state.exercise.conventions;
    let styles = Names::ALL.iter().map(|&names| (names.name(), names_title(names).to_owned()));
    let usual = if conventions.book.is_some() { Names::Automatic } else { Names::Subscripts };
    let (on_names, on_drop) = (app.on(Set::Names), app.on(Set::DropEmptyWord));
    let on_unminimised = app.on(Set::Unminimised);
    let on_list = listed.map(|listed| app.click(Set::Passes(listed.clone())));
    html! {
        <div class="controls">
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
