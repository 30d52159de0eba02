//! Cheap tests of a grammar against the given one: a few telling words, and then all short ones.

use crate::analysis::extents::Extents;
use crate::effort::Effort;
use crate::grammar::{Grammar, Terminal};
use crate::language::by_length::ByLength;
use crate::language::layers::{Layer, Layers};
use crate::parse::{Parser, Word};
use crate::transform::binary_form;

const LONGEST: usize = 14;
const EFFORT: usize = 2_000_000;
/// For going through the short words of one grammar.
const EFFORT_FOR_WORDS: usize = 40_000;

/// Its operations give `None` once `effort` has run out.
pub(super) struct Trial {
    layers: Layers,
    /// The right words, by length.
    right: Vec<Layer>,
    drop_empty_word: bool,
    /// Words on which some grammar has failed, each with whether it is right.
    pub tests: Vec<(Word, bool)>,
    pub effort: Effort,
}

impl Trial {
    pub fn new(given: &Grammar, drop_empty_word: bool) -> Option<Trial> {
        let binary = binary_form(given).ok()?;
        let extents = Extents::new(&binary);
        let (mut words, mut layers) = (ByLength::new(&extents), Layers::new());
        layers.effort = Effort(EFFORT_FOR_WORDS);
        let right = (0..=LONGEST).map_while(|_| words.next_round(&mut layers)).collect();
        Some(Trial { layers, right, drop_empty_word, tests: Vec::new(), effort: Effort(EFFORT) })
    }

    /// Gives another search as much effort as the first had.
    pub fn renew_effort(&mut self) {
        self.effort = Effort(EFFORT);
    }

    /// A short word that the grammar lacks, and one that it should not have. Unless `both` are wanted,
    /// it stops at the first length with a difference.
    pub fn differences(
        &mut self,
        grammar: &Grammar,
        both: bool,
    ) -> Option<[Option<Vec<Terminal>>; 2]> {
        let binary = binary_form(grammar).ok()?;
        let extents = Extents::new(&binary);
        let (mut words, mut found) = (ByLength::new(&extents), [None, None]);
        self.layers.effort = Effort(2 * EFFORT_FOR_WORDS);
        for (length, &right) in self.right.iter().enumerate() {
            let Some(own) = words.next_round(&mut self.layers) else { break };
            if length == 0 && self.drop_empty_word {
                continue;
            }
            let Some(all) = self.layers.union(own, right) else { break };
            for (found, part) in found.iter_mut().zip([own, right]) {
                if found.is_none() && part != all {
                    *found = Some(self.layers.word_of_one(all, part).0);
                }
            }
            if found.iter().flatten().count() > usize::from(both) {
                break;
            }
        }
        self.effort.spend(2 * EFFORT_FOR_WORDS - self.layers.effort.0)?;
        Some(found)
    }

    /// How many of these words the grammar derives.
    pub fn count(&mut self, grammar: &Grammar, words: &[Word]) -> Option<usize> {
        let parser = self.parser(grammar)?;
        words
            .iter()
            .map(|it| accepts(&parser, grammar, it, &mut self.effort).map(usize::from))
            .sum()
    }

    /// Whether no test and no short word tells the grammar from the given one.
    pub fn passes(&mut self, grammar: &Grammar) -> Option<bool> {
        let parser = self.parser(grammar)?;
        for (word, is_right) in &self.tests {
            if accepts(&parser, grammar, word, &mut self.effort)? != *is_right {
                return Some(false);
            }
        }
        let known = self.tests.len();
        for (word, is_right) in self.differences(grammar, false)?.into_iter().zip([true, false]) {
            self.tests.extend(word.map(|word| (Word::from_terminals(&word, grammar), is_right)));
        }
        Some(self.tests.len() == known)
    }

    fn parser(&mut self, grammar: &Grammar) -> Option<Parser> {
        self.effort.spend(100 + 3 * grammar.size() + grammar.symbols().terminal_count())?;
        Parser::new(grammar).ok()
    }
}

fn accepts(parser: &Parser, grammar: &Grammar, word: &Word, effort: &mut Effort) -> Option<bool> {
    let length = word.tokens().len();
    effort.spend(4 + length.saturating_mul(length).saturating_mul(grammar.size() + length) / 64)?;
    parser.accepts(word).ok()
}
