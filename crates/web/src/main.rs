//! The page. Its components show what the workers answer, and hold no algorithms.
//!
//! In a worker the same program is the starter, so the first view loads only one.

mod browser;
mod components;
mod hooks;
mod opening;
mod store;
mod workers;

fn main() {
    if opening::IS_PRERENDER {
        #[cfg(feature = "prerender")]
        {
            let renderer = yew::LocalServerRenderer::<components::App>::new().hydratable(false);
            print!("{}", futures_executor::block_on(renderer.render()));
        }
    } else if web_sys::window().is_none() {
        greibach_worker::serve(greibach_engine::Abilities::STARTER);
    } else if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        root.set_inner_html("");
        yew::Renderer::<components::App>::with_root(root).render();
    }
}
