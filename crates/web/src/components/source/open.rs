//! Opens a file that is chosen or dropped. If that fails, nothing changes but the notice.

use std::rc::Rc;

use greibach_core::notation::MAX_TEXT_BYTES;
use greibach_engine::files::Open;
use greibach_present::counted;
use greibach_store::draft::{Draft, file};
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::drafts::SHELF;
use crate::browser::script::watch_files;
use crate::hooks::use_errand;
use crate::store::{App, Message, Notice, use_app};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: &'static str,
    /// It takes the files that are dropped on an element with this `data-drop`, or if it is empty,
    /// those that are dropped anywhere else.
    pub zone: &'static str,
    /// Gets the file's text.
    pub on_open: Callback<Rc<str>>,
}

#[component]
pub fn OpenFile(props: &Props) -> Html {
    let app = use_app();
    let input = use_node_ref();
    let (opener, on_open) = (app.clone(), props.on_open.clone());
    // The notice that an answer leaves can ask again.
    let again = use_mut_ref(Callback::<(Open, (String, Open))>::noop);
    let asker = again.clone();
    let open = use_errand::<Open, (String, Open), _>(move |answer, (name, asked)| {
        let (text, guessed) = match answer.as_deref() {
            Ok((text, guess)) => {
                opener.dispatcher.dispatch(Message::FileOpened);
                on_open.emit(text.clone());
                match (guess, &asked.code_page) {
                    (Some((guessed, warning)), _) => {
                        (format!("{name}: {warning}."), Some(guessed.clone()))
                    }
                    (_, Some(chosen)) => (format!("{name} was read as {chosen}."), None),
                    _ => return,
                }
            }
            Err(why) => (format!("{name} was not opened. {why}"), None),
        };
        let (ask, bytes) = (asker.borrow().clone(), asked.bytes);
        let reopen = ask.reform(move |chosen| {
            let question = Open { bytes: bytes.clone(), code_page: Some(chosen) };
            (question.clone(), (name.clone(), question))
        });
        opener.notify(Some(match guessed.or(asked.code_page) {
            Some(name) => Notice::CodePage { text, name, reopen },
            None => Notice::Problem(text),
        }));
    });
    again.replace(open.clone());
    use_effect_with((input.clone(), props.zone), move |(input, zone)| {
        let on_file = Closure::new(move |name: String, bytes: Option<Vec<u8>>| match bytes {
            Some(mut bytes) => {
                if let Some(read) = file::read(&bytes) {
                    return open_drafts(&app, &name, read);
                }
                bytes.truncate(MAX_TEXT_BYTES + 1);
                let question = Open { bytes: bytes.into(), code_page: None };
                open.emit((question.clone(), (name, question)));
            }
            None => app.notify(Some(Notice::Problem(format!(
                "{name} was not opened. The browser could not read it; it may be a folder."
            )))),
        });
        let stop = input
            .cast::<Element>()
            .map(|input| watch_files(&input, zone, file::MAX_BYTES + 1, &on_file));
        move || {
            stop.map(|stop| stop.call0(&JsValue::NULL));
            drop(on_file);
        }
    });

    let chooser = input.clone();
    html! {
        <>
            <button class="quiet" onclick={move |_| chooser.cast::<HtmlElement>().iter().for_each(HtmlElement::click)}>{props.label}</button>
            <input type="file" hidden=true ref={input} />
        </>
    }
}

/// Adds a file's drafts to the stored ones, and opens the first.
fn open_drafts(app: &App, name: &str, read: Result<Vec<Draft>, file::FileError>) {
    let mut read = match read {
        Ok(read) => read,
        Err(why) => {
            return app.notify(Some(Notice::Problem(format!("{name} was not opened. {why}"))));
        }
    };
    let (refused, count) = (SHELF.take_in(&mut read), counted(read.len(), "draft"));
    read.into_iter().take(1).for_each(|first| app.open(first));
    app.notify(Some(match refused {
        None => Notice::Info(format!("Drafts now has the {count} of {name}.")),
        Some((refused, why)) => Notice::Problem(format!(
            "{name} has {count}, and the browser would not store {refused}, so keep the file. {}",
            why.reason()
        )),
    }));
}
