//! The part of the Teach dialog that collects exercises on a sheet.

use greibach_present::counted;
use greibach_store::collection::Collect as Change;
use greibach_store::{Page, Set};
use yew::prelude::*;

use super::share::address_of;
use super::teach::handout;
use crate::browser::drafts::SHELF;
use crate::components::widgets::{MarkedUp, on_text};
use crate::store::use_app;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The open exercise can be done.
    pub is_ready: bool,
}

#[component]
pub fn Collect(&Props { is_ready }: &Props) -> Html {
    let app = use_app();
    let kept = use_state(|| (SHELF.collection(), true));
    let (collection, is_stored) = &*kept;
    let (sheet, removed) = (&collection.sheet, collection.removed.pages.len());
    let change = {
        let (kept, app) = (kept.clone(), app.clone());
        Callback::from(move |change: Change| {
            // Another tab may have added to the sheet meanwhile, so a change starts from what is stored.
            let mut collection = if kept.1 { SHELF.collection() } else { kept.0.clone() };
            let adds = matches!(&change, Change::Add(new) if collection.refusal(new).is_none());
            collection.apply(change);
            let is_stored = SHELF.keep_collection(&collection).is_ok();
            if adds && is_stored {
                app.act(Set::Collected);
            }
            kept.set((collection, is_stored));
        })
    };
    let click = |action: Change| change.reform(move |_: MouseEvent| action.clone());
    let row = |(at, Page { set, .. }): (usize, &Page)| {
        let (label, onclick) =
            (format!("Remove exercise {}", at + 1), click(Change::Remove(set.clone())));
        html! { <li><MarkedUp text={set.heading().to_owned()} is_line=true />{" "}<button class="link" aria-label={label} {onclick}>{"Remove"}</button></li> }
    };
    let exercise = app.state.exercise.handed_out();
    let refusal = collection.refusal(&exercise);
    let hint = refusal
        .unwrap_or("This adds the exercise above. The sheet waits here while you set up the next.");
    html! {
        <>
            <h3>{"Collect a sheet"}</h3>
            <div class="controls">
                <button disabled={!is_ready || refusal.is_some()} onclick={click(Change::Add(exercise))}>
                    {"Add to the sheet"}
                </button>
                <span class="hint">{hint}</span>
            </div>
            if !is_stored {
                <p class="callout problem" role="alert">
                    {"The browser would not store the sheet. Copy its link before you close this."}
                </p>
            }
            if !sheet.pages.is_empty() {
                <ol class="collected" aria-label="Exercises of the sheet">{for sheet.pages.iter().enumerate().map(row)}</ol>
                <label class="field wide">
                    <span>{"Heading"}</span>
                    <input type="text" value={sheet.title.clone()} oninput={on_text(change.reform(Change::Title))} />
                </label>
                {handout("Sheet link", "Copy the sheet's link", address_of(&sheet.handed_out()))}
            }
            if !sheet.pages.is_empty() || removed > 0 {
                <div class="controls">
                    if !sheet.pages.is_empty() { <button onclick={click(Change::Empty)}>{"Empty the sheet"}</button> }
                    if removed > 0 {
                        <span class="hint">{format!("You removed {}.", counted(removed, "exercise"))}</span>
                        <button class="link" onclick={click(Change::Undo)}>{"Undo"}</button>
                    }
                </div>
            }
        </>
    }
}
