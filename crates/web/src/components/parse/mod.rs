//! The Parse tab.

mod cyk;
mod grid;
mod reasons;
mod word;

use greibach_engine::table::Verdict;
use yew::prelude::*;

use super::widgets::typeset::problem;
use crate::hooks::use_answer;
use crate::store::use_app;
use cyk::CykView;
use word::word_field;

#[component]
pub fn ParseTab() -> Html {
    let app = use_app();
    let verdict = use_answer(Some(Verdict(app.state.word.clone())));
    html! {
        <div class="tab parse" aria-busy={(!verdict.is_current).to_string()}>
            {word_field(&app, verdict.value.as_deref())}
            {problem(&verdict.problem)}
            // The table is that of the word which was answered, so all its parts agree.
            if let Some((verdict, (_, Verdict(word)))) = verdict.value.zip(verdict.asked) {
                <CykView {verdict} {word} />
            }
        </div>
    }
}
