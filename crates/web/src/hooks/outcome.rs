use web_sys::Element;
use yew::prelude::*;

use crate::browser::script::show_outcome;

/// What a click brings about comes into sight: whenever `shown` is another, what the `selectors` find
/// within the returned element. Typing moves nothing.
#[hook]
pub fn use_outcome<T>(shown: T, selectors: &'static str) -> NodeRef
where
    T: PartialEq + 'static,
{
    let within = use_node_ref();
    let element = within.clone();
    use_effect_with(shown, move |_| {
        element.cast::<Element>().inspect(|it| show_outcome(it, selectors));
    });
    within
}
