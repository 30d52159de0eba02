//! The items of a grammar: each rule with a dot at each of its places.
//!
//! Items 0 and 1 are `S′ → · S` and `S′ → S ·`, for a new start symbol `S′`. The items of a rule have
//! consecutive numbers, so moving the dot adds one.

use std::ops::Range;

use super::Rows;
use crate::analysis::lookahead::Lookahead;
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};

/// The code after the last symbol of a body, and the rule and the head of items 0 and 1.
pub(crate) const NONE: u32 = u32::MAX;
pub(crate) const ACCEPTING: u32 = 1;

#[derive(Debug)]
pub(crate) struct Items {
    pub tokens: usize,
    /// For each item, the code after its dot, its rule, and the index of its head.
    pub next: Vec<u32>,
    pub rule: Vec<u32>,
    pub head: Vec<u32>,
    /// For each rule, its first item.
    pub starts: Vec<u32>,
    pub rules_of: Vec<Range<usize>>,
    /// For each item, FIRST of what is after its dot, and whether that is nullable.
    pub first: Rows,
    pub is_open: Vec<bool>,
    /// For each nonterminal.
    pub follow: Rows,
    /// One row: the terminals in use, and the end.
    pub used: Rows,
}

impl Items {
    pub fn new(grammar: &Grammar, effort: &mut Effort) -> Option<Items> {
        let (tokens, count) =
            (grammar.symbols().terminal_count() + 1, grammar.symbols().nonterminal_count());
        let (width, total) = (Rows::width_for(tokens), grammar.size() + 2);
        effort.spend((total + count).checked_mul(width)?)?;
        let sets = Lookahead::new(grammar, 0..tokens);
        let mut items = Items {
            tokens,
            next: vec![(tokens + grammar.start().index()) as u32, NONE],
            rule: vec![NONE; 2],
            head: vec![NONE; 2],
            starts: Vec::new(),
            rules_of: vec![0..0; count],
            first: Rows::new(width, total),
            is_open: vec![true; total],
            follow: Rows::new(width, count),
            used: Rows::new(width, 1),
        };
        for (index, rule) in grammar.rules().iter().enumerate() {
            let own = &mut items.rules_of[rule.head.index()];
            *own = if own.end == 0 { index } else { own.start }..index + 1;
            items.starts.push(items.next.len() as u32);
            items.next.extend(rule.body.iter().map(|symbol| match symbol {
                Symbol::Terminal(terminal) => terminal.index() as u32,
                Symbol::Nonterminal(nonterminal) => (tokens + nonterminal.index()) as u32,
            }));
            items.next.push(NONE);
            items.rule.resize(items.next.len(), index as u32);
            items.head.resize(items.next.len(), rule.head.index() as u32);
        }
        for item in (0..total).rev() {
            let Some(symbol) = items.symbol(items.next[item]) else { continue };
            match symbol {
                Symbol::Terminal(terminal) => {
                    items.first.insert(item, terminal.index());
                    items.used.insert(0, terminal.index());
                }
                Symbol::Nonterminal(it) => items.first.add(item, sets.blocks(it)[0]),
            }
            let is_nullable = sets.is_nullable(&[symbol]);
            items.is_open[item] = is_nullable && items.is_open[item + 1];
            if is_nullable {
                items.first.pour(item + 1, item);
            }
        }
        items.used.insert(0, tokens - 1);
        for nonterminal in grammar.symbols().nonterminals() {
            items.follow.add(nonterminal.index(), sets.blocks(nonterminal)[1]);
        }
        Some(items)
    }

    pub fn end(&self) -> usize {
        self.tokens - 1
    }

    pub fn token(&self, terminal: Option<Terminal>) -> usize {
        terminal.map_or(self.end(), Terminal::index)
    }

    pub fn terminal(&self, token: usize) -> Option<Terminal> {
        (token < self.end()).then(|| Terminal::at(token))
    }

    pub fn symbol(&self, code: u32) -> Option<Symbol> {
        let nonterminal = self.nonterminal(code).map(|index| Nonterminal::at(index).into());
        nonterminal.or(self.terminal(code as usize).map(Symbol::from))
    }

    /// The index of the nonterminal, if the code is one.
    pub fn nonterminal(&self, code: u32) -> Option<usize> {
        (code as usize).checked_sub(self.tokens).filter(|_| code != NONE)
    }

    /// The first items of a nonterminal's rules.
    pub fn starts_of(&self, nonterminal: usize) -> &[u32] {
        &self.starts[self.rules_of[nonterminal].clone()]
    }

    pub fn dot(&self, item: u32) -> usize {
        (item - self.starts.get(self.rule[item as usize] as usize).unwrap_or(&0)) as usize
    }

    /// The codes after the dot.
    pub fn rest(&self, item: u32) -> &[u32] {
        let all = &self.next[item as usize..];
        &all[..all.iter().position(|&code| code == NONE).unwrap_or(0)]
    }

    /// Whether what is after the dot starts with no token and cannot vanish. Only a useless rule
    /// has such an item.
    pub fn is_void(&self, item: usize) -> bool {
        !self.is_open[item] && self.first.row(item).iter().all(|&block| block == 0)
    }
}
