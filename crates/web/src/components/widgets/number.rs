//! A field for a whole number, which counts at Enter or when the field is left.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: &'static str,
    pub number: Option<u64>,
    pub on_number: Callback<u64>,
}

#[component]
pub fn NumberField(props: &Props) -> Html {
    let element = use_node_ref();
    let show = {
        let (element, number) = (element.clone(), props.number);
        move || {
            let text = number.map(|number| number.to_string()).unwrap_or_default();
            element.cast::<HtmlInputElement>().inspect(|input| input.set_value(&text));
        }
    };
    // With a `value` attribute, any render would wipe a half-typed number.
    let show_new = show.clone();
    use_effect_with(props.number, move |_| show_new());
    let on_number = props.on_number.clone();
    let onchange = move |event: Event| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        show();
        typed.trim().parse().into_iter().for_each(|number| on_number.emit(number));
    };
    html! {
        <input ref={element} type="text" inputmode="numeric" size="6" aria-label={props.label} {onchange} />
    }
}
