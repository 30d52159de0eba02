//! The four LR automata. They differ in their lookaheads, and LR(1) in splitting states by them.

use std::collections::VecDeque;
use std::sync::Arc;

use super::cores::Core;
use super::{ACCEPTING, Cores, Items, Rows, Tally, has, ones};
use crate::effort::Effort;
use crate::grammar::OrderedSet;

#[derive(Debug)]
struct State {
    core: usize,
    first_slot: usize,
    first_target: usize,
}

#[derive(Debug)]
pub(crate) struct Automaton {
    pub items: Arc<Items>,
    pub cores: Arc<Cores>,
    states: Vec<State>,
    /// Empty where the states are the cores.
    targets: Vec<u32>,
    sets: Rows,
}

impl Automaton {
    /// One state for each core, and no lookahead yet.
    fn plain(items: Arc<Items>, cores: Arc<Cores>, effort: &mut Effort) -> Option<Automaton> {
        let mut slots = 0;
        let state = |(core, it): (usize, &Core)| {
            slots += it.slots;
            State { core, first_slot: slots - it.slots, first_target: 0 }
        };
        let states = cores.all.iter().enumerate().map(state).collect();
        effort.spend(slots.checked_mul(items.first.width)?)?;
        let sets = Rows::new(items.first.width, slots);
        Some(Automaton { items, cores, states, targets: Vec::new(), sets })
    }

    /// LR(0) reduces on every token, and with `by_follow` it is SLR(1). Both accept only at the end.
    pub fn simple(
        items: Arc<Items>,
        cores: Arc<Cores>,
        by_follow: bool,
        effort: &mut Effort,
    ) -> Option<Automaton> {
        let mut automaton = Automaton::plain(items, cores, effort)?;
        let Automaton { items, cores, states, sets, .. } = &mut automaton;
        for state in states {
            for &(item, slot) in &cores.all[state.core].reductions {
                let slot = state.first_slot + slot as usize;
                match item {
                    ACCEPTING => sets.insert(slot, items.end()),
                    _ if by_follow => {
                        sets.add(slot, items.follow.row(items.head[item as usize] as usize))
                    }
                    _ => sets.add(slot, items.used.row(0)),
                }
            }
        }
        Some(automaton)
    }

    /// LALR(1): lookahead flows on until no state's kernel grows.
    pub fn merged(items: Arc<Items>, cores: Arc<Cores>, effort: &mut Effort) -> Option<Automaton> {
        let mut automaton = Automaton::plain(items, cores, effort)?;
        let Automaton { items, cores, states, sets, .. } = &mut automaton;
        sets.insert(0, items.end());
        let mut queue = VecDeque::from_iter(0..states.len());
        let mut is_queued = vec![true; states.len()];
        while let Some(state) = queue.pop_front() {
            is_queued[state] = false;
            let (core, first) = (&cores.all[state], states[state].first_slot);
            spread(items, core, sets, first, effort)?;
            for step in &core.moves {
                let target = step.target as usize;
                let mut has_grown = false;
                for (&source, to) in core.sources(step).iter().zip(states[target].first_slot..) {
                    has_grown |= sets.pour(first + source as usize, to);
                }
                if has_grown && !std::mem::replace(&mut is_queued[target], true) {
                    queue.push_back(target);
                }
            }
        }
        Some(automaton)
    }

    /// Canonical LR(1): a state is a core with the lookaheads of its kernel.
    pub fn canonical(
        items: Arc<Items>,
        cores: Arc<Cores>,
        effort: &mut Effort,
    ) -> Option<Automaton> {
        let width = items.first.width;
        let (mut states, mut targets, mut sets) = (Vec::new(), Vec::new(), Rows::new(width, 0));
        let mut end = Rows::new(width, 1);
        end.insert(0, items.end());
        let mut keys = OrderedSet::<Box<[usize]>>::from_iter([[&[0], end.row(0)].concat().into()]);
        let mut key = Vec::new();
        while let Some(own) = keys.get_index(states.len()) {
            let (core, first) = (&cores.all[own[0]], sets.len());
            states.push(State { core: own[0], first_slot: first, first_target: targets.len() });
            sets.grow(core.slots);
            own[1..].chunks(width).zip(first..).for_each(|(set, slot)| sets.add(slot, set));
            effort.spend(16)?;
            spread(&items, core, &mut sets, first, effort)?;
            for step in &core.moves {
                key.clear();
                key.push(step.target as usize);
                for &source in core.sources(step) {
                    key.extend_from_slice(sets.row(first + source as usize));
                }
                let known = keys.get_index_of(&key[..]);
                targets.push(known.unwrap_or_else(|| keys.insert_full(key[..].into()).0) as u32);
            }
        }
        Some(Automaton { items, cores, states, targets, sets })
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn core(&self, state: usize) -> usize {
        self.states[state].core
    }

    pub fn kernel(&self, state: usize) -> &[u32] {
        &self.cores.kernels[self.core(state)]
    }

    pub fn lookahead(&self, state: usize, slot: usize) -> &[usize] {
        self.sets.row(self.states[state].first_slot + slot)
    }

    /// Codes, and the states that they lead to.
    pub fn moves(&self, state: usize) -> impl Iterator<Item = (u32, usize)> + '_ {
        let State { core, first_target, .. } = self.states[state];
        let moves = self.cores.all[core].moves.iter().zip(first_target..);
        moves.map(|(it, at)| (it.code, *self.targets.get(at).unwrap_or(&it.target) as usize))
    }

