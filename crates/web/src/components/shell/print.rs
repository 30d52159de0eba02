//! The worked solution, set for paper. While it is there, it is all that the browser prints.

use greibach_engine::export::Printable;
use greibach_present::export::Block;
use yew::prelude::*;

use crate::components::widgets::still_figure;
use crate::components::widgets::typeset::{problem, prose};
use crate::hooks::use_answer;
use crate::store::use_app;

#[component]
pub fn PrintView() -> Html {
    let app = use_app();
    let answer = use_answer(Some(Printable(app.state.settings())));
    let block = |block: &Block| match block {
        Block::Heading(title) => html! { <h4>{prose(title)}</h4> },
        Block::Paragraph(sentence) => html! { <p>{prose(sentence)}</p> },
        Block::Figure(shown) => still_figure(shown),
        Block::Rules(lines) => html! {
            <ul>for (change, line) in lines { <li><span class="change-sign">{["", "−", "+"][*change as usize]}</span>{prose(line)}</li> }</ul>
        },
    };
    let Some(solution) = answer.current() else { return problem(&answer.problem) };
    html! {
        <>
            <div class="controls"><button class="primary" onclick={|_| drop(gloo::utils::window().print())}>{"Print"}</button></div>
            <article class="print-view" aria-label="Worked solution" tabindex="0">
                <h3>{prose(&solution.title)}</h3>
                {for solution.blocks.iter().map(block)}
            </article>
        </>
    }
}
