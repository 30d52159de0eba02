//! The pushdown automaton, one token a move.

use greibach_core::analysis::Form;
use greibach_core::transform::Method;
use greibach_engine::automaton::Run;
use greibach_engine::rules::Subject;
use greibach_present::{Settings, grouped};
use greibach_store::{Set, Show};
use yew::prelude::*;

use super::derivation::derivation;
use crate::components::convert::{BOOKS_OWN, method_caption};
use crate::components::widgets::typeset::{problem, prose, symbol};
use crate::components::widgets::{RuleList, Stepper, select};
use crate::hooks::use_answer;
use crate::store::{App, use_app};

/// A choice among the methods whose form `fits`, and the settings for the one that is chosen: that
/// of the Convert tab if it is among them.
pub fn method_among(app: &App, fits: fn(Form) -> bool) -> (Html, Settings) {
    let fits = |form| form != Form::NoLeftRecursion && fits(form);
    let methods = || Method::ALL.iter().copied().filter(|method| fits(method.form()));
    let routed = Settings { passes: None, ..app.state.exercise.settings.clone() };
    let route = routed.route(&app.state.exercise.conventions);
    let chosen = methods().find(|&method| route.is_some_and(|route| route.method == Some(method)));
    let method = chosen.or(methods().next_back()).unwrap_or(Method::Smallest);
    let book = app
        .state
        .exercise
        .conventions
        .book()
        .filter(|it| it.reaches(Form::Greibach) && fits(Form::Greibach));
    let follows_book = book.is_some() && chosen.is_none();
    let by_book = Settings { to: Some(Form::Greibach.name().into()), method: None, ..routed };
    let settings =
        if follows_book { by_book.clone() } else { app.state.exercise.settings.by(method) };
    let on_choose = app.on(move |name: String| {
        Set::Route(Method::from_name(&name).map_or(by_book.clone(), |method| by_book.by(method)))
    });
    let names = methods().map(method_caption);
    let options = book.map(|_| ("", BOOKS_OWN.to_owned())).into_iter().chain(names);
    (select("Method", options, if follows_book { "" } else { method.name() }, on_choose), settings)
}

#[component]
pub fn AutomatonView() -> Html {
    let app = use_app();
    let (choice, settings) = method_among(&app, |form| form != Form::DoubleGreibach);
    let step = app.state.view.parse.step.unwrap_or(0);
    let answer = use_answer(Some(Run {
        word: app.state.exercise.word.clone(),
        settings: settings.clone(),
        step,
    }));
    let on_step = app.on(|step| Show::ParseStep(Some(step)));
    html! {
        <>
            <div class="controls">{choice}<span class="hint">{"In Greibach form every move reads a token, so a run has no more moves than the word has tokens."}</span></div>
            {problem(&answer.problem)}
            if let Some(shown) = &answer.value {
                <Stepper step={step.min(shown.steps)} steps={shown.steps} unit="move" on_step={on_step.clone()} />
                <div class="columns">
                    <section class="card explanation" aria-label="Explanation">
                        <div class="content">
                            <p class="sentence" aria-live="polite">{prose(&shown.sentence)}</p>
                            <dl class="machine">
                                <dt>{"Input"}</dt>
                                <dd class="rule"><span class="read">{prose(&shown.tape[0])}</span><span class="reading-head" role="img" aria-label="here" />{prose(&shown.tape[1])}</dd>
                                <dt>{"Stack"}</dt>
                                <dd>
                                    <ol class="stack-cells" aria-label="Stack, from the top">
                                        for label in &shown.stack.0 { <li>{symbol(label)}</li> }
                                        if shown.stack.1 > 0 { <li class="hint">{format!("{} more", grouped(shown.stack.1))}</li> }
                                    </ol>
                                    if shown.stack.0.is_empty() { <span class="hint">{"empty"}</span> }
                                </dd>
                            </dl>
                        </div>
                    </section>
                    {derivation("Leftmost derivation", &shown.lines, step.min(shown.steps), &on_step)}
                </div>
                <RuleList title="The moves" subject={Subject::Result(settings)} lit={Vec::from_iter(shown.rule)} />
            }
        </>
    }
}
