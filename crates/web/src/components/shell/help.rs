use greibach_core::analysis::Form;
use greibach_core::transform::Method;
use greibach_present::sentences::{form_meaning, form_title, method_idea};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::components::widgets::typeset::message;
use crate::components::widgets::{Icon, icon_button};

const NOTATION: &[(&str, &str)] = &[
    (
        "S -> a S b | ε",
        "A rule. The first head is the start symbol, and whatever has no rules is a terminal.",
    ),
    (
        "S→aSb|λ",
        "The same without spaces. The longest defined name wins, so `A1`, `A_1` and `S'` work.",
    ),
    ("eps", "The empty word, like `ε`, `λ`, `epsilon` or an empty alternative."),
    ("\"if\" \"|\"", "Quotes make a terminal of anything."),
    ("# a note", "A comment."),
    ("%start B", "Another start symbol."),
];

const KEYS: &[(&str, &str)] = &[
    ("← →", "The previous or the next step. With Shift, a whole pass."),
    ("Home End", "The first or the last step."),
    ("Enter Space", "In a tree: select a node, or fold it. The arrow keys move from node to node."),
    ("Ctrl + wheel", "Zoom a drawing."),
];

#[component]
pub fn Help() -> Html {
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
    let entries = |entries: &[(&str, &str)]| {
        html! { <dl>for (term, meaning) in entries { <dt><code>{*term}</code></dt><dd>{message(meaning)}</dd> }</dl> }
    };
    html! {
        <>
            <button class="quiet" onclick={move |_| show.set(true)}>{"Help"}</button>
            if *open {
                <dialog ref={dialog} aria-label="Help" onclose={move |_| hide.set(false)}>
                    <header><h2>{"Help"}</h2>{icon_button(Icon::Close, "Close", Some(close))}</header>
                    <p>{"Type a context-free grammar, and the results follow. Click any rule to see where it came from. Nothing leaves your browser."}</p>
                    <h3>{"Notation"}</h3>
                    {entries(NOTATION)}
                    <h3>{"Forms"}</h3>
                    <dl>for &form in Form::ALL { <dt>{form_title(form)}</dt><dd>{format!("Here {}.", form_meaning(form))}</dd> }</dl>
                    <p>{"If ε is a word, every form keeps it, by a start symbol that is in no body."}</p>
                    <h3>{"Methods"}</h3>
                    <dl>for &method in Method::ALL { <dt><code>{method.name()}</code></dt><dd>{method_idea(method)}</dd> }</dl>
                    <h3>{"Keys"}</h3>
                    {entries(KEYS)}
                </dialog>
            }
        </>
    }
}
