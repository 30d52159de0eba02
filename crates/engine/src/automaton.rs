//! The pushdown automaton of the Greibach form, on the word.

use greibach_core::grammar::Grammar;
use greibach_core::language::Pushdown;
use greibach_core::parse::Word;
use greibach_core::tables::{Action, Analysis, Class, Move};
use greibach_core::trace::Budget;
use greibach_present::analysis::{Analysed, stuck};
use greibach_present::export::Listing;
use greibach_present::{Label, Settings, ShownRule, Text, counted, text};
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, job};
use crate::table::spell;
use crate::trees::{Line, nth_tree};
use crate::{Answered, Engine, Loaded, sentence};

const MOST_STACK: usize = 14;
const MOST_LINES: usize = 12;
const NO_FORM: &str = "The automaton needs a grammar in Greibach form.";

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

impl Run {
    /// The whole run, one configuration a row.
    pub(crate) fn listing(&self, loaded: &Loaded) -> Answered<Listing> {
        let (parsed, word) = (loaded.parsed(&self.word, &self.settings, None)?, self.tape(loaded)?);
        let (grammar, tokens) = (&parsed.grammar, word.tokens());
        Listing::has_room(tokens.len(), "tokens").map_err(sentence)?;
        let automaton = Pushdown::new(grammar).ok_or(NO_FORM)?;
        let (moves, stuck) = self.moves(&automaton, loaded)?;
        let row = |made: usize| {
            let mut stack = automaton.stack_after(&moves[..made]).unwrap_or_default();
            stack.reverse();
            let unread = Vec::from_iter(tokens.iter().skip(made).map(|it| Label::terminal(it)));
            let next =
                moves.get(made).map(|&it| ShownRule::of(grammar.symbols(), &grammar.rules()[it]));
            let deed = next.map(Text::from).or(stuck.clone()).unwrap_or("accept".into());
            let stack = Text::sequence(&Label::all(grammar.symbols(), &stack));
            vec![(made + 1).to_string().into(), stack, Text::sequence(&unread), deed]
        };
        Ok(Listing::new(["Move", "Stack, top first", "Input", "Rule"], (0..=moves.len()).map(row)))
    }

    /// The word, in the terminals that its run reads.
    fn tape(&self, loaded: &Loaded) -> Answered<Word> {
        let forest = &loaded.parsed(&self.word, &self.settings, None)?.forest;
        Ok(loaded.word(&self.word)?.cut(forest.tree(0).map_err(sentence)?.as_ref()))
    }

    /// The rule of each move, and why the run ends if it does not accept.
    fn moves(&self, automaton: &Pushdown, loaded: &Loaded) -> Answered<(Vec<usize>, Option<Text>)> {
        let parsed = loaded.parsed(&self.word, &self.settings, None)?;
        if parsed.forest.is_empty() {
            let (moves, why) = Run::failing(&self.tape(loaded)?, &parsed.grammar)?;
            return Ok((moves, Some(why)));
        }
        Ok((automaton.run(&nth_tree(&parsed.forest, 0)?).unwrap_or_default(), None))
    }

    /// The moves of a run that reads far, and why it ends. They are the expansions of the LL(1) table.
    fn failing(word: &Word, grammar: &Grammar) -> Answered<(Vec<usize>, Text)> {
        let analysed = &Analysed::new(Analysis::new(grammar, Budget::default()));
        let table = analysed.table(Class::Ll1)?;
        let run = table.run(word).map_err(sentence)?;
        let expanded =
            |it: &Move| if let Action::Expand(rule) = it.action { Some(rule) } else { None };
        let read = run.moves.iter().filter(|it| it.action == Action::Match).count();
        let why = text![
            stuck(analysed, word, read, &run.end),
            " No other choice of moves accepts the word, so it is rejected."
        ];
        Ok((run.moves.iter().filter_map(expanded).collect(), why))
    }
}

impl Ask for Run {
    type Answer = RunAnswer;

    fn job(&self) -> u64 {
        job((&self.word, &self.settings))
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<RunAnswer> {
        let (parsed, word) = (loaded.parsed(&self.word, &self.settings, None)?, self.tape(loaded)?);
        let (grammar, symbols) = (&parsed.grammar, parsed.grammar.symbols());
        let automaton = Pushdown::new(grammar).ok_or(NO_FORM)?;
        let (moves, stuck) = self.moves(&automaton, loaded)?;
        let steps = moves.len() + usize::from(stuck.is_some());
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
                let choice = match (choices, &stuck) {
                    (..2, _) => String::new(),
                    (_, None) => {
                        format!(", the one of {} that leads on", counted(choices, "possible move"))
                    }
                    _ => format!(", one of {}", counted(choices, "possible move")),
                };
                let end = if step == steps {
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
        let sentence = stuck.filter(|_| self.step as usize >= steps).unwrap_or(sentence);
        let length = word.tokens().len();
        let part = |span: std::ops::Range<usize>| {
            if span.is_empty() { Text::default() } else { spell(&word, span) }
        };
        // A sentential form is what has been read, and then the stack.
        let line = |step: usize| {
            let stack = automaton.stack_after(&moves[..step]).unwrap_or_default();
            let mut labels = stack.iter().rev().map(|&it| Label::of(symbols, it));
            let top = labels.next().map(Text::from).unwrap_or_default();
            let dots = if stack.len() > MOST_STACK + 1 { " …" } else { "" };
            let read = if stack.is_empty() && length == 0 {
                "ε".into()
            } else {
                part(0..step.min(length))
            };
            Line {
                step: step as u32,
                parts: [read, top, text![Text::join(labels.take(MOST_STACK), " "), dots]],
            }
        };
        Ok(RunAnswer {
            steps: steps as u32,
            sentence,
            tape: [part(0..step.min(length)), part(step.min(length)..length)],
            stack: (
                stack.iter().rev().take(MOST_STACK).map(|&n| Label::of(symbols, n)).collect(),
                stack.len().saturating_sub(MOST_STACK),
            ),
            lines: (step.saturating_sub(MOST_LINES)..=step).map(line).collect(),
            rule: moves[..step].last().map(|&rule| rule as u32),
        })
    }
}
