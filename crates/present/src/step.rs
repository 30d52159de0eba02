//! One step, ready to set. The page, the command and every document start from this.

use std::sync::Arc;

use greibach_core::trace::{Figure, Pass, RuleId, Trace};
use serde::{Deserialize, Serialize};

use crate::figures::{self, FigureView};
use crate::{Label, ShownRule, Text, sentences};

/// The rules that came are all in the rule list, and those that left in that of the step before.
const MOST_CHANGES: usize = 40;

/// What gives a step its sentence, and its figures.
type Wording = (fn(&Trace, usize) -> Text, fn(&Trace, &Figure) -> Vec<FigureView>);
const ALL: Wording = (sentences::explain, figures::show);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShownStep {
    pub sentence: Text,
    pub removed: Changes,
    pub added: Changes,
    pub figures: Vec<FigureView>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Changes {
    /// Rules with their indices in the trace, grouped by head.
    pub rules: Vec<(u32, ShownRule)>,
    pub more: usize,
}

impl ShownStep {
    /// For the page, which cuts what is long. Steps are counted from 1, and any other is blank.
    pub fn cut(trace: &Trace, number: usize) -> ShownStep {
        ShownStep::new(trace, number, false, &[], ALL)
    }

    /// The same for a classical conversion. A program that calls only this is smaller.
    pub fn cut_classically(trace: &Trace, number: usize) -> ShownStep {
        let wording = (sentences::explain_classically as _, figures::show_classically as _);
        ShownStep::new(trace, number, false, &[], wording)
    }

    /// The steps of a pass for a document, with their numbers. Nothing is cut, and a figure that the
    /// step before has shown is not shown again.
    pub fn all_of<'a>(
        trace: &'a Trace,
        pass: &'a Pass,
    ) -> impl Iterator<Item = (usize, ShownStep)> + 'a {
        pass.steps.clone().map(move |index| {
            let before = trace.steps()[pass.steps.start..index].last();
            let seen = before.map_or(&[][..], |step| step.figures());
            (index + 1, ShownStep::new(trace, index + 1, true, seen, ALL))
        })
    }

    fn new(
        trace: &Trace,
        number: usize,
        is_whole: bool,
        seen: &[Figure],
        (explain, show): Wording,
    ) -> ShownStep {
        let Some(step) = trace.steps().get(number.wrapping_sub(1)) else {
            return ShownStep::default();
        };
        let fresh = step.figures().iter().filter(|it| !seen.iter().any(|old| is_same(it, old)));
        ShownStep {
            sentence: explain(trace, number),
            removed: Changes::of(trace, step.removed().iter().copied(), is_whole),
            added: Changes::of(trace, step.added(), is_whole),
            figures: fresh.flat_map(|figure| show(trace, figure)).collect(),
        }
    }
}

fn is_same(first: &Figure, second: &Figure) -> bool {
    match (first, second) {
        (Figure::Graph { edges, .. }, Figure::Graph { edges: others, .. }) => {
            Arc::ptr_eq(edges, others)
        }
        (
            Figure::Rounds { rounds, shown, .. },
            Figure::Rounds { rounds: others, shown: count, .. },
        ) => Arc::ptr_eq(rounds, others) && shown == count,
        _ => false,
    }
}

impl Changes {
    fn of(trace: &Trace, ids: impl ExactSizeIterator<Item = RuleId>, is_whole: bool) -> Changes {
        let most = if is_whole { usize::MAX } else { MOST_CHANGES };
        let more = ids.len().saturating_sub(most);
        let mut ids: Vec<_> = ids.take(most).collect();
        ids.sort_by_cached_key(|&id| trace.rule(id).head());
        let shown = |id: RuleId| {
            let mut rule = ShownRule::of(trace.symbols(), trace.rule(id));
            if is_whole && rule.cut > 0 {
                (rule.body, rule.cut) = (Label::all(trace.symbols(), trace.rule(id).body()), 0);
            }
            (id.index() as u32, rule)
        };
        Changes { rules: ids.into_iter().map(shown).collect(), more }
    }

    /// The rules of each head in turn.
    pub fn groups(&self) -> impl Iterator<Item = &[(u32, ShownRule)]> {
        self.rules.chunk_by(|a, b| a.1.head == b.1.head)
    }
}

/// Some passes only find something out.
pub fn changes_rules(trace: &Trace, pass: &Pass) -> bool {
    let steps = &trace.steps()[pass.steps.clone()];
    steps.iter().any(|step| !step.removed().is_empty() || step.added().len() > 0)
}
