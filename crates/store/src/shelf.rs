//! What the browser keeps between visits: the drafts, the book, and the teacher's sheet.
//!
//! Each draft has a key of its own, so that tabs do not overwrite each other's. None is ever removed
//! but by the user.

use crate::collection::Collection;
use crate::draft::Draft;
use crate::{Layout, Sheet, State, Tab, examples, v1};

const DRAFT: &str = "greibach.draft.";
const BOOK: &str = "greibach.book";
const SHEET: &str = "greibach.sheet";
const REMOVED: &str = "greibach.sheet.removed";

/// Why the browser did not store something.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Blocked,
    Full,
}

impl Refusal {
    pub fn reason(self) -> &'static str {
        match self {
            Refusal::Blocked => "Storage is blocked for this page.",
            Refusal::Full => "Storage is full: delete drafts that you no longer need.",
        }
    }
}

/// What the shelf needs of a browser.
pub trait Storage {
    fn get(&self, key: &str) -> Option<String>;
    /// A refusal leaves the old value as it was.
    fn set(&self, key: &str, value: &str) -> Result<(), Refusal>;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
    /// Milliseconds since 1970.
    fn now(&self) -> f64;
    fn fresh_id(&self) -> String;
}

pub struct Shelf<S>(pub S);

fn key(id: Option<&str>) -> String {
    format!("{DRAFT}{}", id.unwrap_or_default())
}

impl<S: Storage> Shelf<S> {
    /// A draft opens in the whole page, even if it was typed in a frame or a presentation. An exercise
    /// keeps its own layout.
    pub fn get(&self, id: &str) -> Option<Draft> {
        let mut draft = Draft::from_json(&self.0.get(&key(Some(id)))?)?;
        if draft.state.view.layout != Layout::Exercise {
            draft.state.view.layout = Layout::Full;
        }
        Some(draft)
    }

    /// The newest first.
    pub fn all(&self) -> Vec<Draft> {
        let keys = self.0.keys();
        let mut drafts: Vec<_> =
            keys.iter().filter_map(|key| self.get(key.strip_prefix(DRAFT)?)).collect();
        drafts.sort_by(|a, b| b.saved.total_cmp(&a.saved));
        drafts
    }

    /// The newest draft that did not begin as a link.
    pub fn own(&self) -> Option<Draft> {
        self.all().into_iter().find(|draft| !draft.from_link)
    }

    pub fn put(&self, draft: &Draft) -> Result<(), Refusal> {
        self.0.set(&key(draft.id.as_deref()), &draft.to_json())
    }

    pub fn remove(&self, draft: &Draft) {
        self.0.remove(&key(draft.id.as_deref()));
    }

    /// Stores the open draft, if it is stored already or has new work.
    ///
    /// If another tab has stored other work in it since, that stays. This tab's work then becomes a
    /// draft of its own, and if this tab has only looked, nothing is stored.
    pub fn keep(&self, open: &mut Draft) -> Result<(), Refusal> {
        let (stored, own) =
            (open.id.as_deref().and_then(|id| self.get(id)), open.state.fingerprint());
        let is_ours = stored
            .as_ref()
            .is_some_and(|it| [open.base, Some(own)].contains(&Some(it.state.fingerprint())));
        if !is_ours && !open.has_unstored_work() {
            return Ok(());
        }
        let mut draft = Draft { base: None, saved: self.0.now(), ..open.clone() };
        // Naming changes only what is stored, and may happen in any tab.
        if let Some(stored) = stored {
            let suffix = if stored.is_named() && !is_ours { " (other tab)" } else { "" };
            draft.name = stored.name + suffix;
        }
        if !is_ours {
            draft.id = Some(self.0.fresh_id());
        }
        self.put(&draft)?;
        *open = draft;
        Ok(())
    }

    /// Stores the drafts of a file beside those that are there, and gives each its id. Returns how many
    /// the browser refused, and why.
    pub fn take_in(&self, drafts: &mut [Draft]) -> Option<(usize, Refusal)> {
        let (stored, mut refused) = (self.all(), None);
        for draft in drafts {
            (draft.state.view.layout, draft.base) = (Layout::Full, None);
            if let Some(same) =
                stored.iter().find(|it| it.name == draft.name && it.state == draft.state)
            {
                draft.clone_from(same);
                continue;
            }
            draft.id = Some(self.0.fresh_id());
            // One from a clock that is ahead would stay the newest, and open at every visit.
            draft.saved = draft.saved.clamp(0.0, self.0.now().max(0.0));
            if let Err(why) = self.put(draft) {
                draft.id = None;
                refused = Some((refused.map_or(1, |(count, _)| count + 1), why));
            }
        }
        refused
    }

    /// What a visit without a link opens. The book that was chosen last holds for the user's own
    /// grammar, but it never changes an exercise.
    pub fn usual(&self) -> Draft {
        let newest = self.own().or_else(|| self.all().into_iter().next());
        let mut draft = newest.unwrap_or_else(|| Draft::new(examples::opening(), false));
        let is_exercise =
            draft.from_link || draft.state.has_answers() || !draft.state.sheet.pages.is_empty();
        if let Some(book) = self.0.get(BOOK).filter(|_| !is_exercise) {
            draft.state.exercise.conventions.book = Some(book).filter(|name| !name.is_empty());
        }
        draft
    }

    /// Without storage the choice lasts until the page is closed.
    pub fn remember_book(&self, state: &State) {
        let _ = self.0.set(BOOK, state.exercise.conventions.book.as_deref().unwrap_or_default());
    }

    /// The newest draft with answers to the sheet or the exercise that is open without any.
    pub fn earlier_work(&self, open: &State) -> Option<Draft> {
        let is_exercise = open.view.tab == Tab::Practice || !open.sheet.pages.is_empty();
        let set = |state: &State| Vec::from_iter(state.answered().into_iter().map(|(set, _)| set));
        let wanted = (is_exercise && !open.has_answers()).then(|| set(open))?;
        self.all()
            .into_iter()
            .find(|draft| draft.state.has_answers() && set(&draft.state) == wanted)
    }

    pub fn collection(&self) -> Collection {
        let sheet =
            |key| self.0.get(key).and_then(|json| serde_json::from_str::<v1::Sheet>(&json).ok());
        let [sheet, removed] =
            [SHEET, REMOVED].map(|key| sheet(key).map(Sheet::from).unwrap_or_default());
        Collection { sheet, removed }
    }

    /// What was removed is stored first, so that a refusal loses nothing.
    pub fn keep_collection(
        &self,
        Collection { sheet, removed }: &Collection,
    ) -> Result<(), Refusal> {
        [(REMOVED, removed), (SHEET, sheet)].into_iter().try_for_each(|(key, sheet)| {
            self.0.set(
                key,
                &serde_json::to_string(&v1::Sheet::from(sheet.clone())).unwrap_or_default(),
            )
        })
    }
}
