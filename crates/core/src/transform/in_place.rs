//! Removes left recursion, and changes no other rule.
//!
//! In: any grammar. Out: one with no left recursion, in which every nonterminal derives what it did.
//!
//! Each group of mutually left-recursive nonterminals gets the dragon book's algorithm, by itself. That
//! fails where a nullable symbol hides the recursion, or is all that is repeated. There the symbol gives
//! way to a helper that derives its words other than ε.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::left_recursion::remove_direct;
use super::pass::{NO_RECURSION, Pass};
use super::substitute::substitute_leading;
use super::useless::remove_rules_with;
use crate::analysis::fixed_point::deriving;
use crate::analysis::graph::{components, on_cycle};
use crate::analysis::left_recursion::corner_edges;
use crate::analysis::{Property, nullable};
use crate::grammar::{Nonterminal, Rule, Shorthand, Symbol, is_textbook_name};
use crate::trace::{Outcome, PassKind, Reason, RuleId, Workspace};

pub(super) const IN_PLACE: Pass =
    Pass::new(PassKind::InPlace, |work, run| remove(work, run.options.names.is_none()))
        .brings(&[NO_RECURSION]);

fn remove(work: &mut Workspace, has_own_names: bool) -> Outcome {
    let grammar = work.grammar();
    let undefined = grammar.nonterminals().split_off(grammar.groups().count());
    let shorthands = grammar.symbols().shorthands.iter().map(|it| it.0).collect();
    let (nullable, filled) = Default::default();
    let mut removal = Removal { work, has_own_names, shorthands, nullable, filled };
    if removal.round()? {
        while removal.round()? {}
        tidy(work, &undefined);
    }
    Ok(())
}

struct Removal<'a> {
    work: &'a mut Workspace,
    has_own_names: bool,
    shorthands: FxHashSet<Nonterminal>,
    nullable: FxHashSet<Nonterminal>,
    /// For a nullable nonterminal, the helper that derives its other words.
    filled: FxHashMap<Nonterminal, Nonterminal>,
}

