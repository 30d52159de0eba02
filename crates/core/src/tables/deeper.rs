//! LL(k) and LR(k) for more than one token, by their definitions.
//!
//! A string of up to k tokens is one number, with 16 bits for each from the top. The end of the input
//! counts as k tokens.

use rustc_hash::FxHashSet;

use super::{Analysis, Class, Verdict};
use crate::analysis::left_recursive;
use crate::effort::Effort;
use crate::grammar::OrderedSet;
use crate::lr::{Cores, Items};

/// The most tokens of lookahead that are tried.
pub const MOST_LOOKAHEAD: usize = 3;

/// The least k for which a grammar is LL(k), or LR(k).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Least {
    /// This is it.
    Is(usize),
    /// There is none: the grammar is ambiguous, or for LL left-recursive.
    Never,
    /// It is none up to this. Below [`MOST_LOOKAHEAD`], the budget ended the search.
    Above(usize),
}

/// Sorted.
type Strings = Vec<u64>;

struct Deeper<'a> {
    items: &'a Items,
    k: usize,
    /// For each item, the first k tokens of the words after its dot.
    first: Vec<Strings>,
    effort: Effort,
}

impl Analysis {
    /// For the grammar without its useless rules. It is at least 1.
    ///
    /// ```
    /// # use greibach_core::{notation::{ReadOptions, read}, tables::*, trace::Budget};
    /// let reading = read("S -> a b | a c", &ReadOptions::default());
    /// let analysis = Analysis::new(reading.grammar().unwrap(), Budget::default());
    /// assert_eq!((analysis.least_ll(), analysis.least_lr()), (Least::Is(2), Least::Is(0)));
    /// ```
    pub fn least_ll(&self) -> Least {
        let reduced = self.reduced();
        if reduced.holds(Class::Ll1) == Ok(true) {
            Least::Is(1)
        } else if !left_recursive(&reduced.grammar).is_empty() || self.is_ambiguous() {
            Least::Never
        } else {
            reduced.search_k(|deeper| deeper.is_ll())
        }
    }

    /// For the grammar without its useless rules.
    pub fn least_lr(&self) -> Least {
        if self.is_ambiguous() { Least::Never } else { self.reduced().search_lr() }
    }

    fn is_ambiguous(&self) -> bool {
        matches!(self.ambiguity(), Verdict::Ambiguous { .. })
    }

    pub(super) fn search_lr(&self) -> Least {
        match (self.holds(Class::Lr0), self.holds(Class::Lr1)) {
            (Ok(true), _) => Least::Is(0),
            (_, Ok(true)) => Least::Is(1),
            (_, Ok(false)) => self.search_k(|deeper| deeper.is_lr(&*self.cores(true)?)),
            (_, Err(_)) => Least::Above(0),
        }
    }

    /// One token is known not to do.
    fn search_k(&self, holds: impl Fn(&mut Deeper) -> Option<bool>) -> Least {
        for k in 2..=MOST_LOOKAHEAD {
            let deeper = self.items().and_then(|items| Deeper::new(items, k, self.effort()));
            match deeper.and_then(|mut deeper| holds(&mut deeper)) {
                Some(true) => return Least::Is(k),
                Some(false) => {}
                None => return Least::Above(k - 1),
            }
        }
        Least::Above(MOST_LOOKAHEAD)
    }
}

fn sorted(mut strings: Strings) -> Strings {
    strings.sort_unstable();
    strings.dedup();
    strings
}

/// The first k tokens of each string of `left` with each of `right` after it.
fn join(left: &[u64], right: &[u64], k: usize, effort: &mut Effort) -> Option<Strings> {
    let mut joined = Vec::new();
    for &string in left.iter().filter(|_| !right.is_empty()) {
        let length = (64 - string.trailing_zeros() as usize).div_ceil(16);
        let after = if length == k { &right[..1] } else { right };
        effort.spend(after.len())?;
        joined.extend(
            after.iter().map(|more| (string | more >> (16 * length)) & !0 << (64 - 16 * k)),
        );
    }
    effort.spend(4)?;
    Some(sorted(joined))
}

