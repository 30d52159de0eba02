use yew::prelude::*;

/// A bar on a logarithmic scale that ends at `most`. The number stands beside it, so it is hidden
/// from screen readers.
pub fn log_bar(value: u64, most: u64, class: &'static str) -> Html {
    let share = (value as f64).ln_1p() / (most.max(1) as f64).ln_1p();
    html! { <span class={classes!("bar", class)} style={format!("width:{:.1}%", 100.0 * share)} aria-hidden="true" /> }
}
