use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// Listens on the whole document while the component is there. The latest `handler` is used.
#[hook]
pub fn use_document_listener<E>(event: &'static str, handler: Callback<E>)
where
    E: JsCast + Clone + 'static,
{
    let handler = super::use_stable(Some(handler)).unwrap_or_default();
    use_effect_with(event, move |&event| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(
            &gloo::utils::document(),
            event,
            options,
            move |event| {
                handler.emit(event.unchecked_ref::<E>().clone());
            },
        );
        move || drop(listener)
    });
}
