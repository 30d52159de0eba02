//! The edits so far, with their work beside that from scratch, as in the thesis's Table 3.

use greibach_engine::forest::Edit;
use greibach_present::grouped;
use yew::prelude::*;

use crate::components::widgets::log_bar;
use crate::components::widgets::typeset::prose;
use crate::hooks::use_lazily;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub edits: Vec<Edit>,
}

#[component]
pub fn History(Props { edits }: &Props) -> Html {
    let card = use_node_ref();
    let edits = use_lazily(edits.clone(), &card);
    html! {
        <section class="card below" aria-label="Editing history" ref={card}>
            <header><h2>{"Editing history"}</h2><p><span class="bar key other" />{" from scratch / "}<span class="bar key main" />{" "}<strong>{"incremental"}</strong></p></header>
            <Table {edits} />
        </section>
    }
}

#[component]
fn Table(Props { edits }: &Props) -> Html {
    let made =
        |edit: &Edit| edit.from_scratch.map_or(0, |costs| costs[2]).max(edit.incremental[2]) as u64;
    let most = edits.iter().map(made).max().unwrap_or(1);
    let row = |edit: &Edit| {
        html! {
            <tr key={edit.number}>
                <td class="number">{edit.number}</td>
                <th scope="row" class="rule">{prose(&edit.change)}</th>
                <td class="number">{grouped(edit.rules)}</td>
                for (kind, &cost) in edit.incremental.iter().enumerate() {
                    <td class="number">{edit.from_scratch.map_or("–".into(), |costs| grouped(costs[kind]))}{" / "}<strong>{grouped(cost)}</strong></td>
                }
                <td class="bars">
                    {log_bar(edit.from_scratch.map_or(0, |costs| costs[2]) as u64, most, "other")}
                    {log_bar(edit.incremental[2] as u64, most, "main")}
                </td>
            </tr>
        }
    };
    html! {
        <div class="scroll" tabindex="0">
            <table class="data">
                <thead><tr>
                    <th class="number">{"#"}</th><th>{"Edit"}</th>
                    for title in ["Result rules", "Replacements", "Recursions", "Made"] { <th class="number">{title}</th> }
                    <th>{"Made (log scale)"}</th>
                </tr></thead>
                <tbody>{for edits.iter().map(row)}</tbody>
            </table>
        </div>
    }
}
