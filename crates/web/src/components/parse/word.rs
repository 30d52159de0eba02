//! The word, and whether it is in the language.

use greibach_engine::reading::Facts;
use greibach_engine::table::VerdictAnswer;
use greibach_present::State;

use yew::prelude::*;

use crate::components::widgets::on_text;
use crate::components::widgets::typeset::{prose, worded};
use crate::hooks::use_answer;
use crate::store::{App, use_app};

pub fn word_field(app: &App, verdict: Option<&VerdictAnswer>) -> Html {
    let oninput = on_text(app.choose(State::set_word));
    html! {
        <div class="word-field">
            <label class="field">
                <span>{"Word"}</span>
                <input type="text" value={app.state.word.clone()} placeholder={worded("ε")} autocomplete="off" autocapitalize="off" spellcheck="false" {oninput} />
            </label>
            <div role="status">
                if let Some(verdict) = verdict {
                    <p class={classes!("callout", if verdict.accepted { "success" } else { "problem" })}>
                        <strong>{if verdict.accepted { "Accepted. " } else { "Rejected. " }}</strong>{prose(&verdict.why)}
                        if needs_another(verdict) { <WordOffer /> }
                    </p>
                }
            </div>
        </div>
    }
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
            {" Try "}<button class="word" onclick={app.choose(move |state, _| state.set_word(typed.clone()))}>{prose(&shown)}</button>
        }
    }
}
