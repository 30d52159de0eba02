//! Predicting a step of the trace. Nothing here knows a method by name.

use greibach_core::analysis::{LeftRecursion, left_recursive};
use greibach_core::grammar::{Grammar, Nonterminal, Rule, Symbol};
use greibach_core::language::{Comparison, compare};
use greibach_core::notation::{ReadOptions, read, read_beside};
use greibach_core::trace::{Figure, PassKind, Reason, RuleId, Step, Trace};
use greibach_present::export::rule_json;
use greibach_present::sentences::{self, Asks};
use greibach_present::{Label, Settings, ShownRule, Text, counted, text};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::matching::{Named, best_match, named};
use super::{Feedback, sets};
use crate::protocol::{Ask, job};
use crate::{Answered, Engine, Loaded, sentence};

/// A step that changes more rules is no exercise, and is passed over.
const MOST_RULES: usize = 40;
const MOST_QUESTIONS: usize = 200;
const MOST_REMARKS: usize = 4;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Predict {
    pub settings: Settings,
    /// From 0. One past the last counts as the last.
    pub question: u32,
    /// An answer to mark.
    pub typed: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PredictAnswer {
    pub question: u32,
    pub questions: u32,
    /// The step that is asked for, counted from 1.
    pub step: u32,
    pub pass: String,
    pub asks: Asks,
    pub prompt: Text,
    /// Why the step is taken, and then the set or one rule a line.
    pub explanation: Text,
    pub solution: Vec<Text>,
    pub feedback: Option<Feedback>,
}

/// The steps that can be asked for, with their questions.
fn questions(trace: &Trace) -> impl Iterator<Item = (usize, Asks, Text)> + '_ {
    let small = trace
        .steps()
        .iter()
        .zip(1..)
        .filter(|(step, _)| step.added().len().max(step.removed().len()) <= MOST_RULES);
    small
        .filter_map(|(_, number)| {
            sentences::question(trace, number).map(|(asks, prompt)| (number, asks, prompt))
        })
        .take(MOST_QUESTIONS)
}

impl Ask for Predict {
    type Answer = PredictAnswer;

    fn job(&self) -> u64 {
        job(&self.settings)
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<PredictAnswer> {
        let conversion = loaded.conversion(&self.settings)?;
        let trace = conversion.trace();
        let all: Vec<_> = questions(trace).collect();
        let last = all.len().checked_sub(1).ok_or(
            "This conversion has no step to predict. Pick another form, or another exercise.",
        )?;
        let question = last.min(self.question as usize);
        let (number, asks, prompt) = all[question].clone();
        let pass = trace.pass_of(number).ok_or("That step is gone.")?.kind;
        let asked = Asked {
            trace,
            number,
            step: &trace.steps()[number - 1],
            pass,
            asks,
            before: trace.grammar_at(number - 1),
        };
        Ok(PredictAnswer {
            question: question as u32,
            questions: all.len() as u32,
            step: number as u32,
            pass: sentences::pass_title(pass).into(),
            asks,
            prompt,
            explanation: sentences::explain(trace, number),
            solution: match asks {
                Asks::Set => vec![Text::join(Label::all(trace.symbols(), &asked.set()), ", ")],
                _ => asked
                    .wanted()
                    .into_iter()
                    .map(|rule| ShownRule::of(trace.symbols(), rule).into())
                    .collect(),
            },
            feedback: self.typed.map(|typed| {
                let marked = if asks == Asks::Set {
                    asked.mark_set(&typed)
                } else {
                    asked.mark_rules(&typed)
                };
                marked.unwrap_or_else(|unreadable| Feedback::of(vec![unreadable]))
            }),
        })
    }
}

struct Asked<'a> {
    trace: &'a Trace,
    number: usize,
    step: &'a Step,
    pass: PassKind,
    asks: Asks,
    before: Grammar,
}

