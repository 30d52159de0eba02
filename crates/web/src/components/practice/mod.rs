//! The Practice tab. It knows the settings and the shapes of answers, and no kind of exercise by name.

mod another;
mod derive;
mod lookahead;
mod predict;
mod sheet;
mod table;
mod write;

use std::rc::Rc;

use greibach_engine::practice::{Exercise, Feedback, Obstacle, Setting, Shape, Task};
use greibach_engine::protocol::Source;
use greibach_store::Set;
use yew::prelude::*;

use super::compare::{Judged, demand_choice};
use super::convert::{book_choice, form_choice, route};
use super::parse::word_field;
use super::widgets::typeset::{prose, worded};
use super::widgets::{checkbox, choices};
use crate::hooks::Subject;
use crate::store::{App, use_app};
use another::AnotherOne;
use derive::DeriveTask;
use lookahead::LookaheadTask;
use predict::PredictTask;
use sheet::{Summary, sheet_bar};
use table::TableTask;
use write::LanguageChoice;

pub fn task_choice(app: &App) -> Html {
    let tasks = Task::offered().map(|task| (task, task.about().title));
    choices("Task", tasks, app.state.exercise.task, app.on(Set::Task))
}

/// The control of a setting. The word's field stands with the question, and is not among these.
pub fn setting_choice(app: &App, setting: Setting) -> Html {
    let exercise = &app.state.exercise;
    match setting {
        Setting::Route => route(app),
        Setting::Form | Setting::AnyForm => form_choice(app),
        Setting::Book => book_choice(app),
        Setting::Leftmost => checkbox("Leftmost only", exercise.leftmost, app.on(Set::Leftmost)),
        Setting::Demand => demand_choice(exercise.demand, app.on(Set::Demand)),
        Setting::HiddenGrammar => html! { <LanguageChoice /> },
        Setting::Word => Html::default(),
    }
}

#[component]
pub fn PracticeTab() -> Html {
    let app = use_app();
    let (asked, on_sheet) = (app.state.asked(), app.state.sheet.open_page().is_some());
    let (about, is_hidden) = (asked.task.about(), asked.has(Setting::HiddenGrammar));
    // The editor has neither a hidden grammar nor, once the student has typed there, that of a sheet.
    let (set, typed) =
        (use_memo(asked.source(app.opened), Source::clone), use_context::<Subject>());
    let subject = if on_sheet || is_hidden { Some(set) } else { typed.and_then(|typed| typed.0) };
    if on_sheet && app.state.view.summary {
        return html! { <div class="tab practice">{sheet_bar(&app)}<Summary /></div> };
    }
    html! {
        <div class="tab practice">
            if on_sheet { {sheet_bar(&app)} } else if !is_hidden { <AnotherOne /> }
            if !asked.title.is_empty() || !asked.note.is_empty() {
                <section class="exercise" aria-label="Exercise">
                    if !asked.title.is_empty() { <h2>{&asked.title}</h2> }
                    <p>{&asked.note}</p>
                </section>
            }
            if !on_sheet {
                <div class="controls">
                    {task_choice(&app)}
                    for &setting in about.settings { {setting_choice(&app, setting)} }
                </div>
            }
            <div class="stack">
                if is_hidden && asked.hidden.is_none() {
                    <p class="hint">{"Pick a language. To set one of your own, type its grammar and press Teach."}</p>
                } else if subject.is_some() {
                    <ContextProvider<Subject> key={app.opened} context={Subject(subject)}>
                        {answering(asked)}
                    </ContextProvider<Subject>>
                }
            </div>
        </div>
    }
}

/// The question, and the place for its answer.
fn answering(exercise: &Exercise) -> Html {
    let [question, hint] = exercise.question();
    let answer = match exercise.task.about().shape {
        Shape::Steps => html! { <PredictTask /> },
        Shape::Cells => html! { <TableTask /> },
        Shape::Blanks => html! { <LookaheadTask /> },
        Shape::Derivations => html! { <DeriveTask /> },
        Shape::Grammar(sides) => html! {
            <div class={classes!(exercise.has(Setting::HiddenGrammar).then_some("alone"))}>
                <Judged exercise={Rc::new(exercise.clone())} {sides} />
            </div>
        },
    };
    html! {
        <>
            if !question.is_empty() { <p class="sentence">{worded(&question)}</p> }
            if !hint.is_empty() { <p class="hint">{worded(&hint)}</p> }
            {answer}
        </>
    }
}

/// The word of the exercise. That of a sheet cannot be changed.
fn asked_word(app: &App) -> Html {
    let Some(page) = app.state.sheet.open_page() else { return word_field(app, None) };
    html! {
        <div class="word-field">
            <label class="field">
                <span>{"Word"}</span>
                <input type="text" readonly=true value={page.set.word.clone()} placeholder={worded("ε")} />
            </label>
        </div>
    }
}

/// Why an exercise cannot be done, with a word that would do.
pub fn obstacle(app: &App, Obstacle { why, offer }: &Obstacle) -> Html {
    html! {
        <p class="callout warning" role="status">
            {prose(why)}
            if let Some((shown, typed)) = offer.as_ref().filter(|_| app.state.sheet.open_page().is_none()) {
                {" Try "}<button class="word" onclick={app.click(Set::Word(typed.clone()))}>{prose(shown)}</button>
            }
        </p>
    }
}

fn feedback(Feedback { is_right, remarks }: &Feedback) -> Html {
    let (class, word) = if *is_right { ("success", "Right.") } else { ("problem", "Not yet.") };
    html! {
        <div class={classes!("callout", class)}>
            <strong>{word}</strong>
            for remark in remarks { <p>{prose(remark)}</p> }
        </div>
    }
}
