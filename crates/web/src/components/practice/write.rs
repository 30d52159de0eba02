//! The described languages that there are to write a grammar for.

use std::rc::Rc;

use greibach_engine::practice::Languages;
use greibach_store::draft::Draft;
use yew::prelude::*;

use super::another::LEVELS;
use crate::components::widgets::select;
use crate::components::widgets::typeset::problem;
use crate::hooks::use_answer_about;
use crate::store::use_app;

/// Opens a language of the catalogue. What was open stays in the history and among the drafts.
#[component]
pub fn LanguageChoice() -> Html {
    let app = use_app();
    let answer = use_answer_about(Some((Rc::default(), Languages)));
    let Some(languages) = answer.value else { return problem(&answer.problem) };
    let reference = app.state.exercise.hidden.as_ref().map(|it| &*it.text);
    let open = languages.iter().find(|it| Some(&*it.reference) == reference);
    let options = languages
        .iter()
        .map(|it| (&*it.title, format!("{} ({})", it.title, LEVELS[usize::from(it.level.min(2))])));
    let none = open.is_none().then(|| ("", "Pick one".into()));
    let (all, opener) = (languages.clone(), app.clone());
    let on_choose = move |title: String| {
        if let Some(language) = all.iter().find(|it| it.title == title) {
            opener.open(Draft::new(opener.state.then_language(language), true));
        }
    };
    let chosen = open.map_or("", |it| &it.title);
    select("Language", none.into_iter().chain(options), chosen, on_choose.into())
}
