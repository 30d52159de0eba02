//! The user's own list of passes.

use greibach_core::transform::{MAX_PASSES, PassName};
use greibach_present::sentences::{listed_purpose, listed_title};
use greibach_store::Set;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::components::widgets::typeset::worded;
use crate::components::widgets::{Icon, select};
use crate::store::use_app;

#[component]
pub fn PassList() -> Html {
    let app = use_app();
    let passes = app.state.exercise.settings.listed().unwrap_or_default();
    let on_list = app.on(|passes: Vec<PassName>| {
        Set::Passes(passes.iter().map(|pass| pass.name().into()).collect())
    });
    // The focus goes along with a pass that moves, so that the same key moves it on.
    let (moved, moved_button) = (use_state_eq(|| None::<(usize, usize)>), use_node_ref());
    use_effect_with((*moved, moved_button.clone()), |(_, button)| {
        button.cast::<HtmlElement>().map(|button| button.focus());
    });

    let chip = |(at, &pass): (usize, &PassName)| {
        let title = worded(listed_title(pass));
        let earlier = at.checked_sub(1);
        let later = Some(at + 1).filter(|&to| to < passes.len());
        let buttons = [
            (Icon::Previous, format!("Run {title} earlier"), earlier.map(Some)),
            (Icon::Next, format!("Run {title} later"), later.map(Some)),
            (Icon::Close, format!("Leave out {title}"), Some(None)),
        ];
        let button = |(kind, (icon, name, to)): (usize, (Icon, String, Option<Option<usize>>))| {
            let onclick = to.map(|to| {
                let (passes, moved) = (passes.clone(), moved.setter());
                on_list.reform(move |_: MouseEvent| {
                    let mut passes = passes.clone();
                    passes.remove(at);
                    to.into_iter().for_each(|to| passes.insert(to, pass));
                    moved.set(to.map(|to| (to, kind)));
                    passes
                })
            });
            let node =
                if *moved == Some((at, kind)) { moved_button.clone() } else { NodeRef::default() };
            html! { <button class="quiet square" ref={node} aria-label={name.clone()} title={name} aria-disabled={to.is_none().then_some("true")} {onclick}>{icon.draw()}</button> }
        };
        html! { <li><span title={worded(listed_purpose(pass))}>{&title}</span>{for buttons.into_iter().enumerate().map(button)}</li> }
    };
    let names = PassName::ALL.iter().map(|&pass| (pass.name(), listed_title(pass).to_owned()));
    let before = passes.clone();
    let on_add = on_list.reform(move |name: String| {
        before.iter().copied().chain(PassName::from_name(&name)).collect()
    });
    html! {
        <div class="controls pass-list">
            <ol aria-label="Your passes">{for passes.iter().enumerate().map(chip)}</ol>
            if passes.len() < MAX_PASSES {
                // A new key sets the list back to its first entry.
                <span key={passes.len()}>{select("Add a pass", [("", "…".to_owned())].into_iter().chain(names), "", on_add)}</span>
            }
        </div>
    }
}