impl<'a> Deeper<'a> {
    fn new(items: &'a Items, k: usize, mut effort: Effort) -> Option<Self> {
        u16::try_from(items.tokens).ok()?;
        let (mut first, mut of_heads) =
            (vec![vec![0]; items.next.len()], vec![Vec::new(); items.rules_of.len()]);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for item in (0..first.len()).rev() {
                let code = items.next[item];
                if items.symbol(code).is_some() {
                    let token = [(u64::from(code) + 1) << 48];
                    let own = items.nonterminal(code).map_or(&token[..], |head| &of_heads[head]);
                    first[item] = join(own, &first[item + 1], k, &mut effort)?;
                }
                let head = of_heads.get_mut(items.head[item] as usize);
                if let Some(known) = head.filter(|_| items.dot(item as u32) == 0) {
                    let all = sorted([&known[..], &first[item]].concat());
                    effort.spend(1 + all.len())?;
                    has_grown |= all.len() > known.len();
                    *known = all;
                }
            }
        }
        Some(Deeper { items, k, first, effort })
    }

    fn end(&self) -> Strings {
        vec![(self.items.tokens as u64 * 0x0001_0001_0001_0001) & !0 << (64 - 16 * self.k)]
    }

    /// What can be seen from an item's dot on, where `after` can follow its rule.
    fn ahead(&mut self, item: u32, after: &[u64]) -> Option<Strings> {
        join(&self.first[item as usize], after, self.k, &mut self.effort)
    }

    /// In each context of each nonterminal, no two rules may look alike.
    fn is_ll(&mut self) -> Option<bool> {
        let items = self.items;
        let mut contexts = OrderedSet::from_iter([(items.nonterminal(items.next[0])?, self.end())]);
        let mut done = 0;
        while let Some((head, after)) = contexts.get_index(done).cloned() {
            done += 1;
            let mut taken = FxHashSet::default();
            for &start in items.starts_of(head) {
                if !self.ahead(start, &after)?.into_iter().all(|string| taken.insert(string)) {
                    return Some(false);
                }
                for (&code, item) in items.rest(start).iter().zip(start + 1..) {
                    if let Some(used) = items.nonterminal(code) {
                        contexts.insert((used, self.ahead(item, &after)?));
                    }
                }
            }
        }
        Some(true)
    }

    /// In each state of Knuth's automaton, no reduction may look like another or like a shift.
    fn is_lr(&mut self, cores: &Cores) -> Option<bool> {
        let items = self.items;
        let mut states = OrderedSet::from_iter([(0, vec![self.end()])]);
        let mut done = 0;
        while let Some((number, mut sets)) = states.get_index(done).cloned() {
            done += 1;
            let core = &cores.all[number];
            sets.resize(core.slots, Vec::new());
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for feed in &core.feeds {
                    let more = self.ahead(feed.item + 1, &sets[feed.from as usize])?;
                    let known = &mut sets[feed.to as usize];
                    let all = sorted([&known[..], &more].concat());
                    self.effort.spend(all.len())?;
                    has_grown |= all.len() > known.len();
                    *known = all;
                }
            }
            let mut reduced = FxHashSet::default();
            if !core
                .reductions
                .iter()
                .flat_map(|it| &sets[it.1 as usize])
                .all(|&it| reduced.insert(it))
            {
                return Some(false);
            }
            for (item, slot) in cores.members(items, number).filter(|_| !reduced.is_empty()) {
                if (items.next[item as usize] as usize) < items.tokens
                    && self.ahead(item, &sets[slot])?.iter().any(|it| reduced.contains(it))
                {
                    return Some(false);
                }
            }
            for step in &core.moves {
                let kernel: Vec<_> =
                    core.sources(step).iter().map(|&it| sets[it as usize].clone()).collect();
                self.effort.spend(kernel.iter().map(|set| 4 + set.len()).sum())?;
                states.insert((step.target as usize, kernel));
            }
        }
        Some(true)
    }
}
