//! Fresh exercises. Random grammars are drawn until one needs the pass in question, and has a
//! solution of the right length.

use std::ops::RangeInclusive;

use fastrand::Rng;
use greibach_core::analysis::{Form, productive, reachable};
use greibach_core::grammar::{Grammar, Terminal};
use greibach_core::language::shortest_words;
use greibach_core::notation::{ReadOptions, read};
use greibach_core::parse::{Cyk, Parser, Word};
use greibach_core::tables::{Analysis, Set};
use greibach_core::trace::{Budget, PassKind, Reason, Trace};
use greibach_core::transform::{Options, convert};
use greibach_present::Settings;
use serde::{Deserialize, Serialize};

use super::Topic;
use crate::protocol::{Ask, Lane};
use crate::{Answered, Engine, Loaded};

const HEADS: [&str; 5] = ["S", "A", "B", "C", "D"];
const TRIES: usize = 20_000;
/// For each level, how many rules the solution adds and removes.
const WORK: [RangeInclusive<usize>; 3] = [2..=9, 10..=18, 19..=32];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Generate {
    pub topic: Topic,
    pub level: u8,
    pub seed: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Generated {
    pub text: String,
    pub settings: Settings,
    pub word: String,
}

impl Ask for Generate {
    type Answer = Generated;
    const LANE: Lane = Lane::Background;

    fn answer(self, _: &Loaded, _: &mut Engine) -> Answered<Generated> {
        // Only numbers of a fixed width are drawn, so a seed gives one exercise on all machines.
        let mut maker = Maker {
            topic: self.topic,
            level: usize::from(self.level.min(2)),
            random: Rng::with_seed(self.seed.into()),
        };
        (0..TRIES)
            .find_map(|_| maker.attempt())
            .ok_or_else(|| "This seed gives no exercise. Try another.".into())
    }
}

struct Maker {
    topic: Topic,
    level: usize,
    random: Rng,
}

impl Maker {
    fn below(&mut self, bound: usize) -> usize {
        self.random.u32(..bound as u32) as usize
    }

    fn attempt(&mut self) -> Option<Generated> {
        let heads = &HEADS
            [..2 + self.level + usize::from(matches!(self.topic, Topic::Unit | Topic::Useless))];
        let mut line = |head: &&str| {
            let bodies: Vec<_> = (0..1 + self.below(3)).map(|_| self.body(heads)).collect();
            format!("{head} -> {}\n", bodies.join(" | "))
        };
        let reading =
            read(&heads.iter().map(&mut line).collect::<String>(), &ReadOptions::default());
        let grammar = reading.grammar().filter(|_| reading.diagnostics().is_empty())?;
        let is_sound = match self.topic {
            Topic::Useless => {
                productive(grammar).contains(grammar.start())
                    && reachable(grammar).rounds().len() > 1
            }
            _ => Form::Reduced.holds(grammar),
        };
        if !is_sound
            || grammar.terminals().len() < 2
            || grammar.rules().iter().any(|rule| rule.body() == [rule.head().into()])
        {
            return None;
        }
        let mut options = Options::new(match self.topic {
            Topic::Empty => Form::NoEmpty,
            Topic::Unit => Form::NoUnit,
            Topic::Useless => Form::Reduced,
            Topic::Chomsky | Topic::Table | Topic::Ambiguity => Form::Chomsky,
            Topic::Recursion => Form::NoLeftRecursion,
            Topic::Greibach => Form::Greibach,
            Topic::Lookahead => Form::Ll1,
        });
        options.budget = Budget::new(160);
        let conversion =
            convert(grammar, &options).ok().filter(|conversion| conversion.result().is_ok())?;
        let length = 4 + self.level;
        let words: Vec<_> = match self.topic {
            Topic::Table => shortest_words(grammar, 64)
                .words
                .into_iter()
                .filter(|word| word.len() == length)
                .collect(),
            Topic::Ambiguity => ambiguous_words(grammar, length - 1..=length)?,
            _ if self.is_apt(grammar, conversion.trace()) => shortest_words(grammar, 4)
                .words
                .into_iter()
                .filter(|word| !word.is_empty())
                .collect(),
            _ => return None,
        };
        let word = Word::from_terminals(words.get(self.below(words.len().max(1)))?, grammar);
        (self.topic != Topic::Table || is_lively(grammar, &word)?).then(|| Generated {
            text: grammar.to_string(),
            settings: Settings::from(&options),
            word: word.to_string(),
        })
    }

    fn body(&mut self, heads: &[&'static str]) -> String {
        // `t` is a terminal, `N` a nonterminal and `?` either.
        let shapes: &[&str] = match (self.topic, self.level) {
            (Topic::Table, _) => &["t", "NN", "NN"],
            (Topic::Ambiguity, _) => &["t", "t", "tN", "Nt", "NN", "NtN", "tNt"],
            (Topic::Lookahead, _) => &["", "", "t", "tN", "NN", "Nt", "tN?", "NN?"],
            (Topic::Empty, _) => &["", "", "t", "NN", "??", "???", "tN?"],
            (Topic::Unit, _) => &["N", "N", "t", "t?", "??"],
            (Topic::Chomsky, 0 | 1) => &["t", "t", "??", "???", "N?N"],
            (Topic::Chomsky, _) => &["", "N", "t", "t", "??", "???"],
            (Topic::Useless, _) => &["t", "tN", "Nt", "NN", "t?N"],
            (Topic::Recursion | Topic::Greibach, _) => &["t", "t", "tN", "N?", "N?", "N??"],
        };
        let shape = shapes[self.below(shapes.len())];
        let symbol = |kind| match kind == 't' || kind == '?' && self.below(2) == 0 {
            true => ["a", "b", "c"][self.below(if self.topic == Topic::Table { 2 } else { 3 })],
            false => heads[self.below(heads.len())],
        };
        if shape.is_empty() {
            "ε".into()
        } else {
            shape.chars().map(symbol).collect::<Vec<_>>().join(" ")
        }
    }

    /// Whether the conversion takes the steps that the topic is about, and not too many.
    fn is_apt(&self, grammar: &Grammar, trace: &Trace) -> bool {
        let has =
            |wanted: fn(&Reason) -> bool| trace.steps().iter().any(|step| wanted(step.reason()));
        let runs =
            |kind| trace.passes().iter().any(|pass| pass.kind == kind && !pass.steps.is_empty());
        let (recurses, easy) =
            (has(|reason| matches!(reason, Reason::RemoveRecursion { .. })), self.level == 0);
        let work: usize =
            trace.steps().iter().map(|step| step.added().len() + step.removed().len()).sum();
        let is_needed = match self.topic {
            Topic::Empty => {
                has(|reason| matches!(reason, Reason::OmitNullable { .. }))
                    && (easy || has(|reason| matches!(reason, Reason::Round { number: 2, .. })))
            }
            Topic::Unit => runs(PassKind::Unit),
            Topic::Lookahead => {
                let analysis = Analysis::new(grammar, Budget::default());
                return Form::Ll1.holds(grammar)
                    && analysis.sets().is_ok_and(|sets| {
                        !sets.nullable().rounds().is_empty()
                            && sets.rounds(Set::Follow) > 1
                            && (easy || sets.rounds(Set::First) > 1)
                    });
            }
            // Dropping rules is less work than making them.
            Topic::Useless => {
                return runs(PassKind::Unproductive)
                    && runs(PassKind::Unreachable)
                    && work > 2 + self.level;
            }
            Topic::Chomsky | Topic::Table | Topic::Ambiguity => {
                runs(PassKind::Split) && runs(PassKind::ChomskyTerminals)
            }
            Topic::Recursion => {
                recurses && (easy || has(|reason| matches!(reason, Reason::Substitute { .. })))
            }
            Topic::Greibach => runs(PassKind::Greibach) && (easy || recurses),
        };
        is_needed && WORK[self.level].contains(&work)
    }
}

/// Short words with several trees, but so few that a second one must be looked for.
fn ambiguous_words(
    grammar: &Grammar,
    lengths: RangeInclusive<usize>,
) -> Option<Vec<Vec<Terminal>>> {
    let parser = Parser::new(grammar).ok()?;
    let mut words = shortest_words(grammar, 32).words;
    words.retain(|word| {
        lengths.contains(&word.len())
            && parser
                .forest(&Word::from_terminals(word, grammar))
                .is_ok_and(|forest| (2..=4).contains(&forest.len()))
    });
    Some(words)
}

/// Whether the table has empty cells and cells with several entries, but mostly neither.
fn is_lively(grammar: &Grammar, word: &Word) -> Option<bool> {
    let (table, length) =
        (Cyk::new(grammar, Budget::default()).ok()?.table(word).ok()?, word.tokens().len());
    let spans = (0..length).flat_map(|start| (start + 1..=length).map(move |end| start..end));
    let sizes: Vec<_> = spans.map(|span| table.cell(span).len()).collect();
    let empty = sizes.iter().filter(|&&size| size == 0).count();
    Some((1..=sizes.len() / 3).contains(&empty) && sizes.iter().any(|&size| size > 1))
}