impl Asked<'_> {
    fn set(&self) -> Vec<Nonterminal> {
        let found = |figure: &Figure| match figure {
            Figure::Rounds { rounds, .. } => rounds.rounds().concat(),
            _ => Vec::new(),
        };
        self.step.figures().iter().flat_map(found).collect()
    }

    fn wanted(&self) -> Vec<&Rule> {
        let ids: Vec<RuleId> = if self.asks == Asks::Removed {
            self.step.removed().to_vec()
        } else {
            self.step.added().collect()
        };
        ids.into_iter().map(|id| self.trace.rule(id)).collect()
    }

    fn mark_set(&self, typed: &str) -> Answered<Feedback> {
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

    fn mark_rules(&self, typed: &str) -> Answered<Feedback> {
        let (symbols, after) = (self.trace.symbols(), self.trace.grammar_at(self.number));
        let reading =
            read_beside(typed, if self.asks == Asks::Removed { &self.before } else { &after });
        let Some(given) = reading.grammar() else {
            return Err(reading.diagnostics().first().map(sentence).unwrap_or_default());
        };
        if given.rules().len() > 5 * MOST_RULES {
            return Err(text![
                "These are ",
                counted(given.rules().len(), "rule"),
                ". Write only those that change."
            ]);
        }
        let old: FxHashSet<_> =
            self.before.nonterminals().into_iter().map(|n| symbols.name(n)).collect();
        let (wanted, name) = (self.wanted(), |rule| named(symbols, rule, &old));
        let ours: Vec<_> = wanted.iter().copied().map(name).collect();
        let theirs: Vec<_> =
            given.rules().iter().map(|rule| named(given.symbols(), rule, &old)).collect();
        let found = best_match(&theirs, &ours);

        // Whoever writes out all of a head's rules also repeats those that stay.
        let staying: FxHashSet<Named> =
            after.rules().iter().filter(|rule| !wanted.contains(rule)).map(name).collect();
        let gone: FxHashSet<Named> =
            self.step.removed().iter().map(|&id| name(self.trace.rule(id))).collect();
        let unmatched =
            (0..theirs.len()).filter(|&index| found.pairs.iter().all(|pair| pair.0 != index));
        let extra = unmatched.filter_map(|index| {
            let why = match (self.asks, staying.contains(&theirs[index])) {
                (Asks::Added, true) => return None,
                (Asks::Added, _) if gone.contains(&theirs[index]) => {
                    " goes in this step, so leave it out."
                }
                (Asks::Added, _) => " is extra: this step does not make it.",
                (_, true) => " stays.",
                _ => " is not a rule of the grammar.",
            };
            Some(text![ShownRule::of(given.symbols(), &given.rules()[index]), why])
        });
        let missing = (0..ours.len())
            .filter(|&index| found.pairs.iter().all(|pair| pair.1 != index))
            .map(|index| {
                let mut rule = ShownRule::of(symbols, wanted[index]);
                for label in [&mut rule.head]
                    .into_iter()
                    .chain(&mut rule.body)
                    .filter(|label| label.role == greibach_present::Role::Helper)
                {
                    let renamed = found.renaming.iter().find(|(_, ours)| *ours == label.name);
                    renamed.into_iter().for_each(|(theirs, _)| label.name = (*theirs).into());
                }
                text![rule, " is missing."]
            });
        let faults: Vec<_> = missing.take(MOST_REMARKS).chain(extra.take(MOST_REMARKS)).collect();
        if !faults.is_empty() && self.does_as_well(given) == Some(true) {
            let remark = "These are not the rules that we make, but they do the job, and provably keep the language.";
            return Ok(Feedback { is_right: true, remarks: vec![remark.into()] });
        }
        Ok(Feedback::of(faults))
    }

    /// Where a step leaves a choice, such as how to group a long body: whether these rules reach
    /// its aim too, and keep what its head derives.
    fn does_as_well(&self, given: &Grammar) -> Option<bool> {
        let removed: Vec<_> = self.step.removed().iter().map(|&id| self.trace.rule(id)).collect();
        let head = self.trace.symbols().name(removed.first()?.head());
        let kept = self.before.rules().iter().filter(|rule| !removed.contains(rule));
        let ours = |rule| rule_json(self.trace.symbols(), rule);
        let theirs = given.rules().iter().map(|rule| rule_json(given.symbols(), rule));
        let (old, new) = (
            starting_at(head, self.before.rules().iter().map(ours))?,
            starting_at(head, kept.map(ours).chain(theirs))?,
        );

        let bodies = || given.rules().iter().map(Rule::body);
        let has_no_terminal =
            |symbols: &[Symbol]| symbols.iter().all(|symbol| symbol.terminal().is_none());
        let is_own = |rule: &Rule| {
            let name = given.symbols().name(rule.head());
            name == head
                || self
                    .before
                    .groups()
                    .all(|rules| self.trace.symbols().name(rules[0].head()) != name)
        };
        let reaches_aim = match (self.step.reason(), self.pass) {
            (Reason::Split { .. }, _) => bodies().all(|body| body.len() == 2),
            (Reason::ReplaceTerminals { .. }, PassKind::ChomskyTerminals) => bodies().all(|body| {
                matches!(body, [Symbol::Terminal(_)]) || body.len() > 1 && has_no_terminal(body)
            }),
            (Reason::ReplaceTerminals { .. }, _) => bodies().all(
                |body| matches!(body, [Symbol::Terminal(_), rest @ ..] if has_no_terminal(rest)),
            ),
            (Reason::RemoveRecursion { .. }, _) => {
                let direct = |&(n, kind): &(Nonterminal, _)| {
                    kind == LeftRecursion::Direct
                        && given
                            .symbols()
                            .nonterminal(new.symbols().name(n))
                            .is_some_and(|n| given.rules().iter().any(|rule| rule.head() == n))
                };
                bodies().all(|body| !body.is_empty()) && !left_recursive(&new).iter().any(direct)
            }
            _ => false,
        };
        Some(
            reaches_aim
                && given.rules().iter().all(is_own)
                && matches!(compare(&old, &new), Ok(Comparison::Equal(_))),
        )
    }
}

fn starting_at(start: &str, rules: impl Iterator<Item = Value>) -> Option<Grammar> {
    let json = json!({"start": start, "rules": rules.collect::<Value>()});
    read(&json.to_string(), &ReadOptions::default()).grammar().cloned()
}
