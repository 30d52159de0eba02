//! Why the selected cell has its entries.

use greibach_engine::table::{CellReason, CellReasonsAnswer};
use yew::prelude::*;

use super::grid::pair_tag;
use crate::components::widgets::typeset::{explained, prose, rule};

/// Pointing at a reason singles out its rule and its pair of cells.
pub fn reasons(
    cell: Option<&CellReasonsAnswer>,
    middles: &[u32],
    on_single_out: &Callback<Option<usize>>,
) -> Html {
    let reason = |(index, reason): (usize, &CellReason)| {
        let (on, off) =
            (on_single_out.reform(move |()| Some(index)), on_single_out.reform(|()| None));
        html! {
            <li tabindex="0"
                onmouseenter={on.reform(|_| ())} onmouseleave={off.reform(|_| ())}
                onfocus={on.reform(|_| ())} onblur={off.reform(|_| ())}
            >
                {rule(&reason.rule.1)}
                if let Some(middle) = reason.middle {
                    <span class="hint">{" on "}</span><span class="rule">{prose(&reason.parts)}</span>
                    {pair_tag(middles, middle)}
                }
            </li>
        }
    };
    html! {
        <section class="card explanation" aria-label="Explanation">
            <div class="content">
                <p class="sentence" aria-live="polite">
                    {cell.map_or_else(|| "A cell will hold the nonterminals that derive its stretch of the word. Short stretches come first.".into(), |cell| explained(&cell.sentence))}
                </p>
                if let Some(cell) = cell.filter(|cell| !cell.reasons.is_empty()) {
                    <ul class="reasons">
                        {for cell.reasons.iter().enumerate().map(reason)}
                        if cell.has_more { <li class="hint">{"and more"}</li> }
                    </ul>
                }
            </div>
        </section>
    }
}
