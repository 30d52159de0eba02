//! The two laws, on random lists of all that a user can do in two tabs.
//!
//! Everything that is typed or made carries a tag of its own. A ledger, which knows only what each
//! action means to its author, lists the tags that must still be there.

use std::collections::BTreeSet;
use std::fmt::Debug;

use fastrand::Rng;
use greibach_core::transform::{Book, Method};
use greibach_engine::practice::{Setting, Task, Topic};
use greibach_present::panel::Act;
use greibach_present::{Conventions, Rewrite, StoredMove, Typed};
use greibach_store::collection::Collect;
use greibach_store::draft::Draft;
use greibach_store::shelf::Shelf;
use greibach_store::{
    Action, Edit, Layout, Piece, Set, Show, State, Tab, Turn, View, Work, examples, link,
};
use greibach_testing::cases;

use crate::browser::{BrowserTab, Memory, shelf};

const STEPS: usize = 60;

fn tags(of: &impl Debug) -> BTreeSet<String> {
    format!("{of:?}").split('@').skip(1).step_by(2).map(Into::into).collect()
}

/// The tags that clicks within a draft bring to the screen.
fn reachable(state: &State) -> BTreeSet<String> {
    let shown = |state: &State| {
        let work = Work { aside: Vec::new(), undone: Vec::new(), ..state.work.clone() };
        tags(&(&state.exercise, state.asked(), work, &state.sheet.student))
    };
    let after = |state: &State, turn: Turn| {
        let mut state = state.clone();
        state.apply(turn.into());
        state
    };
    let pages = (0..state.sheet.pages.len().max(1)).map(|at| after(state, Turn::Page(at)));
    let mut found = BTreeSet::new();
    for page in pages {
        found.extend(shown(&page));
        page.work
            .aside
            .iter()
            .for_each(|piece| found.extend(shown(&after(&page, Turn::Put(piece.clone())))));
    }
    found
}

struct User {
    random: Rng,
    shelf: Shelf<Memory>,
    tabs: [BrowserTab; 2],
    /// The work that was refused by a full storage, and that Back returns to.
    behind: Vec<Draft>,
    ledger: BTreeSet<String>,
    made: usize,
    log: Vec<String>,
}

impl User {
    fn new(seed: usize) -> User {
        let shelf = shelf();
        let tabs = [(); 2].map(|()| BrowserTab::open(&shelf, shelf.usual()));
        let (random, ledger) = (Rng::with_seed(seed as u64), BTreeSet::new());
        User { random, shelf, tabs, behind: Vec::new(), ledger, made: 0, log: Vec::new() }
    }

    /// A new text. `kind` is `set` for a part of an exercise, and else says what work it is.
    fn make(&mut self, kind: &str) -> String {
        self.made += 1;
        self.ledger.insert(format!("{kind}{}", self.made));
        format!("@{kind}{}@", self.made)
    }

    fn delete(&mut self, old: &impl Debug) {
        tags(old).iter().for_each(|tag| _ = self.ledger.remove(tag));
    }

    fn type_over(&mut self, kind: &str, old: &impl Debug) -> String {
        self.delete(old);
        self.make(kind)
    }

    fn pick<T: Clone>(&mut self, all: &[T]) -> Option<T> {
        self.random.choice(all).cloned()
    }

