//! One step: its sentence, its edit and its figures.

use greibach_engine::convert::StepAnswer;
use yew::prelude::*;

use super::changes::changes;
use crate::components::widgets::figure;
use crate::components::widgets::typeset::{explained, explained_words, prose, worded};

/// `by_hand`, a goal that is not reached yet is no conclusion.
pub fn explanation(shown: &StepAnswer, by_hand: bool, on_pick: &Callback<u32>) -> Html {
    let pass = shown.passes.iter().find(|pass| pass.steps.contains(&shown.step));
    html! {
        <section class="card explanation" aria-label="Explanation">
            <header>
                <h2>{worded(pass.map_or("Start", |pass| &pass.title))}</h2>
                if let Some(pass) = pass { <p>{explained_words(&pass.purpose)}</p> }
            </header>
            <div class="content">
                <div aria-live="polite" aria-atomic="true">
                    <p class="sentence">{explained(&shown.shown.sentence)}</p>
                </div>
                {changes(&shown.shown.removed, false, on_pick)}
                {changes(&shown.shown.added, true, on_pick)}
                {for shown.shown.figures.iter().map(figure)}
                if let Some(it) = shown.conclusion.as_ref().filter(|it| it.is_reached || !by_hand) {
                    <p class={classes!("callout", if it.is_reached { "success" } else { "warning" })}>{prose(&it.sentence)}</p>
                }
            </div>
        </section>
    }
}
