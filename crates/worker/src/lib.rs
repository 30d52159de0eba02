//! A Web Worker: it hands each message to an engine, and posts the reply.
//!
//! This is a crate of its own, so that building the worker does not build Yew.

use greibach_engine::protocol::{Reply, encode};
use greibach_engine::{Abilities, Engine, Host};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// The name of this build, which a worker tells the page.
pub const BUILD: &str = env!("GREIBACH_BUILD");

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
    let on_message = move |event: MessageEvent| {
        post(&Reply::Started);
        let bytes = Uint8Array::new(&event.data()).to_vec();
        post(&match (abilities.decode)(&bytes) {
            Some(request) => engine.handle(request),
            None => {
                Reply::Failed("The worker did not understand the page. Reload the page.".into())
            }
        });
    };
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(on_message).into_js_value();
    scope().set_onmessage(Some(on_message.unchecked_ref()));
    post(&Reply::Ready(BUILD.into()));
}
