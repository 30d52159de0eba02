//! Ehrenfeucht and Rozenberg, An Easy Proof of Greibach Normal Form, Construction 1.1.
//!
//! In: any grammar. Out: 2-Greibach form.
//!
//! What `A` becomes when only the first symbol is rewritten, until that is a terminal, is a regular
//! set T_A. A right-linear scheme H derives each T_A from a nonterminal N_A. Its *good* rules start
//! with a terminal. A *bad* one starts with some `A`, for which the rules of N_A, all good, are put in.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Options;
use super::pass::{PREPARED, Pass};
use super::rebuild::Source;
use crate::effort::Effort;
use crate::grammar::{Nonterminal, OrderedSet, Rule};
use crate::regular::{
    Item, LeftPaths, RegularSet, RightLinear, Sentential, Set, State, determinise,
};
use crate::trace::{Figure, Meaning, Outcome, PassKind, Reason, Unminimised, Workspace};

/// The steps of H show how the rules follow for this many automata, of up to this many states.
const MOST_AUTOMATA: usize = 8;
const MOST_STATES: usize = 14;

pub(super) const SETS: Pass = Pass::new(PassKind::RegularSets, |work, run| {
    if let Some(source) = Source::of(work, run.options.keep_unreachable) {
        let chosen = find(work, &source, &run.options)?;
        run.hand_on((chosen, source));
    }
    Ok(())
})
.needs(PREPARED);

pub(super) const SCHEME: Pass = Pass::new(PassKind::Scheme, |work, run| {
    if let Some((chosen, source)) = run.take() {
        let heads = add_scheme(work, &source, chosen)?;
        run.hand_on((heads, source));
    }
    Ok(())
});

pub(super) const BAD_RULES: Pass = Pass::new(PassKind::BadRules, |work, run| {
    run.take()
        .map_or(Ok(()), |(heads, source): (Heads, Source)| replace_bad_rules(work, &source, heads))
});

/// The nonterminals of H, and N_A for each A.
type Heads = (Vec<Nonterminal>, FxHashMap<Nonterminal, Nonterminal>);

/// States, and the one for each goal.
type Automata = (Vec<State>, Vec<Option<Set>>);

/// A scheme H, with the item of each state if it is the paper's own.
type Chosen = (RightLinear, Option<OrderedSet<Item>>);

/// Determinising can take exponential time, so it gets half of the work that is left.
fn minimal(work: &mut Workspace, source: &Source, of: &Sentential) -> Outcome<Option<Automata>> {
    work.with_effort(source.start, |effort| {
        let mut share = Effort(effort.0 / 2);
        let minimal = determinise(&of.starts(), |item, out| of.moves(item, out), &mut share);
        effort.spend(effort.0 / 2 - share.0).map(|()| minimal)
    })
}

fn goals(sentential: &Sentential, starts: Vec<Option<Set>>) -> Vec<(Nonterminal, Set)> {
    sentential.goals().zip(starts).filter_map(|(goal, start)| Some((goal, start?))).collect()
}

/// Step 1.
fn find(work: &mut Workspace, source: &Source, options: &Options) -> Outcome<Chosen> {
    let [nonterminals, _, size] = source.measures();
    work.set_bound(81.0 * nonterminals.powi(4) * size.powi(2));
    let mut sentential = Sentential::new(&source.rules);
    work.with_effort(source.start, |effort| {
        sentential.reach(source.roots.iter().copied(), |_, _| false, effort)
    })?;
    let (chosen, unminimised) = choose(work, source, &sentential, options)?;
    work.set_states(chosen.0.states.clone());
    if work.is_tracing() {
        for (goal, &(head, set)) in chosen.0.goals.iter().enumerate() {
            let used: Vec<_> =
                sentential.rules_used(goal).into_iter().map(|index| source.ids[index]).collect();
            work.set_meaning(head, Meaning::Sets(vec![set]));
            let figures = vec![
                Figure::LeftLinear { rules: used.clone() },
                Figure::BottomUp { of: head, rules: used.clone() },
            ];
            let reason =
                Reason::RegularSet { head, is_minimal: unminimised.is_none(), unminimised };
            work.step_with(reason, used, figures);
        }
    }
    Ok(chosen)
}