/// The groups that the helpers form come up in the next round.
impl Removal<'_> {
    /// Returns whether there was any left recursion.
    fn round(&mut self) -> Outcome<bool> {
        let grammar = self.work.grammar();
        let (count, rounds) = (grammar.symbols().nonterminal_count(), nullable(&grammar));
        self.nullable =
            grammar.symbols().nonterminals().filter(|&it| rounds.contains(it)).collect();
        let edges = corner_edges(&grammar, &rounds);
        let is_recursive = on_cycle(count, &edges);
        let mut groups = components(count, &edges);
        groups.retain(|group| is_recursive[group[0].index()]);
        groups.iter_mut().for_each(|group| group.sort_unstable());
        groups.sort_unstable();
        for group in &groups {
            let members = FxHashSet::from_iter(group.iter().copied());
            let rules = Vec::from_iter(group.iter().flat_map(|&it| self.work.rules_of(it)));
            let hides = |&id: &RuleId| self.corners(id).skip(1).any(|it| members.contains(&it));
            match rules.iter().any(hides) {
                true => self.uncover(group, &members, &rules)?,
                false => self.eliminate(group, &rules)?,
            }
        }
        Ok(!groups.is_empty())
    }

    fn is_nullable(&self, symbol: &Symbol) -> bool {
        symbol.nonterminal().is_some_and(|it| self.nullable.contains(&it))
    }

    /// The nonterminals of a body that have only nullable ones before them.
    fn corners(&self, id: RuleId) -> impl Iterator<Item = Nonterminal> + '_ {
        let body = self.work.rule(id).body();
        let open = body.iter().take_while(|it| self.is_nullable(it)).count();
        body.iter().take(open + 1).filter_map(|it| it.nonterminal())
    }

    fn eliminate(&mut self, group: &[Nonterminal], rules: &[RuleId]) -> Outcome {
        // What is copied least goes first, so that each rule of an operator stays as it is.
        let mut uses: FxHashMap<Nonterminal, usize> = FxHashMap::default();
        let leading = rules.iter().filter_map(|&id| self.work.rule(id).leading());
        leading.for_each(|it| *uses.entry(it).or_default() += 1);
        // Among equals the first goes last, as that is likely the one that others use.
        let mut order = [&group[1..], &group[..1]].concat();
        order.sort_by_cached_key(|it| match self.shorthands.contains(it) {
            true => 0,
            false => uses.get(it).unwrap_or(&0) * self.work.listed(*it).len(),
        });
        let ranks: FxHashMap<_, _> = order.iter().copied().zip(0..).collect();
        for (position, &head) in order.iter().enumerate() {
            substitute_leading(self.work, head, |it| {
                ranks.get(&it).copied().filter(|&rank| rank < position)
            })?;
            let mut idle = self.work.rules_of(head);
            idle.retain(|&id| {
                let rule = self.work.rule(id);
                rule.leading() == Some(head)
                    && rule.body.len() > 1
                    && rule.body[1..].iter().all(|it| self.is_nullable(it))
            });
            self.set_apart(&idle, 1, &[])?;
            let wish = self.name(head, "tail");
            self.work.wish_name(wish);
            self.nullable.extend(remove_direct(self.work, head, 'B', true)?);
            self.work.wish_name(None);
        }
        Ok(())
    }

    /// Takes the nullable members out of the group, and brings its recursion to the front of the bodies.
    fn uncover(
        &mut self,
        group: &[Nonterminal],
        members: &FxHashSet<Nonterminal>,
        rules: &[RuleId],
    ) -> Outcome {
        let leaving = Vec::from_iter(group.iter().copied().filter(|it| self.nullable.contains(it)));
        let is_covered = |&id: &RuleId| {
            let rule = self.work.rule(id);
            !self.nullable.contains(&rule.head)
                && rule.body.first().is_some_and(|it| self.is_nullable(it))
                && self.corners(id).any(|it| members.contains(&it))
        };
        let covered = Vec::from_iter(rules.iter().copied().filter(is_covered));
        self.set_apart(&covered, 0, &leaving)
    }

    /// In one step, each of `rules` gives way to a copy for each symbol from `from` on that can be the
    /// first to derive a token. Each of `leaving` keeps only its helper and ε.
    fn set_apart(&mut self, rules: &[RuleId], from: usize, leaving: &[Nonterminal]) -> Outcome {
        let mut waiting = Vec::new();
        let mut new = Vec::new();
        for &id in rules {
            let Rule { head, body } = self.work.rule(id).clone();
            new.extend(
                self.copies(head, &body, from, &mut waiting)?.into_iter().map(|it| (head, it, id)),
            );
            let is_spent = body[from..].iter().all(|it| self.is_nullable(it));
            new.extend(is_spent.then(|| (head, body[..from].to_vec(), id)));
        }
        let mut old = rules.to_vec();
        for &head in leaving {
            let (helper, own) = (self.filled(head, &mut waiting), self.work.rules_of(head));
            new.extend([(head, vec![helper.into()], own[0]), (head, Vec::new(), own[0])]);
            old.extend(own);
        }
        let (mut helpers, mut used) = (Vec::new(), Vec::new());
        while let Some(&(nullable, helper)) = waiting.get(helpers.len()) {
            for id in self.work.rules_of(nullable) {
                let body = self.work.rule(id).body.clone();
                new.extend(
                    self.copies(helper, &body, 0, &mut waiting)?
                        .into_iter()
                        .map(|it| (helper, it, id)),
                );
                used.push(id);
            }
            helpers.push((nullable, helper));
        }
        // A rule that would leave and come back stays.
        let again: FxHashSet<_> =
            new.iter().filter_map(|it| self.work.find(&Rule::new(it.0, &it.1[..]))).collect();
        old.into_iter().filter(|id| !again.contains(id)).for_each(|id| self.work.remove(id));
        for (head, body, parent) in new {
            self.work.add(head, body, &[parent])?;
        }
        if self.work.has_edit() {
            used.retain(|&id| self.work.is_alive(id));
            self.work.step(Reason::SetEmptyApart { helpers, is_hidden: from == 0 }, used);
        }
        Ok(())
    }

    /// The bodies that derive what this one does, except where all from `from` on derives ε.
    fn copies(
        &mut self,
        head: Nonterminal,
        body: &[Symbol],
        from: usize,
        waiting: &mut Vec<(Nonterminal, Nonterminal)>,
    ) -> Outcome<Vec<Vec<Symbol>>> {
        let mut copies = Vec::new();
        for (at, &symbol) in body.iter().enumerate().skip(from) {
            self.work.spend(head, body.len())?;
            let nullable = symbol.nonterminal().filter(|it| self.nullable.contains(it));
            let first = nullable.map_or(symbol, |it| self.filled(it, waiting).into());
            copies.push([&body[..from], &[first], &body[at + 1..]].concat());
            if nullable.is_none() {
                break;
            }
        }
        Ok(copies)
    }

    /// A new helper goes to `waiting` for its rules.
    fn filled(
        &mut self,
        nullable: Nonterminal,
        waiting: &mut Vec<(Nonterminal, Nonterminal)>,
    ) -> Nonterminal {
        if let Some(&helper) = self.filled.get(&nullable) {
            return helper;
        }
        let (wish, is_shorthand) =
            (self.name(nullable, "some"), self.shorthands.contains(&nullable));
        self.work.wish_name(wish);
        let helper = self.work.helper_after(Some(nullable), |names, symbols| {
            let helper = names.continuing(symbols, 'N', nullable);
            // What is left of a shorthand is written in its place.
            Arc::make_mut(&mut symbols.shorthands)
                .extend(is_shorthand.then(|| (helper, Shorthand::Group, String::new())));
            helper
        });
        self.filled.insert(nullable, helper);
        waiting.push((nullable, helper));
        helper
    }

    /// Names that are words get helpers such as `sum_tail`, which every tool can hold.
    fn name(&self, owner: Nonterminal, role: &str) -> Option<String> {
        let symbols = self.work.symbols();
        let (name, joint) = (symbols.name(owner), if symbols.joins_terminals { '-' } else { '_' });
        let stem = name.split(['{', '(']).next().unwrap_or(name);
        let numbers =
            ["", "2", "3"].into_iter().filter(|_| self.has_own_names && !is_textbook_name(name));
        numbers
            .map(|number| format!("{stem}{joint}{role}{number}"))
            .find(|it| symbols.nonterminal(it).is_none())
    }
}

