//! Predicting a step of the trace. Nothing here knows a method by name.

use std::collections::BTreeMap;

use greibach_core::trace::Trace;
use greibach_present::sentences::{self, Asks};
use greibach_present::{Label, Settings, ShownRule, Text};
use serde::{Deserialize, Serialize};

use super::aliases::Aliases;
use super::asked::Asked;
use super::kinds::{About, Kind, Obstacle, Setting, Shape};
use super::{Answers, Exercise, Feedback};
use crate::judge::Marked;
use crate::protocol::{Ask, job};
use crate::{Answered, Engine, Loaded};

/// A step that changes more rules is no exercise, and is passed over.
pub(super) const MOST_RULES: usize = 40;
const MOST_QUESTIONS: usize = 200;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Predict {
    pub settings: Settings,
    /// From 0. One past the last counts as the last.
    pub question: u32,
    /// An answer to mark.
    pub typed: Option<String>,
    /// The answers to other questions, by their numbers. The helpers named there keep those names.
    pub earlier: BTreeMap<u32, String>,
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

pub(super) struct Predicting;

impl Kind for Predicting {
    const ABOUT: About = About {
        name: "predict",
        title: "Predict the steps",
        settings: &[Setting::Route],
        shape: Shape::Steps,
        topic: None,
    };

    fn obstacle(
        exercise: &Exercise,
        loaded: &Loaded,
        engine: &mut Engine,
    ) -> Answered<Option<Obstacle>> {
        Predict::of(exercise, &Answers::default(), 0, None).answer(loaded, engine).map(|_| None)
    }

    fn mark(
        exercise: &Exercise,
        answers: &Answers,
        loaded: &Loaded,
        engine: &mut Engine,
    ) -> Answered<Marked> {
        let mut ask = |question, typed| {
            Predict::of(exercise, answers, question, typed).answer(loaded, engine)
        };
        let mut verdicts = Vec::new();
        for question in 0..ask(0, None)?.questions {
            // The page takes a blank for the empty set, and stores nothing for it.
            let typed = answers.steps.get(&question).cloned().unwrap_or_default();
            verdicts.push(Feedback::says_right(&ask(question, Some(typed))?.feedback));
        }
        Ok(Marked::of_parts("Questions", verdicts))
    }
}

impl Predict {
    /// One question, with what was `typed` for it if that is to be marked.
    pub fn of(
        exercise: &Exercise,
        answers: &Answers,
        question: u32,
        typed: Option<String>,
    ) -> Predict {
        let earlier = answers.steps.range(..question).filter(|_| typed.is_some());
        let earlier = earlier.map(|(&question, typed)| (question, typed.clone())).collect();
        Predict { settings: exercise.settings.clone(), question, typed, earlier }
    }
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
        let asked = Asked::new(trace, number, asks).ok_or("That step is gone.")?;
        let mark_rules = |typed: &str| {
            let mut aliases = Aliases::as_set(&asked.before);
            for (&earlier, typed) in self.earlier.range(..question as u32) {
                if let (number, Asks::Added, _) = all[earlier as usize]
                    && let Some(asked) = Asked::new(trace, number, Asks::Added)
                {
                    asked.mark_rules(typed, &mut aliases);
                }
            }
            asked.mark_rules(typed, &mut aliases)
        };
        Ok(PredictAnswer {
            question: question as u32,
            questions: all.len() as u32,
            step: number as u32,
            pass: sentences::pass_title(asked.pass).into(),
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
            feedback: self.typed.as_deref().map(|typed| match asks {
                Asks::Set => asked
                    .mark_set(typed)
                    .unwrap_or_else(|unreadable| Feedback::of(vec![unreadable])),
                _ => mark_rules(typed),
            }),
        })
    }
}
