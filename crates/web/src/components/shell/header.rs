use yew::prelude::*;

use super::examples::{DraftsMenu, ExamplesMenu};
use super::help::Help;
use super::share::Share;
use crate::browser::theme;
use crate::components::widgets::{Icon, icon_button};

#[component]
pub fn Header() -> Html {
    html! {
        <header class="top">
            <h1>{"Greibach"}</h1>
            <nav aria-label="Grammars"><ExamplesMenu /><DraftsMenu /></nav>
            <div class="end">
                <Share />
                {icon_button(Icon::Theme, "Switch between light and dark", Some((|_| theme::toggle()).into()))}
                <Help />
            </div>
        </header>
    }
}
