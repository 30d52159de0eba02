//! The shorthands of EBNF. Reading gives each a helper, whose repetition is right-recursive.

use rustc_hash::FxHashSet;

use super::{Rule, Symbol};

/// A shorthand of EBNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shorthand {
    /// `( a | b )`
    Group,
    /// `[ a ]` or `a?`
    Optional,
    /// `{ a }` or `a*`
    Repeated,
    /// `a+`
    AtLeastOnce,
}

impl Shorthand {
    /// The alternatives within the shorthand, if the rules of its helper still have its shape.
    pub(crate) fn operand(self, rules: &[Rule]) -> Option<Vec<&[Symbol]>> {
        let own = [Symbol::from(rules[0].head)];
        let again = Vec::from_iter(rules.iter().filter_map(|it| it.body.strip_suffix(&own)));
        let mut once =
            Vec::from_iter(rules.iter().map(Rule::body).filter(|it| !it.ends_with(&own)));
        let found = match self {
            Shorthand::Group if again.is_empty() => once,
            Shorthand::Optional if again.is_empty() => {
                once.remove(once.iter().position(|body| body.is_empty())?);
                once
            }
            Shorthand::Repeated if matches!(once[..], [[]]) => again,
            Shorthand::AtLeastOnce
                if FxHashSet::from_iter(&once) == FxHashSet::from_iter(&again) =>
            {
                once
            }
            _ => return None,
        };
        (!found.is_empty()).then_some(found)
    }
}
