use greibach_engine::analyse::Classes;
use greibach_present::AnalyseChoices;
use greibach_store::{Action, Show, Tab};
use yew::prelude::*;

use crate::components::widgets::panel;
use crate::components::widgets::typeset::problem;
use crate::hooks::use_answer;
use crate::store::use_app;

/// The LL and LR classes before and after the conversion, once they are asked for.
#[component]
pub fn ClassesPanel() -> Html {
    let (app, wanted) = (use_app(), use_state_eq(|| false));
    let answer = use_answer(wanted.then(|| Classes(app.state.settings())));
    let of_result = Show::Analyse(AnalyseChoices { converted: true, ..AnalyseChoices::default() });
    let on_analyse = app.click(Action::All(vec![of_result.into(), Show::Tab(Tab::Analyse).into()]));
    let toggle = wanted.clone();
    html! {
        <>
            <div class="controls">
                <button class="small" aria-expanded={wanted.to_string()} onclick={move |_| toggle.set(!*toggle)}>{"LL and LR classes, before and after"}</button>
                <button class="small" onclick={on_analyse}>{"Analyse the result"}</button>
            </div>
            {problem(&answer.problem)}
            if let Some(blocks) = &answer.value {
                <div class={classes!((!answer.is_current).then_some("outdated"))}>{panel(&app, blocks)}</div>
            }
        </>
    }
}