    /// An action that makes or deletes something.
    fn writing(&mut self, State { exercise, work, sheet, .. }: &State) -> Option<Action> {
        let (answers, at, is_second) = (&work.answers, self.random.u32(..2), self.random.bool());
        let steps = &answers.derivations[usize::from(is_second)];
        let passed_over =
            Vec::from_iter((0..work.moves.len()).filter(|_| self.random.u8(..3) == 0));
        Some(match self.random.u8(..21) {
            0 => Set::Grammar(self.type_over("set", &exercise.grammar).into()).into(),
            1 => Set::Title(self.type_over("set", &exercise.title)).into(),
            2 => Set::Note(self.type_over("set", &exercise.note)).into(),
            3 => Set::Passes(vec![self.type_over("set", &exercise.settings.passes)]).into(),
            4 => Edit::Second(self.type_over("second", &work.second).into()).into(),
            5 => Edit::Answer(self.type_over("answer", &answers.grammar).into()).into(),
            6 => Edit::Step(at, self.type_over("answer", &answers.steps.get(&at))).into(),
            7 => Edit::Cell(at, self.type_over("answer", &answers.cells.get(&at))).into(),
            8 => Edit::Blank("S".into(), self.type_over("answer", &answers.blanks)).into(),
            9 => Edit::WordsIn(self.type_over("words", &work.words.inside)).into(),
            10 => Edit::Student(self.type_over("answer", &sheet.student)).into(),
            11 | 12 => {
                let next = Some(Rewrite { head: self.make("answer"), ..Rewrite::default() });
                Edit::Derive { is_second, kept: self.random.usize(..=steps.len()), next }.into()
            }
            13 => {
                let taken = self.random.usize(..=steps.len());
                self.delete(&steps[..taken].last());
                Edit::UndoStep { is_second, taken }.into()
            }
            14..=16 => {
                Edit::Move(StoredMove { head: self.make("move"), ..StoredMove::default() }).into()
            }
            17 => {
                let mut made =
                    work.moves.iter().enumerate().filter(|(at, _)| !passed_over.contains(at));
                self.delete(&made.next_back());
                Edit::Undo(passed_over).into()
            }
            18 => Edit::Shed(passed_over).into(),
            19 => {
                let piece = self.pick(&work.aside)?;
                self.delete(&piece);
                Edit::Discard(piece).into()
            }
            _ if is_second => Turn::Put(Piece::Second(Typed::new(self.make("second")))).into(),
            _ => Turn::Put(Piece::Answer(Typed::new(self.make("answer")))).into(),
        })
    }

    /// An action that only chooses or looks.
    fn clicking(&mut self, state: &State) -> Option<Action> {
        let settings = state.exercise.settings.by(self.pick(Method::ALL)?);
        Some(match self.random.u8(..21) {
            0 => Action::convert(settings, 0),
            1 => Set::WayOut(settings, Conventions::default()).into(),
            2 => Set::Book(self.pick(Book::ALL)).into(),
            3 => Set::UsualPasses.into(),
            4 => Set::Goal(settings.to).into(),
            5 => Set::Method(settings.method).into(),
            6 | 7 => Set::Task(self.pick(&Vec::from_iter(Task::offered()))?).into(),
            8 => Set::Topic(self.pick(Topic::ALL)?.0).into(),
            9 => Set::Word("ab".into()).into(),
            10 => Show::ByHand(self.random.bool()).into(),
            11 => Show::Tab(self.pick(Tab::ALL)?.0).into(),
            12 => Show::Step(self.random.u32(..9)).into(),
            13 => self
                .pick(&[Show::Summary, Show::AllSteps(true), Show::Layout(Layout::Present)])?
                .into(),
            14 => Action::of_click(self.pick(&[Act::Cure, Act::Steps])?, state),
            15 => Edit::Redo.into(),
            16 => Turn::Restore.into(),
            17 => Turn::Put(self.pick(&state.work.aside)?).into(),
            _ => Turn::Page(self.random.usize(..3)).into(),
        })
    }

    /// Something else to open in a tab.
    fn opening(&mut self, state: &State) -> Option<Draft> {
        let linked = |state: State| {
            Draft::new(link::decode(&link::encode(&state).unwrap()).unwrap().state, true)
        };
        Some(match self.random.u8(..8) {
            0 => self.shelf.usual(),
            1 => Draft::new(state.then(examples::ALL[0].state()), false),
            2 => Draft::of_file(state.then_file(self.make("set").into())),
            3 => linked(state.shared()),
            4 => self.pick(&self.shelf.all())?,
            5 => linked(state.exercise_handed_out()),
            _ => linked(self.shelf.collection().sheet.handed_out()),
        })
    }

