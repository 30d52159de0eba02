//! Labelled form controls.

use web_sys::{HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::typeset::worded;

/// `options` are values with their captions.
pub fn select<'a>(
    label: &'static str,
    options: impl IntoIterator<Item = (&'a str, String)>,
    chosen: &str,
    on_choose: Callback<String>,
) -> Html {
    select_in_groups(label, vec![("", options.into_iter().collect())], chosen, on_choose)
}

/// The options stand under headings. An empty heading is none.
pub fn select_in_groups(
    label: &'static str,
    groups: Vec<(&'static str, Vec<(&str, String)>)>,
    chosen: &str,
    on_choose: Callback<String>,
) -> Html {
    let owned = |(value, caption): (&str, String)| (value.to_owned(), worded(&caption));
    let groups =
        groups.into_iter().map(|(heading, all)| (heading, all.into_iter().map(owned).collect()));
    html! { <Select {label} options={Vec::from_iter(groups)} chosen={chosen.to_owned()} {on_choose} /> }
}

#[derive(Properties, PartialEq)]
struct Props {
    label: &'static str,
    options: Vec<(&'static str, Vec<(String, String)>)>,
    chosen: String,
    on_choose: Callback<String>,
}

#[component]
fn Select(props: &Props) -> Html {
    // Once the user has picked an option, the `selected` attribute no longer moves the choice.
    let element = use_node_ref();
    use_effect_with(
        (element.clone(), props.chosen.clone(), props.options.clone()),
        |(element, chosen, _)| {
            element.cast::<HtmlSelectElement>().inspect(|select| select.set_value(chosen));
        },
    );
    let onchange = props
        .on_choose
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    // An option that shows just its value, or what the reader took, is a name, such as a nonterminal's.
    let option = |(value, caption): &(String, String)| {
        let translate = (caption == value || caption.ends_with("(auto)")).then_some("no");
        html! { <option value={value.clone()} selected={*value == props.chosen} {translate}>{caption}</option> }
    };
    let listed = |options: &[(String, String)]| options.iter().map(option).collect::<Html>();
    html! {
        <label class="field">
            <span>{props.label}</span>
            <select ref={element} aria-label={props.label} {onchange}>
                for (heading, options) in &props.options {
                    if heading.is_empty() { {listed(options)} } else { <optgroup label={*heading}>{listed(options)}</optgroup> }
                }
            </select>
        </label>
    }
}

pub fn checkbox(label: &'static str, checked: bool, on_toggle: Callback<bool>) -> Html {
    let onchange = on_toggle
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! { <label class="field"><input type="checkbox" {checked} {onchange} /><span>{label}</span></label> }
}

/// Buttons of which one is pressed.
pub fn choices<T: Copy + PartialEq + 'static>(
    label: &'static str,
    options: impl IntoIterator<Item = (T, &'static str)>,
    chosen: T,
    on_choose: Callback<T>,
) -> Html {
    let button = |(value, caption): (T, &'static str)| {
        html! { <button aria-pressed={(value == chosen).to_string()} onclick={on_choose.reform(move |_| value)}>{caption}</button> }
    };
    html! { <div class="choices" role="group" aria-label={label}>{for options.into_iter().map(button)}</div> }
}

/// Turns the input events of a text field or a text area into its text.
pub fn on_text(on_change: Callback<String>) -> Callback<InputEvent> {
    on_change.reform(|event: InputEvent| match event.target_dyn_into::<HtmlTextAreaElement>() {
        Some(area) => area.value(),
        None => event.target_unchecked_into::<HtmlInputElement>().value(),
    })
}
