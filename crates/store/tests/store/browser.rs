//! A browser's storage in memory, and tabs that use it as the page does.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use greibach_store::draft::Draft;
use greibach_store::shelf::{Refusal, Shelf, Storage};
use greibach_store::{Action, State, link};

#[derive(Default)]
pub struct Memory {
    items: RefCell<BTreeMap<String, String>>,
    clock: Cell<f64>,
    pub is_full: Cell<bool>,
}

impl Storage for Memory {
    fn get(&self, key: &str) -> Option<String> {
        self.items.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Refusal> {
        if self.is_full.get() {
            return Err(Refusal::Full);
        }
        self.items.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.items.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.items.borrow().keys().cloned().collect()
    }

    fn now(&self) -> f64 {
        self.clock.replace(self.clock.get() + 1.0)
    }

    fn fresh_id(&self) -> String {
        self.now().to_string()
    }
}

pub fn shelf() -> Shelf<Memory> {
    Shelf(Memory::default())
}

pub fn linked(fragment: &str) -> State {
    link::decode(fragment).unwrap().state
}

pub struct BrowserTab {
    pub draft: Draft,
    /// The page says that the browser would not store the work.
    pub warns: bool,
}

impl BrowserTab {
    pub fn open(shelf: &Shelf<Memory>, mut draft: Draft) -> BrowserTab {
        let warns = draft.has_unstored_work() && shelf.keep(&mut draft).is_err();
        BrowserTab { draft, warns }
    }

    pub fn act(&mut self, shelf: &Shelf<Memory>, action: impl Into<Action>) {
        let (action, mut state) = (action.into(), self.draft.state.clone());
        state.apply(action.clone());
        if action.chooses_a_book() {
            shelf.remember_book(&state);
        }
        self.draft.change_to(state);
        self.warns = shelf.keep(&mut self.draft).is_err();
    }

    pub fn reload(&mut self, shelf: &Shelf<Memory>) {
        *self = BrowserTab::open(shelf, Draft::from_json(&self.draft.to_json()).unwrap());
    }
}
