use greibach_present::figures::{Content, FigureView};
use yew::prelude::*;

use super::Diagram;
use super::typeset::{prose, symbol};

pub fn figure(figure: &FigureView) -> Html {
    let content = match &figure.content {
        Content::List(rows) => {
            html! { <dl>for (term, value) in rows { <dt>{prose(term)}</dt><dd>{prose(value)}</dd> }</dl> }
        }
        Content::Formula(formula) => html! { <p class="rule">{prose(formula)}</p> },
        Content::Drawing(drawing) => {
            html! { <Diagram drawing={drawing.clone()} label={figure.caption.to_string()} /> }
        }
        Content::Matrix(columns, rows) => html! {
            <div class="scroll" tabindex="0"><table class="matrix">
                <thead><tr><td />for column in columns { <th scope="col">{symbol(column)}</th> }</tr></thead>
                <tbody>
                    for (head, marks) in rows {
                        <tr><th scope="row">{symbol(head)}</th>for &marked in marks { <td class={classes!(marked.then_some("marked"))}>{u8::from(marked)}</td> }</tr>
                    }
                </tbody>
            </table></div>
        },
    };
    html! { <figure><figcaption>{prose(&figure.caption)}</figcaption>{content}</figure> }
}
