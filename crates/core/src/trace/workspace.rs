//! The grammar that the passes edit. It keeps the rules a set, spends the budget, and writes the
//! trace, so a pass holds nothing but its algorithm.

use std::hash::BuildHasher;
use std::mem::take;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{
    ALIVE, Budget, Entry, Exceeded, Figure, OverBudget, Pass, PassKind, PassState, Reason, RuleId,
    Step, Trace,
};
use crate::grammar::{Grammar, HelperNames, Nonterminal, Rule, Symbol, Symbols};

/// The budget ran out while this nonterminal was getting rules.
pub(crate) struct Stop(Exceeded, Nonterminal);

pub(crate) type Outcome<T = ()> = Result<T, Stop>;

pub(crate) struct Workspace {
    trace: Trace,
    tracing: bool,
    start: Nonterminal,
    names: HelperNames,
    /// The rules of each head. Those that left are weeded out when the list is next read.
    by_head: Vec<Vec<RuleId>>,
    /// The living rules with their hashes, to find duplicates.
    living: HashTable<(u64, RuleId)>,
    budget: Budget,
    size: usize,
    work: usize,
    /// The edit of the step that is open: what has left, and the first rule that came.
    removed: Vec<RuleId>,
    first_added: usize,
    stopped: Option<OverBudget>,
}

impl Workspace {
    pub fn new(grammar: &Grammar, budget: Budget, tracing: bool) -> Self {
        let symbols = grammar.symbols().clone();
        let mut work = Workspace {
            tracing,
            start: grammar.start(),
            names: HelperNames::new(&symbols),
            by_head: vec![Vec::new(); symbols.nonterminal_count()],
            living: HashTable::with_capacity(grammar.rules().len()),
            budget,
            size: 0,
            work: 0,
            removed: Vec::new(),
            first_added: grammar.rules().len(),
            stopped: None,
            trace: Trace {
                symbols,
                first_start: grammar.start(),
                heads: grammar.nonterminals(),
                entries: Vec::new(),
                passes: Vec::new(),
                steps: Vec::new(),
            },
        };
        for rule in grammar.rules() {
            work.insert(FxBuildHasher.hash_one(rule), rule.clone(), [None; 2], 0);
        }
        work
    }

    pub fn start(&self) -> Nonterminal {
        self.start
    }

    pub fn symbols(&self) -> &Symbols {
        &self.trace.symbols
    }

    /// Whether figures are worth making.
    pub fn is_tracing(&self) -> bool {
        self.tracing
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        self.trace.rule(id)
    }

    /// The nonterminals that have rules, in the order in which they are listed.
    pub fn heads(&self) -> Vec<Nonterminal> {
        self.trace
            .heads
            .iter()
            .copied()
            .filter(|&head| self.ids_of(head).next().is_some())
            .collect()
    }

    pub fn rules_of(&mut self, head: Nonterminal) -> Vec<RuleId> {
        let rules: Vec<_> = self.ids_of(head).collect();
        self.by_head[head.index()].clone_from(&rules);
        rules
    }

    /// All rules, grouped by head.
    pub fn rules(&self) -> Vec<RuleId> {
        self.trace.heads.iter().flat_map(|&head| self.ids_of(head)).collect()
    }

    /// Rules in the shape that the analyses take.
    pub fn resolve(&self, ids: &[RuleId]) -> Vec<&Rule> {
        ids.iter().map(|&id| self.rule(id)).collect()
    }

    pub fn grammar(&self) -> Grammar {
        let rules = self.rules().into_iter().map(|id| self.rule(id).clone()).collect();
        Grammar::new(self.symbols().clone(), self.start, rules)
    }

    /// Adds the helper that `make` names.
    pub fn helper(
        &mut self,
        make: impl FnOnce(&mut HelperNames, &mut Symbols) -> Nonterminal,
    ) -> Nonterminal {
        let helper = make(&mut self.names, &mut self.trace.symbols);
        self.by_head.push(Vec::new());
        self.trace.heads.push(helper);
        helper
    }

    /// Adds a helper, makes it the start symbol, and lists it first.
    pub fn new_start(&mut self) -> Nonterminal {
        let old = self.start;
        self.start = self.helper(|names, symbols| names.start(symbols, old));
        self.trace.heads.rotate_right(1);
        self.start
    }

