//! Shows that long work is under way, and lets the user cancel it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use greibach_engine::protocol::Lane;
use yew::prelude::*;

use crate::workers;

const LANES: [Lane; 2] = [Lane::Main, Lane::Background];
/// Quicker work is not shown.
const PATIENCE_MS: u32 = 400;

#[component]
pub fn Busy() -> Html {
    let progress = [use_state_eq(|| None::<String>), use_state_eq(|| None::<String>)];
    let setters = progress.each_ref().map(UseStateHandle::setter);
    use_effect_with((), move |()| {
        let lanes = setters
            .map(|setter| (setter, RefCell::new(None::<Timeout>), Rc::new(Cell::new(false))));
        workers::watch(Callback::from(move |(lane, progress): (Lane, Option<String>)| {
            let Some(((setter, timer, is_shown), _)) =
                lanes.iter().zip(LANES).find(|(_, its)| *its == lane)
            else {
                return;
            };
            if progress.is_none() {
                timer.take();
            }
            if is_shown.get() {
                is_shown.set(progress.is_some());
                setter.set(progress);
            } else if progress.is_some() {
                let (setter, is_shown) = (setter.clone(), is_shown.clone());
                let show = move || {
                    is_shown.set(true);
                    setter.set(progress);
                };
                timer.borrow_mut().get_or_insert_with(|| Timeout::new(PATIENCE_MS, show));
            }
        }));
    });
    let busy = LANES
        .into_iter()
        .zip(progress)
        .find_map(|(lane, progress)| Some((lane, (*progress).clone()?)));
    html! {
        if let Some((lane, progress)) = busy {
            <div class="busy">
                <progress aria-label="Working" />
                <span>{if progress.is_empty() { "Working…" } else { &progress }}</span>
                <button class="small" onclick={move |_| workers::cancel(lane)}>{"Cancel"}</button>
            </div>
        }
    }
}
