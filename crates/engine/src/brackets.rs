//! The Chomsky–Schützenberger representation, and the bracket word of the current word.

use greibach_core::language::{Bracket, Brackets};
use greibach_present::{Label, Settings, ShownRule, Text};
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, job};
use crate::trees::nth_tree;
use crate::{Answered, Engine, Loaded};

const MOST_BRACKETS: usize = 200;
const MOST_LISTED: usize = 12;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct BracketWord {
    pub word: String,
    pub settings: Settings,
    /// The position of the bracket to say more of.
    pub selected: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BracketAnswer {
    pub pairs: u64,
    pub word: Vec<ShownBracket>,
    /// How many more brackets the word has.
    pub more: usize,
    /// The brackets that a word of R starts with, and how many more.
    pub first: (Vec<ShownBracket>, usize),
    /// The selected bracket's rule, and the brackets that may follow it.
    pub rule: ShownRule,
    pub followers: (Vec<ShownBracket>, usize),
}

/// Rules and places are counted from 1 here.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShownBracket {
    pub opens: bool,
    pub rule: u32,
    pub place: Option<(u32, u32)>,
    pub image: Text,
}

impl Ask for BracketWord {
    type Answer = BracketAnswer;

    fn job(&self) -> u64 {
        job((&self.word, &self.settings))
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<BracketAnswer> {
        let parsed = loaded.parsed(&self.word, &self.settings, None)?;
        let (grammar, symbols) = (&parsed.grammar, parsed.grammar.symbols());
        let brackets =
            Brackets::new(grammar).ok_or("The brackets need a grammar in double Greibach form.")?;
        let word = brackets.word(&nth_tree(&parsed.forest, 0)?).unwrap_or_default();
        let &selected =
            word.get(self.selected as usize).or(word.first()).ok_or("The word has no brackets.")?;
        let shown = |&bracket: &Bracket| ShownBracket {
            opens: bracket.opens,
            rule: bracket.rule as u32 + 1,
            place: bracket.place.map(|(rule, position)| (rule as u32 + 1, position as u32 + 1)),
            image: brackets
                .image(bracket)
                .map_or("ε".into(), |token| Label::of(symbols, token).into()),
        };
        let listed = |all: &[Bracket], most: usize| {
            (all.iter().take(most).map(shown).collect(), all.len().saturating_sub(most))
        };
        let (shown_word, more) = listed(&word, MOST_BRACKETS);
        Ok(BracketAnswer {
            pairs: brackets.pair_count(),
            word: shown_word,
            more,
            first: listed(&brackets.first().collect::<Vec<_>>(), MOST_LISTED),
            rule: ShownRule::of(symbols, &grammar.rules()[selected.rule]),
            followers: listed(&brackets.followers(selected), MOST_LISTED),
        })
    }
}
