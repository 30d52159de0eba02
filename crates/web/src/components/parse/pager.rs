use greibach_present::grouped;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::components::widgets::{Icon, icon_button};

/// Picks one of `pages` trees. `names` are those of the field and of the two buttons.
pub fn pager(names: [&'static str; 3], number: u64, pages: u64, on_number: Callback<u64>) -> Html {
    let number = number.min(pages.saturating_sub(1));
    let to = |target: Option<u64>| {
        target.filter(|&target| target < pages).map(|target| on_number.reform(move |_| target))
    };
    let typed = on_number.clone();
    let onchange = move |event: Event| {
        let number =
            event.target_unchecked_into::<HtmlInputElement>().value().trim().parse::<u64>();
        number.into_iter().for_each(|number| typed.emit(number.saturating_sub(1)));
    };
    html! {
        <div class="field pager">
            <span>{names[0]}</span>
            {icon_button(Icon::Previous, names[1], to(number.checked_sub(1)))}
            <input type="text" inputmode="numeric" aria-label={names[0]} value={(number + 1).to_string()} {onchange} />
            {icon_button(Icon::Next, names[2], to(Some(number + 1)))}
            <span>{if pages == u64::MAX { "of very many".into() } else { format!("of {}", grouped(pages)) }}</span>
        </div>
    }
}

pub const TREE: [&str; 3] = ["Tree", "Previous tree", "Next tree"];
