//! Shows that long work is under way, and lets the user cancel it.

use greibach_engine::protocol::Lane;
use yew::prelude::*;

use crate::workers;

#[component]
pub fn Busy() -> Html {
    let (main, background) = (use_state_eq(|| None::<String>), use_state_eq(|| None::<String>));
    let setters = (main.setter(), background.setter());
    use_effect_with((), move |()| {
        workers::watch(Callback::from(move |(lane, progress)| match lane {
            Lane::Main => setters.0.set(progress),
            Lane::Background => setters.1.set(progress),
            Lane::Reader => {}
        }));
    });
    let busy = [(Lane::Main, &*main), (Lane::Background, &*background)]
        .into_iter()
        .find_map(|(lane, progress)| Some((lane, progress.clone()?)));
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