/// Removes what derives no word if a head has lost all its rules, and the helpers that are not used.
/// What was `undefined` from the start may come from another file.
fn tidy(work: &mut Workspace, undefined: &[Nonterminal]) {
    let (ids, count, grammar) = (work.rules(), work.symbols().nonterminal_count(), work.grammar());
    let imported = Vec::from_iter(undefined.iter().map(|&it| Rule::new(it, [])));
    let rules = Vec::from_iter(grammar.rules().iter().chain(&imported));
    let productive = deriving(Property::Productive, count, &rules);
    let mut dead = grammar.nonterminals();
    let has_loss = dead[grammar.groups().count()..].iter().any(|&it| !productive.contains(it));
    dead.retain(|&it| has_loss && !productive.contains(it));
    remove_rules_with(work, &ids, |it| has_loss && !productive.contains(it));
    if work.has_edit() {
        let empty_language = !productive.contains(work.start());
        work.step(Reason::DropUnproductive { nonterminals: dead, empty_language }, Vec::new());
    }

    let (mut lost, start) = (work.heads(), work.start());
    let mut waiting = Vec::from_iter(
        lost.iter().copied().filter(|&it| it == start || !work.symbols().is_helper(it)),
    );
    let mut reached = FxHashSet::default();
    while let Some(head) = waiting.pop() {
        for id in reached.insert(head).then(|| work.rules_of(head)).into_iter().flatten() {
            waiting.extend(work.rule(id).nonterminals());
        }
    }
    lost.retain(|it| !reached.contains(it));
    for &head in &lost {
        work.rules_of(head).into_iter().for_each(|id| work.remove(id));
    }
    if work.has_edit() {
        work.step(Reason::DropUnreachable { start, nonterminals: lost }, Vec::new());
    }
}
