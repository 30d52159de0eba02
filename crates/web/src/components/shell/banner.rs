//! The one message about the page as a whole.

use greibach_present::decode::CODE_PAGES;
use greibach_store::Layout;
use yew::prelude::*;

use crate::browser::drafts::{self, SHELF};
use crate::browser::history;
use crate::components::widgets::{Icon, icon_button, select};
use crate::store::{Notice, use_app};

#[component]
pub fn Banner() -> Html {
    let app = use_app();
    let wanted = |notice: &&Notice| {
        **notice != Notice::DraftKept
            || [Layout::Full, Layout::Exercise].contains(&app.state.view.layout)
    };
    let Some(notice) = app.notice.as_ref().filter(wanted) else { return Html::default() };
    let (class, role, content) = match notice {
        Notice::Problem(text) => ("problem", "alert", text.into()),
        Notice::Info(text) | Notice::CodePage { text, .. } => ("info", "status", text.into()),
        Notice::Unstored(why) => {
            let text = format!("The browser would not store this draft. {} ", why.reason());
            let save = |_| drafts::save_to_file(history::open_draft().as_slice());
            ("problem", "alert", offer(&text, "Save to a file", save.into()))
        }
        Notice::AnsweredBefore(id) => {
            let (app, id) = (app.clone(), id.clone());
            let go_on = move |_| {
                if let Some(mut draft) = SHELF.get(&id) {
                    draft.state.view.layout = app.state.view.layout;
                    app.open(draft);
                }
            };
            let text = "You have worked on this before, in this browser. ";
            ("info", "status", offer(text, "Go on with my answers", go_on.into()))
        }
        Notice::DraftKept => {
            let app = app.clone();
            let back = move |_| SHELF.own().into_iter().for_each(|draft| app.open(draft));
            let text = "This is not your own draft, which is kept. ";
            ("info", "status", offer(text, "Back to my draft", back.into()))
        }
    };
    let chooser = match notice {
        Notice::CodePage { name, reopen, .. } => {
            let options = CODE_PAGES.map(|(name, script)| (name, format!("{name} ({script})")));
            let guessed = CODE_PAGES.iter().all(|it| it.0 != name).then(|| (&**name, name.clone()));
            select("Code page", options.into_iter().chain(guessed), name, reopen.clone())
        }
        _ => Html::default(),
    };
    let dismiss = {
        let app = app.clone();
        Callback::from(move |_| app.notify(None))
    };
    html! {
        <aside class={classes!("callout", "banner", class)} aria-label="Notice">
            <p {role}>{content}</p>
            {chooser}
            {icon_button(Icon::Close, "Dismiss", Some(dismiss))}
        </aside>
    }
}

fn offer(text: &str, caption: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <>{text}<button class="link" {onclick}>{caption}</button></> }
}
