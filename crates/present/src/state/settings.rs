//! What to convert to, and how.

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::transform::{Method, Options};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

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
        options.keep_unreachable = self.keep_unreachable && self.can_keep_unreachable();
        options.factor = self.factor;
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
        }
    }
}
