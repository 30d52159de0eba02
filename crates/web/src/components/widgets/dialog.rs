//! A button that opens a modal dialog. Its content is there only while it is open.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Icon, icon_button};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: &'static str,
    pub children: Html,
}

#[component]
pub fn DialogButton(props: &Props) -> Html {
    let dialog = use_node_ref();
    let open = use_state_eq(|| false);
    use_effect_with((dialog.clone(), *open), |(dialog, open)| {
        dialog.cast::<HtmlDialogElement>().filter(|_| *open).map(|dialog| dialog.show_modal());
    });
    let close = {
        let dialog = dialog.clone();
        Callback::from(move |_| {
            dialog.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
        })
    };
    let (show, hide) = (open.setter(), open.setter());
    html! {
        <>
            <button class="quiet" aria-haspopup="dialog" onclick={move |_| show.set(true)}>{props.label}</button>
            if *open {
                <dialog ref={dialog} aria-label={props.label} onclose={move |_| hide.set(false)}>
                    <div class="title"><h2>{props.label}</h2>{icon_button(Icon::Close, "Close", Some(close))}</div>
                    {props.children.clone()}
                </dialog>
            }
        </>
    }
}
