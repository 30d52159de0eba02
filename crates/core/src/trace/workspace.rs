//! The grammar that the passes edit. It keeps the rules a set, spends the budget, and writes the
//! trace, so a pass holds nothing but its algorithm.

use std::hash::BuildHasher;
use std::mem::take;
use std::rc::Rc;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{
    ALIVE, Budget, Entry, Exceeded, Figure, Listing, Meaning, OverBudget, Pass, PassKind,
    PassState, Places, Progress, Reason, RuleId, Step, Trace,
};
use crate::analysis::Condition;
use crate::effort::Effort;
use crate::grammar::{Grammar, HelperNames, Names, Nonterminal, OrderedSet, Rule, Symbol, Symbols};
use crate::regular::{LeftPaths, State};

/// The budget ran out while this nonterminal was getting rules.
pub(crate) struct Stop(Exceeded, Nonterminal);

pub(crate) type Outcome<T = ()> = Result<T, Stop>;

/// Progress is told after this much work.
const REPORT_EVERY: usize = 200_000;

#[derive(Clone)]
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
    pass: PassKind,
    on_progress: Rc<dyn Fn(Progress)>,
    next_report: usize,
}

impl Workspace {
    pub fn new(grammar: &Grammar, budget: Budget, tracing: bool) -> Self {
        let mut symbols = grammar.symbols().clone();
        symbols.is_converted = true;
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
            pass: PassKind::Empty,
            on_progress: Rc::new(|_| {}),
            next_report: REPORT_EVERY,
            trace: Trace {
                symbols,
                first_start: grammar.start(),
                listing: Listing::new(grammar.nonterminals()),
                places: None,
                entries: Vec::with_capacity(grammar.rules().len()),
                more_parents: Default::default(),
                passes: Vec::new(),
                steps: Vec::new(),
                tally: Default::default(),
                meanings: Default::default(),
                states: Arc::default(),
                bound: None,
                left_paths: None,
            },
        };
        for rule in grammar.rules() {
            work.insert(FxBuildHasher.hash_one(rule), rule.clone(), [None; 2], 0);
        }
        work
    }

    pub fn watch(&mut self, on_progress: Rc<dyn Fn(Progress)>) {
        self.on_progress = on_progress;
    }

    /// A workspace for a conversion on the side, which tells the same watcher.
    pub fn untraced(&self, grammar: &Grammar, budget: Budget) -> Workspace {
        let mut work = Workspace::new(grammar, budget, false);
        work.watch(self.on_progress.clone());
        work.set_style(self.names.style, self.trace.places.is_some());
        work
    }

    pub fn set_style(&mut self, names: Option<Names>, keeps_places: bool) {
        self.names.style = names;
        self.trace.places = keeps_places.then(Places::default);
        self.trace.places.iter_mut().for_each(|places| places.update(&self.trace.entries));
    }

    /// The next helper gets this name, if it is free.
    pub fn wish_name(&mut self, name: Option<String>) {
        self.names.wish = name;
    }

    pub fn restrict_work(&mut self, more: usize) {
        self.budget = self.budget.with_work(self.work + more);
    }

    /// Ends a restriction, in a copy of `original`.
    pub fn with_budget_of(self, original: &Workspace) -> Workspace {
        Workspace { budget: original.budget, ..self }
    }

    /// The size of the grammar, unless the budget was met.
    pub fn size(&self) -> Option<usize> {
        self.stopped.is_none().then_some(self.size)
    }

    pub fn spent(&self) -> usize {
        self.work
    }

    pub fn work_left(&self) -> usize {
        self.budget.work().saturating_sub(self.work)
    }

    pub fn set_meaning(&mut self, nonterminal: Nonterminal, meaning: Meaning) {
        if self.tracing {
            self.trace.meanings.insert(nonterminal, meaning);
        }
    }

    /// The automaton that the meanings' sets are states of.
    pub fn set_states(&mut self, states: Arc<Vec<State>>) {
        self.trace.states = states;
    }

    pub fn set_bound(&mut self, bound: f64) {
        self.trace.bound = Some(bound);
    }

    pub fn set_left_paths(&mut self, paths: &Arc<LeftPaths>) {
        self.trace.left_paths = self.tracing.then(|| paths.clone());
    }

    pub fn is_alive(&self, id: RuleId) -> bool {
        self.trace.entries[id.index()].life.end == ALIVE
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
        let listed = self.trace.listing.now();
        listed.iter().copied().filter(|&head| self.ids_of(head).next().is_some()).collect()
    }

    pub fn rules_of(&mut self, head: Nonterminal) -> Vec<RuleId> {
        self.listed(head).to_vec()
    }

    /// [`Workspace::rules_of`] without a copy.
    pub fn listed(&mut self, head: Nonterminal) -> &[RuleId] {
        let rules = &mut self.by_head[head.index()];
        rules.retain(|id| self.trace.entries[id.index()].life.end == ALIVE);
        self.trace.sort(rules);
        rules
    }

    /// All rules, grouped by head.
    pub fn rules(&self) -> Vec<RuleId> {
        let mut rules = Vec::with_capacity(self.living.len());
        for &head in self.trace.listing.now().iter() {
            let first = rules.len();
            rules.extend(self.ids_of(head));
            self.trace.sort(&mut rules[first..]);
        }
        rules
    }

    /// The living rule with this head and body.
    pub fn find(&self, rule: &Rule) -> Option<RuleId> {
        let hash = FxBuildHasher.hash_one(rule);
        self.living.find(hash, |&(h, id)| h == hash && self.rule(id) == rule).map(|found| found.1)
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
        self.helper_after(None, make)
    }

    /// The same, listed after `owner` and its earlier helpers.
    pub fn helper_after(
        &mut self,
        owner: Option<Nonterminal>,
        make: impl FnOnce(&mut HelperNames, &mut Symbols) -> Nonterminal,
    ) -> Nonterminal {
        let helper = make(&mut self.names, &mut self.trace.symbols);
        if helper.index() == self.by_head.len() {
            self.by_head.push(Vec::new());
            self.trace.listing.push(helper, owner);
        }
        helper
    }

    /// From the open step on, `start` is the start symbol and the heads of `order` are listed first.
    pub fn relist(&mut self, start: Nonterminal, order: impl Iterator<Item = Nonterminal>) {
        let all: OrderedSet<_> = order.chain(self.symbols().nonterminals()).collect();
        self.trace.listing.replace(self.open_step(), all.into_iter().collect());
        self.start = start;
    }

    /// Adds a helper, makes it the start symbol, and lists it first.
    pub fn new_start(&mut self) -> Nonterminal {
        let old = self.start;
        let new = self.helper(|names, symbols| names.start(symbols, old));
        self.set_start(new);
        new
    }

    pub fn set_start(&mut self, start: Nonterminal) {
        self.start = start;
        self.trace.listing.put_first(start);
    }

    /// Adds a rule made from `parents`. Returns it, unless it was there already.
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
        self.has_room(head, rule.size())?;
        let first = [parents.first().copied(), parents.get(1).copied()];
        let id = self.insert(hash, rule, first, self.open_step());
        if self.tracing && parents.len() > 2 {
            self.trace.more_parents.insert(id, parents[2..].into());
        }
        Ok(Some(id))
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
        if self.work >= self.next_report {
            self.next_report = self.work.saturating_add(REPORT_EVERY);
            (self.on_progress)(Progress { pass: self.pass, size: self.size });
        }
        if self.work > self.budget.work() { Err(Stop(Exceeded::Work, head)) } else { Ok(()) }
    }

    /// Checks that rules of this size could be added.
    pub fn has_room(&self, head: Nonterminal, size: usize) -> Outcome {
        if self.size + size > self.budget.size() { Err(Stop(Exceeded::Size, head)) } else { Ok(()) }
    }

    /// Runs a construction on behalf of `head` with the work that is left.
    pub fn with_effort<T>(
        &mut self,
        head: Nonterminal,
        run: impl FnOnce(&mut Effort) -> Option<T>,
    ) -> Outcome<T> {
        let mut effort = Effort(self.work_left());
        let result = run(&mut effort);
        self.spend(head, self.work_left() - effort.0)?;
        result.ok_or(Stop(Exceeded::Work, head))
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
        self.trace.places.iter_mut().for_each(|places| places.update(&self.trace.entries));
        let removed = take(&mut self.removed);
        self.trace.tally.count(&reason, removed.len(), added.len());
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
    pub fn pass(
        &mut self,
        kind: PassKind,
        [needs, brings]: [&'static [Condition]; 2],
        run: impl FnOnce(&mut Self) -> Outcome,
    ) {
        let first = self.trace.steps.len();
        self.pass = kind;
        let state = if self.stopped.is_some() {
            PassState::NotReached
        } else if let Err(stop) = run(self) {
            self.stop(kind, stop);
            PassState::Stopped
        } else {
            PassState::Done
        };
        let steps = first..self.trace.steps.len();
        self.trace.passes.push(Pass { kind, state, steps, needs, brings });
    }

    pub fn finish(self) -> (Trace, Result<Grammar, OverBudget>) {
        let result = match &self.stopped {
            Some(over) => Err(over.clone()),
            None => Ok(self.grammar()),
        };
        (self.trace, result)
    }

    fn stop(&mut self, pass: PassKind, Stop(exceeded, growing): Stop) {
        let counts = self.symbols().nonterminals().map(|head| (self.ids_of(head).count(), head));
        let (rules, largest) = counts.max().unwrap_or((0, growing));
        let limit = match exceeded {
            Exceeded::Size => self.budget.size(),
            Exceeded::Work => self.budget.work(),
        };
        self.stopped = Some(OverBudget { exceeded, limit, pass, growing, largest, rules });
        // The open step is never closed, so the trace shows neither what it added nor removed.
        self.trace.entries.truncate(self.first_added);
        self.by_head.iter_mut().for_each(|rules| rules.retain(|id| id.index() < self.first_added));
    }

    /// With tracing off this stays 1, so the trace shows the given grammar and nothing else.
    fn open_step(&self) -> u32 {
        self.trace.steps.len() as u32 + 1
    }

    fn ids_of(&self, head: Nonterminal) -> impl Iterator<Item = RuleId> + '_ {
        self.by_head[head.index()].iter().copied().filter(|&id| self.is_alive(id))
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
