//! The cells of the table that are in the document.

use std::ops::Range;
use std::rc::Rc;

use greibach_engine::table::{CellsAnswer, FillOrder, Span};
use greibach_present::Text;
use yew::prelude::*;

use super::grid::{CELL_HEIGHT, Props, ROW_HEADER_WIDTH, pair_tag};
use crate::components::widgets::typeset::{prose, symbol};

#[derive(Properties, PartialEq)]
pub struct WindowProps {
    pub of: Props,
    pub shown: Rc<CellsAnswer>,
    pub selected_cell: NodeRef,
}

#[component]
pub fn Window(WindowProps { of: props, shown, selected_cell }: &WindowProps) -> Html {
    let (length, cell_width) = (props.verdict.tokens.len() as u32, props.verdict.cell_width);
    let order = FillOrder { tokens: length };
    let clip = |range: &Range<u32>| range.start.min(length)..range.end.min(length);
    let (rows, columns) = (clip(&shown.rows), clip(&shown.columns));
    let style = format!(
        "top:{}em;left:{}em;width:{}em",
        rows.start as f32 * CELL_HEIGHT,
        columns.start as f32 * cell_width,
        ROW_HEADER_WIDTH + columns.len() as f32 * cell_width
    );
    html! {
        <table role="grid" aria-label="CYK table" aria-rowcount={(length + 1).to_string()} aria-colcount={(length + 1).to_string()} {style} data-own-keys="">
            <thead><tr aria-rowindex="1"><th class="corner"><span class="hidden">{"First token"}</span></th>{for columns.clone().map(|column| token(props, column))}</tr></thead>
            <tbody>
                for (first, texts) in rows.zip(&shown.cells) {
                    <tr key={first} aria-rowindex={(first + 2).to_string()}>
                        <th scope="row">{first + 1}</th>
                        for (last, text) in columns.clone().zip(texts) {
                            {cell(props, order, (first, last + 1), text, selected_cell)}
                        }
                    </tr>
                }
            </tbody>
        </table>
    }
}

fn token(props: &Props, column: u32) -> Html {
    let (label, known) = &props.verdict.tokens[column as usize];
    let lit = props.selected.is_some_and(|(start, end)| (start..end).contains(&column));
    html! {
        <th scope="col" key={column} aria-colindex={(column + 2).to_string()} class={classes!(lit.then_some("lit"), (!known).then_some("unknown"))}>
            <small>{column + 1}</small>{" "}{symbol(label)}
        </th>
    }
}

fn cell(
    props: &Props,
    order: FillOrder,
    (start, end): Span,
    text: &Text,
    selected_cell: &NodeRef,
) -> Html {
    let index = (end + 1).to_string();
    if start >= end || order.number((start, end)) > props.filled {
        return html! { <td key={end} aria-colindex={index} class={if start >= end { "outside" } else { "unfilled" }} /> };
    }
    let is_selected = props.selected == Some((start, end));
    let middle = props.selected.filter(|_| !is_selected).and_then(|selected| {
        match (start == selected.0, end == selected.1) {
            (true, _) => Some(end),
            (_, true) => Some(start),
            _ => None,
        }
    });
    let middle = middle.filter(|middle| props.middles.binary_search(middle).is_ok());
    html! {
        <td key={end} aria-colindex={index}
            ref={if is_selected { selected_cell.clone() } else { NodeRef::default() }}
            class={classes!(middle.map(|_| "part"))}
            aria-selected={is_selected.to_string()}
            tabindex={if is_selected { "0" } else { "-1" }}
            onclick={props.on_select.reform(move |_| (start, end))}
        >
            // Clipping costs much to paint, so only a cell that needs it has it.
            if text.width() + 0.5 > props.verdict.cell_width { <div>{prose(text)}</div> } else if text.0.is_empty() { <span class="hint">{"∅"}</span> } else { {prose(text)} }
            {middle.map(|middle| pair_tag(&props.middles, middle))}
        </td>
    }
}
