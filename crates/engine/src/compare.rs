//! The search for ambiguity, in the Compare tab.

use std::rc::Rc;

use greibach_core::grammar::Grammar;
use greibach_core::language::{Ambiguity, shortest_ambiguous_word};
use greibach_core::parse::{Forest, Parser, Word};
use greibach_core::tables::Analysis;
use greibach_core::trace::Budget;
use greibach_present::analysis::no_ambiguity_beside;
use greibach_present::drawing::{Drawing, Folds};
use greibach_present::{Label, Text, counted, text};
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, Lane};
use crate::table::spell;
use crate::trees::{draw_beside, nth_tree};
use crate::{Answered, Engine, Loaded, sentence};

pub(crate) fn forest(grammar: &Grammar, word: &Word) -> Answered<Forest> {
    Parser::new(grammar).map_err(sentence)?.forest(word).map_err(sentence)
}

/// The shortest word with two parse trees.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Ambiguous(pub [Folds; 2]);

impl Ask for Ambiguous {
    /// The sentence, and the trees with their word as it is shown and as it is typed.
    type Answer = (Text, Option<([Rc<Drawing>; 2], Text, String)>);
    const LANE: Lane = Lane::Background;

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<Self::Answer> {
        let spelled = loaded.grammar()?.spelled();
        let grammar = spelled.as_ref().unwrap_or(loaded.grammar()?);
        let unseen = || Analysis::new(grammar, Budget::default()).unseen();
        let word = match shortest_ambiguous_word(grammar).map_err(sentence)? {
            Ambiguity::Word(word) => Word::from_terminals(&word, grammar),
            Ambiguity::NoneUpTo(_) if let Some(it) = unseen() => {
                return Ok((no_ambiguity_beside(Label::of(grammar.symbols(), it)), None));
            }
            Ambiguity::NoneUpTo(length) => {
                let said = text![
                    "No word of up to ",
                    counted(length, "token"),
                    " has two parse trees. A longer one may: ambiguity is undecidable in general."
                ];
                return Ok((said, None));
            }
            _ => return Err("The search gave no answer.".into()),
        };
        let forest = forest(grammar, &word)?;
        let trees = [nth_tree(&forest, 0)?, nth_tree(&forest, 1)?];
        let said = text![
            "The grammar is ambiguous: ",
            spell(&word, 0..word.tokens().len()),
            " has more than one parse tree, and no shorter word has."
        ];
        let draw = |side: usize| {
            draw_beside(grammar.symbols(), &trees[side], Some(&trees[1 - side]), &self.0[side])
        };
        Ok((
            said,
            Some(([draw(0), draw(1)], spell(&word, 0..word.tokens().len()), word.to_string())),
        ))
    }
}
