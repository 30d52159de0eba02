//! One step of a conversion, as the stepper shows it. Nothing here knows a method by name.

use std::ops::Range;
use std::rc::Rc;

use greibach_core::analysis::productive;
use greibach_core::grammar::Grammar;
use greibach_core::trace::{PassKind, PassState, RuleId, Trace};
use greibach_core::transform::{Conversion, Options, way_out};
use greibach_present::figures::{self, FigureView};
use greibach_present::{Settings, ShownRule, Text, counted, grouped, sentences, text};
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, Lane, job};
use crate::{Answered, Engine, Loaded};

/// The rules that came are all in the rule list, and those that left in that of the step before.
const MOST_CHANGES: usize = 40;

impl Loaded {
    /// Converts, and tells the page how far it is.
    pub(crate) fn convert(&self, grammar: &Grammar, options: &Options) -> Answered<Conversion> {
        (self.host.abilities.convert)(self.host, grammar, options)
    }

    pub(crate) fn conversion(&self, settings: &Settings) -> Answered<Rc<Conversion>> {
        self.conversion.get(settings, || {
            let grammar = self.grammar()?;
            let mut options = settings.options(grammar);
            options.free_start = self.free_start;
            self.convert(grammar, &options).map(Rc::new)
        })
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub settings: Settings,
    /// A step past the last counts as the last.
    pub step: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepAnswer {
    pub step: u32,
    pub steps: u32,
    pub passes: Vec<PassView>,
    pub sentence: Text,
    /// What the conversion came to. Only the last step has it.
    pub conclusion: Option<Text>,
    pub figures: Vec<FigureView>,
    pub removed: Changes,
    pub added: Changes,
    /// Why the conversion stopped early.
    pub stopped: Option<Text>,
    /// The size of the result.
    pub size: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PassView {
    pub title: String,
    pub purpose: String,
    /// The numbers of its steps.
    pub steps: Range<u32>,
    pub stopped: bool,
    pub reached: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Changes {
    /// Rules with their indices in the trace.
    pub rules: Vec<(u32, ShownRule)>,
    pub more: usize,
}

impl Changes {
    fn of(trace: &Trace, ids: impl ExactSizeIterator<Item = RuleId>) -> Changes {
        let more = ids.len().saturating_sub(MOST_CHANGES);
        let mut ids: Vec<_> = ids.take(MOST_CHANGES).collect();
        ids.sort_by_key(|&id| trace.rule(id).head());
        let rule = |id: RuleId| (id.index() as u32, ShownRule::of(trace.symbols(), trace.rule(id)));
        Changes { rules: ids.into_iter().map(rule).collect(), more }
    }
}

impl Ask for Step {
    type Answer = StepAnswer;

    fn job(&self) -> u64 {
        job(&self.settings)
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<StepAnswer> {
        let conversion = loaded.conversion(&self.settings)?;
        let trace = conversion.trace();
        let steps = trace.steps().len();
        let number = steps.min(self.step as usize);
        let step = number.checked_sub(1).map(|index| &trace.steps()[index]);
        let passes = trace.passes().iter().map(|pass| PassView {
            title: sentences::pass_title(pass.kind).into(),
            purpose: sentences::pass_purpose(pass.kind).into(),
            steps: pass.steps.start as u32 + 1..pass.steps.end as u32 + 1,
            stopped: pass.state == PassState::Stopped,
            reached: pass.state != PassState::NotReached,
        });
        let form = self.settings.form();
        let goal = text![
            "This is the grammar as you wrote it",
            if trace.passes().first().is_some_and(|pass| pass.kind == PassKind::Expand) {
                ", with helpers for its EBNF"
            } else {
                ""
            },
            ". The goal: ",
            sentences::form_meaning(form),
            "."
        ];
        Ok(StepAnswer {
            step: number as u32,
            steps: steps as u32,
            passes: passes.collect(),
            sentence: if number == 0 { goal } else { sentences::explain(trace, number) },
            conclusion: (number == steps)
                .then(|| conclusion(&conversion, &self.settings))
                .flatten(),
            figures: step
                .into_iter()
                .flat_map(|step| step.figures())
                .flat_map(|figure| figures::show(trace, figure))
                .collect(),
            removed: step
                .map(|step| Changes::of(trace, step.removed().iter().copied()))
                .unwrap_or_default(),
            added: step.map(|step| Changes::of(trace, step.added())).unwrap_or_default(),
            stopped: conversion
                .result()
                .err()
                .map(|over| sentences::over_budget(trace.symbols(), over)),
            size: conversion.result().ok().map(|result| result.size()),
        })
    }
}

fn conclusion(conversion: &Conversion, settings: &Settings) -> Option<Text> {
    let result = conversion.result().ok()?;
    let done = if conversion.trace().steps().is_empty() { "Nothing to do" } else { "Done" };
    if !productive(result).contains(result.start()) {
        return Some(text![done, ". ", sentences::EMPTY_LANGUAGE]);
    }
    Some(text![
        done,
        ": ",
        sentences::form_meaning(settings.form()),
        ". The grammar has ",
        counted(result.rules().len(), "rule"),
        " and size ",
        grouped(result.size()),
        "."
    ])
}

/// What to try after a conversion has met the budget.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WayOut(pub Settings);

impl Ask for WayOut {
    type Answer = (Text, Option<Settings>);
    const LANE: Lane = Lane::Background;

    fn job(&self) -> u64 {
        job(&self.0)
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<Self::Answer> {
        let grammar = loaded.grammar()?;
        let tried = self.0.options(grammar);
        let found = way_out(grammar, &tried);
        Ok((sentences::way_out(&tried, found.as_ref()), found.as_ref().map(Settings::from)))
    }
}