    /// Adds a rule made from at most two `parents`. Returns it, unless it was there already.
    pub fn add(
        &mut self,
        head: Nonterminal,
        body: impl Into<Box<[Symbol]>>,
        parents: &[RuleId],
    ) -> Outcome<Option<RuleId>> {
        let rule = Rule::new(head, body);
        self.spend(head, rule.size())?;
        let hash = FxBuildHasher.hash_one(&rule);
        if self.living.find(hash, |&(h, id)| h == hash && *self.rule(id) == rule).is_some() {
            return Ok(None);
        }
        if self.size + rule.size() > self.budget.size() {
            return Err(Stop(Exceeded::Size, head));
        }
        let parents = [parents.first().copied(), parents.get(1).copied()];
        Ok(Some(self.insert(hash, rule, parents, self.open_step())))
    }

    /// Removes a rule that was there before the open step.
    pub fn remove(&mut self, id: RuleId) {
        let hash = FxBuildHasher.hash_one(self.rule(id));
        if let Ok(found) = self.living.find_entry(hash, |&(_, other)| other == id) {
            found.remove();
            self.size -= self.rule(id).size();
            self.trace.entries[id.index()].life.end = self.open_step();
            self.removed.push(id);
        }
    }

    /// Accounts for work on behalf of `head` that makes no rule.
    pub fn spend(&mut self, head: Nonterminal, work: usize) -> Outcome {
        self.work = self.work.saturating_add(work);
        if self.work > self.budget.work() { Err(Stop(Exceeded::Work, head)) } else { Ok(()) }
    }

    /// Whether the open step has changed anything.
    pub fn has_edit(&self) -> bool {
        !self.removed.is_empty() || self.first_added < self.trace.entries.len()
    }

    /// Makes a step of the edits since the last one.
    pub fn step(&mut self, reason: Reason, used: Vec<RuleId>) {
        self.step_with(reason, used, Vec::new());
    }

    pub fn step_with(&mut self, reason: Reason, used: Vec<RuleId>, figures: Vec<Figure>) {
        let added = self.first_added as u32..self.trace.entries.len() as u32;
        self.first_added = self.trace.entries.len();
        let removed = take(&mut self.removed);
        if self.tracing {
            self.trace.steps.push(Step {
                reason,
                removed,
                added,
                used,
                figures,
                start: self.start,
            });
        }
    }

    /// Runs a pass, unless an earlier one met the budget.
    pub fn pass(&mut self, kind: PassKind, run: impl FnOnce(&mut Self) -> Outcome) {
        let first = self.trace.steps.len();
        let state = if self.stopped.is_some() {
            PassState::NotReached
        } else if let Err(stop) = run(self) {
            self.stop(kind, stop);
            PassState::Stopped
        } else {
            PassState::Done
        };
        self.trace.passes.push(Pass { kind, state, steps: first..self.trace.steps.len() });
    }

    pub fn finish(self) -> (Trace, Result<Grammar, OverBudget>) {
        let result = match &self.stopped {
            Some(over) => Err(over.clone()),
            None => Ok(self.grammar()),
        };
        (self.trace, result)
    }

    fn stop(&mut self, pass: PassKind, Stop(exceeded, growing): Stop) {
        let counts = self.trace.heads.iter().map(|&head| (self.ids_of(head).count(), head));
        let (rules, largest) = counts.max().unwrap_or((0, growing));
        let limit = match exceeded {
            Exceeded::Size => self.budget.size(),
            Exceeded::Work => self.budget.work(),
        };
        self.stopped = Some(OverBudget { exceeded, limit, pass, growing, largest, rules });
        // The open step is never closed, so the trace shows neither what it added nor removed.
        self.trace.entries.truncate(self.first_added);
    }

    /// With tracing off this stays 1, so the trace shows the given grammar and nothing else.
    fn open_step(&self) -> u32 {
        self.trace.steps.len() as u32 + 1
    }

    fn ids_of(&self, head: Nonterminal) -> impl Iterator<Item = RuleId> + '_ {
        let alive = |id: &RuleId| self.trace.entries[id.index()].life.end == ALIVE;
        self.by_head[head.index()].iter().copied().filter(alive)
    }

    fn insert(&mut self, hash: u64, rule: Rule, parents: [Option<RuleId>; 2], step: u32) -> RuleId {
        let id = RuleId(self.trace.entries.len() as u32);
        self.size += rule.size();
        self.by_head[rule.head.index()].push(id);
        self.living.insert_unique(hash, (hash, id), |&(hash, _)| hash);
        self.trace.entries.push(Entry { rule, parents, life: step..ALIVE });
        id
    }
}