    fn add_to_the_sheet(&mut self, at: usize) {
        let (exercise, mut collection) =
            (self.tabs[at].draft.state.exercise.handed_out(), self.shelf.collection());
        if collection.refusal(&exercise).is_none() {
            collection.apply(Collect::Add(exercise));
            if self.shelf.keep_collection(&collection).is_ok() {
                self.tabs[at].act(&self.shelf, Set::Collected);
            }
        }
    }

    /// Does one thing, and returns the state of the tab in which that was.
    fn step(&mut self) -> State {
        let at = usize::from(self.random.u8(..4) == 0);
        let (state, kind) = (self.tabs[at].draft.state.clone(), self.random.u8(..40));
        self.log.push(format!("tab {at}, kind {kind}"));
        match kind {
            0..=29 => {
                let action = if kind < 17 { self.writing(&state) } else { self.clicking(&state) };
                self.log.push(format!("  {action:?}"));
                action.into_iter().for_each(|action| self.tabs[at].act(&self.shelf, action));
            }
            30..=32 => self.add_to_the_sheet(at),
            33 | 34 => self.tabs[at].reload(&self.shelf),
            35 => self.shelf.0.is_full.set(self.random.u8(..3) == 0),
            _ => {
                if let Some(draft) = self.opening(&state) {
                    let left =
                        std::mem::replace(&mut self.tabs[at], BrowserTab::open(&self.shelf, draft));
                    self.behind.extend(left.warns.then_some(left.draft));
                }
            }
        }
        self.tabs[at].draft.state.clone()
    }

    /// What is there if the browser is closed now, with the work of which the page has warned.
    fn kept(&self) -> BTreeSet<String> {
        let warned =
            self.tabs.iter().filter(|tab| tab.warns).map(|tab| &tab.draft).chain(&self.behind);
        let drafts = self.shelf.all();
        let found = drafts.iter().chain(warned).flat_map(|draft| reachable(&draft.state));
        found.chain(tags(&self.shelf.collection().sheet)).collect()
    }
}

#[test]
fn nothing_becomes_unreachable_unless_its_author_deletes_it() {
    for seed in 0..cases(150) {
        let mut user = User::new(seed);
        for step in 1..=STEPS {
            user.step();
            if step % 6 == 0 {
                let lost = Vec::from_iter(user.ledger.difference(&user.kept()).cloned());
                assert!(lost.is_empty(), "seed {seed} lost {lost:?}:\n{}", user.log.join("\n"));
            }
        }
    }
}

#[test]
fn what_is_handed_out_holds_the_exercise_and_neither_answer_nor_solution() {
    let received = |state: &State| link::decode(&link::encode(state).unwrap()).unwrap().state;
    let asks_only = |state: &State| {
        assert_eq!(
            state.view,
            View { tab: Tab::Practice, layout: Layout::Exercise, ..View::default() }
        );
        assert_eq!((&state.work, state.settings().moves), (&Work::default(), None));
        assert!(tags(state).iter().all(|tag| tag.starts_with("set")), "{state:?}");
        assert!(!state.exercise.has(Setting::HiddenGrammar) || state.exercise.grammar.is_blank());
    };
    for seed in 0..cases(60) {
        let mut user = User::new(seed);
        for state in (0..STEPS).map(|_| user.step()).skip(2).step_by(3) {
            let (own, exercise) = (&state.exercise, received(&state.exercise_handed_out()));
            asks_only(&exercise);
            let given = &exercise.exercise;
            assert_eq!((given.task, &given.title, &given.note), (own.task, &own.title, &own.note));
            if own.hidden.is_none() && !own.grammar.is_blank() {
                assert_eq!(given.source(0).text, own.grammar.text);
            }

            let sheet = received(&state.sheet.handed_out());
            asks_only(&sheet);
            let set = |state: &State| {
                Vec::from_iter(state.sheet.pages.iter().map(|page| page.set.clone()))
            };
            assert_eq!(set(&sheet), set(&state));

            let view = received(&state.view_handed_out());
            assert!(!tags(&view).iter().any(|tag| tag.starts_with("answer")), "{view:?}");
            match state.view.tab {
                Tab::Practice => asks_only(&view),
                tab => assert_eq!((view.view.tab, view.exercise.hidden), (tab, None)),
            }
        }
    }
}
