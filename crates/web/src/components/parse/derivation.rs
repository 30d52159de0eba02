use greibach_engine::trees::Line;
use yew::prelude::*;

use crate::components::widgets::typeset::prose;

/// Sentential forms, each with the symbol that is rewritten next underlined.
pub fn derivation(
    title: &'static str,
    lines: &[Line],
    current: u32,
    on_step: &Callback<u32>,
) -> Html {
    let line = |&Line { step, parts: [ref before, ref next, ref after] }: &Line| {
        html! {
            <li key={step}>
                <button class="body" aria-current={(step == current).then_some("step")} onclick={on_step.reform(move |_| step)}>
                    <span class="sign">{if step == 0 { "" } else { "⇒ " }}</span>{prose(before)}{" "}<u>{prose(next)}</u>{" "}{prose(after)}
                </button>
            </li>
        }
    };
    html! {
        <section class="card" aria-label={title}>
            <header><h2>{title}</h2></header>
            <ol class="derivation">
                if lines.first().is_some_and(|first| first.step > 0) { <li class="hint">{"⋮"}</li> }
                <>{for lines.iter().map(line)}</>
            </ol>
        </section>
    }
}
