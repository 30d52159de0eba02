//! The left-corner graph, beside the passes that follow an order.

use greibach_present::drawing::LeftCorners;
use yew::prelude::*;

use crate::components::later::{View, later};
use crate::components::widgets::diagram::Props;
use crate::components::widgets::typeset::explained_words;

pub fn corners(corners: &LeftCorners) -> Html {
    html! {
        <section class="card corners" aria-label="Left-corner graph">
            <header><h2>{explained_words("Left corners")}</h2><p>{&corners.summary}</p></header>
            <p class="hint">{"An arrow goes from a nonterminal to each one that starts a right side of its rules."}</p>
            {later(View::Drawing(Props::new(corners.drawing.clone(), "Nonterminals in their order").into()))}
        </section>
    }
}
