//! Everything that the user has chosen. Links and drafts store this as JSON.
//!
//! A stored state must open in every later release. So a field is never renamed or given a new
//! meaning, a new field has a default, and names that a release may not know are kept as strings.

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::notation::{Notation, ReadOptions, Spacing};
use greibach_core::transform::{Method, Options};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// The step that stays the last while the grammar changes.
pub const LAST_STEP: u32 = u32::MAX;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct State {
    pub text: std::rc::Rc<str>,
    pub reading: ReadChoices,
    pub tab: Tab,
    pub convert: Settings,
    pub step: u32,
    pub word: String,
    /// How many cells of the CYK table are filled, or `None` for all.
    pub cells: Option<u32>,
    pub trees: TreeChoices,
    pub parse: ParseChoices,
}

/// What the Parse tab shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ParseChoices {
    pub view: ParseView,
    /// The number of the tree, from 0, and of one to set beside it.
    pub tree: u64,
    pub other: Option<u64>,
    pub rightmost: bool,
    /// The tree is one of the converted grammar, and is carried back.
    pub backwards: bool,
    /// The tree map works on any tree, and not on a complete binary one.
    pub general: bool,
    /// The step of the view's stepper, or `None` for its usual one.
    pub step: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ParseView {
    Trees,
    Carry,
    Map,
    Automaton,
    Brackets,
    #[default]
    #[serde(other)]
    Table,
}

impl ParseView {
    /// Each view with its name in links and its title.
    pub const ALL: &[(ParseView, &str, &str)] = &[
        (ParseView::Table, "table", "Table"),
        (ParseView::Trees, "trees", "Your trees"),
        (ParseView::Carry, "carry", "Before and after"),
        (ParseView::Map, "map", "Tree map"),
        (ParseView::Automaton, "automaton", "Automaton"),
        (ParseView::Brackets, "brackets", "Brackets"),
    ];
}

/// What the "Production trees" tab shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TreeChoices {
    /// The text is fed one line at a time, and not as one batch.
    pub by_line: bool,
    /// The copies that an extended tree makes on query are drawn.
    pub copies: bool,
    /// The step of the last edit, or `None` for its end.
    pub step: Option<u32>,
}

impl State {
    /// Also forgets how far the old word was explored.
    pub fn set_word(&mut self, word: String) {
        self.word = word;
        self.cells = None;
        self.parse = ParseChoices { tree: 0, other: None, step: None, ..self.parse.clone() };
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    Trees,
    Parse,
    Methods,
    #[default]
    #[serde(other)]
    Convert,
}

impl Tab {
    /// Each tab with its name in links and its title.
    pub const ALL: &[(Tab, &str, &str)] = &[
        (Tab::Convert, "convert", "Convert"),
        (Tab::Trees, "trees", "Production trees"),
        (Tab::Parse, "parse", "Parse"),
        (Tab::Methods, "methods", "Methods"),
    ];
}

/// [`ReadOptions`], by name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadChoices {
    pub notation: Option<String>,
    pub symbols: Option<String>,
    pub epsilon: Option<String>,
    pub start: Option<String>,
    pub capitals_are_terminals: Option<bool>,
}

impl ReadChoices {
    /// These choices, overruled by those that `more` makes.
    pub fn with(&self, more: &ReadChoices) -> ReadChoices {
        let (old, more) = (self.clone(), more.clone());
        ReadChoices {
            notation: more.notation.or(old.notation),
            symbols: more.symbols.or(old.symbols),
            epsilon: more.epsilon.or(old.epsilon),
            start: more.start.or(old.start),
            capitals_are_terminals: more.capitals_are_terminals.or(old.capitals_are_terminals),
        }
    }

    /// Each choice in words, beside these choices without it.
    pub fn each_undone(&self) -> Vec<(String, ReadChoices)> {
        let all = || self.clone();
        let capitals =
            |are| format!("capitals with no rules are {}terminals", if are { "" } else { "non" });
        [
            (
                self.notation.as_ref().map(|name| format!("the notation is {name}")),
                ReadChoices { notation: None, ..all() },
            ),
            (
                self.symbols.as_ref().map(|name| format!("symbols are {name}")),
                ReadChoices { symbols: None, ..all() },
            ),
            (
                self.epsilon.as_ref().map(|sign| format!("`{sign}` is ε")),
                ReadChoices { epsilon: None, ..all() },
            ),
            (
                self.start.as_ref().map(|name| format!("the start symbol is `{name}`")),
                ReadChoices { start: None, ..all() },
            ),
            (
                self.capitals_are_terminals.map(capitals),
                ReadChoices { capitals_are_terminals: None, ..all() },
            ),
        ]
        .into_iter()
        .filter_map(|(words, without)| Some((words?, without)))
        .collect()
    }

    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.notation = self.notation.as_deref().and_then(Notation::from_name);
        options.spacing = self.symbols.as_deref().and_then(Spacing::from_name);
        options.epsilon.clone_from(&self.epsilon);
        options.start.clone_from(&self.start);
        options.capitals_are_terminals = self.capitals_are_terminals;
        options
    }
}

impl From<&ReadOptions> for ReadChoices {
    fn from(options: &ReadOptions) -> Self {
        ReadChoices {
            notation: options.notation.map(|notation| notation.name().into()),
            symbols: options.spacing.map(|spacing| spacing.name().into()),
            epsilon: options.epsilon.clone(),
            start: options.start.clone(),
            capitals_are_terminals: options.capitals_are_terminals,
        }
    }
}

/// [`Options`], by name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub to: Option<String>,
    pub method: Option<String>,
    pub order: Vec<String>,
    pub keep_unreachable: bool,
    pub factor: bool,
}

impl Settings {
    /// The form chosen, or else Greibach form, or else the one that the method leads to.
    pub fn form(&self) -> Form {
        let method = self.method.as_deref().and_then(Method::from_name);
        self.to
            .as_deref()
            .and_then(Form::from_name)
            .or(method.map(Method::form))
            .unwrap_or(Form::Greibach)
    }

    /// These settings, with another method and its form.
    pub fn by(&self, method: Method) -> Settings {
        Settings {
            to: Some(method.form().name().into()),
            method: Some(method.name().into()),
            ..self.clone()
        }
    }

    /// The method chosen if it leads to the form, or else the form's default.
    pub fn method(&self) -> Option<Method> {
        let methods = Method::for_form(self.form());
        let chosen = methods.iter().find(|method| Some(method.name()) == self.method.as_deref());
        chosen.or(methods.first()).copied()
    }

    /// Options that always fit: the order may still name what an edit has since removed.
    pub fn options(&self, grammar: &Grammar) -> Options {
        let mut seen = FxHashSet::default();
        let fits =
            |name: &&String| grammar.symbols().nonterminal(name).is_some_and(|n| seen.insert(n));
        let mut options = Options::new(self.form());
        options.method = self.method();
        options.order = self.order.iter().filter(fits).cloned().collect();
        options.keep_unreachable = self.keep_unreachable;
        options.factor = self.factor;
        options
    }
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Self {
        Settings {
            to: Some(options.form.name().into()),
            method: options.method.map(|method| method.name().into()),
            order: options.order.clone(),
            keep_unreachable: options.keep_unreachable,
            factor: options.factor,
        }
    }
}
