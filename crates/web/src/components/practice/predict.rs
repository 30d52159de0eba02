//! Asks for one step after another.

use greibach_engine::practice::Predict;
use greibach_engine::rules::Subject;
use greibach_present::sentences::Asks;
use greibach_store::{Edit, Show};
use yew::prelude::*;

use super::feedback;
use crate::components::widgets::typeset::{explained, problem, prose, worded};
use crate::components::widgets::{Icon, RuleList, icon_button, on_text};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

#[component]
pub fn PredictTask() -> Html {
    let app = use_app();
    let (exercise, answers) = (app.state.asked(), &app.state.work.answers);
    let question = app.state.view.practice.question;
    let scope = (exercise.settings.clone(), question);
    let (checked, set_checked) = use_scoped::<_, Option<String>>(scope.clone());
    let (revealed, set_revealed) = use_scoped::<_, bool>(scope);
    let answer = use_answer(Some(Predict::of(exercise, answers, question, checked.clone())));
    let (Some(shown), Some((_, asked))) = (&answer.value, &answer.asked) else {
        return problem(&answer.problem);
    };

    let number = shown.question;
    let typed = answers.steps.get(&number).cloned().unwrap_or_default();
    let marked =
        shown.feedback.as_ref().filter(|_| answer.is_current && checked.as_ref() == Some(&typed));
    let (is_right, is_set, is_last) = (
        marked.is_some_and(|it| it.is_right),
        shown.asks == Asks::Set,
        number + 1 == shown.questions,
    );
    let go = |target: Option<u32>| {
        target
            .filter(|&target| target < shown.questions)
            .map(|target| app.click(Show::Question(target)))
    };
    let check = {
        let typed = typed.clone();
        set_checked.reform(move |()| Some(typed.clone()))
    };
    let on_enter = check.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && (is_set || event.ctrl_key() || event.meta_key()) {
            event.prevent_default();
            on_enter.emit(());
        }
    };
    let placeholder = match shown.asks {
        Asks::Set => "Nonterminals, with commas between them",
        Asks::Removed => "The rules that go, such as A -> b C",
        Asks::Added => "The new rules, such as A -> b C | d. Name helpers as you like.",
    };
    // One button checks and then leads on, so that it keeps the keyboard's focus.
    let (caption, onclick) = match go(Some(number + 1)).filter(|_| is_right) {
        Some(next) => ("Go on", next),
        None => ("Check", check.reform(|_| ())),
    };
    html! {
        <div class="columns">
            <section class="card" aria-label="Question">
                <header>
                    <h2>{worded(&shown.pass)}</h2>
                    <span class="field pager">
                        {icon_button(Icon::Previous, "Previous question", go(number.checked_sub(1)))}
                        <span>{format!("question {} of {}", number + 1, shown.questions)}</span>
                        {icon_button(Icon::Next, "Next question", go(Some(number + 1)))}
                    </span>
                </header>
                <div class="content">
                    <p class="sentence" aria-live="polite">{explained(&shown.prompt)}</p>
                    <textarea
                        aria-label="Your answer" rows={if is_set { "1" } else { "4" }} {placeholder} value={typed}
                        spellcheck="false" autocapitalize="off"
                        oninput={on_text(app.on(move |text| Edit::Step(number, text)))} {onkeydown}
                    />
                    <div class="controls">
                        <button class="primary" {onclick}>{caption}</button>
                        <button class="link" aria-expanded={revealed.to_string()} onclick={set_revealed.reform(move |_| !revealed)}>{"Show the solution"}</button>
                    </div>
                    <div role="status">
                        {marked.map(feedback)}
                        if is_right && is_last { <p class="hint">{"That was the last question."}</p> }
                    </div>
                    if revealed {
                        <div class="callout info">
                            <p>{prose(&shown.explanation)}</p>
                            <ul aria-label="Solution">for line in &shown.solution { <li class="rule">{prose(line)}</li> }</ul>
                        </div>
                    }
                </div>
            </section>
            <RuleList title="Current grammar" subject={Subject::Before(asked.settings.clone(), shown.step)} />
        </div>
    }
}
