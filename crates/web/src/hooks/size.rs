use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::script::watch_size;

/// In pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    pub width: f32,
    pub height: f32,
    pub font: f32,
}

/// The inner size of an element that is there from the first render on.
#[hook]
pub fn use_size(element: &NodeRef) -> Option<Size> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(element.clone(), move |element| {
        let on_size =
            Closure::new(move |width, height, font| setter.set(Some(Size { width, height, font })));
        let stop = element.cast::<Element>().map(|element| watch_size(&element, &on_size));
        move || {
            stop.map(|stop| stop.call0(&JsValue::NULL));
            drop(on_size);
        }
    });
    *size
}
