//! The CYK table, with the selected cell's reasons, the tree and the rules, all tied together.

use std::rc::Rc;

use greibach_engine::rules::Subject;
use greibach_engine::table::{CellReasons, FillOrder, Span, TableTree, VerdictAnswer};
use greibach_present::drawing::Folds;
use greibach_store::{Layout, ParseView, Show};
use yew::prelude::*;

use super::grid::Grid;
use super::reasons::reasons;
use crate::components::widgets::typeset::prose;
use crate::components::widgets::{Diagram, RuleList, Stepper};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub word: String,
    pub verdict: Rc<VerdictAnswer>,
}

#[component]
pub fn CykView(Props { word, verdict }: &Props) -> Html {
    let app = use_app();
    let order = FillOrder { tokens: verdict.tokens.len() as u32 };
    let total = order.total();
    let filled = app.state.view.cells.map_or(total, |cells| cells.min(total));
    let (clicked, on_select) = use_scoped::<_, Option<Span>>((word.clone(), filled));
    let selected = clicked.or(order.cell(filled));
    let (singled_out, on_single_out) = use_scoped::<_, Option<usize>>((word.clone(), selected));
    let (folds, set_folds) = use_scoped::<_, Option<Folds>>(word.clone());
    // The table beside it leaves the tree little room.
    let folds = folds.unwrap_or(Folds { most: 60, chosen: Vec::new() });
    let cell = use_answer(selected.map(|span| CellReasons { word: word.clone(), span }));
    let tree = use_answer(Some(TableTree { word: word.clone(), folds: folds.clone() }));

    let all =
        cell.value.iter().filter(|cell| Some(cell.span) == selected).flat_map(|cell| &cell.reasons);
    let lit: Vec<_> = all
        .enumerate()
        .filter(|(index, _)| singled_out.is_none_or(|one| one == *index))
        .map(|(_, reason)| reason)
        .collect();
    let mut middles: Vec<_> = lit.iter().filter_map(|reason| reason.middle).collect();
    middles.sort_unstable();
    middles.dedup();

    let on_select = on_select.reform(Some);
    let tree = tree.value.and_then(|tree| Option::clone(&tree)).filter(|_| filled == total).map(|drawing| {
        let drawing = Rc::new(drawing);
        let lit: Vec<_> = drawing.nodes.iter().filter(|node| node.span.is_some() && node.span == selected).map(|node| node.id).collect();
        let (nodes, on_select) = (drawing.clone(), on_select.clone());
        let on_node = Callback::from(move |id| {
            let span = nodes.nodes.iter().find(|node| node.id == id).and_then(|node| node.span);
            span.filter(|(start, end)| start < end).into_iter().for_each(|span| on_select.emit(span));
        });
        let on_fold = set_folds.reform(move |(id, folded)| Some(folds.with(id, folded)));
        html! {
            <section class="card" aria-label="Parse tree">
                <header>
                    <h2>{if verdict.own_grammar { "Parse tree" } else { "Parse tree, in Chomsky form" }}</h2>
                    <p>
                        {"Each node is an entry of the table. "}
                        if !verdict.own_grammar {
                            <button class="link own-tree" onclick={app.click(Show::ParseView(ParseView::Trees))}>{"See the tree in your own grammar"}</button>
                        }
                    </p>
                </header>
                <Diagram {drawing} label="Nodes of the tree" shows="CYK parse tree" {lit} on_select={on_node} {on_fold} />
            </section>
        }
    });

    let on_step = app.on(move |cells| Show::Cells((cells < total).then_some(cells)));
    // A projector has no room below the table.
    let is_presenting = app.state.view.layout == Layout::Present;
    let reasons = reasons(cell.value.as_deref(), &middles, &on_single_out);
    let stops: Vec<_> = (1..=order.tokens).map(|length| order.before(length)).collect();
    html! {
        <>
            if !verdict.stretches.is_empty() {
                <p class="stretches">
                    {"The longest stretches that do parse: "}
                    for &(span, ref text) in &verdict.stretches {
                        <button class="word" onclick={on_select.reform(move |_| span)}>{prose(text)}</button>{" "}
                    }
                </p>
            }
            if total > 0 {
                <Stepper step={filled} steps={total} {stops} skips={["Shorter stretches", "Longer stretches"]} unit="cell" pause_ms={900} {on_step} />
            }
            <div class="columns">
                <div class="stack">
                    if total > 0 {
                        <Grid word={word.clone()} verdict={verdict.clone()} {filled} {selected} middles={middles.clone()} {on_select} />
                        if !is_presenting { {reasons.clone()} }
                    } else {
                        <p class="hint">{"Type a word above to see its table."}</p>
                    }
                </div>
                <div class="stack">
                    if is_presenting && total > 0 { {reasons} }
                    {tree}
                    <RuleList
                        title={if verdict.own_grammar { "Your grammar, in Chomsky form already" } else { "Chomsky form" }}
                        subject={Subject::TableGrammar}
                        lit={lit.iter().map(|reason| reason.rule.0).collect::<Vec<_>>()}
                    />
                </div>
            </div>
        </>
    }
}
