//! The page's one piece of shared state. `greibach_store` has the reducer, and this ties it to Yew.

use std::rc::Rc;

use greibach_engine::protocol::Source;
use greibach_present::Typed;
use greibach_store::draft::Draft;
use greibach_store::shelf::Refusal;
use greibach_store::{Action, Set, State};
use yew::prelude::*;

use crate::browser::drafts::SHELF;
use crate::browser::history;

#[derive(Clone, PartialEq)]
pub struct Store {
    pub state: State,
    /// The user has typed in the grammar since it was opened.
    pub typed: bool,
    /// Counts what was opened. An editor takes the state's text only when this changes.
    pub opened: u32,
    pub notice: Option<Notice>,
}

#[derive(Clone, PartialEq)]
pub enum Notice {
    Problem(String),
    Info(String),
    /// A link is open, and the user has a draft of their own.
    DraftKept,
    /// An exercise or a sheet is open without answers, and the draft with this id has answers to it.
    AnsweredBefore(String),
    /// The browser would not store the work that is open.
    Unstored(Refusal),
    /// A file was read in this code page, and can be opened again in another.
    CodePage {
        text: String,
        name: String,
        reopen: Callback<String>,
    },
}

pub enum Message {
    Do(Box<Action>),
    Open(Box<Draft>, Option<Notice>),
    Notify(Option<Notice>),
    /// The browser has stored what it refused before.
    Stored,
    /// What was said of an earlier file no longer holds.
    FileOpened,
}

impl Store {
    pub fn differs_only_in_text(&self, other: &Store) -> bool {
        let mut same = Store { typed: other.typed, ..self.clone() };
        same.state.exercise.grammar.text = other.state.exercise.grammar.text.clone();
        same == *other
    }

    pub fn new((draft, notice): (Draft, Option<Notice>)) -> Store {
        Store { state: draft.state, typed: false, opened: 0, notice }
    }

    /// Returns what the user must know about storing the new state.
    fn apply(&mut self, action: Action) -> Option<Message> {
        let chooses_a_book = action.chooses_a_book();
        self.opened += u32::from(action.replaces_texts());
        self.typed |= matches!(action, Action::Set(Set::Grammar(_)));
        self.state.apply(action);
        self.notice
            .take_if(|it| matches!(it, Notice::AnsweredBefore(_)) && self.state.has_answers());
        if chooses_a_book {
            SHELF.remember_book(&self.state);
        }
        // Not in an effect: Yew may leave those to a timer, and a reload can come before it.
        history::record(&self.state)
    }
}

impl Reducible for Store {
    type Action = Message;

    fn reduce(self: Rc<Self>, message: Message) -> Rc<Self> {
        let mut store = Rc::unwrap_or_clone(self);
        match message {
            Message::Do(action) => {
                if let Some(news) = store.apply(*action) {
                    return Rc::new(store).reduce(news);
                }
            }
            Message::Open(draft, notice) => {
                store = Store { opened: store.opened + 1, ..Store::new((*draft, notice)) }
            }
            Message::Notify(notice) => store.notice = notice,
            Message::FileOpened => {
                drop(store.notice.take_if(|it| !matches!(it, Notice::Unstored(_))))
            }
            Message::Stored => drop(store.notice.take_if(|it| matches!(it, Notice::Unstored(_)))),
        }
        Rc::new(store)
    }
}

/// How components reach the store.
#[derive(Clone, PartialEq)]
pub struct App {
    pub store: Rc<Store>,
    pub dispatcher: UseReducerDispatcher<Store>,
}

impl std::ops::Deref for App {
    type Target = Store;

    fn deref(&self) -> &Store {
        &self.store
    }
}

impl App {
    pub fn act(&self, action: impl Into<Action>) {
        self.dispatcher.dispatch(Message::Do(Box::new(action.into())));
    }

    /// A callback that makes an action of its value.
    pub fn on<T: 'static, A: Into<Action>>(&self, make: impl Fn(T) -> A + 'static) -> Callback<T> {
        let dispatcher = self.dispatcher.clone();
        Callback::from(move |value| dispatcher.dispatch(Message::Do(Box::new(make(value).into()))))
    }

    /// A callback for a button, whose action is known beforehand.
    pub fn click(&self, action: impl Into<Action>) -> Callback<MouseEvent> {
        let action = action.into();
        self.on(move |_| action.clone())
    }

    pub fn notify(&self, notice: Option<Notice>) {
        self.dispatcher.dispatch(Message::Notify(notice));
    }

    /// Opens something else. Back returns to what is open now.
    pub fn open(&self, draft: Draft) {
        let (draft, notice) = history::push(draft);
        self.dispatcher.dispatch(Message::Open(Box::new(draft), notice));
    }

    /// A text of the state, for an editor or a question.
    pub fn source(&self, typed: &Typed) -> Source {
        Source {
            text: typed.text.clone(),
            choices: typed.reading.clone(),
            document: self.opened,
            conventions: self.state.exercise.conventions.clone(),
        }
    }
}

#[hook]
pub fn use_app() -> App {
    use_context().expect("every component is inside the App")
}
