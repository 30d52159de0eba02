//! Where a rule came from. The user's own rules among its ancestors light up in the editor.

use greibach_engine::origin::{Ancestor, Made, Origin};
use greibach_present::{Text, counted};
use web_sys::Element;
use yew::prelude::*;

use crate::components::source::use_pointing;
use crate::components::widgets::typeset::{problem, prose, rule, worded};
use crate::components::widgets::{Icon, figure, icon_button};
use crate::hooks::use_answer;
use crate::store::use_app;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    /// The rule's index in the trace.
    pub rule: u32,
    pub on_step: Callback<u32>,
    pub on_close: Callback<()>,
}

#[component]
pub fn OriginPanel(props: &Props) -> Html {
    let app = use_app();
    let answer = use_answer(Some(Origin { settings: app.state.settings(), rule: props.rule }));
    let panel = use_node_ref();
    // The places are those of the last good text, so they are no use while the text is another.
    let in_editor = answer
        .asked
        .as_ref()
        .is_some_and(|(source, _)| source.text == app.state.exercise.grammar.text);
    let places = answer.value.iter().filter(|_| in_editor).flat_map(|origin| &origin.places);
    use_pointing(places.map(|(_, place)| place.clone()).collect());
    use_effect_with((answer.value.clone(), panel.clone()), |(_, panel)| {
        panel.cast::<Element>().inspect(crate::browser::script::uncover_clicked);
    });

    let ancestor = |ancestor: &Ancestor| {
        let made = match ancestor.made {
            Made::ByUser { line, .. } => {
                html! { <span class="hint">{format!("your line {line}")}</span> }
            }
            Made::ByStep { step, ref pass } => html! {
                <button class="link" onclick={props.on_step.reform(move |_| step)}>{format!("step {step}, {}", worded(pass))}</button>
            },
        };
        html! {
            <li style={format!("--depth:{}", ancestor.depth.min(8))}>
                if ancestor.depth > 0 { <span class="hint">{"from "}</span> }
                {rule(&ancestor.rule)}{" "}{made}
            </li>
        }
    };
    html! {
        <section class="card origin" aria-label="Origin" ref={panel}>
            <header><h2>{"Where this rule came from"}</h2>{icon_button(Icon::Close, "Close", Some(props.on_close.reform(|_| ())))}</header>
            {problem(&answer.problem)}
            if let Some(origin) = &answer.value {
                <div class="content" tabindex="0">
                    {for origin.figures.iter().map(figure)}
                    <ul>{for origin.ancestors.iter().map(ancestor)}</ul>
                    if origin.more > 0 {
                        <p class="hint">{format!("And {}, back to your lines ", counted(origin.more, "older rule"))}{prose(&lines(&origin.places))}{"."}</p>
                    }
                </div>
            }
        </section>
    }
}

fn lines<T>(places: &[(usize, T)]) -> Text {
    let mut lines: Vec<_> = places.iter().map(|(line, _)| line.to_string()).collect();
    lines.dedup();
    Text::list(lines, 30)
}
