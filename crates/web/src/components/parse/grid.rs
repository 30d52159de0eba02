//! The cells of the table. Only the cells in view, and a few around them, are in the document.

use std::rc::Rc;

use greibach_engine::table::{Cells, FillOrder, Span, VerdictAnswer};
use greibach_engine::table_shape::Shape;

use greibach_store::Show;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::window::Window;
use crate::components::widgets::choices;
use crate::components::widgets::typeset::explained_words;
use crate::hooks::{Size, use_answer, use_outcome, use_size, use_stable};
use crate::store::{App, use_app};

/// In units of the font's size, as in the style sheet.
pub const CELL_HEIGHT: f32 = 2.4;
pub const ROW_HEADER_WIDTH: f32 = 2.0;
/// The window moves by this many cells at a time.
const STRIDE: u32 = 2;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub word: String,
    pub verdict: Rc<VerdictAnswer>,
    pub filled: u32,
    pub selected: Option<Span>,
    /// Where the selected cell is split into the pairs to light.
    pub middles: Vec<u32>,
    pub on_select: Callback<Span>,
}

/// The number that the two cells of a pair share, so that colour is not the only tie.
pub fn pair_tag(middles: &[u32], middle: u32) -> Html {
    html! { if let Ok(index) = middles.binary_search(&middle) { <span class="pair-tag" data-pair={(index + 1).to_string()} /> } }
}

pub fn shape_choice(app: &App) -> Html {
    let on_shape = app.on(Show::Pyramid);
    choices("Shape", [(false, "Square"), (true, "Pyramid")], app.state.view.parse.pyramid, on_shape)
}

#[component]
pub fn Grid(props: &Props) -> Html {
    let app = use_app();
    let is_pyramid = app.state.view.parse.pyramid;
    let scroller = use_node_ref();
    let Size { width, font, .. } =
        use_size(&scroller).unwrap_or(Size { width: 600.0, height: 0.0, font: 17.0 });
    let length = props.verdict.tokens.len() as u32;
    let shape = Shape { tokens: length, is_pyramid };
    let on_cell = use_stable(Some(props.on_select.clone()));
    let cell_width = props.verdict.cell_width;
    let (across, down) = (cell_width * font, CELL_HEIGHT * font);
    let corner = use_state_eq(|| (0, 0));
    let window = |first: u32, visible: u32| match length {
        0..=16 => 0..length,
        _ => first.min(length).saturating_sub(1)..(first + visible + STRIDE).min(length),
    };
    let (rows, columns) = (window(corner.0, 12), window(corner.1, (width / across) as u32 + 1));
    let cells = use_answer(Some(Cells {
        word: props.word.clone(),
        is_pyramid,
        rows,
        columns,
        width: cell_width,
    }));

    let follow_scroll = {
        let (corner, scroller) = (corner.setter(), scroller.clone());
        move || {
            let Some(view) = scroller.cast::<Element>() else { return };
            let cell = |pixels: i32, size: f32| (pixels as f32 / size) as u32 / STRIDE * STRIDE;
            corner.set((cell(view.scroll_top(), down), cell(view.scroll_left(), across)));
        }
    };
    // With cells of another size, the same place in the view is another cell.
    let follow = follow_scroll.clone();
    use_effect_with((across, down), move |_| follow());
    let layout = cells.value.is_some().then_some((across, width, shape));
    use_effect_with((scroller.clone(), props.selected, layout), move |(scroller, selected, _)| {
        let Some(view) = scroller.cast::<Element>() else { return };
        // An empty table is shown where its filling will begin.
        let (row, column) = shape.place(selected.unwrap_or((0, 1)));
        let shift = if shape.is_shifted(row) { 0.5 } else { 0.0 };
        // The headers lie over one row and one column of the view.
        let reveal = |at: f32, size: f32, header: f32, scroll: i32, length: i32| {
            scroll.max((at + header + size) as i32 - length + 4).min(at as i32)
        };
        view.set_scroll_top(reveal(
            row as f32 * down,
            down,
            down,
            view.scroll_top(),
            view.client_height(),
        ));
        view.set_scroll_left(reveal(
            (column as f32 + shift) * across,
            across,
            ROW_HEADER_WIDTH * font,
            view.scroll_left(),
            view.client_width(),
        ));
    });
    let card = use_outcome((cells.value.is_some(), props.word.clone(), props.filled), ".view");
    let selected_cell = use_node_ref();
    let by_key = use_mut_ref(|| false);
    {
        let (selected_cell, by_key) = (selected_cell.clone(), by_key.clone());
        use_effect(move || {
            selected_cell.cast::<HtmlElement>().filter(|_| by_key.take()).map(|cell| cell.focus());
        });
    }

    let order = FillOrder { tokens: length };
    let (selected, filled, on_select) = (props.selected, props.filled, props.on_select.clone());
    let onkeydown = move |event: KeyboardEvent| {
        let Some(span) = selected else { return };
        let (down, across) = match event.key().as_str() {
            "ArrowLeft" => (0, -1),
            "ArrowRight" => (0, 1),
            "ArrowUp" => (-1, 0),
            "ArrowDown" => (1, 0),
            _ => return,
        };
        event.prevent_default();
        if let Some(span) =
            shape.beside(span, down, across).filter(|&it| order.number(it) <= filled)
        {
            by_key.replace(true);
            on_select.emit(span);
        }
    };

    let table = cells.value.clone().map(|shown| {
        let (of, selected_cell) = (
            Props { on_select: on_cell.unwrap_or_default(), ..props.clone() },
            selected_cell.clone(),
        );
        html! { <Window {of} {shown} {selected_cell} /> }
    });
    let extent = format!(
        "width:{}em;height:{}em",
        ROW_HEADER_WIDTH + length as f32 * cell_width,
        (length + 1) as f32 * CELL_HEIGHT
    );
    html! {
        <div class="card cyk" ref={card}>
            <header class="shaped">
                <h2>{explained_words("CYK table")}</h2>
                {shape_choice(&app)}
                <p>{match is_pyramid {
                    true => "A cell spans the tokens below it: as many as the number of its row.",
                    false => "A cell spans from the token of its row to that of its column.",
                }}</p>
            </header>
            <div class="view" ref={scroller} tabindex="-1" onscroll={move |_| follow_scroll()}><div style={extent} {onkeydown}>{table}</div></div>
        </div>
    }
}