    pub fn after(&self, state: usize, code: u32) -> Option<usize> {
        self.moves(state).find(|it| it.0 == code).map(|it| it.1)
    }

    /// The complete items that have the token as lookahead.
    pub fn reductions(&self, state: usize, token: usize) -> impl Iterator<Item = u32> + '_ {
        let all = self.cores.all[self.core(state)].reductions.iter();
        all.filter(move |it| has(self.lookahead(state, it.1 as usize), token)).map(|it| it.0)
    }

    /// Counts the entries of a state's cells.
    pub fn tally(&self, state: usize) -> Tally {
        let (core, mut tally) = (&self.cores.all[self.core(state)], Tally::new(self.sets.width));
        core.reductions.iter().for_each(|it| tally.count(self.lookahead(state, it.1 as usize)));
        let codes = core.moves.iter().map(|it| it.code as usize);
        codes.filter(|&code| code < self.items.tokens).for_each(|token| tally.count_one(token));
        tally
    }

    /// Each state with each token on which it has several entries.
    pub fn conflicts(&self, effort: &mut Effort) -> Option<Vec<(usize, usize)>> {
        let mut found = Vec::new();
        for state in 0..self.len() {
            let (before, core) = (found.len(), &self.cores.all[self.core(state)]);
            if !core.reductions.is_empty() && core.reductions.len() + core.moves.len() > 1 {
                found.extend(ones(&self.tally(state).twice).map(|token| (state, token)));
                effort.spend(found.len() - before)?;
            }
        }
        Some(found)
    }

    /// Runs an automaton that has no conflict. Even so a token can take 2ⁿ moves, and then this gives up.
    pub fn accepts(
        &self,
        tokens: impl Iterator<Item = usize>,
        mut effort: Effort,
        mut on_reduce: impl FnMut(usize),
    ) -> Option<bool> {
        let (items, mut stack) = (&self.items, vec![0]);
        for token in tokens.chain([items.end()]) {
            while let Some(item) = self.reductions(*stack.last()?, token).next() {
                if item == ACCEPTING {
                    return Some(true);
                }
                effort.spend(1)?;
                on_reduce(items.rule[item as usize] as usize);
                stack.truncate(stack.len() - items.dot(item));
                let head = items.tokens as u32 + items.head[item as usize];
                stack.push(self.after(*stack.last()?, head)?);
            }
            match self.after(*stack.last()?, token as u32) {
                Some(state) => stack.push(state),
                None => break,
            }
        }
        Some(false)
    }
}

/// Brings the lookahead of a kernel to its closure.
fn spread(
    items: &Items,
    core: &Core,
    sets: &mut Rows,
    first: usize,
    effort: &mut Effort,
) -> Option<()> {
    effort.spend(core.size() * sets.width.div_ceil(2))?;
    for feed in &core.feeds {
        sets.add(first + feed.to as usize, items.first.row(feed.item as usize + 1));
    }
    loop {
        // The feeds are sorted by their sources, so only a slot that was passed needs another round.
        let mut is_stale = false;
        for feed in core.feeds.iter().filter(|feed| items.is_open[feed.item as usize + 1]) {
            let has_grown = sets.pour(first + feed.from as usize, first + feed.to as usize);
            is_stale |= has_grown && feed.to < feed.from;
        }
        if !is_stale {
            return Some(());
        }
        effort.spend(core.feeds.len() * sets.width)?;
    }
}
