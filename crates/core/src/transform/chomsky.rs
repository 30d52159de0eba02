//! Chomsky form (COT 4420, Lecture 12, "Converting to CNF").
//!
//! In: a grammar with no ε-rules and no unit rules. Out: one whose bodies are two nonterminals or
//! one terminal. Helpers stand in for the terminals of longer bodies, and then each long body
//! becomes a chain of pairs. Bodies that end alike share the end of their chain.

use rustc_hash::FxHashMap;

use super::{beginnings, empty, terminals, unit, useless};
use crate::analysis::Property;
use crate::analysis::fixed_point::deriving;
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};
use crate::trace::{Budget, Outcome, OverBudget, PassKind, Reason, RuleId, Workspace};

pub(super) fn passes(work: &mut Workspace) {
    work.pass(PassKind::ChomskyTerminals, terminals::replace_in_long_bodies);
    work.pass(PassKind::Split, split_long_bodies);
}

/// For a Chomsky form that is the result. The methods that go on from it keep to their papers.
pub(super) fn sharing_passes(work: &mut Workspace) {
    work.pass(PassKind::ChomskyTerminals, terminals::replace_in_long_bodies);
    work.pass(PassKind::Split, |work| {
        beginnings::share(work).and_then(|()| split_long_bodies(work))
    });
}

/// Makes sure that the start symbol is in no body.
pub(super) fn free_start(work: &mut Workspace) -> Outcome {
    let old = work.start();
    if let Some(used) =
        work.rules().into_iter().find(|&id| work.rule(id).body.contains(&old.into()))
    {
        let new = work.new_start();
        work.add(new, [old.into()], &[used])?;
        work.step(Reason::NewStart { old, new }, vec![used]);
    }
    Ok(())
}

/// The two passes on any grammar. Its ε-rules and unit rules stay, and so does the number of
/// parse trees of each word. A symbol of size 1 gives way to at most 5.
pub(crate) fn binary_form(grammar: &Grammar) -> Result<Grammar, OverBudget> {
    let mut work = Workspace::new(grammar, Budget::new(grammar.size().saturating_mul(5)), false);
    passes(&mut work);
    work.finish().1
}

/// A Chomsky form that splits first, so that a body with many nullable symbols does not blow up.
pub(crate) fn compact_chomsky_form(
    grammar: &Grammar,
    budget: Budget,
) -> Result<Grammar, OverBudget> {
    let mut work = Workspace::new(grammar, budget, false);
    passes(&mut work);
    work.pass(PassKind::Empty, empty::remove);
    work.pass(PassKind::Unit, unit::remove);
    work.pass(PassKind::Unproductive, useless::drop_unproductive);
    work.pass(PassKind::Unreachable, useless::drop_unreachable);
    work.finish().1
}

/// The helper whose only body is this pair.
type Pairs = FxHashMap<[Symbol; 2], Nonterminal>;

pub(super) fn split_long_bodies(work: &mut Workspace) -> Outcome {
    split_where(work, |rule| rule.body.len() > 2)
}

/// Splits the bodies that would get more than four copies when ε-rules go, which keeps that linear.
pub(super) fn split_nullable_bodies(work: &mut Workspace) -> Outcome {
    let nullable = deriving(
        Property::Nullable,
        work.symbols().nonterminal_count(),
        &work.resolve(&work.rules()),
    );
    split_where(work, |rule| rule.nonterminals().filter(|&n| nullable.contains(n)).count() > 2)
}

fn split_where(work: &mut Workspace, is_long: impl Fn(&Rule) -> bool) -> Outcome {
    let mut pairs = Pairs::default();
    for id in work.rules() {
        if is_long(work.rule(id)) {
            split(work, id, &mut pairs)?;
        }
    }
    Ok(())
}

fn split(work: &mut Workspace, id: RuleId, pairs: &mut Pairs) -> Outcome {
    let head = work.rule(id).head;
    let mut body = work.rule(id).body.to_vec();
    let mut shared = None;
    while let [_, .., left, right] = body[..]
        && let Some(&helper) = pairs.get(&[left, right])
    {
        body.truncate(body.len() - 2);
        body.push(helper.into());
        shared = Some(helper);
    }

    let helpers: Vec<_> = (2..body.len())
        .map(|_| work.helper(|names, symbols| names.numbered(symbols, "X")))
        .collect();
    let heads = [head].into_iter().chain(helpers.iter().copied());
    let rests = helpers.iter().map(|&helper| helper.into()).chain(body.last().copied());
    work.remove(id);
    for ((link, &first), rest) in heads.zip(&body).zip(rests) {
        work.add(link, [first, rest], &[id])?;
        if link != head {
            pairs.insert([first, rest], link);
        }
    }
    work.step(Reason::Split { helpers, shared }, Vec::new());
    Ok(())
}
