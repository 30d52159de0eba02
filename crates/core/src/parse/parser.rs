//! Decides words in the grammar as written.

use std::sync::Arc;

use super::chart::Chart;
use super::cyk::Prepared;
use super::{Count, Forest, ParseError, Word};
use crate::grammar::Grammar;
use crate::trace::OverBudget;
use crate::transform::binary_form;

/// Any grammar, ready to decide words. It keeps its ε-rules and unit rules and only has its long
/// bodies split, so preparing it takes linear time. Clones share it.
#[derive(Clone, Debug)]
pub struct Parser(Arc<Prepared>, usize);

impl Parser {
    /// Prepares a grammar. This fails only for one of hundreds of millions of symbols.
    pub fn new(grammar: &Grammar) -> Result<Parser, OverBudget> {
        Ok(Parser(
            Arc::new(Prepared::new(binary_form(grammar)?)),
            grammar.symbols().nonterminal_count(),
        ))
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: &Word) -> Result<bool, ParseError> {
        if word.terminals().contains(&None) {
            return Ok(false);
        }
        let chart = Chart::fill(&self.0.index, word)?;
        Ok(self.0.derives(&chart, self.0.grammar.start(), &(0..chart.len())))
    }

    /// The number of the word's parse trees.
    pub fn count(&self, word: &Word) -> Result<Count, ParseError> {
        self.forest(word)?.count()
    }

    /// The word's parse trees, with their ε-rules, unit rules and long bodies.
    pub fn forest(&self, word: &Word) -> Result<Forest, ParseError> {
        Forest::new(self.0.clone(), self.1, word)
    }
}
