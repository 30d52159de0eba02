//! The pushdown automaton of the Greibach form, on the word.

use greibach_core::language::Pushdown;
use greibach_present::{Label, Settings, ShownRule, Text, counted, text};
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, job};
use crate::table::spell;
use crate::trees::{Line, nth_tree};
use crate::{Answered, Engine, Loaded};

const MOST_STACK: usize = 14;
const MOST_LINES: usize = 12;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub word: String,
    pub settings: Settings,
    /// How many moves are made. A move past the last counts as the last.
    pub step: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunAnswer {
    pub steps: u32,
    pub sentence: Text,
    /// The tokens that are read, and those that are not.
    pub tape: [Text; 2],
    /// The top of the stack first, and how many symbols lie below those.
    pub stack: (Vec<Label>, usize),
    pub lines: Vec<Line>,
    /// The index of the rule of the last move.
    pub rule: Option<u32>,
}

impl Ask for Run {
    type Answer = RunAnswer;

    fn job(&self) -> u64 {
        job((&self.word, &self.settings))
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<RunAnswer> {
        let (parsed, word) =
            (loaded.parsed(&self.word, &self.settings, None)?, loaded.word(&self.word)?);
        let (grammar, symbols, tree) =
            (&parsed.grammar, parsed.grammar.symbols(), nth_tree(&parsed.forest, 0)?);
        let automaton =
            Pushdown::new(grammar).ok_or("The automaton needs a grammar in Greibach form.")?;
        let moves = automaton.run(&tree).unwrap_or_default();
        let step = moves.len().min(self.step as usize);
        let stack = automaton.stack_after(&moves[..step]).unwrap_or_default();

        let sentence = match moves[..step].last().map(|&index| &grammar.rules()[index]) {
            None => text![
                "The automaton has one state, and its stack starts with ",
                Label::of(symbols, grammar.start()),
                ". Each rule is a move."
            ],
            Some(rule) => {
                let shown = ShownRule::of(symbols, rule);
                let choices = automaton
                    .moves(rule.head(), rule.body().first().and_then(|first| first.terminal()))
                    .count();
                let read =
                    shown.body.first().map_or("Read nothing".into(), |token| text!["Read ", token]);
                let pushed = shown
                    .body
                    .get(1..)
                    .filter(|rest| !rest.is_empty())
                    .map(|rest| text![" and push ", Text::sequence(rest)]);
                let choice = if choices > 1 {
                    format!(", the one of {} that leads on", counted(choices, "possible move"))
                } else {
                    String::new()
                };
                let end = if step == moves.len() {
                    " The word and the stack have run out together, so it is accepted."
                } else {
                    ""
                };
                text![
                    read,
                    ", pop ",
                    &shown.head,
                    pushed.unwrap_or_default(),
                    ", by ",
                    &shown,
                    choice,
                    ".",
                    end
                ]
            }
        };
        let (length, derivation) = (word.tokens().len(), tree.derivation(false));
        let part = |span: std::ops::Range<usize>| {
            if span.is_empty() { Text::default() } else { spell(&word, span) }
        };
        Ok(RunAnswer {
            steps: moves.len() as u32,
            sentence,
            tape: [part(0..step.min(length)), part(step.min(length)..length)],
            stack: (
                stack.iter().rev().take(MOST_STACK).map(|&n| Label::of(symbols, n)).collect(),
                stack.len().saturating_sub(MOST_STACK),
            ),
            lines: (step.saturating_sub(MOST_LINES)..=step)
                .map(|step| Line::of(symbols, &tree, &derivation, step))
                .collect(),
            rule: moves[..step].last().map(|&rule| rule as u32),
        })
    }
}
