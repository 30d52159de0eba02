//! Light or dark. www/main.ts applies the stored choice before the first paint.

use gloo::utils::{document_element, window};

pub fn toggle() {
    let root = document_element();
    let theme =
        if root.get_attribute("data-theme").as_deref() == Some("dark") { "light" } else { "dark" };
    let _ = root.set_attribute("data-theme", theme);
    // Without storage the choice lasts until the page is closed.
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item("greibach.theme", theme);
    }
}
