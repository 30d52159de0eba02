//! The settings of the Convert tab. The rarer ones are a click away.

use greibach_store::Show;
use yew::prelude::*;

use super::more::Props;
use super::route::route;
use crate::components::later::{View, later};
use crate::components::widgets::Icon;
use crate::store::use_app;

#[component]
pub fn SettingsBar(props: &Props) -> Html {
    let app = use_app();
    let settings = app.state.settings();
    let by_hand = settings.moves.is_some();
    // A setting that changes the result is not hidden unasked.
    let is_tuned = !settings.order.is_empty() || settings.keep_unreachable || settings.factor;
    let is_open = use_state_eq(|| is_tuned);
    let (toggle, open) = (is_open.clone(), is_open.setter());
    use_effect_with(is_tuned, move |&is_tuned| {
        if is_tuned {
            open.set(true);
        }
    });
    html! {
        <>
            <div class="controls route">
                {route(&app)}
                <span class="modes">
                    <button aria-pressed={by_hand.to_string()} onclick={app.click(Show::ByHand(!by_hand))}>{"By hand"}</button>
                    <button class="quiet" aria-expanded={is_open.to_string()} onclick={move |_| toggle.set(!*toggle)}>{"More"}{Icon::Down.draw()}</button>
                </span>
            </div>
            if *is_open { {later(View::More(props.clone()))} }
            if settings.passes.is_some() && !by_hand { {later(View::Passes)} }
        </>
    }
}
