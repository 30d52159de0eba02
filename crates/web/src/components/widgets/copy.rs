use std::rc::Rc;

use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use crate::browser::script;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: &'static str,
    pub text: Rc<str>,
}

/// Says how it went, for as long as the text stays the same.
#[component]
pub fn CopyButton(props: &Props) -> Html {
    let outcome = use_state(|| None::<(Rc<str>, bool)>);
    let (text, setter) = (props.text.clone(), outcome.setter());
    let onclick = move |_| {
        let (copying, text, setter) =
            (JsFuture::from(script::copy(&text)), text.clone(), setter.clone());
        spawn_local(async move {
            setter.set(Some((text, copying.await.is_ok_and(|copied| copied.is_truthy()))))
        });
    };
    let said =
        outcome.as_ref().filter(|(text, _)| *text == props.text).map(|&(_, copied)| match copied {
            true => "Copied",
            false => "The browser would not copy it. Select the text, and copy that.",
        });
    html! { <><button {onclick}>{props.label}</button><span class="toast" role="status">{said}</span></> }
}
