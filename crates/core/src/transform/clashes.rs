//! The last pass towards LL(1).
//!
//! In: a left-factored grammar with no left recursion. Out: one with the same or fewer clashes.
//!
//! Bodies can still clash through a nonterminal: one that they start with, or a nullable one that
//! is followed by what it can start with. Substituting it lays the common token bare, and factoring
//! then puts the choice off. That need not end, so each head gets a bounded try on a copy, and a try
//! that leaves its clash is not kept.

use rustc_hash::FxHashSet;

use super::pass::{NO_RECURSION, Pass};
use super::prefixes::factor_all;
use super::substitute::substitute_at;
use super::useless::drop_unreachable_quietly;
use crate::analysis::left_recursion::recursion_groups;
use crate::analysis::lookahead::{Clash, Lookahead, clashes};
use crate::analysis::{Condition, Form, nullable};
use crate::grammar::{Grammar, Nonterminal, OrderedSet, Rule};
use crate::trace::{Outcome, PassKind, Workspace};

/// How often one try substitutes and factors.
const ROUNDS: usize = 24;
/// All tries together look at grammars of this total size.
const EFFORT: usize = 3_000_000;

const KEPT: &[Condition] = &[NO_RECURSION, Condition::Form(Form::LeftFactored)];

pub(super) const CLASHES: Pass = Pass::new(PassKind::Clashes, |work, run| {
    let mut search = Search { effort: EFFORT, keep_unreachable: run.options.keep_unreachable };
    let mut tried = FxHashSet::default();
    let Some(mut now) = search.look(work) else { return Ok(()) };
    while let Some(head) = now.lowest_first().into_iter().find(|&head| tried.insert(head)) {
        let mut copy = work.clone();
        copy.restrict_work(20 * now.grammar.size() + 2000);
        // A try that meets the budget has failed, like any other.
        if let Ok(Some(after)) = search.try_head(&mut copy, head)
            && after.heads().len() < now.heads().len()
        {
            (*work, now) = (copy.with_budget_of(work), after);
        }
        if search.effort == 0 {
            break;
        }
    }
    Ok(())
})
.needs(KEPT)
.brings(KEPT);

struct Search {
    effort: usize,
    keep_unreachable: bool,
}

/// A grammar, with the clash of each rule.
struct Look {
    grammar: Grammar,
    clashes: Vec<Option<Clash>>,
}

impl Search {
    /// `None` once the effort is spent.
    fn look(&mut self, work: &Workspace) -> Option<Look> {
        let symbols = work.symbols();
        let size = work.size()? + symbols.nonterminal_count() + symbols.terminal_count();
        self.effort = self.effort.saturating_sub(size * (1 + symbols.terminal_count() / 256));
        let grammar = (self.effort > 0).then(|| work.grammar())?;
        Some(Look { clashes: clashes(&grammar), grammar })
    }

    /// Succeeds when no clash is left in the head, nor in what was changed for its sake.
    fn try_head(&mut self, work: &mut Workspace, head: Nonterminal) -> Outcome<Option<Look>> {
        let mut changed = OrderedSet::from_iter([head]);
        for _ in 0..ROUNDS {
            let Some(look) = self.look(work) else { break };
            let Some((head, clash)) = look.clashing().find(|it| changed.contains(&it.0)) else {
                return Ok(Some(look));
            };
            let (ids, places) = (work.rules(), look.places_to_substitute(head, clash.token));
            if places.is_empty() {
                break;
            }
            let heads: OrderedSet<_> = places.iter().map(|it| work.rule(ids[it.0]).head).collect();
            for (rule, position) in places {
                substitute_at(work, ids[rule], position)?;
            }
            for head in heads {
                changed.extend([head].into_iter().chain(factor_all(work, head)?));
            }
            // What is no longer used must not put anything into a FOLLOW set.
            drop_unreachable_quietly(work, self.keep_unreachable);
        }
        Ok(None)
    }
}

impl Look {
    fn clashing(&self) -> impl Iterator<Item = (Nonterminal, Clash)> + '_ {
        let rules = self.grammar.rules().iter().zip(&self.clashes);
        rules.filter_map(|(rule, &clash)| Some((rule.head, clash?)))
    }

    fn heads(&self) -> OrderedSet<Nonterminal> {
        self.clashing().map(|clash| clash.0).collect()
    }

    /// A nonterminal is higher than those that it can start with.
    fn heights(&self) -> Vec<usize> {
        recursion_groups(&self.grammar, &nullable(&self.grammar))
    }

    fn lowest_first(&self) -> Vec<Nonterminal> {
        let (mut heads, heights) = (Vec::from_iter(self.heads()), self.heights());
        heads.sort_by_cached_key(|head| heights[head.index()]);
        heads
    }

    /// Indices of rules, each with a position in its body.
    fn places_to_substitute(&self, head: Nonterminal, token: usize) -> Vec<(usize, usize)> {
        let sets = Lookahead::new(&self.grammar, token..token + 1);
        let rules = || self.grammar.rules().iter().enumerate();
        let of_head = || rules().filter(|(_, rule)| rule.head == head);
        let starting = Vec::from_iter(of_head().filter(|it| sets.can_start(it.1.body(), token)));
        let vanishing = Vec::from_iter(of_head().filter(|it| sets.is_nullable(it.1.body())));
        if let Some(rivals) = [starting, vanishing].into_iter().find(|rivals| rivals.len() > 1) {
            // The highest goes first, as it may start with the first symbol of another.
            let heights = self.heights();
            let leading = rivals.iter().filter_map(|&(index, rule)| Some((index, rule.leading()?)));
            let highest = leading.rev().max_by_key(|(_, first)| heights[first.index()]);
            return Vec::from_iter(highest.map(|(index, _)| (index, 0)));
        }
        // The token can start the head, and also follow it.
        let place = |(index, rule): (usize, &Rule)| {
            let is_followed = |&at: &usize| {
                let rest = &rule.body[at + 1..];
                sets.can_start(rest, token)
                    || sets.is_nullable(rest) && sets.can_follow(rule.head, token)
            };
            let mut uses = (0..rule.body.len()).filter(|&at| rule.body[at] == head.into());
            Some((index, uses.find(is_followed).filter(|_| rule.head != head)?))
        };
        rules().filter_map(place).collect()
    }
}
