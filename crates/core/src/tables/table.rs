//! A parsing table of any class.

use std::sync::Arc;

use super::{Class, Token};
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::lr::{ACCEPTING, Automaton, Items, NONE, Tally, has, ones};

/// What a parser does in one move. Rules are named by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// LL: replace the nonterminal on top of the stack by the body of this rule.
    Expand(usize),
    /// LL: the terminal on top is the next token, and both go. No cell has this.
    Match,
    /// LR: read the token, and go to this state.
    Shift(usize),
    /// LR: replace the body of this rule by its head.
    Reduce(usize),
    /// The word is in the language.
    Accept,
}

/// A place in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// A state, or in LL(1) the position of a nonterminal among [`Grammar::nonterminals`].
    pub row: usize,
    /// The next token.
    pub token: Token,
}

/// A rule with a dot in its body.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// The index of the rule, or `None` for `S′ → S`.
    pub rule: Option<usize>,
    /// How many symbols are before the dot.
    pub dot: usize,
    /// It is of the state's kernel, and was not added by the closure.
    pub is_kernel: bool,
    /// In LALR(1) and LR(1), the tokens that can come after the body.
    pub lookahead: Vec<Token>,
}

/// An LL(1) table, or an LR automaton with its table. [`Analysis::table`](super::Analysis::table)
/// makes one. A method that takes a row panics if there is no such row.
#[derive(Debug)]
pub struct Table {
    pub(super) class: Class,
    pub(super) grammar: Arc<Grammar>,
    pub(super) items: Arc<Items>,
    pub(super) automaton: Option<Automaton>,
    /// Of LL(1): the nonterminal of each row, and the row of each nonterminal.
    pub(super) heads: Vec<Nonterminal>,
    pub(super) row_of: Vec<usize>,
    conflicts: Vec<Cell>,
}

impl Table {
    pub(super) fn predictive(
        grammar: Arc<Grammar>,
        items: Arc<Items>,
        effort: &mut Effort,
    ) -> Option<Table> {
        let (heads, mut row_of) = (grammar.nonterminals(), vec![0; items.rules_of.len()]);
        heads.iter().enumerate().for_each(|(row, head)| row_of[head.index()] = row);
        let (class, conflicts) = (Class::Ll1, Vec::new());
        let mut table = Table { class, grammar, items, automaton: None, heads, row_of, conflicts };
        for row in 0..table.rows() {
            for token in ones(&table.tally(row).twice) {
                effort.spend(1)?;
                table.conflicts.push(Cell { row, token: table.items.terminal(token) });
            }
        }
        Some(table)
    }

    pub(super) fn of(
        class: Class,
        grammar: Arc<Grammar>,
        automaton: Automaton,
        effort: &mut Effort,
    ) -> Option<Table> {
        let (items, found) = (automaton.items.clone(), automaton.conflicts(effort)?);
        let cell = |(row, token)| Cell { row, token: items.terminal(token) };
        let (conflicts, automaton) = (found.into_iter().map(cell).collect(), Some(automaton));
        Some(Table { class, grammar, items, automaton, heads: vec![], row_of: vec![], conflicts })
    }

    /// Which kind it is.
    pub fn class(&self) -> Class {
        self.class
    }

    /// The grammar that it is of.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// How many nonterminals or states it has. State 0 is the start.
    pub fn rows(&self) -> usize {
        self.automaton.as_ref().map_or(self.heads.len(), Automaton::len)
    }

    /// The cells that have several entries, row by row.
    pub fn conflicts(&self) -> &[Cell] {
        &self.conflicts
    }

    /// The tokens on which a row has an entry.
    pub fn expected(&self, row: usize) -> Vec<Token> {
        ones(&self.tally(row).once).map(|token| self.items.terminal(token)).collect()
    }

    /// The entries of a cell, a shift first.
    pub fn actions(&self, Cell { row, token }: Cell) -> Vec<Action> {
        let (items, token) = (&self.items, self.items.token(token));
        let Some(automaton) = &self.automaton else {
            let head = self.heads[row].index();
            let fits = |&rule: &usize| {
                let item = items.starts[rule] as usize;
                has(items.first.row(item), token)
                    || items.is_open[item] && has(items.follow.row(head), token)
            };
            return items.rules_of[head].clone().filter(fits).map(Action::Expand).collect();
        };
        let reductions = automaton.reductions(row, token).map(|item| match item {
            ACCEPTING => Action::Accept,
            _ => Action::Reduce(items.rule[item as usize] as usize),
        });
        automaton
            .after(row, token as u32)
            .map(Action::Shift)
            .into_iter()
            .chain(reductions)
            .collect()
    }

    /// Where each symbol leads from a state: its shifts and its gotos. LL(1) has none.
    pub fn transitions(&self, state: usize) -> Vec<(Symbol, usize)> {
        let moves = self.automaton.iter().flat_map(|automaton| automaton.moves(state));
        moves.filter_map(|(code, to)| Some((self.items.symbol(code)?, to))).collect()
    }

    /// The items of a state, the kernel first. LL(1) has none.
    pub fn items(&self, state: usize) -> Vec<Item> {
        let Some(automaton) = &self.automaton else { return Vec::new() };
        let (items, looks) = (&self.items, matches!(self.class, Class::Lalr1 | Class::Lr1));
        let item = |(item, slot): (u32, usize)| {
            let lookahead = if looks { automaton.lookahead(state, slot) } else { &[] };
            Item {
                rule: Some(items.rule[item as usize])
                    .filter(|&it| it != NONE)
                    .map(|it| it as usize),
                dot: items.dot(item),
                is_kernel: slot < automaton.kernel(state).len(),
                lookahead: ones(lookahead).map(|token| items.terminal(token)).collect(),
            }
        };
        automaton.cores.members(items, automaton.core(state)).map(item).collect()
    }

    fn tally(&self, row: usize) -> Tally {
        if let Some(automaton) = &self.automaton {
            return automaton.tally(row);
        }
        let (items, head) = (&self.items, self.heads[row].index());
        let mut tally = Tally::new(items.first.width);
        for item in items.starts_of(head).iter().map(|&item| item as usize) {
            let mut predicting = Tally::new(items.first.width);
            predicting.count(items.first.row(item));
            if items.is_open[item] {
                predicting.count(items.follow.row(head));
            }
            tally.count(&predicting.once);
        }
        tally
    }
}
