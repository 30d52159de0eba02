//! What to convert to, and how.

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::transform::{MAX_PASSES, Method, Options, PassName, Route};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Conventions, StoredMove};

/// [`Options`], by name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub to: Option<String>,
    pub method: Option<String>,
    pub order: Vec<String>,
    pub keep_unreachable: bool,
    pub factor: bool,
    pub unminimised: bool,
    /// The names of the passes to run in place of the route.
    pub passes: Option<Vec<String>>,
    /// The conversion is by hand, and these are its moves.
    pub moves: Option<Vec<StoredMove>>,
}

impl Settings {
    /// The usual way to a form.
    pub fn to(form: Form) -> Settings {
        Settings { to: Some(form.name().into()), ..Settings::default() }
    }

    /// The usual way towards LL(1).
    pub fn curing() -> Settings {
        Settings::to(Form::Ll1)
    }

    /// The form chosen, or else Greibach form, or else the one that the method leads to.
    pub fn form(&self) -> Form {
        let method = self.method.as_deref().and_then(Method::from_name);
        self.to
            .as_deref()
            .and_then(Form::from_name)
            .or(method.map(Method::form))
            .unwrap_or(Form::Greibach)
    }

    /// That form, unless there is a list of passes and no form was chosen.
    pub fn goal(&self) -> Option<Form> {
        (self.to.is_some() || self.passes.is_none() || self.moves.is_some()).then(|| self.form())
    }

    /// These settings without the user's moves.
    pub fn unaided(&self) -> Settings {
        Settings { moves: None, ..self.clone() }
    }

    /// These settings, with another method and its form.
    pub fn by(&self, method: Method) -> Settings {
        Settings {
            to: Some(method.form().name().into()),
            method: Some(method.name().into()),
            passes: None,
            ..self.unaided()
        }
    }

    /// The method chosen, if it leads to the form.
    pub fn chosen_method(&self) -> Option<Method> {
        let method = self.method.as_deref().and_then(Method::from_name);
        method.filter(|method| Method::for_form(self.form()).contains(method))
    }

    /// The passes of the list that this release knows.
    pub fn listed(&self) -> Option<Vec<PassName>> {
        let known = self.passes.as_ref()?.iter().filter_map(|name| PassName::from_name(name));
        Some(known.take(MAX_PASSES).collect())
    }

    /// `None` cannot happen, as the options always fit.
    pub fn route(&self, conventions: &Conventions) -> Option<Route> {
        self.without_names(conventions).route().ok()
    }

    /// Options that always fit: the order may still name what an edit has since removed.
    pub fn options(&self, grammar: &Grammar, conventions: &Conventions) -> Options {
        let mut seen = FxHashSet::default();
        let fits =
            |name: &&String| grammar.symbols().nonterminal(name).is_some_and(|n| seen.insert(n));
        let mut options = self.without_names(conventions);
        options.order = self.order.iter().filter(fits).cloned().collect();
        options.moves =
            self.moves.as_ref().map(|all| all.iter().filter_map(StoredMove::to_move).collect());
        options
    }

    /// The options, but for those that name a grammar's symbols.
    fn without_names(&self, conventions: &Conventions) -> Options {
        let mut options = Options::new(self.form());
        options.method = self.chosen_method();
        options.passes = self.listed().filter(|_| self.moves.is_none());
        options.keep_unreachable = self.keep_unreachable && self.can_keep_unreachable();
        options.factor = self.factor;
        options.unminimised = self.unminimised;
        conventions.apply_to(&mut options);
        options
    }

    /// Two forms are not reached while unreachable rules stay.
    pub fn can_keep_unreachable(&self) -> bool {
        !matches!(self.form(), Form::Reduced | Form::Clean)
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
            unminimised: options.unminimised,
            passes: options
                .passes
                .as_ref()
                .map(|all| all.iter().map(|it| it.name().into()).collect()),
            moves: options.moves.as_ref().map(|all| all.iter().map(Into::into).collect()),
        }
    }
}
