//! A small Greibach form, or a small grammar without left recursion, in polynomial time.
//!
//! The pipeline is a left-corner construction on minimal automata, which factors common beginnings
//! and merges common ends by itself, and then passes that each make the grammar smaller. A [`Plan`]
//! says where the construction stops going down left corners. Plans are tried without tracing. The
//! best is run for the reader, and kept unless another method gives a smaller result.

mod automata;
mod climb;
mod corners;
mod forecast;
mod inline;
mod merge;

use super::chomsky::SPLIT_NULLABLE;
use super::empty::EMPTY;
use super::pass::{NO_RECURSION, PREPARED, Pass, Run, WEAK_GREIBACH};
use super::rename::rename;
use super::useless::{UNPRODUCTIVE, UNREACHABLE};
use super::{Method, Options, search_orders, tails, terminals, useless};
use crate::analysis::{Condition, Form};
use crate::grammar::{Grammar, Nonterminal};
use crate::trace::{Budget, Outcome, PassKind, Reason, Workspace};
use corners::Plan;

pub(super) const PASSES: &[Pass] = &[
    SPLIT_NULLABLE,
    EMPTY,
    UNPRODUCTIVE,
    UNREACHABLE,
    GROUP,
    AUTOMATA,
    INLINE,
    COMPOSE,
    SHRINK,
    TERMINALS,
];
/// Where the passes that follow a plan begin, and where those begin that go on to Greibach form.
const PLANNED: usize = 4;
const FINISH: usize = 7;

/// A rival may spend this much, and so many times the size to beat. The first part leaves small
/// grammars all the work that their room allows.
const RIVAL_WORK: (usize, usize) = (80_000, 10);

const GROUP: Pass = Pass::new(PassKind::LeftFactor, |work, run| {
    let plan: Plan = run.take().unwrap_or_default();
    corners::group_tails(work, &plan).map(|()| run.hand_on(plan))
});

const AUTOMATA: Pass = Pass::new(PassKind::Automata, |work, run| {
    let plan = run.take().unwrap_or_default();
    corners::build(work, &run.options, &plan)
})
.needs(PREPARED);

const INLINE: Pass =
    Pass::new(PassKind::Inline, |work, run| inline::inline(work, goes_on(work, run)));

const COMPOSE: Pass =
    Pass::new(PassKind::Compose, |work, run| corners::lead_with_terminals(work, &run.options))
        .needs(&[NO_RECURSION])
        .brings(&[WEAK_GREIBACH])
        .only_if(goes_on);

const SHRINK: Pass = Pass::new(PassKind::Shrink, shrink).needs(&[WEAK_GREIBACH]).only_if(goes_on);

const TERMINALS: Pass = Pass::new(PassKind::GreibachTerminals, |work, _| {
    terminals::replace_after_first(work).and_then(|()| merge::merge_equal(work))
})
.brings(&[Condition::TerminalsFirst])
.only_if(|_, run| run.options.form == Form::Greibach);

/// Whether more is wanted than a grammar without left recursion.
fn goes_on(_: &Workspace, run: &Run) -> bool {
    run.options.form != Form::NoLeftRecursion
}

/// Runs `passes` by the best plan, or else the route of a rival that is smaller still.
pub(super) fn search(run: &mut Run, work: &mut Workspace, passes: &[Pass]) {
    let grammar = &work.grammar();
    let mut prepared = work.untraced(grammar, run.options.budget);
    run.follow(&mut prepared, &PASSES[..PLANNED]);
    let (plan, price) = climb::best_plan(&prepared, run);
    drop(prepared);

    let follow_plan = |run: &mut Run, mut work: Workspace| {
        run.hand_on(plan.clone());
        run.follow(&mut work, passes);
        work
    };
    // A result above the default limit is not worth building before the rivals have had their turn.
    let own = (price <= Budget::default().size() as f64).then(|| follow_plan(run, work.clone()));
    let rival = smaller_rival(grammar, &run.options, own.as_ref().and_then(Workspace::size));
    let Some((Ok(row), (rival, order, size))) = rival.map(|rival| (rival.0.row(), rival)) else {
        *work = own.unwrap_or_else(|| follow_plan(run, work.clone()));
        return;
    };
    drop(own);
    let method = rival.method.unwrap_or(Method::Classic);
    work.pass(PassKind::Choice, [&[]; 2], |work| {
        work.step(Reason::Borrow { method }, Vec::new());
        Ok(())
    });
    let borrow =
        |work: &mut Workspace| row.follow(&mut Run::new(rival.clone(), order.clone()), work);
    let mut trial = work.untraced(grammar, run.options.budget);
    borrow(&mut trial);
    run.follow(&mut trial, &passes[FINISH..]);
    borrow(work);
    if trial.size().is_some_and(|shrunk| shrunk < size) {
        run.follow(work, &passes[FINISH..]);
    }
    // The direct constructions make a start symbol of their own, and leave the old name free.
    let (made, given) = (work.start(), grammar.start());
    let has_work_left = work.size().is_some_and(|size| size <= work.work_left());
    if made != given && !method.uses_order() && has_work_left {
        work.pass(PassKind::StartName, [&[]; 2], |work| rename(work, vec![(made, given)]));
    }
}

fn shrink(work: &mut Workspace, run: &mut Run) -> Outcome {
    const ROUNDS: usize = 4;
    for _ in 0..ROUNDS {
        let before = work.size();
        useless::drop_unreachable_quietly(work, run.options.keep_unreachable);
        merge::merge_equal(work)?;
        tails::share_all(work)?;
        inline::inline(work, true)?;
        if work.size() == before {
            break;
        }
    }
    useless::drop_unreachable_quietly(work, run.options.keep_unreachable);
    Ok(())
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
    // A further rival would change results that are released.
    let is_rival = |it: &(Form, Method)| !matches!(it.1, Method::Smallest | Method::InPlace);
    routes.filter(is_rival).map(move |(form, method)| {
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
    let budget =
        size.map_or(Budget::new(options.budget.size().min(Budget::default().size())), |size| {
            let room = size + grammar.size();
            options.budget.tightened(room).with_work(RIVAL_WORK.0 + RIVAL_WORK.1 * room)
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
