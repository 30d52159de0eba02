//! One step as a question: what it wants, and the marking of a set.

use greibach_core::grammar::{Grammar, Nonterminal, Rule};
use greibach_core::trace::{Figure, PassKind, Reason, RuleId, Step, Trace};
use greibach_present::sentences::Asks;
use greibach_present::{Label, ShownRule, text};

use super::{Feedback, sets};
use crate::Answered;

/// Of what is missing, and of what is extra.
pub(super) const MOST_REMARKS: usize = 4;

pub(super) struct Asked<'a> {
    pub trace: &'a Trace,
    pub number: usize,
    pub step: &'a Step,
    pub pass: PassKind,
    pub asks: Asks,
    pub before: Grammar,
}

impl<'a> Asked<'a> {
    pub fn new(trace: &'a Trace, number: usize, asks: Asks) -> Option<Self> {
        let (step, pass) = (trace.steps().get(number - 1)?, trace.pass_of(number)?.kind);
        Some(Asked { trace, number, step, pass, asks, before: trace.grammar_at(number - 1) })
    }

    pub fn set(&self) -> Vec<Nonterminal> {
        let found = |figure: &Figure| match figure {
            Figure::Rounds { rounds, .. } => rounds.rounds().concat(),
            _ => Vec::new(),
        };
        self.step.figures().iter().flat_map(found).collect()
    }

    pub fn wanted(&self) -> Vec<&Rule> {
        let ids: Vec<RuleId> = if self.asks == Asks::Removed {
            self.step.removed().to_vec()
        } else {
            self.step.added().collect()
        };
        ids.into_iter().map(|id| self.trace.rule(id)).collect()
    }

    pub fn mark_set(&self, typed: &str) -> Answered<Feedback> {
        let (symbols, set) = (self.trace.symbols(), self.set());
        let given = sets::read(typed, symbols, &self.before.nonterminals())?;
        let rounds = self.trace.steps()[..self.number]
            .iter()
            .rev()
            .take_while(|step| matches!(step.reason(), Reason::Round { .. }));
        let used: Vec<_> = rounds.flat_map(Step::used).map(|&id| self.trace.rule(id)).collect();
        let missing = sets::without(&set, &given).into_iter().map(|member| {
            let names_it = |rule: &&&Rule| match self.pass {
                PassKind::Unreachable => {
                    member != self.before.start() && rule.body().contains(&member.into())
                }
                _ => rule.head() == member,
            };
            let rule = used
                .iter()
                .rfind(names_it)
                .map(|rule| text![": look at ", ShownRule::of(symbols, rule)]);
            text![Label::of(symbols, member), " is missing", rule.unwrap_or_default(), "."]
        });
        let extra = sets::without(&given, &set)
            .into_iter()
            .map(|member| text![Label::of(symbols, member), " does not belong to the set."]);
        Ok(Feedback::of(missing.take(MOST_REMARKS).chain(extra.take(MOST_REMARKS)).collect()))
    }
}
