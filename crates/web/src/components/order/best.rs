//! The best, the current and the worst order found.

use greibach_engine::order::BestOrder;
use greibach_present::{Label, Settings, Text, counted, grouped};
use greibach_store::Set;
use yew::prelude::*;

use crate::components::widgets::typeset::{problem, prose};
use crate::components::widgets::{Icon, icon_button, log_bar};
use crate::hooks::{use_answer, use_outcome};
use crate::store::use_app;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub settings: Settings,
    pub on_close: Callback<()>,
}

#[component]
pub fn BestOrderPanel(props: &Props) -> Html {
    let app = use_app();
    let answer = use_answer(Some(BestOrder(props.settings.clone())));
    let card = use_outcome(answer.value.is_some(), "table,.card");
    let table = answer.value.as_ref().map(|found| {
        let row = |(title, (order, size)): (&'static str, &(Vec<Label>, u64))| {
            let names: Vec<_> = order.iter().map(|label| label.name.clone()).collect();
            let more = if order.len() > 8 { " < …" } else { "" };
            html! {
                <tr>
                    <th scope="row">{title}</th>
                    <td class="rule">{prose(&Text::join(order.iter().take(8), " < "))}{more}</td>
                    <td class="number">{grouped(*size)}</td>
                    <td class="bars">{log_bar(*size, found.orders[2].1, "main")}</td>
                    <td>if *order != found.orders[1].0 {
                        <button class="small" aria-label={format!("Use the {} order", title.to_lowercase())} onclick={app.click(Set::Order(names))}>{"Use"}</button>
                    }</td>
                </tr>
            }
        };
        html! { <div class="scroll" tabindex="0"><table class="data"><tbody>{for ["Best", "Current", "Worst"].into_iter().zip(&found.orders).map(row)}</tbody></table></div> }
    });
    let how = match answer.current() {
        Some(found) if found.exact && found.tried == 1 => "Exact: no two nonterminals are left-recursive through each other, so every order gives this size.".into(),
        Some(found) if found.exact => format!("Exact: all {} that can differ were measured.", counted(found.tried, "order")),
        Some(found) => format!("A search of {} within the budget. A better one may exist.", counted(found.tried, "order")),
        None if answer.is_current => String::new(),
        None => "Measuring orders… Close this to cancel.".into(),
    };
    html! {
        <div ref={card}><section class="card" aria-label="Best order">
            <header><h2>{"Size by order"}</h2><p role="status">{how}</p>{icon_button(Icon::Close, "Close", Some(props.on_close.reform(|_| ())))}</header>
            {problem(&answer.problem)}
            {table}
        </section></div>
    }
}
