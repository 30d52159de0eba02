//! The dialog that names, deletes and saves drafts.

use greibach_store::draft::Draft;
use greibach_store::shelf::Refusal;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::browser::drafts::{self, SHELF};
use crate::browser::history;
use crate::components::widgets::{Icon, icon_button, on_text};

/// What a draft is, and when it was last changed.
pub fn details(draft: &Draft) -> String {
    let when =
        js_sys::Date::new(&draft.saved.into()).to_locale_string("default", &js_sys::Object::new());
    format!("{}, {when}", draft.description())
}

/// Another tab may have changed it since it was listed.
fn latest(draft: &Draft) -> Draft {
    draft.id.as_deref().and_then(|id| SHELF.get(id)).unwrap_or_else(|| draft.clone())
}

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub on_close: Callback<Event>,
}

#[component]
pub fn ManageDrafts(props: &Props) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        dialog.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
    });
    // What came of the last change. Setting it lists the drafts anew.
    let outcome = use_state(|| Ok::<(), Refusal>(()));
    // A deleted draft keeps its row, so that it can be brought back.
    let deleted = use_mut_ref(Vec::<Draft>::new);
    let stored = SHELF.all();
    let mut rows: Vec<_> = stored.iter().map(|draft| (draft.clone(), false)).collect();
    deleted.borrow_mut().retain(|gone| stored.iter().all(|draft| draft.id != gone.id));
    for gone in deleted.borrow().iter() {
        rows.insert(rows.partition_point(|it| it.0.saved > gone.saved), (gone.clone(), true));
    }

    let row = |(draft, is_deleted): (Draft, bool)| {
        let (named, saved, toggled) = (draft.clone(), draft.clone(), draft.clone());
        let (renamed, outcome) = (outcome.setter(), outcome.setter());
        let rename = move |name| {
            let mut draft = latest(&named);
            draft.name = name;
            renamed.set(SHELF.put(&draft));
        };
        let deleted = deleted.clone();
        let toggle = move |_| {
            let draft = latest(&toggled);
            if is_deleted {
                return outcome.set(SHELF.put(&draft));
            }
            SHELF.remove(&draft);
            deleted.borrow_mut().push(draft);
            history::retry();
            outcome.set(Ok(()));
        };
        let (title, verb) = (draft.title(), if is_deleted { "Restore" } else { "Delete" });
        let hint = match is_deleted {
            true => "Deleted. You can restore it until you close this.".into(),
            false => details(&draft),
        };
        let save = move |_| drafts::save_to_file(&[latest(&saved)]);
        html! {
            <li key={draft.id.clone().unwrap_or_default()} class={is_deleted.then_some("deleted")}>
                <input
                    type="text" aria-label={format!("Name of {title}")} placeholder={title.clone()}
                    value={draft.name.clone()} maxlength={Draft::LONGEST_TITLE.to_string()}
                    disabled={is_deleted} oninput={on_text(rename.into())}
                />
                <button aria-label={format!("Save {title} to a file")} onclick={save}>{"To a file"}</button>
                <button aria-label={format!("{verb} {title}")} onclick={toggle}>{verb}</button>
                <span class="hint">{hint}</span>
            </li>
        }
    };
    let close = {
        let dialog = dialog.clone();
        move |_| dialog.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
    };
    let hint = "Every draft stays until you delete it. A browser may clear its storage, so save \
        what matters to a file. Open reads that file again.";
    html! {
        <dialog ref={dialog} aria-label="Manage drafts" onclose={props.on_close.clone()}>
            <div class="title"><h2>{"Manage drafts"}</h2>{icon_button(Icon::Close, "Close", Some(close.into()))}</div>
            <div class="stack">
                <p class="hint">{hint}</p>
                if let Err(why) = *outcome {
                    <p class="callout problem" role="alert">{"The browser would not store this change. "}{why.reason()}</p>
                }
                if rows.is_empty() {
                    <p>{"There are no drafts yet."}</p>
                } else {
                    <ul class="drafts" aria-label="Stored drafts">{for rows.into_iter().map(row)}</ul>
                }
                <div class="controls">
                    <button disabled={stored.is_empty()} onclick={|_| drafts::save_to_file(&SHELF.all())}>{"Save all to a file"}</button>
                </div>
            </div>
        </dialog>
    }
}
