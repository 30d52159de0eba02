//! Says why a conversion stopped, and offers settings that are known to fit.

use greibach_engine::convert::WayOut;
use greibach_present::Text;
use greibach_present::sentences::{HIGHER_LIMIT, book_title};
use greibach_store::Set;
use yew::prelude::*;

use crate::components::widgets::typeset::{message, prose};
use crate::hooks::use_answer;
use crate::store::use_app;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub why: Text,
    /// It is the present settings that met the budget.
    pub is_current: bool,
}

#[component]
pub fn BlowUp(props: &Props) -> Html {
    let app = use_app();
    let settings = app.state.settings();
    let advice = use_answer(props.is_current.then(|| WayOut(settings.clone())));
    let offer =
        advice.current().and_then(|advice| advice.1.clone()).map(|(better, conventions)| {
            let caption = match (conventions.book(), &better.method) {
                (Some(book), _) if conventions.book != app.state.exercise.conventions.book => {
                    format!("Switch to {}", book_title(book))
                }
                (_, Some(method)) if better.chosen_method() != settings.chosen_method() => {
                    format!("Switch to {method}")
                }
                _ => "Use that order".into(),
            };
            let onclick = app.click(Set::WayOut(better, conventions));
            html! { <button class="small" {onclick}>{caption}</button> }
        });
    html! {
        <p class="callout warning" role="status" aria-busy={(!advice.is_current).to_string()}>
            <strong>{"Stopped at the budget. "}</strong>{prose(&props.why)}{" The steps up to there are kept. "}
            {advice.current().map_or_else(|| "Looking for a way that fits…".into(), |advice| prose(&advice.0))}{" "}{offer}
            if advice.current().is_some_and(|it| it.1.is_none()) { {message(HIGHER_LIMIT)} }
        </p>
    }
}
