//! Keeps the work across Reload, Back and closed tabs.
//!
//! Each entry of the tab's history has its state, which www/entries.ts keeps. What the user has typed
//! is also a draft in local storage. The address bar holds a link only while that link is true of the
//! page.

use std::cell::RefCell;

use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use greibach_store::draft::Draft;
use greibach_store::{State, examples, link};
use yew::UseReducerDispatcher;

use super::drafts::SHELF;
use super::script;
use crate::opening::IS_PRERENDER;
use crate::store::{Message, Notice, Store};

/// A longer text is saved after a pause in the typing, and not at each key.
const QUICK_BYTES: usize = 20_000;

/// The entry that is open.
struct Entry {
    draft: Draft,
    /// Set while the draft has changes that are not saved.
    unsaved: Option<Timeout>,
    /// The browser refused the last change, and the user has been told.
    refused: bool,
}

thread_local! {
    static ENTRY: RefCell<Option<Entry>> = const { RefCell::new(None) };
    static LISTENER: RefCell<Option<UseReducerDispatcher<Store>>> = const { RefCell::new(None) };
}

/// The address without its fragment.
pub fn address() -> String {
    let href = window().location().href().unwrap_or_default();
    href.split('#').next().unwrap_or_default().to_owned()
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// What the current entry shows: what it showed before, or its link, or the user's draft.
pub fn load() -> (Draft, Option<Notice>) {
    if IS_PRERENDER {
        return (Draft::new(examples::opening(), false), None);
    }
    flush();
    let recalled = script::recall_entry().and_then(|json| Draft::from_json(&json));
    let is_visit = recalled.is_none() && fragment().is_empty();
    let (draft, problem) = recalled.map_or_else(from_address, |draft| (draft, None));
    let (draft, refusal) = enter(draft);
    let reminder = || match SHELF.earlier_work(&draft.state) {
        Some(earlier) => earlier.id.map(Notice::AnsweredBefore),
        None => {
            (draft.from_link && !is_visit && SHELF.own().is_some()).then_some(Notice::DraftKept)
        }
    };
    let notice = refusal.or(problem.map(Notice::Problem)).or_else(reminder);
    (draft, notice)
}

/// What the address opens, and what is wrong with its link.
fn from_address() -> (Draft, Option<String>) {
    match Some(fragment()).filter(|fragment| !fragment.is_empty()).as_deref().map(link::decode) {
        None => (SHELF.usual(), None),
        Some(Err(error)) => (SHELF.usual(), Some(error.to_string())),
        Some(Ok(link::Opened { state, ignored })) => {
            let problem =
                format!("The link has parts that mean nothing here: {}.", ignored.join(", "));
            (Draft::new(state.opened_from_link(), true), (!ignored.is_empty()).then_some(problem))
        }
    }
}

/// Starts a new entry for `draft`. The notice says if the browser refused it, or the one before.
pub fn push(draft: Draft) -> (Draft, Option<Notice>) {
    let was_refused = is_refused();
    flush();
    let notice = "The browser would not store what was open before. Back returns to it.";
    let notice = (is_refused() && !was_refused).then(|| Notice::Problem(notice.into()));
    script::push_entry(&address());
    let (draft, refusal) = enter(draft);
    script::keep_entry(&draft.to_json());
    (draft, notice.or(refusal))
}

/// Makes `draft` the open one. Its work is stored now if it is new, or was refused before a reload.
fn enter(mut draft: Draft) -> (Draft, Option<Notice>) {
    let mut refusal = None;
    if draft.has_unstored_work() {
        refusal = SHELF.keep(&mut draft).err();
        script::keep_entry(&draft.to_json());
    }
    ENTRY.set(Some(Entry { draft: draft.clone(), unsaved: None, refused: refusal.is_some() }));
    (draft, refusal.map(Notice::Unstored))
}

fn is_refused() -> bool {
    ENTRY.with_borrow(|entry| entry.as_ref().is_some_and(|entry| entry.refused))
}

/// The work that is open, whether it is stored or not.
pub fn open_draft() -> Option<Draft> {
    ENTRY.with_borrow(|entry| entry.as_ref().map(|entry| entry.draft.clone()))
}

pub fn show_in_address_bar(url: &str) {
    let _ = history().replace_state_with_url(&history().state().unwrap_or_default(), "", Some(url));
}

/// `listener` hears what the user must know about the saving that [`record`] leaves for later.
pub fn listen(listener: UseReducerDispatcher<Store>) {
    LISTENER.set(Some(listener));
}

/// Notes the page's state. Returns what the user must know about storing it.
pub fn record(state: &State) -> Option<Message> {
    let changed = ENTRY.with_borrow_mut(|entry| {
        let entry = entry.as_mut().filter(|entry| entry.draft.state != *state)?;
        entry.draft.change_to(state.clone());
        entry.unsaved = Some(Timeout::new(500, flush));
        Some(())
    });
    if changed.is_some() && !fragment().is_empty() {
        show_in_address_bar(&address());
    }
    if state.exercise.grammar.text.len() < QUICK_BYTES { save(false) } else { None }
}

/// Saves what is not saved yet.
pub fn flush() {
    tell(save(false));
}

/// Also tries again what the browser refused, since there may be room now.
pub fn retry() {
    tell(save(is_refused()));
}

fn tell(news: Option<Message>) {
    if let Some((news, listener)) = news.zip(LISTENER.with_borrow(Clone::clone)) {
        listener.dispatch(news);
    }
}

fn save(again: bool) -> Option<Message> {
    ENTRY.with_borrow_mut(|entry| {
        let entry = entry.as_mut()?;
        (entry.unsaved.take().is_some() || again).then_some(())?;
        let kept = SHELF.keep(&mut entry.draft);
        script::keep_entry(&entry.draft.to_json());
        let was_refused = std::mem::replace(&mut entry.refused, kept.is_err());
        match kept {
            Ok(()) if was_refused => Some(Message::Stored),
            Err(why) if !was_refused => Some(Message::Notify(Some(Notice::Unstored(why)))),
            _ => None,
        }
    })
}
