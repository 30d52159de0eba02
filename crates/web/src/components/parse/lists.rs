//! Words that should be in the language and words that should not, checked at each key.

use greibach_engine::words::CheckWords;
use greibach_store::{Edit, Set};
use yew::prelude::*;

use crate::components::widgets::on_text;
use crate::components::widgets::typeset::{problem, prose, worded};
use crate::hooks::use_answer;
use crate::store::use_app;

#[component]
pub fn TestWords() -> Html {
    let app = use_app();
    let words = &app.state.work.words;
    let answer = use_answer((!words.is_blank()).then(|| CheckWords(words.clone())));
    // Emptying the lists does not close them.
    let open = *use_memo(app.opened, |_| !words.is_blank());
    let list = |side: usize, title: &'static str, text: &String| {
        let oninput = on_text(app.on(if side == 0 { Edit::WordsIn } else { Edit::WordsOut }));
        html! {
            <div class="stack">
                <label class="stack">
                    <span class="caption">{title}</span>
                    <textarea rows="4" aria-label={title} value={text.clone()}
                        placeholder={worded("One on each line. ε is the empty word.")} autocapitalize="off" spellcheck="false" {oninput} />
                </label>
                <ul aria-label={title}>
                    for word in answer.value.iter().flat_map(|shown| &shown.lists[side]) {
                        <li class={match word.is_right { Some(true) => "success", Some(false) => "problem", None => "warning" }}>
                            <button class="word" onclick={app.click(Set::Word(word.typed.clone()))}>{prose(&word.shown)}</button>
                            {" "}{prose(&word.remark)}
                        </li>
                    }
                </ul>
            </div>
        }
    };
    html! {
        <details class="test-words" {open}>
            <summary>
                {"Test many words"}
                <span aria-live="polite">
                    if let Some(shown) = &answer.value {
                        {": "}<strong class={if shown.is_solved { "success" } else { "problem" }}>{&shown.summary}</strong>
                    }
                </span>
            </summary>
            <div class="columns">{list(0, "Should be in", &words.inside)}{list(1, "Should be out", &words.outside)}</div>
            {problem(&answer.problem)}
        </details>
    }
}
