//! The Analyse tab. The worker lays out each of its views.

use greibach_engine::analyse::{Ambiguity, Analyse};
use greibach_present::{AnalyseChoices, AnalysePart, AnalyseView};
use greibach_store::Show;
use yew::prelude::*;

use super::parse::word_field;
use super::widgets::typeset::problem;
use super::widgets::{checkbox, choices, panel};
use crate::hooks::{use_answer, use_outcome};
use crate::store::use_app;

#[component]
pub fn AnalyseTab() -> Html {
    let app = use_app();
    let (chosen, converted) = (app.state.view.analyse, app.state.analysed());
    let is_verdict = chosen.view == AnalyseView::Verdict;
    let searched = use_answer(is_verdict.then(|| Ambiguity(converted.clone())));
    let answer = use_answer(Some(Analyse {
        choices: chosen,
        converted,
        word: app.state.exercise.word.clone(),
    }));

    let tab = use_outcome(
        answer.asked.as_ref().map(|it| it.1.choices),
        ".ruled .entry.lit,.scroll:has(.ruled)",
    );

    let views = AnalyseView::ALL.iter().map(|&(view, _, title)| (view, title));
    let on_view = app.on(move |view| Show::Analyse(chosen.showing(view)));
    let on_part = app.on(move |part| Show::Analyse(AnalyseChoices { part, ..chosen }));
    let on_merged = app.on(move |merged| Show::Analyse(AnalyseChoices { merged, ..chosen }));
    let has_part = |part| part != AnalysePart::Automaton || chosen.view != AnalyseView::Ll1;
    let parts =
        AnalysePart::ALL.iter().filter(|it| has_part(it.0)).map(|&(part, _, title)| (part, title));
    let part = Some(chosen.part).filter(|&part| has_part(part)).unwrap_or_default();
    let is_table = chosen.view.class().is_some();
    html! {
        <div class="tab analyse" ref={tab} aria-busy={(!answer.is_current || !searched.is_current).to_string()}>
            <div class="controls">
                {choices("Views of the grammar", views, chosen.view, on_view)}
                if is_table { {choices("Views of the table", parts, part, on_part)} }
                if chosen.view == AnalyseView::Lalr1 { {checkbox("Name states as merged from LR(1), such as 36", chosen.merged, on_merged)} }
            </div>
            if is_table && part == AnalysePart::Run { {word_field(&app, None)} }
            {problem(&answer.problem)}
            <div class="stack">{answer.value.as_ref().map(|blocks| panel(&app, blocks))}</div>
            {problem(&searched.problem)}
            if let Some(blocks) = &searched.value {
                <div class={classes!("stack", (!searched.is_current).then_some("outdated"))}>{panel(&app, blocks)}</div>
            } else if !searched.is_current {
                <p class="hint late">{"Looking for an ambiguous word, and for a proof that there is none…"}</p>
            }
        </div>
    }
}
