//! Decides words in the grammar as written.

use std::sync::{Arc, OnceLock};

use super::chart::Chart;
use super::cyk::Prepared;
use super::{Count, Forest, MAX_NODES, ParseError, Tree, Word};
use crate::effort::Effort;
use crate::grammar::{Grammar, Symbol};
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
    /// The verdict of the automaton, for a long word. `on_reduce` hears of each rule, from the bottom up.
    fn accepts(&self, word: &Word, on_reduce: impl FnMut(usize)) -> Option<bool> {
        (word.tokens().len() > SHORT && word.matches.is_none()).then_some(())?;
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
        automaton.accepts(fits.then_some(tokens)?, Effort(Budget::default().work()), on_reduce)
    }

    /// The tree that these reductions build.
    fn tree(&self, reductions: &[usize]) -> Result<Tree, ParseError> {
        let rules = self.grammar.rules();
        if reductions.iter().map(|&it| rules[it].body.len()).sum::<usize>() >= MAX_NODES {
            return Err(ParseError::TreeTooLarge);
        }
        // For each reduction, those of the nonterminals in its body.
        let (mut inner, mut stack) = (Vec::new(), Vec::new());
        for (at, &rule) in reductions.iter().enumerate() {
            inner.push(stack.split_off(stack.len() - rules[rule].nonterminals().count()));
            stack.push(at);
        }
        let root = (self.grammar.start().into(), stack.pop());
        Ok(Tree::unfold(root, |(symbol, at): (Symbol, Option<usize>), children| {
            if let Some(at) = at {
                let mut below = inner[at].iter().copied();
                let body = rules[reductions[at]].body.iter();
                children.extend(body.map(|&it| (it, it.nonterminal().and_then(|_| below.next()))));
            }
            symbol
        }))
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
        let is_known = !word.terminals().contains(&None);
        let accepts = match is_known.then(|| self.written.accepts(word, drop)) {
            None => false,
            Some(Some(verdict)) => verdict,
            Some(None) => {
                let chart = Chart::fill(&self.prepared.index, word)?;
                self.prepared.derives(&chart, self.prepared.grammar.start(), &(0..chart.len()))
            }
        };
        if !accepts {
            word.check_rejection(&self.written.grammar)?;
        }
        Ok(accepts)
    }

    /// The number of the word's parse trees. For an LALR(1) grammar this takes linear time.
    pub fn count(&self, word: &Word) -> Result<Count, ParseError> {
        match self.written.accepts(word, drop) {
            Some(_) => Ok(Count::of(self.accepts(word)?.into())),
            None => self.forest(word)?.count(),
        }
    }

    /// The first of the word's parse trees, if it has any. For an LALR(1) grammar this takes linear time.
    ///
    /// ```
    /// use greibach_core::notation::{ReadOptions, read};
    /// use greibach_core::parse::{Parser, Word};
    ///
    /// let reading = read("S -> S a | ε", &ReadOptions::default());
    /// let grammar = reading.grammar().unwrap();
    /// let word = Word::read(&"a".repeat(20_000), grammar).unwrap();
    /// let tree = Parser::new(grammar).unwrap().tree(&word).unwrap();
    /// assert_eq!(tree.unwrap().nodes().len(), 40_001);
    /// ```
    pub fn tree(&self, word: &Word) -> Result<Option<Tree>, ParseError> {
        let mut reductions = Vec::new();
        match self.written.accepts(word, |rule| reductions.push(rule)) {
            Some(true) => self.written.tree(&reductions).map(Some),
            Some(false) => word.check_rejection(&self.written.grammar).map(|()| None),
            None => self.forest(word)?.tree(0),
        }
    }

    /// The word's parse trees, with their ε-rules, unit rules and long bodies.
    pub fn forest(&self, word: &Word) -> Result<Forest, ParseError> {
        let own = self.written.grammar.symbols().nonterminal_count();
        let forest = Forest::new(self.prepared.clone(), own, word)?;
        if forest.is_empty() {
            word.check_rejection(&self.written.grammar)?;
        }
        Ok(forest)
    }
}
