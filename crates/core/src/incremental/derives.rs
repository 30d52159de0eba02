//! Which nonterminals derive some word, ε, and a word other than ε, kept as rules come and go.
//!
//! Each fact counts the rules that support it. Counting alone would let a cycle support itself, so a
//! fact has a level, and is *founded* on the supports that need only facts of lower levels. When the
//! last of those goes the fact is withdrawn, and then found again if it has another support.

use crate::grammar::{Nonterminal, OrderedSet, Rule, Symbol};

/// What a nonterminal derives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Derives {
    pub empty: bool,
    pub tokens: bool,
}

/// The kinds of fact, in the order in which they are settled. The last depends on the first.
const PRODUCTIVE: usize = 0;
const NULLABLE: usize = 1;
const TOKENS: usize = 2;

#[derive(Clone, Copy, Debug, Default)]
struct Fact {
    /// `None` while it does not hold.
    level: Option<u64>,
    supports: usize,
    founded: usize,
    /// No support has a higher level.
    highest: u64,
}

#[derive(Clone, Debug, Default)]
struct Known {
    facts: [Fact; 3],
    /// The positions of the rules that have it in their body.
    users: OrderedSet<usize>,
    /// What it derived after the last settling.
    derives: Derives,
}

#[derive(Clone, Debug)]
struct Standing {
    /// How many distinct nonterminals of the body are not productive, and how many not nullable.
    lacking: [usize; 2],
    has_terminal: bool,
    /// For each fact of its head that the rule supports, the highest level that it needs for that.
    levels: [Option<u64>; 3],
}

/// The user's rules. Removing one moves the last to its position.
#[derive(Clone, Debug, Default)]
pub(super) struct Analysis {
    rules: OrderedSet<Rule>,
    /// By position.
    standings: Vec<Standing>,
    /// By nonterminal.
    known: Vec<Known>,
    productive_rules: usize,
    /// For each kind, the nonterminals that may have lost the fact, and those that may have gained it.
    doubted: [Vec<Nonterminal>; 3],
    hopeful: [Vec<Nonterminal>; 3],
    /// The nonterminals that have lost or gained a fact during this settling, perhaps both.
    stirred: Vec<Nonterminal>,
}

impl Analysis {
    pub fn rules(&self) -> &OrderedSet<Rule> {
        &self.rules
    }

    pub fn is_productive(&self, position: usize) -> bool {
        self.standings[position].levels[PRODUCTIVE].is_some()
    }

    pub fn derives_tokens(&self, position: usize) -> bool {
        self.standings[position].levels[TOKENS].is_some()
    }

    pub fn unproductive_count(&self) -> usize {
        self.rules.len() - self.productive_rules
    }

    pub fn is_used(&self, nonterminal: Nonterminal) -> bool {
        self.known.get(nonterminal.index()).is_some_and(|known| !known.users.is_empty())
    }

    pub fn of(&self, symbol: Symbol) -> Derives {
        match symbol {
            Symbol::Terminal(_) => Derives { empty: false, tokens: true },
            Symbol::Nonterminal(n) => {
                self.known.get(n.index()).map(|known| known.derives).unwrap_or_default()
            }
        }
    }

    /// Returns whether the rule is new.
    pub fn add(&mut self, rule: &Rule) -> bool {
        let (position, true) = self.rules.insert_full(rule.clone()) else { return false };
        let count = rule.nonterminals().fold(rule.head, Ord::max).index() + 1;
        self.known.resize_with(count.max(self.known.len()), Known::default);
        let mut lacking = [0; 2];
        for used in rule.nonterminals() {
            let known = &mut self.known[used.index()];
            if known.users.insert(position) {
                for kind in [PRODUCTIVE, NULLABLE] {
                    lacking[kind] += usize::from(known.facts[kind].level.is_none());
                }
            }
        }
        let has_terminal = rule.body.iter().any(|symbol| symbol.terminal().is_some());
        self.standings.push(Standing { lacking, has_terminal, levels: [None; 3] });
        for kind in [PRODUCTIVE, NULLABLE, TOKENS] {
            self.review(position, kind);
        }
        true
    }

