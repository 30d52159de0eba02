use greibach_store::draft::Draft;
use greibach_store::{Layout, Show};
use yew::prelude::*;

use super::manage;
use super::share::{Share, address_of};
use crate::browser::theme;
use crate::components::later::{View, later};
use crate::components::source::OpenFile;
use crate::components::widgets::{DialogButton, Icon, Menu, icon_button};
use crate::opening::is_opening;
use crate::store::{Notice, use_app};

const PURPOSE: &str = "Convert, parse and check context-free grammars, step by step.";

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The presentation shows the editor.
    pub shows_grammar: bool,
    pub on_grammar: Callback<bool>,
}

#[component]
pub fn Header(&Props { shows_grammar, ref on_grammar }: &Props) -> Html {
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
    let is_managing = use_state_eq(|| false);
    let (show, hide) = (is_managing.setter(), is_managing.setter());
    let on_manage = Callback::from(move |_| show.set(true));
    let drafts = html! {
        <>
            <Menu label="Drafts" items={Callback::from(move |()| later(View::Recent(on_manage.clone())))} />
            if *is_managing { {later(View::Drafts(manage::Props { on_close: (move |_| hide.set(false)).into() }))} }
        </>
    };
    let help = html! { <DialogButton label="Help">{later(View::Help)}</DialogButton> };
    let leave = app.click(Show::Layout(Layout::Full));
    let is_first = is_opening(&app.source(&app.state.exercise.grammar));
    html! {
        <header class="top">
            <h1 translate="no">{"Greibach"}</h1>
            {match app.state.view.layout {
                Layout::Full => html! {
                    <>
                        <p class={classes!("purpose", is_first.then_some("first"))}>{PURPOSE}</p>
                        <nav aria-label="Grammars">
                            <Menu label="Examples" items={Callback::from(|()| later(View::Examples))} />{drafts}
                            <OpenFile label="Open" zone="" on_open={Callback::from(on_open)} />
                            <DialogButton label="Export">{later(View::Export)}</DialogButton>
                        </nav>
                        <div class="end">
                            <Share />
                            <DialogButton label="Teach">{later(View::Teach)}</DialogButton>
                            {theme}{help}
                        </div>
                    </>
                },
                Layout::Exercise => html! {
                    <>
                        <nav aria-label="Grammars">{drafts}<button class="quiet" onclick={leave}>{"Open the whole page"}</button></nav>
                        <div class="end"><Share />{theme}{help}</div>
                    </>
                },
                Layout::Present => html! {
                    <div class="end">
                        <button class="quiet" onclick={on_grammar.reform(move |_| !shows_grammar)}>
                            {if shows_grammar { "Hide the grammar" } else { "Show the grammar" }}
                        </button>
                        {theme}
                        <button class="quiet" onclick={leave}>{"End the presentation"}</button>
                    </div>
                },
                Layout::Embed => html! {
                    <div class="end"><button class="link" onclick={open_whole}>{"Open in a new tab"}</button></div>
                },
            }}
        </header>
    }
}
