//! Runs a grammar in the deterministic automaton of `w1* … wk*`, as far as its words go.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use super::certificate::Edge;
use crate::analysis::extents::{ENDLESS, Extents};
use crate::analysis::graph::component_numbers;
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, OrderedSet, Symbol, Terminal};

/// Its states and edges are made when they are first needed.
pub(super) struct Automaton<'a> {
    words: &'a [Vec<Terminal>],
    /// Each is a sorted set of places: a word, and how much of it is read. The beginning of a word
    /// stands for those of all later words too.
    states: OrderedSet<Vec<(usize, usize)>>,
    numbers: FxHashMap<(usize, Terminal), usize>,
    pub edges: Vec<Edge>,
}

impl<'a> Automaton<'a> {
    pub fn new(words: &'a [Vec<Terminal>]) -> Self {
        let states = OrderedSet::from_iter([vec![(0, 0)]]);
        Automaton { words, states, numbers: FxHashMap::default(), edges: Vec::new() }
    }

    fn edge(&mut self, from: usize, token: Terminal, effort: &mut Effort) -> Option<usize> {
        if let Some(&edge) = self.numbers.get(&(from, token)) {
            return Some(edge);
        }
        effort.spend(100 + 10 * (self.words.len() + self.states[from].len()))?;
        let places = self.states[from].iter().flat_map(|&(word, read)| {
            (word..if read == 0 { self.words.len() } else { word + 1 }).map(move |it| (it, read))
        });
        let mut next: Vec<_> = places
            .filter(|&(word, read)| self.words[word][read] == token)
            .map(|(word, read)| (word, (read + 1) % self.words[word].len()))
            .collect();
        next.sort_unstable();
        let mut has_beginning = false;
        next.retain(|&(_, read)| read > 0 || !std::mem::replace(&mut has_beginning, true));
        if next.is_empty() {
            return None;
        }
        self.numbers.insert((from, token), self.edges.len());
        self.edges.push(Edge { from, token, to: self.states.insert_full(next).0 });
        Some(self.edges.len() - 1)
    }

    fn accepts(&self, state: usize) -> bool {
        self.states[state].iter().any(|&(_, read)| read == 0)
    }

    pub fn ranks(&self) -> Vec<usize> {
        let ends = |edge: &Edge| (Nonterminal::at(edge.from), Nonterminal::at(edge.to));
        component_numbers(self.states.len(), &Vec::from_iter(self.edges.iter().map(ends)))
    }
}

/// A rule of the grammar, with a path for the part of its body that is read so far.
#[derive(Clone)]
pub(super) struct Run {
    pub rule: usize,
    pub from: usize,
    to: usize,
    pub edges: Vec<usize>,
    /// The spans of its nonterminals.
    pub inner: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Product {
    /// A nonterminal, between two states that some word of it connects.
    pub spans: OrderedSet<(usize, Nonterminal, usize)>,
    /// The finished runs, each with the span that it derives.
    pub runs: Vec<(usize, Run)>,
}

/// A nonterminal that is read from a state.
#[derive(Default)]
struct Call {
    waiting: Vec<Run>,
    spans: Vec<usize>,
}

impl Product {
    /// Fails if the automaton does not accept some word of the grammar.
    pub fn new(grammar: &Grammar, automaton: &mut Automaton, effort: &mut Effort) -> Option<Self> {
        effort.spend(20 * grammar.size())?;
        let extents = Extents::new(grammar);
        let mut rules_of = vec![Vec::new(); extents.rules_of.len()];
        for (index, rule) in grammar.rules().iter().enumerate() {
            rules_of[rule.head.index()]
                .extend((extents.length(rule.body()) != ENDLESS).then_some(index));
        }
        let begun = |from, head: Nonterminal| {
            let run = move |&rule| Run { rule, from, to: from, edges: vec![], inner: vec![] };
            rules_of[head.index()].iter().map(run)
        };
        let mut product = Product::default();
        let mut calls = BTreeMap::from([((0, grammar.start()), Call::default())]);
        let mut queue = VecDeque::from_iter(begun(0, grammar.start()));
        while let Some(mut run) = queue.pop_front() {
            let (rule, before) = (&grammar.rules()[run.rule], queue.len());
            match rule.body.get(run.edges.len() + run.inner.len()) {
                Some(&Symbol::Terminal(token)) => {
                    let edge = automaton.edge(run.to, token, effort)?;
                    run.edges.push(edge);
                    run.to = automaton.edges[edge].to;
                    queue.push_back(run);
                }
                Some(&Symbol::Nonterminal(inner)) => {
                    let call = calls.entry((run.to, inner)).or_insert_with(|| {
                        queue.extend(begun(run.to, inner));
                        Call::default()
                    });
                    queue.extend(call.spans.iter().map(|&span| product.continued(&run, span)));
                    call.waiting.push(run);
                }
                None => {
                    let (span, is_new) = product.spans.insert_full((run.from, rule.head, run.to));
                    if is_new {
                        let call = calls.get_mut(&(run.from, rule.head))?;
                        call.spans.push(span);
                        queue.extend(call.waiting.iter().map(|run| product.continued(run, span)));
                    }
                    product.runs.push((span, run));
                }
            }
            effort.spend(200 * (queue.len() - before))?;
        }
        let whole = &calls[&(0, grammar.start())].spans;
        whole.iter().all(|&span| automaton.accepts(product.spans[span].2)).then_some(product)
    }

    fn continued(&self, run: &Run, span: usize) -> Run {
        let inner = [&run.inner[..], &[span]].concat();
        Run { to: self.spans[span].2, inner, edges: run.edges.clone(), ..*run }
    }
}