    /// Returns the position that the rule had.
    pub fn remove(&mut self, rule: &Rule) -> Option<usize> {
        let position = self.rules.get_index_of(rule)?;
        for kind in [PRODUCTIVE, NULLABLE, TOKENS] {
            self.set_support(position, kind, None);
        }
        for used in rule.nonterminals() {
            self.known[used.index()].users.swap_remove(&position);
        }
        self.rules.swap_remove_index(position);
        self.standings.swap_remove(position);
        for used in self.rules.get_index(position).into_iter().flat_map(Rule::nonterminals) {
            let users = &mut self.known[used.index()].users;
            users.swap_remove(&self.rules.len());
            users.insert(position);
        }
        Some(position)
    }

    /// Follows the edits since the last call to their end. Returns, in order, the positions of the
    /// rules with a body in which some nonterminal now derives something else.
    pub fn settle(&mut self) -> Vec<usize> {
        for kind in [PRODUCTIVE, NULLABLE, TOKENS] {
            while let Some(head) = self.doubted[kind].pop() {
                let fact = &mut self.known[head.index()].facts[kind];
                if fact.founded == 0 && fact.level.take().is_some() {
                    self.hopeful[kind].push(head);
                    self.tell_users(head, kind, false);
                }
            }
            while let Some(head) = self.hopeful[kind].pop() {
                let fact = &mut self.known[head.index()].facts[kind];
                if fact.level.is_none() && fact.supports > 0 {
                    (fact.level, fact.founded) = (Some(fact.highest + 1), fact.supports);
                    self.tell_users(head, kind, true);
                }
            }
        }

        let mut concerned = Vec::new();
        for head in self.stirred.drain(..) {
            let known = &mut self.known[head.index()];
            let [_, empty, tokens] = known.facts.map(|fact| fact.level.is_some());
            if std::mem::replace(&mut known.derives, Derives { empty, tokens }) != known.derives {
                concerned.extend(&known.users);
            }
        }
        concerned.sort_unstable();
        concerned.dedup();
        concerned
    }

    fn tell_users(&mut self, nonterminal: Nonterminal, kind: usize, holds: bool) {
        self.stirred.push(nonterminal);
        for index in 0..self.known[nonterminal.index()].users.len() {
            let position = self.known[nonterminal.index()].users[index];
            let standing = &mut self.standings[position];
            if let Some(lacking) = standing.lacking.get_mut(kind) {
                *lacking = if holds { *lacking - 1 } else { *lacking + 1 };
            }
            // A gain leaves a support as it is, and a loss does not make one.
            if standing.levels[kind].is_some() != holds {
                self.review(position, kind);
                if kind == PRODUCTIVE {
                    self.review(position, TOKENS);
                }
            }
        }
    }

    /// Works out whether a rule supports a fact of its head, and at which level.
    fn review(&mut self, position: usize, kind: usize) {
        let Standing { lacking, has_terminal, .. } = self.standings[position];
        let level_of = |used: Nonterminal| self.known[used.index()].facts[kind].level;
        let levels = || self.rules[position].nonterminals().filter_map(level_of);
        let level = match kind {
            _ if lacking[PRODUCTIVE] > 0 && kind != NULLABLE => None,
            NULLABLE if has_terminal || lacking[NULLABLE] > 0 => None,
            TOKENS if has_terminal => Some(0),
            // One symbol with tokens is enough, where the other kinds need all symbols.
            TOKENS => levels().min(),
            _ => levels().max().or(Some(0)),
        };
        self.set_support(position, kind, level);
    }

