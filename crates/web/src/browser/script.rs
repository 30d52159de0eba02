//! What www/main.ts offers.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen(js_namespace = greibach)]
extern "C" {
    #[wasm_bindgen(js_name = createEditor)]
    pub fn create_editor(
        parent: &Element,
        label: &str,
        on_change: &Closure<dyn Fn(String)>,
        on_viewport: &Closure<dyn Fn(u32, u32)>,
        on_line: &Closure<dyn Fn(usize)>,
    ) -> Editor;

    /// Scrolls as little as it takes to show the element.
    pub fn reveal(element: &Element);

    /// If the user has just asked for it, brings into sight what one of the selectors finds in `within`.
    /// They have commas between them, and the first that finds something counts.
    #[wasm_bindgen(js_name = showOutcome)]
    pub fn show_outcome(within: &Element, selectors: &str);

    /// Gives the element the focus, and scrolls nothing.
    #[wasm_bindgen(js_name = focusInPlace)]
    pub fn focus_in_place(element: &Element);

    /// Brings the step of the Convert tab into sight. If it `moves`, its new bodies travel into place.
    #[wasm_bindgen(js_name = showStep)]
    pub fn show_step(tab: &Element, moves: bool);

    /// Scrolls the rule that was clicked out from under this panel.
    #[wasm_bindgen(js_name = uncoverClicked)]
    pub fn uncover_clicked(panel: &Element);

    /// Resolves to whether the text is on the clipboard.
    pub fn copy(text: &str) -> Promise;

    /// Turns to the history's current entry, and returns the work that was kept for it.
    #[wasm_bindgen(js_name = recallEntry)]
    pub fn recall_entry() -> Option<String>;

    /// Adds an entry to the history, and turns to it.
    #[wasm_bindgen(js_name = pushEntry)]
    pub fn push_entry(address: &str);

    /// Keeps the work of the entry that was last turned to.
    #[wasm_bindgen(js_name = keepEntry)]
    pub fn keep_entry(work: &str);

    /// Saves a text as a file.
    pub fn download(name: &str, text: &str);

    /// Saves an SVG picture as a PNG file. Resolves to whether the browser could draw it.
    #[wasm_bindgen(js_name = downloadAsPng)]
    pub fn download_as_png(name: &str, svg: &str) -> Promise;

    /// Calls back with the name and the first `most` bytes of each file that is chosen in `input` or
    /// dropped on `zone`, or with no bytes if it cannot be read. Returns the function that stops it.
    #[wasm_bindgen(js_name = watchFiles)]
    pub fn watch_files(
        input: &Element,
        zone: &str,
        most: usize,
        on_file: &Closure<dyn Fn(String, Option<Vec<u8>>)>,
    ) -> js_sys::Function;

    /// The query that asks for this release's files, and for no other's.
    #[wasm_bindgen(js_name = releaseQuery)]
    pub fn release_query() -> String;

    /// Calls back with whether any of the element is in view, now and at each change. Returns the
    /// function that stops it.
    #[wasm_bindgen(js_name = watchVisibility)]
    pub fn watch_visibility(
        element: &Element,
        on_change: &Closure<dyn Fn(bool)>,
    ) -> js_sys::Function;

    /// Calls back with the element's inner width and height and its font size, now and at each
    /// change. Returns the function that stops it.
    #[wasm_bindgen(js_name = watchSize)]
    pub fn watch_size(
        element: &Element,
        on_size: &Closure<dyn Fn(f32, f32, f32)>,
    ) -> js_sys::Function;
}

#[wasm_bindgen]
extern "C" {
    pub type Editor;

    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &Editor, text: &str);

    /// `marks` is a JSON list of the `Mark` of www/editor.ts.
    #[wasm_bindgen(method, js_name = setMarks)]
    pub fn set_marks(this: &Editor, layer: &str, marks: &str);

    #[wasm_bindgen(method)]
    pub fn select(this: &Editor, from: u32, to: u32);

    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);
}
