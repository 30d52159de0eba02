//! A word on a table, move by move.
//!
//! A table with conflicts leaves choices. A word of the language then follows one of its trees, and
//! for any other word the choices are searched for a run that reads far.

use rustc_hash::FxHashSet;

use super::{Action, Cell, Table, Token};
use crate::grammar::{OrderedSet, Symbol};
use crate::parse::{MAX_NODES, ParseError, Parser, Tree, Word};

/// How many stacks are tried at one token, where there are choices.
const BREADTH: usize = 3000;

/// One move of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// What is done.
    pub action: Action,
    /// The cell that says so. An LL parser matches and accepts without one.
    pub cell: Option<Cell>,
}

/// How a run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// The word is in the language.
    Accepted,
    /// No move fits the next token. One of these would.
    Stuck(Vec<Token>),
    /// The moves go on without reading, for ever or beyond the limit.
    Unfinished,
}

/// The moves of a table on a word.
///
/// ```
/// # use greibach_core::{notation::{ReadOptions, read}, parse::Word, tables::*, trace::Budget};
/// let reading = read("S -> a S b | ε", &ReadOptions::default());
/// let grammar = reading.grammar().unwrap();
/// let analysis = Analysis::new(grammar, Budget::default());
/// let run = analysis.table(Class::Ll1).unwrap().run(&Word::read("a", grammar).unwrap()).unwrap();
/// assert_eq!(run.end, End::Stuck(vec![grammar.symbols().terminal("b")]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// In order.
    pub moves: Vec<Move>,
    /// What comes after them.
    pub end: End,
}

/// A parser between two moves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage {
    /// How many tokens are read.
    pub read: usize,
    /// The nodes of the growing tree: each symbol, and its children once it has its rule. The root
    /// is node 0 in LL, and in LR each node of the stack is one.
    pub nodes: Vec<(Symbol, Option<Vec<usize>>)>,
    /// Nodes, with the top last.
    pub stack: Vec<usize>,
    /// In LR, state 0 and then the state above each node of the stack.
    pub states: Vec<usize>,
}

/// Stacks that share their bottoms. Each is the stack below, and a state or a code. 0 is the empty one.
struct Stacks(OrderedSet<(usize, u32)>);

impl Stacks {
    fn push(&mut self, below: usize, top: u32) -> usize {
        self.0.insert_full((below, top)).0 + 1
    }

    fn pop(&self, stack: usize) -> Option<(usize, u32)> {
        self.0.get_index(stack.checked_sub(1)?).copied()
    }
}

impl Table {
    /// Runs the table on a word of its grammar. It is accepted just if it is in the language.
    pub fn run(&self, word: &Word) -> Result<Run, ParseError> {
        if !self.conflicts().is_empty() || self.grammar.is_of_characters() {
            let parser = Parser::new(&self.grammar).map_err(|_| ParseError::TooMuchWork)?;
            if let Some(moves) = parser.tree(word)?.and_then(|it| self.moves_along(&it)) {
                return Ok(Run { moves, end: End::Accepted });
            }
        }
        self.search(&word.cut(None))
    }

    /// The parser after the first moves of one of this table's runs.
    ///
    /// # Panics
    /// May panic for any other moves.
    pub fn after(&self, moves: &[Move]) -> Stage {
        let (rules, mut stage) = (self.grammar.rules(), Stage::default());
        let Stage { read, nodes, stack, states } = &mut stage;
        match self.automaton {
            Some(_) => states.push(0),
            None => {
                nodes.push((self.grammar.start().into(), None));
                stack.push(0);
            }
        }
        for Move { action, cell } in moves {
            match *action {
                Action::Expand(rule) => {
                    let children = nodes.len()..nodes.len() + rules[rule].body.len();
                    nodes.extend(rules[rule].body.iter().map(|&symbol| (symbol, None)));
                    stack.pop().inspect(|&top| nodes[top].1 = Some(children.clone().collect()));
                    stack.extend(children.rev());
                }
                Action::Match => {
                    *read += 1;
                    stack.pop();
                }
                Action::Shift(state) => {
                    *read += 1;
                    stack.push(nodes.len());
                    nodes.extend(cell.and_then(|it| it.token).map(|it| (it.into(), None)));
                    states.push(state);
                }
                Action::Reduce(rule) => {
                    let children = stack.split_off(stack.len() - rules[rule].body.len());
                    states.truncate(stack.len() + 1);
                    states.extend(self.goto(states[stack.len()], rule));
                    stack.push(nodes.len());
                    nodes.push((rules[rule].head.into(), Some(children)));
                }
                Action::Accept => {}
            }
        }
        stage
    }

    fn goto(&self, state: usize, rule: usize) -> Option<usize> {
        let head = self.items.tokens + self.grammar.rules()[rule].head.index();
        self.automaton.as_ref()?.after(state, head as u32)
    }

