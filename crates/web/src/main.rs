//! The page. Its components show what the workers answer, and hold no algorithms.

mod browser;
mod components;
mod hooks;
mod store;
mod workers;

fn main() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        root.set_inner_html("");
        yew::Renderer::<components::App>::with_root(root).render();
    }
}
