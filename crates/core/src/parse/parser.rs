//! Decides words in the grammar as written.

use std::sync::{Arc, OnceLock};

use super::chart::Chart;
use super::cyk::Prepared;
use super::{Count, Forest, ParseError, Word};
use crate::effort::Effort;
use crate::grammar::Grammar;
use crate::lr::{Automaton, Cores, Items};
use crate::trace::{Budget, OverBudget};
use crate::transform::binary_form;

/// Any grammar, ready to decide words. It keeps its ε-rules and unit rules and only has its long
/// bodies split, so preparing it takes linear time. Clones share it.
#[derive(Clone, Debug)]
pub struct Parser {
    prepared: Arc<Prepared>,
    written: Arc<Written>,
}

/// Up to this many tokens, filling a chart is quicker than building an automaton.
const SHORT: usize = 100;

#[derive(Debug)]
struct Written {
    grammar: Grammar,
    /// The LALR(1) automaton, if it is within the budget and has no conflict.
    automaton: OnceLock<Option<Automaton>>,
}

impl Written {
    fn accepts(&self, word: &Word) -> Option<bool> {
        let automaton = self.automaton.get_or_init(|| {
            let effort = &mut Effort(Budget::default().work());
            let items = Items::new(&self.grammar, effort)?;
            let cores = Cores::new(&items, true, effort)?;
            let automaton = Automaton::merged(items.into(), cores.into(), effort)?;
            automaton.conflicts(effort)?.is_empty().then_some(automaton)
        });
        let automaton = automaton.as_ref()?;
        let tokens = word.terminals().iter().map(|&terminal| automaton.items.token(terminal));
        // A word that was read for another grammar may have terminals that this one lacks.
        let fits = tokens.clone().all(|token| token < automaton.items.end());
        automaton.accepts(fits.then_some(tokens)?, Effort(Budget::default().work()))
    }
}

impl Parser {
    /// Prepares a grammar. This fails only for one of hundreds of millions of symbols.
    pub fn new(grammar: &Grammar) -> Result<Parser, OverBudget> {
        Ok(Parser {
            prepared: Arc::new(Prepared::new(binary_form(grammar)?)),
            written: Arc::new(Written { grammar: grammar.clone(), automaton: OnceLock::new() }),
        })
    }

    /// Whether the word is in the language. For an LALR(1) grammar this takes linear time.
    pub fn accepts(&self, word: &Word) -> Result<bool, ParseError> {
        if word.terminals().contains(&None) {
            return Ok(false);
        }
        if word.tokens().len() > SHORT
            && let Some(verdict) = self.written.accepts(word)
        {
            return Ok(verdict);
        }
        let chart = Chart::fill(&self.prepared.index, word)?;
        Ok(self.prepared.derives(&chart, self.prepared.grammar.start(), &(0..chart.len())))
    }

    /// The number of the word's parse trees.
    pub fn count(&self, word: &Word) -> Result<Count, ParseError> {
        self.forest(word)?.count()
    }

    /// The word's parse trees, with their ε-rules, unit rules and long bodies.
    pub fn forest(&self, word: &Word) -> Result<Forest, ParseError> {
        let own = self.written.grammar.symbols().nonterminal_count();
        Forest::new(self.prepared.clone(), own, word)
    }
}
