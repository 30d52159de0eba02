//! The one message about the page as a whole.

use greibach_present::Layout;
use yew::prelude::*;

use crate::browser::drafts;
use crate::components::widgets::{Icon, icon_button};
use crate::store::{Notice, use_app};

#[component]
pub fn Banner() -> Html {
    let app = use_app();
    let wanted =
        |notice: &&Notice| **notice != Notice::DraftKept || app.state.layout == Layout::Full;
    let Some(notice) = app.notice.as_ref().filter(wanted) else { return Html::default() };
    let (class, role, content) = match notice {
        Notice::Problem(text) => ("problem", "alert", text.into()),
        Notice::Info(text) => ("info", "status", text.into()),
        Notice::DraftKept => {
            let app = app.clone();
            let onclick = move |_| drafts::own().into_iter().for_each(|draft| app.open(draft));
            (
                "info",
                "status",
                html! { <>{"This is not your own draft, which is kept.  "}<button class="link" {onclick}>{"Back to my draft"}</button></> },
            )
        }
    };
    let dismiss = {
        let app = app.clone();
        Callback::from(move |_| app.notify(None))
    };
    html! {
        <aside class={classes!("callout", "banner", class)} aria-label="Notice">
            <p {role}>{content}</p>
            {icon_button(Icon::Close, "Dismiss", Some(dismiss))}
        </aside>
    }
}
