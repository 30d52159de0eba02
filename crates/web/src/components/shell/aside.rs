//! The work that something else has replaced, with the way back to it.

use greibach_store::{Edit, Piece, Turn};
use yew::prelude::*;

use crate::store::use_app;

#[component]
pub fn SetAside() -> Html {
    let app = use_app();
    let row = |piece: &Piece| {
        let what = piece.description();
        let (bring, discard) = (Turn::Put(piece.clone()), Edit::Discard(piece.clone()));
        html! {
            <li>
                <span translate="no">{&what}</span>
                <button class="link" aria-label={format!("Bring back {what}")} onclick={app.click(bring)}>
                    {"Bring back"}
                </button>
                <button class="link" aria-label={format!("Discard {what}")} onclick={app.click(discard)}>
                    {"Discard"}
                </button>
            </li>
        }
    };
    html! {
        <section class="callout info aside" aria-label="Set aside">
            <strong>{"Replaced, and kept for you:"}</strong>
            <ul>{for app.state.work.aside.iter().rev().map(row)}</ul>
        </section>
    }
}
