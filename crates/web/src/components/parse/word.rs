//! The word, and whether it is in the language.

use greibach_engine::reading::Facts;
use greibach_engine::sample::Sample;
use greibach_engine::table::VerdictAnswer;
use greibach_store::{ParseView, Set, Show, Tab};
use yew::prelude::*;

use crate::components::widgets::on_text;
use crate::components::widgets::typeset::{prose, worded};
use crate::hooks::{use_answer, use_is_changing};
use crate::store::{App, use_app};

pub fn word_field(app: &App, verdict: Option<&VerdictAnswer>) -> Html {
    let oninput = on_text(app.on(Set::Word));
    let has_table =
        app.state.view.tab == Tab::Parse && app.state.view.parse.view == ParseView::Table;
    let said = verdict.map(|verdict| callout(app, verdict, has_table)).unwrap_or_default();
    html! {
        <div class="word-field">
            <label class="field">
                <span>{"Word"}</span>
                <input
                    type="text" value={app.state.exercise.word.clone()} placeholder={worded("ε, the empty word")}
                    autocomplete="off" autocapitalize="off" spellcheck="false" {oninput}
                />
            </label>
            <div role="status">
                if app.state.view.word_is_sample { <SampleWord {said} is_rejected={verdict.is_some_and(|it| !it.accepted)} /> } else { {said} }
            </div>
        </div>
    }
}

fn callout(app: &App, verdict: &VerdictAnswer, has_table: bool) -> Html {
    let (tone, title) = match verdict.accepted {
        true => ("success", "Accepted. "),
        // A blank field is more often no word yet than the empty word.
        false if verdict.tokens.is_empty() => ("info", "Type a word. "),
        false => ("problem", "Rejected. "),
    };
    html! {
        <p class={classes!("callout", tone)}>
            <strong>{title}</strong>{prose(if has_table { &verdict.why } else { &verdict.why_without_table })}
            // The table's own tree is one of the Chomsky form.
            if has_table && verdict.accepted {
                {" "}<button class="link own-tree" onclick={app.click(Show::ParseView(ParseView::Trees))}>{"See its tree and its derivation"}</button>
            }
            if needs_another(verdict) { <WordOffer /> }
        </p>
    }
}

#[derive(Properties, PartialEq)]
struct SampleProps {
    said: Html,
    is_rejected: bool,
}

/// Keeps a word of the page's own choosing in the language. One that is about to go gets no verdict.
#[component]
fn SampleWord(props: &SampleProps) -> Html {
    let app = use_app();
    let sample = use_answer(Some(Sample(app.state.exercise.word.clone())));
    let replace = app.on(Set::SampleWord);
    let other = sample
        .current()
        .and_then(|it| Option::clone(it))
        .filter(|it| *it != app.state.exercise.word);
    // The word waits for a pause, so that a key sets one table and not two.
    let is_typing = use_is_changing(sample.asked.as_ref().map(|(source, _)| source.clone()));
    let other = other.filter(|_| !is_typing);
    use_effect_with(other, move |other| other.iter().for_each(|word| replace.emit(word.clone())));
    let has_none = sample.problem.is_some() || sample.value.is_some_and(|it| it.is_none());
    html! { if !props.is_rejected || has_none { {props.said.clone()} } }
}

/// The field is still blank, or its word is left over from another grammar.
fn needs_another(VerdictAnswer { accepted, tokens, .. }: &VerdictAnswer) -> bool {
    !accepted && (tokens.is_empty() || tokens.iter().any(|(_, is_known)| !is_known))
}

/// A word of the language.
#[component]
fn WordOffer() -> Html {
    let (app, facts) = (use_app(), use_answer(Some(Facts)));
    let word = facts.value.as_ref().and_then(|facts| facts.words.last().cloned());
    html! {
        if let Some((shown, typed)) = word {
            {" Try "}<button class="word" onclick={app.click(Set::Word(typed))}>{prose(&shown)}</button>
        }
    }
}
