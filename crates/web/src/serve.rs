//! A Web Worker: it hands each message to an engine, and posts the reply.

use gloo::events::EventListener;
use greibach_engine::protocol::{Reply, decode, encode};
use greibach_engine::{Abilities, Engine, Host};
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// If this fails the page hears nothing, and replaces the worker.
fn post(reply: &Reply) {
    let _ = scope().post_message(&Uint8Array::from(&encode(reply)[..]));
}

pub fn serve(abilities: Abilities) {
    let now = || scope().performance().map_or(0.0, |performance| performance.now());
    let mut engine =
        Engine::new(Host { now, progress: |progress| post(&Reply::Progress(progress)), abilities });
    let on_message = move |event: &web_sys::Event| {
        post(&Reply::Started);
        let bytes = Uint8Array::new(&event.unchecked_ref::<MessageEvent>().data()).to_vec();
        post(&match decode(&bytes) {
            Some(request) => engine.handle(request),
            None => {
                Reply::Failed("The worker did not understand the page. Reload the page.".into())
            }
        });
    };
    EventListener::new(&scope(), "message", on_message).forget();
    post(&Reply::Ready(env!("GREIBACH_BUILD").into()));
}
