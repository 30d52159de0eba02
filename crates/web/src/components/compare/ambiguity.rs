use greibach_engine::compare::Ambiguous;
use greibach_store::Action;
use yew::prelude::*;

use crate::components::parse::use_two_folds;
use crate::components::widgets::Diagram;
use crate::components::widgets::typeset::{explained, problem, prose};
use crate::hooks::use_answer;
use crate::store::use_app;

/// Once it is asked for, the search follows the typing.
#[component]
pub fn AmbiguitySearch() -> Html {
    let (app, wanted) = (use_app(), use_state_eq(|| false));
    let (folds, on_fold) = use_two_folds(());
    let answer = use_answer(wanted.then_some(Ambiguous(folds)));
    let (toggle, caption) =
        (wanted.clone(), if *wanted { "Hide" } else { "Find an ambiguous word" });
    html! {
        <section class="card" aria-label="Ambiguity">
            <header>
                <h2>{"Is the first grammar ambiguous?"}</h2>
                <button class="small" onclick={move |_| toggle.set(!*toggle)}>{caption}</button>
            </header>
            <div class={classes!("content", (!answer.is_current).then_some("outdated"))}>
                <div role="status">{answer.value.as_ref().map(|found| html! { <p class="sentence">{explained(&found.0)}</p> })}</div>
                {problem(&answer.problem)}
                if let Some((trees, shown, typed)) = answer.value.as_ref().and_then(|found| found.1.clone()) {
                    <div><button onclick={app.click(Action::two_trees(typed))}>{"See all trees of "}{prose(&shown)}</button></div>
                    <div class="columns">
                        for ((drawing, label), on_fold) in trees.into_iter().zip(["One tree", "Another tree"]).zip(on_fold) {
                            <Diagram {drawing} {label} {on_fold} />
                        }
                    </div>
                }
            </div>
        </section>
    }
}
