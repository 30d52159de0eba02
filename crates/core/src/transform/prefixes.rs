//! Left factoring (Aho, Lam, Sethi and Ullman, Compilers, Section 4.3).
//!
//! In: any grammar. Out: one in which no two bodies of a head start with the same symbol.
//!
//! `A → α β | α γ` becomes `A → α A′` with `A′ → β | γ`, the longest such α first. What follows the
//! longest has nothing in common, so a helper never needs factoring itself.

use rustc_hash::FxHashMap;

use super::pass::Pass;
use crate::analysis::{Condition, Form};
use crate::grammar::Nonterminal;
use crate::trace::{Outcome, PassKind, Reason, RuleId, Workspace};

pub(super) const PREFIXES: Pass = Pass::new(PassKind::Prefixes, |work, _| {
    work.heads().into_iter().try_for_each(|head| factor_all(work, head).map(drop))
})
.brings(&[Condition::Form(Form::LeftFactored)]);

/// A prefix of some bodies, as a node of their trie.
#[derive(Default)]
struct Prefix {
    length: usize,
    shorter: usize,
    /// Each rule that is at this prefix, with the position of the first body that it stands for.
    rules: Vec<(usize, RuleId)>,
}

/// Returns the helpers.
pub(super) fn factor_all(work: &mut Workspace, head: Nonterminal) -> Outcome<Vec<Nonterminal>> {
    let (mut prefixes, mut longer) = (vec![Prefix::default()], FxHashMap::default());
    for (position, id) in work.rules_of(head).into_iter().enumerate() {
        let end = work.rule(id).body.iter().zip(1..).fold(0, |shorter, (&symbol, length)| {
            *longer.entry((shorter, symbol)).or_insert_with(|| {
                prefixes.push(Prefix { length, shorter, rules: Vec::new() });
                prefixes.len() - 1
            })
        });
        prefixes[end].rules.push((position, id));
    }
    let mut order: Vec<_> = (1..prefixes.len()).collect();
    order.sort_by_cached_key(|&prefix| usize::MAX - prefixes[prefix].length);

    let mut helpers = Vec::new();
    for prefix in order {
        let Prefix { length, shorter, mut rules } = std::mem::take(&mut prefixes[prefix]);
        rules.sort_unstable();
        if rules.len() > 1 {
            let ids: Vec<_> = rules.iter().map(|rule| rule.1).collect();
            let (helper, factored) = factor(work, &ids, length)?;
            helpers.push(helper);
            rules[0].1 = factored;
        }
        prefixes[shorter].rules.push(rules[0]);
    }
    Ok(helpers)
}

/// Takes one step for `rules`, which share their head and `length` symbols. Returns the helper, and
/// the rule that they become.
pub(super) fn factor(
    work: &mut Workspace,
    rules: &[RuleId],
    length: usize,
) -> Outcome<(Nonterminal, RuleId)> {
    let (head, prefix) = (work.rule(rules[0]).head, work.rule(rules[0]).body[..length].to_vec());
    let helper = work.helper_after(Some(head), |names, all| names.continuing(all, 'F', head));
    rules.iter().for_each(|&id| work.remove(id));
    let factored = work.add(head, [&prefix[..], &[helper.into()]].concat(), &rules[..1])?;
    // Books list ε last.
    let (empty, others): (Vec<_>, Vec<_>) =
        rules.iter().partition(|&&id| work.rule(id).body.len() == length);
    for id in others.into_iter().chain(empty) {
        work.add(helper, work.rule(id).body[length..].to_vec(), &[id])?;
    }
    work.step(Reason::FactorPrefix { head, prefix, helper }, Vec::new());
    // It has a new symbol, so it cannot have been there.
    Ok((helper, factored.unwrap_or(rules[0])))
}