    fn set_support(&mut self, position: usize, kind: usize, new: Option<u64>) {
        let old = std::mem::replace(&mut self.standings[position].levels[kind], new);
        if old == new {
            return;
        }
        let head = self.rules[position].head;
        let fact = &mut self.known[head.index()].facts[kind];
        let recount = |count: usize, counts: &dyn Fn(u64) -> bool| {
            count + usize::from(new.is_some_and(counts)) - usize::from(old.is_some_and(counts))
        };
        fact.supports = recount(fact.supports, &|_| true);
        fact.founded = recount(fact.founded, &|level| Some(level) < fact.level);
        fact.highest = if fact.supports == 0 { 0 } else { fact.highest.max(new.unwrap_or(0)) };
        if kind == PRODUCTIVE {
            self.productive_rules = recount(self.productive_rules, &|_| true);
        }
        match fact.level {
            Some(_) if fact.founded == 0 => self.doubted[kind].push(head),
            None if fact.supports == 1 => self.hopeful[kind].push(head),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::Property;
    use crate::analysis::fixed_point::{deriving, deriving_tokens};
    use crate::grammar::Terminal;

    fn from_scratch(rules: &[&Rule], count: usize) -> Vec<[bool; 3]> {
        let productive = deriving(Property::Productive, count, rules);
        let nullable = deriving(Property::Nullable, count, rules);
        let tokens = deriving_tokens(&productive, count, rules);
        let sets = [&productive, &nullable, &tokens];
        (0..count).map(|n| sets.map(|set| set.contains(Nonterminal::at(n)))).collect()
    }

    /// Terminals are rare, so that most facts hang on few rules, and cycles are common.
    fn random_rule(random: &mut fastrand::Rng, count: usize) -> Rule {
        let length = [0, 1, 1, 1, 1, 2, 2, 3][random.usize(..8)];
        let symbol = |_| match random.usize(..8) {
            0 => Symbol::from(Terminal::at(0)),
            _ => Nonterminal::at(random.usize(..count)).into(),
        };
        let body: Vec<_> = (0..length).map(symbol).collect();
        Rule::new(Nonterminal::at(random.usize(..count)), body)
    }

    #[test]
    fn after_any_edits_the_sets_are_those_from_scratch() {
        for seed in 0..greibach_testing::cases(600) as u64 {
            let mut random = fastrand::Rng::with_seed(seed);
            let count = random.usize(1..10);
            let pool: Vec<_> = (0..5 * count).map(|_| random_rule(&mut random, count)).collect();
            let (mut analysis, mut before) = (Analysis::default(), vec![[false; 3]; count]);
            for _ in 0..80 {
                for _ in 0..random.usize(1..5) {
                    let rule = &pool[random.usize(..pool.len())];
                    assert!(analysis.remove(rule).is_some() || analysis.add(rule));
                }
                let concerned = analysis.settle();

                let rules: Vec<_> = analysis.rules().iter().collect();
                let after = from_scratch(&rules, count);
                let kept = (0..count).map(|n| analysis.of(Nonterminal::at(n).into()));
                let kept = kept.map(|it| [it.empty || it.tokens, it.empty, it.tokens]);
                assert_eq!(kept.collect::<Vec<_>>(), after, "seed {seed}");
                let having = |is: &dyn Fn(usize) -> bool| -> Vec<_> {
                    let has = |&at: &usize| rules[at].nonterminals().any(|n| is(n.index()));
                    (0..rules.len()).filter(has).collect()
                };
                assert_eq!(concerned, having(&|n| before[n] != after[n]), "seed {seed}");
                let waiting: Vec<_> =
                    (0..rules.len()).filter(|&at| !analysis.is_productive(at)).collect();
                assert_eq!(waiting, having(&|n| !after[n][PRODUCTIVE]), "seed {seed}");
                assert_eq!(analysis.unproductive_count(), waiting.len(), "seed {seed}");
                before = after;
            }
        }
    }

    #[test]
    fn a_fact_with_another_founded_support_is_not_doubted() {
        let foot = |index| Rule::new(Nonterminal::at(0), [Terminal::at(index).into()]);
        let mut analysis = Analysis::default();
        analysis.add(&foot(0));
        analysis.add(&Rule::new(Nonterminal::at(1), [Nonterminal::at(0).into()]));
        analysis.settle();
        analysis.add(&foot(1));
        analysis.remove(&foot(0));
        assert!(analysis.doubted.iter().all(Vec::is_empty));
    }
}
