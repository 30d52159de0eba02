//! The incremental algorithm, fed one line at a time.

use std::collections::HashSet;

use greibach_core::analysis::Form;
use greibach_core::grammar::{Grammar, Rule};
use greibach_core::incremental::Forest;
use greibach_core::notation::{Notation, write};
use greibach_core::trace::Budget;
use greibach_core::transform::{Options, convert};
use greibach_present::{ShownRule, Text, sentences};
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::Error;

pub struct Grow<'a> {
    /// It has the rules of all batches.
    pub all: &'a Grammar,
    pub batches: Vec<Batch>,
    pub order: Vec<String>,
    pub budget: Budget,
}

/// The rules of one line, and whether the line removes them.
pub struct Batch {
    pub line: usize,
    pub removes: bool,
    pub rules: Vec<Rule>,
}

#[derive(Serialize)]
pub struct Grown {
    pub batches: Vec<Work>,
    pub order: Vec<String>,
    #[serde(serialize_with = "as_json")]
    pub grammar: Grammar,
}

#[derive(Serialize)]
pub struct Work {
    pub line: usize,
    pub rules: usize,
    pub replacements: usize,
    pub recursions: usize,
    pub created: usize,
    pub deleted: usize,
    pub waiting: usize,
}

impl Grow<'_> {
    pub fn answer(self) -> Result<Grown, Error> {
        self.check()?;
        let (all, mut forest) = (self.all, Forest::new(&self.order, self.budget));
        let edit = |forest: &mut Forest, line, removed: &[Rule], added: &[Rule]| {
            forest.edit(all, removed, added).map_err(|over| {
                let why = sentences::over_budget(forest.symbols(), &over);
                Error { line: Some(line), ..Error::over_limit(format!("line {line}: {why}")) }
            })
        };
        edit(&mut forest, 1, &[], &[])?;
        let mut batches = Vec::new();
        for &Batch { line, removes, ref rules } in &self.batches {
            let (removed, added): (&[_], &[_]) = if removes { (rules, &[]) } else { (&[], rules) };
            let work = edit(&mut forest, line, removed, added)?;
            batches.push(Work {
                line,
                rules: forest.rule_count(),
                replacements: work.replacements,
                recursions: work.recursions,
                created: work.created,
                deleted: work.deleted,
                waiting: forest.waiting_count(),
            });
        }
        let order =
            forest.order().into_iter().map(|head| forest.symbols().name(head).into()).collect();
        Ok(Grown { batches, order, grammar: forest.grammar().unwrap_or_else(|| all.clone()) })
    }

    fn check(&self) -> Result<(), Error> {
        let mut present = HashSet::new();
        for &Batch { line, removes, ref rules } in &self.batches {
            if let Some(missing) = rules.iter().find(|rule| removes && !present.contains(rule)) {
                let rule = Text::from(ShownRule::of(self.all.symbols(), missing));
                let why = format!("line {line}: {rule} cannot be removed, because it is not there");
                return Err(Error { line: Some(line), ..Error::bad_input(why) });
            }
            rules.iter().for_each(|rule| {
                _ = if removes { present.remove(rule) } else { present.insert(rule) }
            });
        }
        // A conversion that does next to nothing checks the names of the order.
        let mut options = Options::new(Form::Reduced);
        options.order.clone_from(&self.order);
        convert(self.all, &options).map(drop).map_err(Error::bad_input)
    }
}

fn as_json<S: Serializer>(grammar: &Grammar, serializer: S) -> Result<S::Ok, S::Error> {
    let written = write(grammar, Notation::Json).map_err(S::Error::custom)?;
    RawValue::from_string(written.text).map_err(S::Error::custom)?.serialize(serializer)
}
