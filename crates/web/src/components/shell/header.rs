use greibach_store::draft::Draft;
use greibach_store::{Layout, Show};
use yew::prelude::*;

use super::examples::{DraftsMenu, ExamplesMenu};
use super::share::{Share, address_of};
use crate::browser::theme;
use crate::components::later::{View, later};
use crate::components::source::OpenFile;
use crate::components::widgets::{DialogButton, Icon, icon_button};
use crate::store::{Notice, use_app};

#[component]
pub fn Header() -> Html {
    let app = use_app();
    let (opener, leaver) = (app.clone(), app.clone());
    let on_open = move |text| opener.open(Draft::of_file(opener.state.then_file(text)));
    let open_whole = move |_| match address_of(&leaver.state.shared().in_layout(Layout::Full)) {
        Ok(address) => drop(
            gloo::utils::window()
                .open_with_url_and_target_and_features(&address, "_blank", "noopener"),
        ),
        Err(why) => leaver.notify(Some(Notice::Problem(why.into()))),
    };
    let theme = icon_button(
        Icon::Theme,
        "Switch between light and dark",
        Some((|_| theme::toggle()).into()),
    );
    html! {
        <header class="top">
            <h1>{"Greibach"}</h1>
            if app.state.view.layout == Layout::Full {
                <nav aria-label="Grammars">
                    <ExamplesMenu /><DraftsMenu />
                    <OpenFile label="Open" zone="" on_open={Callback::from(on_open)} />
                    <DialogButton label="Export">{later(View::Export)}</DialogButton>
                </nav>
                <div class="end">
                    <Share />
                    <DialogButton label="Teach">{later(View::Teach)}</DialogButton>
                    {theme}
                    <DialogButton label="Help">{later(View::Help)}</DialogButton>
                </div>
            } else if app.state.view.layout == Layout::Present {
                <div class="end">
                    {theme}
                    <button class="quiet" onclick={app.click(Show::Layout(Layout::Full))}>{"End the presentation"}</button>
                </div>
            } else {
                <div class="end"><button class="link" onclick={open_whole}>{"Open in a new tab"}</button></div>
            }
        </header>
    }
}
