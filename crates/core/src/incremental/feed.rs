//! Stands between the user's rules and the trees, which take only productive rules with no ε.
//!
//! A rule is fed as each of its copies without some nullable symbols, and not at all while it has an
//! unproductive one. Only the edited rules are looked at, unless the edit can change what some
//! nonterminal derives.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Names;
use crate::analysis::Property;
use crate::analysis::fixed_point::{deriving, deriving_tokens};
use crate::grammar::{Nonterminal, Rule, Symbol};
use crate::trace::Budget;
use crate::transform::for_each_shorter_body;

/// What a nonterminal derives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Derives {
    empty: bool,
    tokens: bool,
}

#[derive(Default)]
pub(super) struct Difference {
    pub removed: Vec<Rule>,
    pub added: Vec<Rule>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Feed {
    pub start: Option<Nonterminal>,
    /// The user's rules, each with what it is fed as.
    rules: IndexMap<Rule, Vec<Rule>, FxBuildHasher>,
    /// What is fed, with the number of the user's rules that it is a copy of.
    fed: FxHashMap<Rule, u32>,
    fed_size: usize,
    derives: Vec<Derives>,
    /// The rules that `derives` rests on. Removing any other leaves it as it is.
    witnesses: FxHashSet<Rule>,
    derives_is_stale: bool,
    /// How often each nonterminal is in a body.
    uses: FxHashMap<Nonterminal, usize>,
    /// The rules to feed anew, and the copies to withdraw.
    dirty: Vec<Rule>,
    withdrawn: Vec<Rule>,
    /// The helper that keeps ε for each start symbol that has needed one.
    new_starts: FxHashMap<Nonterminal, Nonterminal>,
    start_rule: Option<Rule>,
}

impl Feed {
    /// No rules, and the same helpers.
    pub fn emptied(&self) -> Feed {
        Feed { new_starts: self.new_starts.clone(), ..Feed::default() }
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.keys()
    }

    pub fn waiting(&self) -> impl Iterator<Item = &Rule> {
        self.rules().filter(|rule| self.of_body(&rule.body) == Derives::default())
    }

    /// The start symbol of the result, and whether it has an ε-rule.
    pub fn result_start(&self) -> Option<(Nonterminal, bool)> {
        let start = self.start?;
        let new_start = self.new_starts.get(&start).filter(|_| self.needs_new_start(start));
        Some((new_start.copied().unwrap_or(start), self.of(start.into()).empty))
    }

    /// Returns whether the rule is new.
    pub fn add(&mut self, rule: &Rule) -> bool {
        if self.rules.contains_key(rule) {
            return false;
        }
        let (head, body) = (self.of(rule.head.into()), self.of_body(&rule.body));
        self.derives_is_stale |= (body.empty && !head.empty) || (body.tokens && !head.tokens);
        rule.nonterminals().for_each(|used| *self.uses.entry(used).or_default() += 1);
        self.rules.insert(rule.clone(), Vec::new());
        self.dirty.push(rule.clone());
        true
    }

    /// Returns whether the rule was there.
    pub fn remove(&mut self, rule: &Rule) -> bool {
        let Some(copies) = self.rules.swap_remove(rule) else { return false };
        self.derives_is_stale |= self.witnesses.contains(rule);
        rule.nonterminals().for_each(|used| *self.uses.entry(used).or_default() -= 1);
        self.withdrawn.extend(copies);
        true
    }