/// The minimal automata can be exponentially larger than the paper's, so they are kept only if their
/// result is no larger.
fn choose(
    work: &mut Workspace,
    source: &Source,
    sentential: &Sentential,
    options: &Options,
) -> Outcome<(Chosen, Option<Unminimised>)> {
    let papers = |effort: &mut Effort| {
        let (states, items) = sentential.with_items(effort)?;
        let goals = sentential.goals().zip(0..).collect();
        Some((RightLinear::new(states, goals, options.unminimised), Some(items)))
    };
    if options.unminimised {
        return Ok((work.with_effort(source.start, papers)?, Some(Unminimised::Asked)));
    }
    let Some((states, starts)) = minimal(work, source, sentential)? else {
        return Ok((work.with_effort(source.start, papers)?, Some(Unminimised::TooSlow)));
    };
    let minimal = RightLinear::new(states, goals(sentential, starts), false);

    // Measuring has an allowance of its own, so that it never costs a conversion its result.
    let allowance = || Effort(work.work_left());
    let (all, old) = (work.size().unwrap_or(0), source.rules.iter().map(Rule::size).sum::<usize>());
    let kept = (source.start, options.keep_unreachable, all > old);
    let room = options.budget.size().saturating_sub(all);
    let size = |scheme: &RightLinear, to_beat| {
        scheme.size_of_result(kept, (room, to_beat), &mut allowance())
    };
    let to_beat = size(&minimal, usize::MAX).unwrap_or(usize::MAX);
    Ok(match papers(&mut allowance()).filter(|papers| size(&papers.0, to_beat).is_some()) {
        Some(papers) => (papers, Some(Unminimised::Smaller)),
        None => ((minimal, None), None),
    })
}

/// Step 2.
fn add_scheme(work: &mut Workspace, source: &Source, (scheme, items): Chosen) -> Outcome<Heads> {
    let mut owners = vec![None; scheme.heads.len()];
    scheme.goals.iter().rev().for_each(|&(goal, _)| owners[scheme.named[&goal]] = Some(goal));
    let name = |(&set, owner): (&Set, Option<Nonterminal>)| {
        let head = work.helper(|names, symbols| match owner {
            Some(owner) => names.owned_by(symbols, 'N', owner),
            None => names.numbered(symbols, 'Y'),
        });
        work.set_meaning(head, Meaning::Sets(vec![set]));
        head
    };
    let names = scheme.heads.iter().zip(owners).map(name).collect();
    let rules = if work.is_tracing() { source.rules.clone() } else { Vec::new() };
    let paths = Arc::new(LeftPaths { rules, scheme, items, names });
    let LeftPaths { scheme, names, .. } = &*paths;
    let origins = if work.is_tracing() { paths.walker().origins() } else { FxHashMap::default() };
    work.set_left_paths(&paths);

    for good in [true, false] {
        for (head, &name) in names.iter().enumerate() {
            for body in scheme.bodies(head).filter(|body| body.0.terminal().is_some() == good) {
                let parents = origins.get(&(head, body)).into_iter().flatten();
                let parents: Vec<_> = parents.map(|&index| source.ids[index]).collect();
                let rest = body.1.map(|rest| names[rest].into());
                work.add(name, Vec::from_iter([body.0].into_iter().chain(rest)), &parents)?;
            }
        }
        if work.has_edit() {
            let shown = scheme.goals.iter().take(MOST_AUTOMATA).filter(|_| work.is_tracing());
            let figure = |&(of, start): &(Nonterminal, Set)| {
                let sets =
                    RegularSet { states: scheme.states.clone(), start }.reached(MOST_STATES)?;
                let names = sets.iter().map(|&set| Some(names[scheme.head_of(set)?])).collect();
                Some(Figure::EdgeRules { of, names, good })
            };
            let figures = shown.filter_map(figure).collect();
            work.step_with(Reason::SchemeRules { good }, Vec::new(), figures);
        }
    }
    Ok((names.clone(), scheme.named.iter().map(|(&goal, &head)| (goal, names[head])).collect()))
}

/// Step 3: `X → A Z` becomes `X → c T Z` for each `N_A → c T`.
fn replace_bad_rules(work: &mut Workspace, source: &Source, (heads, named): Heads) -> Outcome {
    for head in heads {
        let bad: Vec<_> = work
            .rules_of(head)
            .into_iter()
            .filter_map(|id| Some((id, work.rule(id).leading()?)))
            .collect();
        bad.iter().for_each(|&(id, _)| work.remove(id));
        let mut used = Vec::new();
        for &(outer, leading) in &bad {
            for inner in work.rules_of(named[&leading]) {
                work.add(
                    head,
                    [work.rule(inner).body(), &work.rule(outer).body[1..]].concat(),
                    &[outer, inner],
                )?;
                used.push(inner);
            }
        }
        used.sort_unstable();
        used.dedup();
        if let Some(&(_, leading)) = bad.first() {
            let figure = work.is_tracing().then(|| Figure::Replacements {
                bad: bad.iter().map(|&(id, leading)| (id, named[&leading])).collect(),
                good: used.clone(),
            });
            let reason = Reason::ReplaceBadRules { head, leading, by: named[&leading] };
            work.step_with(reason, used, Vec::from_iter(figure));
        }
    }
    source.switch(work, named.get(&source.start).copied())
}
