//! Sets of bodies as minimal acyclic automata, so that a set of billions takes a few nodes.
//!
//! Equal sets are one node, and each union and product is worked out once.

use rustc_hash::FxHashMap;

use crate::grammar::OrderedSet;

/// The operations recurse once for each symbol of a body, and give up beyond this.
const DEEPEST: usize = 1500;

/// A set of bodies. A symbol is any number.
pub(super) type Set = u32;
pub(super) const NOTHING: Set = 0;
pub(super) const ONLY_EMPTY: Set = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub has_empty: bool,
    /// Each first symbol with the set of what follows it, sorted by symbol.
    pub edges: Box<[(u32, Set)]>,
}

pub(super) struct Bodies {
    nodes: OrderedSet<Node>,
    /// The number of bodies in each set, and their total length.
    totals: Vec<(u64, u64)>,
    unions: FxHashMap<(Set, Set), Set>,
    products: FxHashMap<(Set, Set), Set>,
    /// Operations return `None` once this is spent.
    pub effort: u64,
}

impl Bodies {
    pub fn new(effort: u64) -> Bodies {
        let (nodes, totals, unions, products) = Default::default();
        let mut bodies = Bodies { nodes, totals, unions, products, effort };
        bodies.make(false, Vec::new());
        bodies.make(true, Vec::new());
        bodies
    }

    /// About how many entries are kept.
    pub fn load(&self) -> usize {
        self.nodes.len() + self.unions.len() + self.products.len()
    }

    pub fn node(&self, set: Set) -> &Node {
        &self.nodes[set as usize]
    }

    /// The size of the set's bodies, as rules.
    pub fn size(&self, set: Set) -> u64 {
        let (count, length) = self.totals[set as usize];
        count.saturating_add(length)
    }

    pub fn spend(&mut self, effort: usize) -> Option<()> {
        self.effort = self.effort.checked_sub(effort as u64)?;
        Some(())
    }

    pub fn make(&mut self, has_empty: bool, edges: Vec<(u32, Set)>) -> Set {
        let (index, is_new) = self.nodes.insert_full(Node { has_empty, edges: edges.into() });
        if is_new {
            let add = |(count, length): (u64, u64), &(_, rest): &(u32, Set)| {
                let (more, longer) = self.totals[rest as usize];
                (count.saturating_add(more), length.saturating_add(longer).saturating_add(more))
            };
            self.totals.push(self.nodes[index].edges.iter().fold((has_empty.into(), 0), add));
        }
        index as Set
    }

    pub fn single(&mut self, body: impl DoubleEndedIterator<Item = u32>) -> Set {
        body.rfold(ONLY_EMPTY, |rest, symbol| self.make(false, vec![(symbol, rest)]))
    }

    pub fn without_empty(&mut self, set: Set) -> Set {
        if self.node(set).has_empty { self.make(false, self.node(set).edges.to_vec()) } else { set }
    }

    /// Replaces the last symbol of each body by each body of its set in `by`, where it has one.
    pub fn replace_last(&mut self, set: Set, by: &[Set]) -> Option<Set> {
        self.replace_last_at(set, by, &mut FxHashMap::default(), 0)
    }

    fn replace_last_at(
        &mut self,
        set: Set,
        by: &[Set],
        done: &mut FxHashMap<Set, Set>,
        depth: usize,
    ) -> Option<Set> {
        if let Some(&known) = done.get(&set) {
            return Some(known);
        }
        let old = self.node(set).edges.to_vec();
        self.spend(old.len() + 8).filter(|()| depth < DEEPEST)?;
        let (mut edges, mut replaced) = (Vec::with_capacity(old.len()), NOTHING);
        for (symbol, rest) in old {
            let mut longer = if rest == ONLY_EMPTY {
                NOTHING
            } else {
                self.replace_last_at(rest, by, done, depth + 1)?
            };
            match by.get(symbol as usize) {
                _ if !self.node(rest).has_empty => {}
                Some(&bodies) => replaced = self.union_at(replaced, bodies, depth)?,
                None => longer = self.union_at(longer, ONLY_EMPTY, depth)?,
            }
            edges.extend((longer != NOTHING).then_some((symbol, longer)));
        }
        let kept = self.make(false, edges);
        let result = self.union_at(kept, replaced, depth)?;
        done.insert(set, result);
        Some(result)
    }

    pub fn union(&mut self, a: Set, b: Set) -> Option<Set> {
        self.union_at(a, b, 0)
    }

    /// Each body of `a` followed by each of `b`.
    pub fn product(&mut self, a: Set, b: Set) -> Option<Set> {
        self.product_at(a, b, 0)
    }

    fn union_at(&mut self, a: Set, b: Set, depth: usize) -> Option<Set> {
        let (a, b) = (a.min(b), a.max(b));
        if a == NOTHING || a == b {
            return Some(b);
        }
        if let Some(&known) = self.unions.get(&(a, b)) {
            return Some(known);
        }
        let mut both = [&self.node(a).edges[..], &self.node(b).edges].concat();
        self.spend(both.len() + 8).filter(|()| depth < DEEPEST)?;
        both.sort_by_key(|edge| edge.0);
        let mut edges = Vec::with_capacity(both.len());
        for same in both.chunk_by(|x, y| x.0 == y.0) {
            edges.push((same[0].0, self.union_at(same[0].1, same[same.len() - 1].1, depth + 1)?));
        }
        let union = self.make(self.node(a).has_empty || self.node(b).has_empty, edges);
        self.unions.insert((a, b), union);
        Some(union)
    }

    fn product_at(&mut self, a: Set, b: Set, depth: usize) -> Option<Set> {
        match (a, b) {
            (NOTHING, _) | (_, NOTHING) => return Some(NOTHING),
            (ONLY_EMPTY, other) | (other, ONLY_EMPTY) => return Some(other),
            _ => {}
        }
        if let Some(&known) = self.products.get(&(a, b)) {
            return Some(known);
        }
        let mut edges = self.node(a).edges.to_vec();
        self.spend(edges.len() + 8).filter(|()| depth < DEEPEST)?;
        for edge in &mut edges {
            edge.1 = self.product_at(edge.1, b, depth + 1)?;
        }
        let longer = self.make(false, edges);
        let product =
            if self.node(a).has_empty { self.union_at(longer, b, depth)? } else { longer };
        self.products.insert((a, b), product);
        Some(product)
    }
}
