//! The state has three parts, and each kind of [action](crate::Action) is for one of them.

mod sheet;
mod view;
mod work;

use std::hash::{DefaultHasher, Hash, Hasher};

use greibach_engine::practice::{Exercise, Topic};
use greibach_present::Settings;
use serde::{Deserialize, Serialize};

pub use sheet::{Page, Sheet};
pub use view::{
    CompareChoices, Layout, ParseChoices, ParseView, PracticeChoices, Tab, TreeChoices, View,
};
pub use work::{Piece, Work};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "crate::v1::Whole", into = "crate::v1::Whole")]
pub struct State {
    /// The grammar, and what is asked about it. On a sheet this is the student's own copy.
    pub exercise: Exercise,
    /// What the user has made of it.
    pub work: Work,
    /// Where the user is looking.
    pub view: View,
    pub sheet: Sheet,
}

impl State {
    /// An exercise with no work, open in Practice.
    pub fn practising(exercise: Exercise) -> State {
        State { exercise, view: View { tab: Tab::Practice, ..View::default() }, ..State::default() }
    }

    /// What Practice asks and judges by. On a sheet that is the exercise as it was set, whatever the
    /// student tries out in the other tabs.
    pub fn asked(&self) -> &Exercise {
        self.sheet.open_page().map_or(&self.exercise, |page| &page.set)
    }

    /// The conversion of the Convert tab.
    pub fn settings(&self) -> Settings {
        let moves = self.view.by_hand.then(|| self.work.moves.clone());
        Settings { moves, ..self.exercise.settings.clone() }
    }

    /// The conversion whose result the Analyse tab shows, while it is open and shows one.
    pub fn analysed(&self) -> Option<Settings> {
        self.view.analyse.conversion(self.settings()).filter(|_| self.view.tab == Tab::Analyse)
    }

    /// What the Compare tab holds the second grammar to.
    pub fn comparing(&self) -> Exercise {
        let (Exercise { grammar, conventions, .. }, chosen) = (&self.exercise, &self.view.compare);
        Exercise::comparing(grammar.clone(), conventions.clone(), chosen.form(), chosen.demand)
    }

    /// What a fresh exercise is about. Until that is chosen, it is what the conversion is about.
    pub fn topic(&self) -> Topic {
        let PracticeChoices { topic, topic_is_chosen, .. } = self.view.practice;
        let chosen = (topic_is_chosen || topic != Topic::default()).then_some(topic);
        self.exercise
            .task
            .about()
            .topic
            .or(chosen)
            .unwrap_or(Topic::of(self.exercise.settings.form()))
    }

    /// Whether anything has been answered, on any page.
    pub fn has_answers(&self) -> bool {
        self.pages().any(|(_, work)| work.is_some_and(|it| it.answers != Default::default()))
    }

    /// Differs for states in which the user has typed or done something else. Looking, choosing and
    /// turning a page leave it as it is.
    pub(crate) fn fingerprint(&self) -> u64 {
        let (mut hasher, none) = (DefaultHasher::new(), Work::default());
        for (Exercise { grammar, title, note, hidden, settings, .. }, work) in self.pages() {
            (&grammar.text, title, note, hidden, &settings.passes, work.unwrap_or(&none))
                .hash(&mut hasher);
        }
        self.sheet.student.hash(&mut hasher);
        hasher.finish()
    }
}
