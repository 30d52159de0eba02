//! The LR(0) automaton, with the ways in which lookahead flows through its states.
//!
//! A state has one *slot* for each item of its kernel, and then one for each nonterminal of its
//! closure, whose items all have the same lookahead.

use std::ops::Range;

use super::{Items, NONE};
use crate::effort::Effort;
use crate::grammar::OrderedSet;

#[derive(Debug)]
pub(crate) struct Move {
    pub code: u32,
    pub target: u32,
    /// In [`Core::sources`], the slot that each item of the target's kernel comes from.
    pub sources: Range<u32>,
}

/// An item with a nonterminal after its dot, which gives lookahead to that nonterminal's slot.
#[derive(Debug)]
pub(crate) struct Feed {
    pub item: u32,
    pub from: u32,
    pub to: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Core {
    pub slots: usize,
    pub closed: Vec<u32>,
    pub moves: Vec<Move>,
    sources: Vec<u32>,
    pub feeds: Vec<Feed>,
    /// The complete items, with their slots.
    pub reductions: Vec<(u32, u32)>,
}

impl Core {
    pub fn sources(&self, of: &Move) -> &[u32] {
        &self.sources[of.sources.start as usize..of.sources.end as usize]
    }

    pub fn size(&self) -> usize {
        self.sources.len() + self.slots
    }
}

/// The states are numbered as they are found, breadth first, as textbooks do.
#[derive(Debug)]
pub(crate) struct Cores {
    pub kernels: OrderedSet<Box<[u32]>>,
    pub all: Vec<Core>,
}

impl Cores {
    /// With `pruned`, a closure leaves out the items that can have no lookahead, as that of LR(1) does.
    pub fn new(items: &Items, pruned: bool, effort: &mut Effort) -> Option<Cores> {
        let mut cores = Cores { kernels: OrderedSet::from_iter([[0].into()]), all: Vec::new() };
        let mut slot_of = vec![NONE; items.rules_of.len()];
        let mut moved: Vec<Vec<(u32, u32)>> = vec![Vec::new(); items.tokens + slot_of.len()];
        let (mut members, mut codes, mut kernel) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(own) = cores.kernels.get_index(cores.all.len()) {
            let mut core = Core { slots: own.len(), ..Core::default() };
            members.clear();
            members.extend(own.iter().copied().zip(0..));
            let mut done = 0;
            while let Some(&(item, slot)) = members.get(done) {
                done += 1;
                let code = items.next[item as usize];
                let Some(bucket) = moved.get_mut(code as usize) else {
                    core.reductions.push((item, slot));
                    continue;
                };
                codes.extend(bucket.is_empty().then_some(code));
                bucket.push((item + 1, slot));
                let Some(next) = items.nonterminal(code) else { continue };
                if pruned && items.is_void(item as usize + 1) {
                    continue;
                }
                if slot_of[next] == NONE {
                    slot_of[next] = core.slots as u32;
                    core.slots += 1;
                    core.closed.push(next as u32);
                    members.extend(items.starts_of(next).iter().map(|&it| (it, slot_of[next])));
                }
                core.feeds.push(Feed { item, from: slot, to: slot_of[next] });
            }
            effort.spend(2 * members.len() + 16)?;
            core.closed.iter().for_each(|&it| slot_of[it as usize] = NONE);
            core.moves.reserve_exact(codes.len());
            core.sources.reserve_exact(members.len());
            for code in codes.drain(..) {
                let (bucket, first) = (&mut moved[code as usize], core.sources.len() as u32);
                bucket.sort_unstable();
                kernel.clear();
                for (item, slot) in bucket.drain(..) {
                    kernel.push(item);
                    core.sources.push(slot);
                }
                let known = cores.kernels.get_index_of(&kernel[..]);
                let target =
                    known.unwrap_or_else(|| cores.kernels.insert_full(kernel[..].into()).0);
                let sources = first..core.sources.len() as u32;
                core.moves.push(Move { code, target: target as u32, sources });
            }
            cores.all.push(core);
        }
        Some(cores)
    }

    /// All items of a state with their slots, the kernel first.
    pub fn members<'a>(
        &'a self,
        items: &'a Items,
        core: usize,
    ) -> impl Iterator<Item = (u32, usize)> + 'a {
        let kernel = &self.kernels[core];
        let closed = self.all[core].closed.iter().zip(kernel.len()..).flat_map(|(&head, slot)| {
            items.starts_of(head as usize).iter().map(move |&item| (item, slot))
        });
        kernel.iter().copied().zip(0..).chain(closed)
    }
}
