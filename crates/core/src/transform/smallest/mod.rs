//! A small Greibach form, or a small grammar without left recursion, in polynomial time.
//!
//! The pipeline is a left-corner construction on minimal automata, which factors common beginnings
//! and merges common ends by itself, and then passes that each make the grammar smaller. A [`Plan`]
//! says where the construction stops going down left corners. Plans are tried without tracing, and
//! so are the other methods; the best of all is then run for the reader.

mod corners;
mod inline;
mod merge;

use super::{
    Method, Options, chomsky, drop_unreachable, empty, run_passes, search_orders, tails, terminals,
    useless,
};
use crate::analysis::Form;
use crate::grammar::{Grammar, Nonterminal};
use crate::trace::{Budget, PassKind, Reason, Workspace};
use corners::Plan;

/// Trying plans may cost this fraction of the budget's work.
const SEARCH_SHARE: usize = 12;

pub(super) fn passes(work: &mut Workspace, grammar: &Grammar, options: &Options) {
    let (plan, size) = best_plan(grammar, options, work);
    let Some((rival, order, size)) = smaller_rival(grammar, options, size) else {
        prepare(work, options);
        construct(work, options, &plan);
        return finish(work, options);
    };
    let method = rival.method.unwrap_or(Method::Classic);
    work.pass(PassKind::Choice, |work| {
        work.step(Reason::Borrow { method }, Vec::new());
        Ok(())
    });
    let mut trial = work.untraced(grammar, options.budget);
    run_passes(&mut trial, grammar, &rival, &order);
    finish(&mut trial, options);
    run_passes(work, grammar, &rival, &order);
    if trial.size().is_some_and(|shrunk| shrunk < size) {
        finish(work, options);
    }
}

fn prepare(work: &mut Workspace, options: &Options) {
    work.pass(PassKind::Split, chomsky::split_nullable_bodies);
    work.pass(PassKind::Empty, empty::remove);
    work.pass(PassKind::Unproductive, useless::drop_unproductive);
    drop_unreachable(work, options);
}

/// Up to a grammar without left recursion.
fn construct(work: &mut Workspace, options: &Options, plan: &Plan) {
    work.pass(PassKind::LeftFactor, |work| corners::group_tails(work, plan));
    work.pass(PassKind::Automata, |work| corners::build(work, options, plan));
    work.pass(PassKind::Inline, |work| inline::inline(work, options.form != Form::NoLeftRecursion));
}

/// From there to a small Greibach form, if that is wanted.
fn finish(work: &mut Workspace, options: &Options) {
    const ROUNDS: usize = 4;
    if options.form == Form::NoLeftRecursion {
        return;
    }
    work.pass(PassKind::Compose, corners::lead_with_terminals);
    work.pass(PassKind::Shrink, |work| {
        for _ in 0..ROUNDS {
            let before = work.size();
            useless::drop_unreachable_quietly(work, options.keep_unreachable);
            merge::merge_equal(work)?;
            tails::share_all(work)?;
            inline::inline(work, true)?;
            if work.size() == before {
                break;
            }
        }
        useless::drop_unreachable_quietly(work, options.keep_unreachable);
        Ok(())
    });
    if options.form == Form::Greibach {
        work.pass(PassKind::GreibachTerminals, |work| {
            terminals::replace_after_first(work).and_then(|()| merge::merge_equal(work))
        });
    }
}

/// Climbs from a few plain plans, changing one stop at a time, for as long as the work allows.
/// Returns the best plan, and the size of its result where that is known.
fn best_plan(grammar: &Grammar, options: &Options, like: &Workspace) -> (Plan, Option<usize>) {
    let mut prepared = like.untraced(grammar, options.budget);
    prepare(&mut prepared, options);
    let share = options.budget.work() / SEARCH_SHARE;
    let mut work_left = share as isize;
    let mut best = (Plan::default(), f64::INFINITY);
    // A plan is judged by the size that substitution will give, which needs no substitution.
    let mut try_plan = |plan: Plan, best: &mut (Plan, f64)| {
        let mut work = prepared.clone();
        if best.1.is_finite() {
            // A plan that costs more work than the best one's result is large will not beat it.
            work.restrict_work((8.0 * best.1).min(0.1 * best.1 + 250_000.0) as usize + 5000);
        }
        construct(&mut work, options, &plan);
        work_left -= (work.spent() + 500) as isize;
        let size = match work.size() {
            Some(size) if options.form == Form::NoLeftRecursion => size as f64,
            Some(_) => inline::substituted_size(&mut work),
            None => f64::INFINITY,
        };
        let is_better = size < best.1;
        if is_better {
            *best = (plan, size);
        }
        (is_better, work_left > 0)
    };

    let (plans, candidates) = Plan::first_guesses(&prepared, options.form);
    let mut goes_on = plans.into_iter().fold(true, |_, plan| try_plan(plan, &mut best).1);
    while std::mem::take(&mut goes_on) {
        for &stop in &candidates {
            let (is_better, has_work_left) = try_plan(best.0.toggled(stop), &mut best);
            goes_on = (goes_on || is_better) && has_work_left;
            if !has_work_left {
                break;
            }
        }
    }
    // No rival comes near a result this large, so it is built only once.
    if best.1 > Budget::default().size() as f64 {
        return (best.0, None);
    }
    construct(&mut prepared, options, &best.0);
    finish(&mut prepared, options);
    (best.0, prepared.size())
}

/// The other methods whose results have the form, with the classic ones under their best order.
fn rivals(
    grammar: &Grammar,
    options: &Options,
    budget: Budget,
) -> impl Iterator<Item = (Options, Option<u64>)> {
    let forms: &[Form] = match options.form {
        Form::NoLeftRecursion => &[Form::NoLeftRecursion],
        Form::Greibach => &[Form::Greibach, Form::TwoGreibach],
        _ => &[Form::WeakGreibach, Form::TwoGreibach, Form::DoubleGreibach],
    };
    let routes = forms
        .iter()
        .flat_map(|&form| Method::for_form(form).iter().map(move |&method| (form, method)));
    routes.filter(|&(_, method)| method != Method::Smallest).map(move |(form, method)| {
        let mut rival = Options {
            form,
            method: Some(method),
            tracing: false,
            factor: method.can_factor(),
            budget,
            ..options.clone()
        };
        let brief =
            Options { budget: budget.with_work(grammar.size().min(500) * 100), ..rival.clone() };
        let found = search_orders(grammar, &brief).ok().flatten().map(|found| found.best);
        let size = found.as_ref().map(|best| best.size);
        rival.order = found.map_or(rival.order, |best| best.order);
        (rival, size)
    })
}

/// A rival gets only as much room as it could need to win.
fn smaller_rival(
    grammar: &Grammar,
    options: &Options,
    size: Option<usize>,
) -> Option<(Options, Vec<Nonterminal>, usize)> {
    let budget = size
        .map_or(Budget::new(options.budget.size().min(Budget::default().size())), |size| {
            options.budget.tightened(size + grammar.size())
        });
    let to_beat = size.unwrap_or(usize::MAX);
    let promising = rivals(grammar, options, budget)
        .filter(|(_, size)| size.is_none_or(|size| size < to_beat as u64));
    let finished = promising.filter_map(|(rival, _)| {
        Some((super::convert(grammar, &rival).ok()?.result().ok()?.size(), rival))
    });
    let (size, rival) =
        finished.filter(|(size, _)| *size < to_beat).min_by_key(|(size, _)| *size)?;
    let order = rival.resolved_order(grammar).ok()?;
    Some((rival, order, size))
}
