use std::rc::Rc;

use greibach_present::drawing::Drawing;
use greibach_present::figures::{Content, FigureView};
use greibach_present::{Text, export};
use yew::prelude::*;

use super::diagram::Props;
use super::typeset::{empty_sign, prose, symbol};
use crate::components::later::{View, later};

pub fn figure(figure: &FigureView) -> Html {
    set(figure, |drawing| {
        later(View::Drawing(Props::new(drawing.clone(), figure.caption.to_string()).into()))
    })
}

/// For paper, where a drawing is a whole picture with no controls.
pub fn still_figure(figure: &FigureView) -> Html {
    set(figure, |drawing| {
        let svg = js_sys::encode_uri_component(&export::svg(drawing, empty_sign()));
        let told = Text::join(export::figure_lines(figure), "; ").spelled(empty_sign());
        html! { <img src={format!("data:image/svg+xml,{}", String::from(svg))} alt={told} width={format!("{:.0}", 0.8 * drawing.width)} /> }
    })
}

fn set(figure: &FigureView, draw: impl Fn(&Rc<Drawing>) -> Html) -> Html {
    let content = match &figure.content {
        Content::List(rows) => {
            html! { <dl>for (term, value) in rows { <dt>{prose(term)}</dt><dd>{prose(value)}</dd> }</dl> }
        }
        Content::Formula(formula) => html! { <p class="rule">{prose(formula)}</p> },
        Content::Drawing(drawing) => draw(drawing),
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
