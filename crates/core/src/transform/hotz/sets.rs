//! Hotz's sets B(z,u,v): the nonterminals that stand between the tokens u and v when z is rewritten
//! just until it starts with u and ends with v. He writes 1 for "no token".

use rustc_hash::FxHashMap;

use crate::effort::Effort;
use crate::grammar::{Nonterminal, OrderedSet, Rule, Symbol};
use crate::regular::{Moves, Pool, Sentential, Set};
use crate::transform::rebuild::Source;

/// Sets, each under a symbol.
type BySymbol = Vec<(Symbol, Set)>;

#[derive(Default)]
pub(super) struct Sets<'a> {
    pub pool: Pool,
    rules_of: FxHashMap<Symbol, Vec<&'a Rule>>,
    /// For each z, B(z,t,1) under t, and B(z,1,r) under r.
    left: FxHashMap<Symbol, BySymbol>,
    right: FxHashMap<Symbol, BySymbol>,
    before_last: FxHashMap<Set, BySymbol>,
    up_to_last_token: FxHashMap<Set, BySymbol>,
}

impl<'a> Sets<'a> {
    /// `source` must be in Chomsky form.
    pub fn new(source: &'a Source, effort: &mut Effort) -> Option<Self> {
        let mut sets = Sets::default();
        for rule in &source.rules {
            sets.rules_of.entry(rule.head.into()).or_default().push(rule);
        }

        // B(z,t,1) is what follows t in the set T_z of the regular method.
        let mut sentential = Sentential::new(&source.rules);
        sentential.reach(source.rules.iter().map(Rule::head), |_, _| false, effort)?;
        let starts = sets.pool.add(
            &sentential.starts(),
            |_, item, out| sentential.moves(item, out),
            effort,
        )?;
        for (goal, start) in sentential.goals().zip(starts) {
            sets.left.insert(goal.into(), sets.pool.state(start?).edges.clone());
        }
        Some(sets)
    }

    /// The set {z}.
    pub fn single(&mut self, z: Nonterminal, effort: &mut Effort) -> Option<Set> {
        let moves = |_: &Pool, is_end: bool, out: &mut Moves<bool>| {
            out.extend((!is_end).then_some((Some(z.into()), true)));
            is_end
        };
        self.pool.add(&[false], moves, effort)?[0]
    }

    pub fn left(&self, z: Symbol) -> &[(Symbol, Set)] {
        &self.left[&z]
    }

    /// Visits u, B(x,u,1), B(y,1,w) and w for all tokens u and w. `before_last` has found y.
    pub fn around(
        &self,
        x: Symbol,
        y: Symbol,
        effort: &mut Effort,
        mut visit: impl FnMut(Symbol, Set, Set, Symbol),
    ) -> Option<()> {
        effort.spend(8 * self.left[&x].len() * self.right[&y].len())?;
        for &(first, left) in &self.left[&x] {
            self.right[&y].iter().for_each(|&(last, right)| visit(first, left, right, last));
        }
        Some(())
    }

    /// For each y that ends a word of R, the set R/y of what stands before it.
    pub fn before_last(&mut self, set: Set, effort: &mut Effort) -> Option<BySymbol> {
        if !self.before_last.contains_key(&set) {
            let mut reached = OrderedSet::from_iter([set]);
            let (mut ends, mut done) = (OrderedSet::default(), 0);
            while let Some(&state) = reached.get_index(done) {
                let edges = &self.pool.state(state).edges;
                effort.spend(edges.len())?;
                reached.extend(edges.iter().map(|edge| edge.1));
                ends.extend(
                    edges.iter().filter(|edge| self.pool.state(edge.1).accepts).map(|edge| edge.0),
                );
                done += 1;
            }
            ends.iter().try_for_each(|&y| self.find_right(y, effort))?;
            let found = self.add_under(ends, set, effort, |pool, y, state, out| {
                out.extend(pool.state(state).edges.iter().map(|&(symbol, to)| (Some(symbol), to)));
                pool.after(state, y).is_some_and(|to| pool.state(to).accepts)
            })?;
            self.before_last.insert(set, found);
        }
        Some(self.before_last[&set].clone())
    }

    /// For each token w, the union over y of R/y · B(y,1,w). For R = B(x,u,1) that is B(x,u,w).
    pub fn up_to_last_token(&mut self, set: Set, effort: &mut Effort) -> Option<BySymbol> {
        if !self.up_to_last_token.contains_key(&set) {
            let ends = self.before_last(set, effort)?;
            let tokens: OrderedSet<_> =
                ends.iter().flat_map(|(y, _)| &self.right[y]).map(|&(token, _)| token).collect();
            let right = std::mem::take(&mut self.right);
            // A state is in R, or with `true` in some B(y,1,w).
            let found = self.add_under(
                tokens,
                (set, false),
                effort,
                |pool, token, (state, is_past), out| {
                    for &(symbol, to) in &pool.state(state).edges {
                        out.push((Some(symbol), (to, is_past)));
                        let last = right
                            .get(&symbol)
                            .filter(|_| !is_past && pool.state(to).accepts)
                            .into_iter()
                            .flatten();
                        out.extend(
                            last.filter(|(its, _)| *its == token)
                                .map(|&(_, rest)| (None, (rest, true))),
                        );
                    }
                    is_past && pool.state(state).accepts
                },
            );
            self.right = right;
            self.up_to_last_token.insert(set, found?);
        }
        Some(self.up_to_last_token[&set].clone())
    }

    /// B(y,1,r) for each r: the left children that hang off a path of right children.
    fn find_right(&mut self, y: Symbol, effort: &mut Effort) -> Option<()> {
        if self.right.contains_key(&y) {
            return Some(());
        }
        let rules_of = std::mem::take(&mut self.rules_of);
        let (mut reached, mut done) = (OrderedSet::from_iter([y]), 0);
        while let Some(symbol) = reached.get_index(done) {
            reached.extend(
                rules_of.get(symbol).into_iter().flatten().filter_map(|rule| rule.body.last()),
            );
            done += 1;
        }
        reached.retain(|symbol| symbol.terminal().is_some());
        let found = self.add_under(reached, y, effort, |_, token, head, out| {
            let pairs = rules_of[&head].iter().filter(|rule| rule.body.len() == 2);
            out.extend(pairs.map(|rule| (Some(rule.body[0]), rule.body[1])));
            rules_of[&head].iter().any(|rule| *rule.body == [token])
        });
        self.rules_of = rules_of;
        self.right.insert(y, found?);
        Some(())
    }

    /// One set for each of `keys`, from automata that all start in `start`. Empty ones are left out.
    fn add_under<S: Copy + Ord + std::hash::Hash>(
        &mut self,
        keys: OrderedSet<Symbol>,
        start: S,
        effort: &mut Effort,
        moves: impl Fn(&Pool, Symbol, S, &mut Moves<S>) -> bool,
    ) -> Option<BySymbol> {
        let mut found = Vec::new();
        for key in keys {
            let set =
                self.pool.add(&[start], |pool, state, out| moves(pool, key, state, out), effort)?
                    [0];
            found.extend(set.map(|set| (key, set)));
        }
        Some(found)
    }
}
