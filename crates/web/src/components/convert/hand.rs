//! A conversion by hand: what is left to do, the moves for the selection, undo, redo and hints.

use std::ops::Range;

use greibach_core::transform::Action;
use greibach_engine::Answered;
use greibach_engine::hand::{Hand, HandAnswer, Offer, Selected, Selection};
use greibach_present::sentences::form_title;
use greibach_present::{LAST_STEP, Label, ShownRule, StoredMove, Text, counted, text};
use greibach_store::{Edit, Show};
use web_sys::Element;
use yew::prelude::*;

use crate::components::widgets::typeset::{problem, prose, rule, symbol, worded};
use crate::components::widgets::{Icon, icon_button, on_text};
use crate::hooks::{use_answer, use_document_listener, use_scoped};
use crate::store::use_app;

/// Of the bodies that an offer would give a head.
const MOST_PREVIEWED: usize = 6;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    /// The selected rule's index in the trace.
    pub picked: Option<u32>,
    pub on_pick: Callback<u32>,
    /// The stepper shows the grammar after the last move.
    pub is_at_end: bool,
}

#[component]
pub fn HandPanel(props: &Props) -> Html {
    let app = use_app();
    let settings = app.state.settings();
    let scope = (settings.clone(), props.picked);
    let ((part, name), set_selection) = use_scoped::<_, (Range<u32>, String)>(scope);
    let (wants_hint, set_wants_hint) = use_scoped::<_, bool>(settings.clone());
    let selection =
        props.picked.map(|rule| Selection { rule, part: part.clone(), name: name.clone() });
    let answer = use_answer(Some(Hand { settings: settings.clone(), selection, wants_hint }));

    // On a phone the rules are far below the moves.
    let card = use_node_ref();
    use_effect_with((props.picked.filter(|_| props.is_at_end), card.clone()), |(picked, card)| {
        picked.and(card.cast::<Element>()).inspect(crate::browser::script::reveal);
    });

    // An answer about other moves must not be built on.
    let is_fresh = answer.asked.as_ref().is_some_and(|(_, asked)| asked.settings == settings);
    let fresh = answer.value.as_ref().filter(|_| is_fresh);
    let passed_over = fresh.map(|shown| shown.passed_over.clone()).unwrap_or_default();
    let shed = (!passed_over.is_empty()).then(|| app.click(Edit::Shed(passed_over.clone())));
    let (work, on_move) = (&app.state.work, app.on(Edit::Move));
    let undo = (work.moves.len() > passed_over.len())
        .then(|| app.on(move |()| Edit::Undo(passed_over.clone())));
    let redo = (!work.undone.is_empty()).then(|| app.on(|()| Edit::Redo));
    use_undo_keys(undo.clone(), redo.clone());
    let clicked = |act: Option<Callback<()>>| act.map(|act| act.reform(|_: MouseEvent| ()));

    let is_open = answer.value.as_ref().is_some_and(|shown| shown.broken_count > 0);
    let (hint, finish) = (
        is_open.then(|| set_wants_hint.reform(|_| true)),
        is_open.then(|| on_move.reform(|_| StoredMove::new(Action::Finish, ""))),
    );
    let content = answer.value.as_ref().map(|shown| {
        let selected = shown.selected.as_ref().filter(|_| is_fresh && props.picked.is_some());
        let on_part = set_selection.reform(|part| (part, String::new()));
        let kept = part.clone();
        let on_name = set_selection.reform(move |name| (kept.clone(), name));
        html! {
            <>
                <div role="status">{status(shown, worded(form_title(settings.form())), selected.is_none(), &props.on_pick)}</div>
                if let Some(hint) = shown.hint.as_ref().filter(|_| is_fresh) {
                    <div class="offers" role="group" aria-label="Hint">{offer_or_why(hint, &on_move)}</div>
                }
                if let Some(selected) = selected {
                    {symbols(&selected.rule, &part, &on_part)}
                    <div class="offers" role="group" aria-label="Moves" aria-busy={(!answer.is_current).to_string()}>
                        {for selected.offers.iter().map(|it| offer(it, &on_move))}
                        if selected.offers.is_empty() { <p class="hint">{"No move applies here. Select other symbols, or another rule."}</p> }
                    </div>
                    {renaming(selected, &name, answer.is_current, &on_name, &on_move)}
                }
            </>
        }
    });
    html! {
        <section class="card hand" aria-label="Your move" ref={card} aria-busy={(!answer.is_current).to_string()}>
            <header>
                <h2>{"Your move"}</h2>
                <span class="tools">
                    {icon_button(Icon::Undo, "Undo", clicked(undo))}
                    {icon_button(Icon::Redo, "Redo", clicked(redo))}
                    <button class="quiet" aria-disabled={hint.is_none().then_some("true")} onclick={hint}>{"Hint"}</button>
                    <button class="quiet" aria-disabled={finish.is_none().then_some("true")} onclick={finish}>{"Finish for me"}</button>
                </span>
            </header>
            {problem(&answer.problem)}
            <div class="content">
                if props.is_at_end { {content} } else {
                    <p>
                        {"This is an earlier step. "}
                        <button class="link" onclick={app.click(Show::Step(LAST_STEP))}>{"Go on from the last move"}</button>
                    </p>
                }
                if let Some(onclick) = shed {
                    <p class="hint">
                        {"The moves that do not fit are kept, and count again once they do. "}
                        <button class="link" {onclick}>{"Go on without them"}</button>
                    </p>
                }
            </div>
        </section>
    }
}

