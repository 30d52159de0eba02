//! The proofs that two languages have the same non-empty words, and the forms that they are tried on.

use super::joined::Joined;
use super::{Proof, bisimulation, shape};
use crate::analysis::Form;
use crate::effort::Effort;
use crate::grammar::Grammar;
use crate::trace::Budget;
use crate::transform::{Method, Options, convert};

/// With this many nonterminals or fewer, the classic method is tried in every order.
const FEW: usize = 4;

fn side_by_side(grammars: [&Grammar; 2], form: Form) -> Option<Joined> {
    let mut joined = Joined::default();
    for (side, grammar) in grammars.into_iter().enumerate() {
        joined.add(side, &converted(grammar, Options::new(form), grammars)?);
    }
    Some(joined)
}

/// Whether they are alike as they stand, but for their names and their useless rules.
pub(super) fn only_renames(grammars: [&Grammar; 2]) -> bool {
    side_by_side(grammars, Form::Reduced).is_some_and(|it| it.merges())
}

/// The proofs that cost little more than reading the grammars, and the likeliest bisimulation.
pub(super) fn quick(grammars: [&Grammar; 2]) -> Option<Proof> {
    let both = |form| side_by_side(grammars, form);
    if both(Form::Clean).is_some_and(|clean| clean.merges()) {
        return Some(Proof::Renaming);
    }
    let by_shape = both(Form::Clean).and_then(|clean| shape::prove(&clean, &mut Effort(300_000)));
    by_shape.or_else(|| both(Form::WeakGreibach).filter(are_bisimilar).map(|_| Proof::Bisimulation))
}

/// Greibach forms of one language need not be bisimilar, so many are tried. They are those that
/// people make: by each method, and by the classic one in other orders.
pub(super) fn by_greibach_forms(grammars: [&Grammar; 2]) -> Option<Proof> {
    let (mut all, mut small) = (Joined::default(), Joined::default());
    for (side, grammar) in grammars.into_iter().enumerate() {
        // What the methods make of a grammar that is much the larger is larger still.
        let is_plain =
            grammar.size() <= 100 + 2 * grammars[1 - side].size() && grammar.size() <= 2000;
        let routes =
            if is_plain { routes(grammar) } else { vec![Options::new(Form::WeakGreibach)] };
        let mut seen = Vec::new();
        for form in routes.into_iter().filter_map(|route| converted(grammar, route, grammars)) {
            if !seen.contains(&form) {
                all.add(side, &form);
                if seen.is_empty() || form.size() <= 400 {
                    small.add(side, &form);
                }
                seen.push(form);
            }
        }
    }
    (all.merges() || are_bisimilar(&small)).then_some(Proof::Bisimulation)
}

fn are_bisimilar(forms: &Joined) -> bool {
    forms.merges()
        || bisimulation::decompositions(forms, &mut Effort(1_500_000))
            .is_some_and(|primes| forms.meets(&primes))
}

fn routes(grammar: &Grammar) -> Vec<Options> {
    let mut orders: Vec<Vec<String>> = vec![Vec::new()];
    let heads: Vec<_> =
        grammar.groups().map(|rules| grammar.symbols().name(rules[0].head).to_owned()).collect();
    if heads.len() <= FEW {
        for head in heads {
            let inserted = |order: &Vec<String>, at| {
                [&order[..at], std::slice::from_ref(&head), &order[at..]].concat()
            };
            orders = orders
                .iter()
                .flat_map(|order| (0..=order.len()).rev().map(|at| inserted(order, at)))
                .collect();
        }
    } else {
        orders.push(heads.into_iter().rev().collect());
    }
    let classic =
        orders.into_iter().map(|order| Options { order, ..Options::new(Form::WeakGreibach) });
    let others = Method::ALL
        .iter()
        .filter(|&&it| it != Method::Classic && it.form() != Form::NoLeftRecursion);
    classic
        .chain(
            others.map(|&method| Options { method: Some(method), ..Options::new(method.form()) }),
        )
        .collect()
}

/// A conversion gets room for a result like the larger of the two grammars, and not much more.
pub(super) fn converted(
    grammar: &Grammar,
    options: Options,
    both: [&Grammar; 2],
) -> Option<Grammar> {
    let budget = Budget::default().tightened(both[0].size().max(both[1].size()));
    let budget = if options.form == Form::Reduced { Budget::new(grammar.size()) } else { budget };
    convert(grammar, &Options { budget, tracing: false, ..options }).ok()?.result().ok().cloned()
}