    /// The run that builds this tree.
    pub(super) fn moves_along(&self, tree: &Tree) -> Option<Vec<Move>> {
        let (nodes, rules) = (tree.nodes(), tree.rules(&self.grammar)?);
        let word: Vec<_> = nodes.iter().filter_map(|node| node.symbol.terminal()).collect();
        let cell = |row, at: usize| Some(Cell { row, token: word.get(at).copied() });
        let Some(automaton) = &self.automaton else {
            let moves = nodes.iter().zip(rules).map(|(node, rule)| Move {
                action: rule.map_or(Action::Match, Action::Expand),
                cell: node
                    .symbol
                    .nonterminal()
                    .and_then(|it| cell(self.row_of[it.index()], node.span.start)),
            });
            return Some(moves.chain([Move { action: Action::Accept, cell: None }]).collect());
        };
        let (mut order, mut pending) = (Vec::new(), vec![0]);
        while let Some(node) = pending.pop() {
            order.push(node);
            pending.extend(tree.children(node));
        }
        let (mut moves, mut states) = (Vec::new(), vec![0]);
        for &node in order.iter().rev() {
            let (top, span) = (*states.last()?, &nodes[node].span);
            if let Some(rule) = rules[node] {
                states.truncate(states.len() - tree.children(node).count());
                states.push(self.goto(*states.last()?, rule)?);
                moves.push(Move { action: Action::Reduce(rule), cell: cell(top, span.end) });
            } else {
                let target = automaton.after(top, word[span.start].index() as u32)?;
                states.push(target);
                moves.push(Move { action: Action::Shift(target), cell: cell(top, span.start) });
            }
        }
        moves.push(Move { action: Action::Accept, cell: cell(*states.last()?, word.len()) });
        Some(moves)
    }

    /// The row that a stack looks at, or else the one token that it can take without a cell.
    fn row(&self, top: Option<u32>) -> Result<usize, Token> {
        let top = top.ok_or(None)?;
        match self.items.nonterminal(top) {
            _ if self.automaton.is_some() => Ok(top as usize),
            Some(head) => Ok(self.row_of[head]),
            None => Err(self.items.terminal(top as usize)),
        }
    }

    fn choices(&self, top: Option<u32>, token: Token) -> Vec<Move> {
        match self.row(top).map(|row| Cell { row, token }) {
            Ok(cell) => self
                .actions(cell)
                .into_iter()
                .map(|action| Move { action, cell: Some(cell) })
                .collect(),
            Err(wanted) if wanted == token => {
                vec![Move { action: token.map_or(Action::Accept, |_| Action::Match), cell: None }]
            }
            Err(_) => Vec::new(),
        }
    }

    fn apply(&self, stacks: &mut Stacks, stack: usize, action: Action) -> Option<usize> {
        Some(match action {
            Action::Expand(rule) => {
                let (below, body) =
                    (stacks.pop(stack)?.0, self.items.rest(self.items.starts[rule]));
                body.iter().rev().fold(below, |below, &code| stacks.push(below, code))
            }
            Action::Match => stacks.pop(stack)?.0,
            Action::Shift(state) => stacks.push(stack, state as u32),
            Action::Reduce(rule) => {
                let mut body = self.grammar.rules()[rule].body.iter();
                let below = body.try_fold(stack, |stack, _| Some(stacks.pop(stack)?.0))?;
                let state = self.goto(stacks.pop(below)?.1 as usize, rule)?;
                stacks.push(below, state as u32)
            }
            Action::Accept => stack,
        })
    }

    /// Takes all choices at once, token by token.
    fn search(&self, word: &Word) -> Result<Run, ParseError> {
        let mut stacks = Stacks(OrderedSet::default());
        let start = stacks.push(0, if self.automaton.is_some() { 0 } else { self.items.next[0] });
        // Each stack that was reached, with the one before it and the move between.
        let mut reached: Vec<(usize, Option<(usize, Move)>)> = vec![(start, None)];
        let run = |reached: &[(usize, Option<(usize, Move)>)], last: usize, end| {
            let back = std::iter::successors(reached[last].1, |link| reached[link.0].1);
            let mut moves: Vec<_> = back.map(|link| link.1).collect();
            moves.reverse();
            Ok(Run { moves, end })
        };
        let breadth = if self.conflicts().is_empty() { MAX_NODES } else { BREADTH };
        // A token that is no terminal is `None`, and no cell is for it.
        let tokens = word.terminals().iter().map(|it| it.map(Some)).chain([Some(None)]);
        let mut layer = vec![0];
        for token in tokens {
            let (mut next, mut stuck, mut done) = (Vec::new(), None, 0);
            let (mut seen, mut seen_next) = (FxHashSet::default(), FxHashSet::default());
            while let Some(&at) = layer.get(done).filter(|_| done < breadth) {
                done += 1;
                let (stack, top) = (reached[at].0, stacks.pop(reached[at].0).map(|it| it.1));
                let choices = token.map(|token| self.choices(top, token)).unwrap_or_default();
                stuck = stuck.or(choices.is_empty().then_some((at, top)));
                for choice in choices {
                    let Some(after) = self.apply(&mut stacks, stack, choice.action) else {
                        continue;
                    };
                    reached.push((after, Some((at, choice))));
                    let new = reached.len() - 1;
                    match choice.action {
                        Action::Accept => return run(&reached, new, End::Accepted),
                        Action::Match | Action::Shift(_) => {
                            next.extend(seen_next.insert(after).then_some(new))
                        }
                        _ => layer.extend(seen.insert(after).then_some(new)),
                    }
                }
                if reached.len().max(stacks.0.len()) > 2 * MAX_NODES {
                    return Err(ParseError::TooMuchWork);
                }
            }
            if let Some((at, top)) = stuck.filter(|_| next.is_empty()) {
                let expected = self.row(top).map_or_else(|one| vec![one], |row| self.expected(row));
                return run(&reached, at, End::Stuck(expected));
            }
            if next.is_empty() {
                break;
            }
            layer = next;
        }
        run(&reached, layer[0], End::Unfinished)
    }
}