/// The editor and the text fields have an undo of their own.
#[hook]
fn use_undo_keys(undo: Option<Callback<()>>, redo: Option<Callback<()>>) {
    let on_key = move |event: KeyboardEvent| {
        let in_text = event.target_dyn_into::<Element>().is_some_and(|target| {
            target
                .closest("input, textarea, dialog, [contenteditable]")
                .is_ok_and(|it| it.is_some())
        });
        if !in_text
            && (event.ctrl_key() || event.meta_key())
            && event.key().eq_ignore_ascii_case("z")
        {
            event.prevent_default();
            if event.shift_key() { &redo } else { &undo }.iter().for_each(|act| act.emit(()));
        }
    };
    use_document_listener("keydown", on_key.into());
}

fn status(shown: &HandAnswer, goal: String, lists: bool, on_pick: &Callback<u32>) -> Html {
    let count = shown.broken_count;
    let breaks = if count == 1 { "breaks" } else { "break" };
    html! {
        if count == 0 {
            <p>{format!("No rule breaks the goal “{goal}”.")}</p>
        } else {
            <p>
                <span class="broken">{counted(count, "rule")}</span>{format!(" still {breaks} the goal “{goal}”.")}
                if lists { {" Select any rule to see its moves."} }
            </p>
            if lists {
                <ul class="to-do" aria-label="Rules that break the goal">
                    for &(index, ref broken, ref why) in &shown.broken {
                        <li><button class="word" onclick={on_pick.reform(move |_| index)}>{rule(broken)}</button>{" "}<span class="hint">{prose(why)}</span></li>
                    }
                </ul>
            }
        }
    }
}

/// A click selects a symbol, a second one all up to there, and one inside the selection ends it.
fn symbols(shown: &ShownRule, part: &Range<u32>, on_part: &Callback<Range<u32>>) -> Html {
    let button = |(at, label): (u32, &Label)| {
        let next = match (part.is_empty(), part.contains(&at), part.len()) {
            (false, true, 1) => 0..0,
            (false, false, 1) => part.start.min(at)..part.end.max(at + 1),
            (false, false, _) if at + 1 == part.start || at == part.end => {
                part.start.min(at)..part.end.max(at + 1)
            }
            _ => at..at + 1,
        };
        html! { <button aria-pressed={part.contains(&at).to_string()} onclick={on_part.reform(move |_| next.clone())}>{symbol(label)}</button> }
    };
    html! {
        <div>
            <div class="selected-rule" role="group" aria-label="Symbols of the rule">
                <span>{symbol(&shown.head)}{" → "}</span>
                {for (0..).zip(&shown.body).map(button)}
                if shown.body.is_empty() { {prose(&shown.body_text())} }
                if shown.cut > 0 { {"…"} }
            </div>
            if shown.body.len() > 1 { <p class="hint">{"Select a symbol, or the two ends of a part, for more moves."}</p> }
        </div>
    }
}

fn offer(offer: &Offer, on_move: &Callback<StoredMove>) -> Html {
    let line = |rules: &[(u32, ShownRule)]| {
        let bodies =
            Text::join(rules.iter().take(MOST_PREVIEWED).map(|it| it.1.body_text()), " | ");
        let more = if rules.len() > MOST_PREVIEWED { " | …" } else { "" };
        html! { <span class="gives">{prose(&text![&rules[0].1.head, " → ", bodies, more])}</span> }
    };
    let stored = offer.stored.clone();
    html! {
        <button class="offer" onclick={on_move.reform(move |_| stored.clone())}>
            <strong>{prose(&offer.title)}</strong>{" "}{for offer.added.groups().take(2).map(line)}
        </button>
    }
}

fn offer_or_why(it: &Answered<Offer>, on_move: &Callback<StoredMove>) -> Html {
    match it {
        Ok(it) => offer(it, on_move),
        Err(why) => html! { <p class="callout info">{prose(why)}</p> },
    }
}

fn renaming(
    selected: &Selected,
    name: &str,
    is_current: bool,
    on_name: &Callback<String>,
    on_move: &Callback<StoredMove>,
) -> Html {
    let ready = selected.renaming.as_ref().and_then(|it| it.as_ref().ok()).filter(|_| is_current);
    let (ready, on_enter) = (ready.map(|it| it.stored.clone()), on_move.clone());
    let onkeydown = move |event: KeyboardEvent| {
        ready.iter().filter(|_| event.key() == "Enter").for_each(|it| on_enter.emit(it.clone()))
    };
    html! {
        <>
            <label class="field">
                <span>{"New name for "}{symbol(&selected.renamed)}</span>
                <input type="text" size="8" value={name.to_owned()} autocomplete="off" autocapitalize="off" spellcheck="false" oninput={on_text(on_name.clone())} {onkeydown} />
            </label>
            if let Some(it) = &selected.renaming { <div class="offers">{offer_or_why(it, on_move)}</div> }
        </>
    }
}