    /// How what is fed has changed since the last call. The error is the head whose copies are over
    /// the budget.
    pub fn difference(
        &mut self,
        start: Nonterminal,
        names: &mut Names,
        budget: Budget,
    ) -> Result<Difference, Nonterminal> {
        self.start = Some(start);
        if std::mem::take(&mut self.derives_is_stale) {
            self.analyse(names.symbols.nonterminal_count());
        }

        // Copies come before others go, so one that stays is neither.
        let mut difference = Difference::default();
        for rule in std::mem::take(&mut self.dirty) {
            if self.rules.contains_key(&rule) {
                let copies = self
                    .copies(&rule, budget.size().saturating_sub(self.fed_size))
                    .ok_or(rule.head)?;
                copies.iter().for_each(|copy| self.support(copy, &mut difference));
                self.withdrawn.extend(self.rules.insert(rule, copies).into_iter().flatten());
            }
        }
        self.withdrawn.extend(self.start_rule.take());
        if self.needs_new_start(start) {
            let new = *self
                .new_starts
                .entry(start)
                .or_insert_with(|| names.helpers.start(&mut names.symbols, start));
            self.start_rule = self.of(start.into()).tokens.then(|| Rule::new(new, [start.into()]));
            self.start_rule.clone().inspect(|rule| self.support(rule, &mut difference));
        }
        for copy in std::mem::take(&mut self.withdrawn) {
            if self.fed.get_mut(&copy).is_some_and(|supports| {
                *supports -= 1;
                *supports == 0
            }) {
                self.fed.remove(&copy);
                self.fed_size -= copy.size();
                difference.removed.push(copy);
            }
        }
        Ok(difference)
    }

    fn support(&mut self, copy: &Rule, difference: &mut Difference) {
        let supports = self.fed.entry(copy.clone()).or_default();
        *supports += 1;
        if *supports == 1 {
            self.fed_size += copy.size();
            difference.added.push(copy.clone());
        }
    }

    fn needs_new_start(&self, start: Nonterminal) -> bool {
        self.of(start.into()).empty && self.uses.get(&start).is_some_and(|&uses| uses > 0)
    }

    fn of(&self, symbol: Symbol) -> Derives {
        match symbol {
            Symbol::Terminal(_) => Derives { empty: false, tokens: true },
            Symbol::Nonterminal(n) => self.derives.get(n.index()).copied().unwrap_or_default(),
        }
    }

    fn of_body(&self, body: &[Symbol]) -> Derives {
        let parts = || body.iter().map(|&symbol| self.of(symbol));
        let is_productive = parts().all(|part| part.empty || part.tokens);
        Derives {
            empty: parts().all(|part| part.empty),
            tokens: is_productive && parts().any(|part| part.tokens),
        }
    }

    /// Finds what each nonterminal derives, and marks the rules for which that has changed.
    fn analyse(&mut self, count: usize) {
        let rules: Vec<_> = self.rules.keys().collect();
        let nullable = deriving(Property::Nullable, count, &rules);
        let productive = deriving(Property::Productive, count, &rules);
        let tokens = deriving_tokens(&productive, count, &rules);
        let all = || (0..count).map(Nonterminal::at);
        let derives: Vec<_> = all()
            .map(|n| Derives { empty: nullable.contains(n), tokens: tokens.contains(n) })
            .collect();
        let witnesses =
            all().flat_map(|n| [&nullable, &productive, &tokens].map(|rounds| rounds.witness(n)));
        self.witnesses = witnesses.flatten().map(|index| rules[index].clone()).collect();
        let concerned = rules
            .iter()
            .filter(|rule| rule.nonterminals().any(|n| derives[n.index()] != self.of(n.into())));
        let concerned: Vec<_> = concerned.map(|&rule| rule.clone()).collect();
        self.dirty.extend(concerned);
        self.derives = derives;
    }

    /// `None` if they are larger than `room`.
    fn copies(&self, rule: &Rule, mut room: usize) -> Option<Vec<Rule>> {
        let mut copies = Vec::new();
        if self.of_body(&rule.body).tokens {
            let body: Vec<_> =
                rule.body.iter().copied().filter(|&symbol| self.of(symbol).tokens).collect();
            let collect = |body: &[Symbol], _| {
                room = room.checked_sub(body.len() + 1).ok_or(())?;
                copies.push(Rule::new(rule.head, body));
                Ok::<_, ()>(())
            };
            for_each_shorter_body(&body, |symbol| self.of(symbol).empty, collect).ok()?;
        }
        Some(copies)
    }
}
