use gloo::timers::callback::Timeout;
use greibach_present::grouped;
use greibach_store::{State, link};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use crate::browser::{history, script};
use crate::store::{App, Notice, use_app};

/// A link must open in every browser, and Firefox stops a little short of 1 MiB.
const LONGEST_ADDRESS: usize = 1_000_000;
/// Mail and chat programs may cut a longer one.
const SAFE_ADDRESS: usize = 8000;

/// The link to a state, or why there is none.
pub fn address_of(state: &State) -> Result<String, &'static str> {
    let url = link::encode(state).ok().map(|fragment| history::address() + &fragment);
    url.filter(|url| url.len() <= LONGEST_ADDRESS)
        .ok_or("This grammar is too large for a link, whose limit is 1 MB. Share it as a file.")
}

/// Returns the link, or `None` after saying why there is none.
fn copy_link(app: &App, on_copied: Callback<()>) -> Option<String> {
    let url = address_of(&app.state.shared())
        .map_err(|why| app.notify(Some(Notice::Problem(why.into()))))
        .ok()?;
    let (app, copying, length) = (app.clone(), JsFuture::from(script::copy(&url)), url.len());
    spawn_local(async move {
        if !copying.await.is_ok_and(|copied| copied.is_truthy()) {
            return app.notify(Some(Notice::Info(
                "The browser would not copy the link. Copy it from the address bar.".into(),
            )));
        }
        on_copied.emit(());
        if length > SAFE_ADDRESS {
            let warning = format!(
                "This link has {} characters. Some mail and chat programs cut links so long.",
                grouped(length)
            );
            app.notify(Some(Notice::Info(warning)));
        }
    });
    Some(url)
}

#[component]
pub fn Share() -> Html {
    let app = use_app();
    let copied = use_state(|| None::<Timeout>);
    let on_copied = {
        let copied = copied.setter();
        Callback::from(move |()| {
            let hide = copied.clone();
            copied.set(Some(Timeout::new(2500, move || hide.set(None))));
        })
    };
    let onclick = move |_| {
        copy_link(&app, on_copied.clone()).inspect(|url| history::show_in_address_bar(url));
    };
    html! {
        <>
            <span class="toast" role="status">{copied.is_some().then_some("Link copied")}</span>
            <button {onclick}>{"Share"}</button>
        </>
    }
}
