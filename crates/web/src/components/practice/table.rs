//! A CYK table to fill in, diagonal by diagonal. A cell is checked when it is left, or on Enter.

use greibach_engine::practice::FillTable;
use greibach_engine::rules::Subject;
use greibach_engine::table::{FillOrder, Span};
use greibach_engine::table_shape::Shape;
use greibach_store::Edit;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{asked_word, feedback};
use crate::components::parse::shape_choice;
use crate::components::widgets::typeset::{problem, prose, symbol};
use crate::components::widgets::{RuleList, on_text};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

#[derive(Clone, Copy, Default, PartialEq)]
struct Cursor {
    /// The number of the cell that had the focus last.
    cell: Option<u32>,
    is_typing: bool,
    is_hinted: bool,
}

fn name((start, end): Span) -> String {
    if start + 1 == end { format!("Token {end}") } else { format!("Tokens {} to {end}", start + 1) }
}

/// Returns whether there is such a cell.
fn focus(number: u32) -> bool {
    let cell = gloo::utils::document().get_element_by_id(&format!("cell-{number}"));
    cell.map(|cell| wasm_bindgen::JsCast::unchecked_into::<HtmlElement>(cell).focus()).is_some()
}

#[component]
pub fn TableTask() -> Html {
    let app = use_app();
    let (exercise, answers) = (app.state.asked(), &app.state.work.answers);
    let (typed, answer) = (&answers.cells, use_answer(Some(FillTable::of(exercise, answers))));
    let (cursor, set_cursor) = use_scoped::<_, Cursor>(exercise.word.clone());
    let content = answer.value.as_ref().zip(answer.asked.as_ref()).map(|(shown, (_, asked))| {
        let order = FillOrder { tokens: shown.tokens.len() as u32 };
        // A mark is shown only beside the text that it was given for.
        let mark = |number: u32| {
            let is_settled = asked.cells.get(&number) == typed.get(&number) && !(cursor.is_typing && cursor.cell == Some(number));
            shown.cells[number as usize - 1].feedback.as_ref().filter(|_| is_settled)
        };
        let open = (1..=order.total()).find(|&number| mark(number).is_none_or(|mark| !mark.is_right));
        let current = cursor.cell.filter(|&cell| cell <= order.total()).or(open).unwrap_or(1);
        let (span, about) = (order.cell(current).unwrap_or((0, 1)), &shown.cells[current as usize - 1]);
        let length = span.1 - span.0;
        let parts = about.middle.filter(|_| cursor.is_hinted).map(|middle| [(span.0, middle), (middle, span.1)]);

        let shape = Shape { tokens: order.tokens, is_pyramid: app.state.view.parse.pyramid };
        let [line, lines] = if shape.is_pyramid { ["Row", "rows"] } else { ["Diagonal", "diagonals"] };
        let tokens = html! {
            <tr>
                <td />
                for (token, column) in shown.tokens.iter().zip(0..) {
                    <th scope="col" class={classes!((span.0..span.1).contains(&column).then_some("lit"))}><small>{column + 1}</small>{" "}{symbol(token)}</th>
                }
            </tr>
        };
        let cell = |cell: Option<Span>| {
            let Some(cell) = cell else { return html! { <td class="outside" /> } };
            let number = order.number(cell);
            let is_right = mark(number).map(|mark| mark.is_right);
            let follows_slip = is_right.is_some() && shown.cells[number as usize - 1].follows_slip;
            let here = move |is_typing| Cursor { cell: Some(number), is_typing, is_hinted: cursor.is_hinted && current == number };
            let (store, moved) = (app.on(move |text| Edit::Cell(number, text)), set_cursor.clone());
            let oninput = on_text(Callback::from(move |text| {
                moved.emit(here(true));
                store.emit(text);
            }));
            let settled = set_cursor.reform(move |()| here(false));
            let on_enter = settled.clone();
            let onkeydown = move |event: KeyboardEvent| {
                if event.key() == "Enter" {
                    on_enter.emit(());
                    // Enter checks, and on a cell that was worked out rightly goes on.
                    if is_right == Some(true) || follows_slip {
                        focus(number + 1);
                    }
                } else if event.key() == "Tab" && focus(if event.shift_key() { number - 1 } else { number + 1 }) {
                    event.prevent_default();
                }
            };
            let tone = is_right.map(|right| if right { "success" } else if follows_slip { "warning" } else { "problem" });
            // Only one cell is a tab stop, so Tab leaves the table at either end of the order.
            let tabindex = if number == current { "0" } else { "-1" };
            html! {
                <td class={classes!(tone, (cell.1 - cell.0 == length).then_some("diagonal"), parts.is_some_and(|parts| parts.contains(&cell)).then_some("part"))}>
                    <input
                        type="text" id={format!("cell-{number}")} aria-label={name(cell)} aria-invalid={is_right.map(|right| (!right).to_string())}
                        value={typed.get(&number).cloned().unwrap_or_default()} autocomplete="off" autocapitalize="off" spellcheck="false"
                        {tabindex} {oninput} {onkeydown} onfocus={settled.reform(|_| ())} onblur={settled.reform(|_| ())}
                    />
                </td>
            }
        };
        html! {
            <div class="columns">
                <div class="stack">
                    <div class="card">
                        <header class="shaped">
                            <h2>{"CYK table"}</h2>{shape_choice(&app)}
                            <p>{format!("Type each cell's nonterminals, or - for none. Enter checks, and Tab goes along the {lines}.")}</p>
                        </header>
                        <div class="scroll">
                            <table class="fill" aria-label="CYK table">
                                if !shape.is_pyramid { <thead>{tokens.clone()}</thead> }
                                <tbody>
                                    for row in 0..order.tokens {
                                        <tr class={classes!(shape.is_shifted(row).then_some("shifted"))}>
                                            <th scope="row">{shape.row_number(row)}</th>
                                            for column in 0..order.tokens { {cell(shape.cell(row, column))} }
                                        </tr>
                                    }
                                </tbody>
                                if shape.is_pyramid { <tfoot>{tokens}</tfoot> }
                            </table>
                        </div>
                    </div>
                    <section class="card" aria-label="Feedback">
                        <header>
                            <h2>{name(span)}</h2>
                            <p>{format!("{line} {length} of {}", order.tokens)}</p>
                            <button class="small" onclick={set_cursor.reform(move |_| Cursor { cell: Some(current), is_typing: false, is_hinted: true })}>{"Hint"}</button>
                        </header>
                        <div class="content" role="status">
                            if let Some(mark) = mark(current).filter(|_| about.follows_slip) {
                                <p class="callout warning"><strong>{"Wrong only through an earlier slip. "}</strong>for remark in &mark.remarks { {prose(remark)} }</p>
                            } else {
                                {mark(current).map(feedback)}
                            }
                            if cursor.is_hinted { <p class="callout info">{prose(&about.hint)}</p> }
                            if let Some(conclusion) = &shown.conclusion { <p class="sentence">{prose(conclusion)}</p> }
                        </div>
                    </section>
                </div>
                <RuleList title="Chomsky form" subject={Subject::TableGrammar} />
            </div>
        }
    });
    html! { <>{asked_word(&app)}{problem(&answer.problem)}{content}</> }
}
