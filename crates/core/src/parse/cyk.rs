//! The CYK table as a textbook draws it, on the Chomsky form of any grammar.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use super::chart::{Chart, Index};
use super::{ParseError, Tree, Word};
use crate::analysis::Form;
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};
use crate::trace::{Budget, OverBudget};
use crate::transform::{Options, compact_chomsky_form, convert};

/// A grammar in Chomsky form, ready to fill tables. Clones share it.
#[derive(Clone, Debug)]
pub struct Cyk(Arc<Prepared>);

#[derive(Debug)]
pub(super) struct Prepared {
    pub grammar: Grammar,
    pub index: Index,
    /// For each nonterminal, its part of the grammar's rules.
    pub rules_of: Vec<Range<usize>>,
}

impl Prepared {
    pub fn new(grammar: Grammar) -> Self {
        let mut rules_of = vec![0..0; grammar.symbols().nonterminal_count()];
        let mut first = 0;
        for group in grammar.groups() {
            rules_of[group[0].head.index()] = first..first + group.len();
            first += group.len();
        }
        Prepared { index: Index::new(&grammar), grammar, rules_of }
    }

    /// Whether `nonterminal` derives the tokens of `span`, which may be none.
    pub fn derives(&self, chart: &Chart, nonterminal: Nonterminal, span: &Range<usize>) -> bool {
        match span.is_empty() {
            true => self.index.nullable.contains(nonterminal),
            false => chart.contains(nonterminal, span.start, span.end),
        }
    }

    /// About how many places [`Prepared::splits`] tries.
    pub fn middles(&self, chart: &Chart, head: Nonterminal, span: Range<usize>) -> u64 {
        let rules = &self.grammar.rules()[self.rules_of[head.index()].clone()];
        let lefts = rules.iter().filter(|rule| rule.body.len() == 2).filter_map(Rule::leading);
        lefts.map(|left| chart.count_ends(left, span.clone())).sum()
    }

    /// Every way in which `head` derives the tokens of `span`, by rule and then by position.
    pub fn splits<'a>(
        &'a self,
        chart: &'a Chart,
        word: &'a Word,
        head: Nonterminal,
        span: Range<usize>,
    ) -> impl Iterator<Item = Split> + 'a {
        let Range { start, end } = span;
        let rules = self.rules_of.get(head.index()).cloned().unwrap_or_default();
        rules.flat_map(move |rule| {
            let (mut whole, mut pair) = (false, None);
            match *self.grammar.rules()[rule].body() {
                [] => whole = start == end,
                [Symbol::Terminal(t)] => whole = word.matches_at(start).any(|it| it == (t, end)),
                [Symbol::Nonterminal(only)] => whole = self.derives(chart, only, &(start..end)),
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    pair = Some((left, right))
                }
                _ => {}
            }
            let middles = pair.into_iter().flat_map(move |(left, right)| {
                let empty = self.index.nullable.contains(left).then_some(start);
                let lefts =
                    empty.into_iter().chain(chart.ends(left, start).take_while(move |&k| k <= end));
                lefts.filter(move |&middle| self.derives(chart, right, &(middle..end)))
            });
            whole
                .then_some(end)
                .into_iter()
                .chain(middles)
                .map(move |middle| Split { rule, middle })
        })
    }
}

impl Cyk {
    /// Uses the grammar itself if it is in Chomsky form, and else converts it. Where the textbook
    /// conversion meets the budget, long bodies are split before ε-rules are removed.
    pub fn new(grammar: &Grammar, budget: Budget) -> Result<Cyk, OverBudget> {
        let options = Options { budget, tracing: false, ..Options::new(Form::Chomsky) };
        let textbook = || convert(grammar, &options).ok()?.into_result().ok();
        let ready = Form::Chomsky.holds(grammar).then(|| grammar.clone()).or_else(textbook);
        let chomsky = ready.map_or_else(|| compact_chomsky_form(grammar, budget), Ok)?;
        Ok(Cyk(Arc::new(Prepared::new(chomsky))))
    }

    /// The Chomsky form that the tables are about.
    pub fn grammar(&self) -> &Grammar {
        &self.0.grammar
    }

    /// Fills the table for a word.
    pub fn table(&self, word: &Word) -> Result<Table, ParseError> {
        let table = Table {
            chart: Chart::fill(&self.0.index, word)?,
            cyk: self.clone(),
            word: word.clone(),
        };
        if !table.accepts() {
            word.check_rejection(self.grammar())?;
        }
        Ok(table)
    }
}

/// One reason for an entry of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The index of the rule in the table's grammar.
    pub rule: usize,
    /// Where the tokens of the body's first symbol end.
    pub middle: usize,
}

/// A filled table. A cell is named by its span of tokens, counted from 0.
#[derive(Clone, Debug)]
pub struct Table {
    cyk: Cyk,
    word: Word,
    chart: Chart,
}

impl Table {
    /// The grammar in Chomsky form.
    pub fn grammar(&self) -> &Grammar {
        self.cyk.grammar()
    }

    /// The word.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// Whether the word is in the language.
    pub fn accepts(&self) -> bool {
        self.cyk.0.derives(&self.chart, self.grammar().start(), &(0..self.chart.len()))
    }

    /// The nonterminals that derive a span, in the order of the grammar's heads.
    pub fn cell(&self, span: Range<usize>) -> Vec<Nonterminal> {
        let candidates = self.chart.starting_at(span.start);
        let mut cell: Vec<_> =
            candidates.filter(|&n| self.chart.contains(n, span.start, span.end)).collect();
        cell.sort_by_key(|nonterminal| self.cyk.0.rules_of[nonterminal.index()].start);
        cell
    }

    /// Every reason why `nonterminal` is in the cell of `span`.
    pub fn splits(
        &self,
        nonterminal: Nonterminal,
        span: Range<usize>,
    ) -> impl Iterator<Item = Split> + '_ {
        self.cyk.0.splits(&self.chart, &self.word, nonterminal, span)
    }

    /// A parse tree in the Chomsky form, if the word has one.
    pub fn tree(&self) -> Option<Tree> {
        let root = (self.grammar().start().into(), 0..self.chart.len());
        let expand = |(symbol, span): (Symbol, Range<usize>), children: &mut Vec<_>| {
            if let Some(split) =
                symbol.nonterminal().and_then(|n| self.splits(n, span.clone()).next())
            {
                let spans = [span.start..split.middle, split.middle..span.end];
                children.extend(self.grammar().rules()[split.rule].body.iter().copied().zip(spans));
            }
            symbol
        };
        self.accepts().then(|| Tree::unfold(root, expand))
    }

    /// The spans that a nonterminal of the given grammar derives and that lie in no longer such
    /// span, longest first, each with that nonterminal. The start symbol is preferred.
    pub fn longest_stretches(&self) -> Vec<(Range<usize>, Nonterminal)> {
        let grammar = self.grammar();
        let mut stretches = Vec::new();
        let mut covered = 0;
        for start in 0..self.chart.len() {
            let own = self
                .chart
                .starting_at(start)
                .filter(|&n| n == grammar.start() || !grammar.symbols().is_helper(n));
            let longest = own.filter_map(|n| {
                Some((self.chart.ends(n, start).next_back()?, n == grammar.start(), Reverse(n)))
            });
            if let Some((end, _, Reverse(nonterminal))) =
                longest.max().filter(|&(end, ..)| end > covered)
            {
                stretches.push((start..end, nonterminal));
                covered = end;
            }
        }
        stretches.sort_by_key(|(span, _)| Reverse(span.len()));
        stretches
    }
}
