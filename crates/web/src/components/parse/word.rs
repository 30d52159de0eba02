//! The word, and whether it is in the language.

use greibach_engine::table::VerdictAnswer;
use greibach_present::State;

use yew::prelude::*;

use crate::components::widgets::on_text;
use crate::components::widgets::typeset::{prose, worded};
use crate::store::App;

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
                    </p>
                }
            </div>
        </div>
    }
}
