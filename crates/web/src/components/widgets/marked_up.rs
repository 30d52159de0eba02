//! A teacher's title or note, with its Markdown and its formulas.

use std::rc::Rc;

use greibach_engine::note::Typeset;
use greibach_present::markup::Piece;
use yew::prelude::*;
use yew::virtual_dom::{AttributeOrProperty, VTag};

use crate::hooks::use_answer_about;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub text: String,
    #[prop_or_default]
    pub is_line: bool,
}

#[component]
pub fn MarkedUp(Props { text, is_line }: &Props) -> Html {
    let question = Typeset { text: text.clone(), is_line: *is_line };
    let has_markup = text.contains(['$', '*', '_', '`', '[', '<', '\\', '#', '-', '\n']);
    let answer = use_answer_about(has_markup.then(|| (Rc::default(), question)));
    match answer.current() {
        Some(pieces) => set(pieces),
        None if *is_line => text.into(),
        None => html! { <p>{text}</p> },
    }
}

/// The worker chose the elements and the attributes from its own lists.
fn set(pieces: &[Piece]) -> Html {
    let (mut open, mut children) = (Vec::new(), Vec::<Html>::new());
    for piece in pieces {
        match piece {
            Piece::Text(text) => children.push(text.into()),
            Piece::Open(name, attributes) => {
                let mut element = VTag::new(name.clone());
                for (name, value) in attributes {
                    let value = AttributeOrProperty::Attribute(value.clone().into());
                    element.attributes.get_mut_index_map().insert(name.clone().into(), value);
                }
                open.push((element, std::mem::take(&mut children)));
            }
            Piece::Close => {
                let Some((mut element, before)) = open.pop() else { break };
                element.add_children(std::mem::replace(&mut children, before));
                let is_kept = matches!(element.tag(), "math" | "code");
                let element = Html::from(element);
                children.push(if is_kept {
                    html! { <span translate="no">{element}</span> }
                } else {
                    element
                });
            }
        }
    }
    children.into_iter().collect()
}
