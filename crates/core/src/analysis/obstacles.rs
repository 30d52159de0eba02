//! What defeats the removal of left recursion by substitution, where ε-rules and unit rules stay.

use super::graph::{Edge, component_numbers};
use super::left_recursion::{corners, recursion_groups};
use super::{nullable, productive};
use crate::grammar::{Grammar, Nonterminal, Rule};

/// A way of being left-recursive that must be dealt with first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The head derives no word, so its recursion has nothing to start from.
    Unproductive,
    /// The recursion is behind a nullable symbol: `A → N A x`.
    NullablePrefix,
    /// The head derives itself, because the rest of a body is nullable: `A → A N`.
    NullableCycle,
    /// The head derives itself by two or more unit rules.
    UnitCycle,
}

/// Each kind that the grammar has, with the index of its first rule and the corner that leads back.
pub(crate) fn obstacles(grammar: &Grammar) -> Vec<(Obstacle, usize, Nonterminal)> {
    let (nullable, productive) = (nullable(grammar), productive(grammar));
    let group_of = recursion_groups(grammar, &nullable);
    // What a body can shrink to: its one symbol that is not nullable, or else any.
    let alone = |rule: &Rule| -> Vec<Nonterminal> {
        let solid: Vec<_> = rule.nonterminals().filter(|&it| !nullable.contains(it)).collect();
        match (rule.body.len() - rule.nonterminals().count(), solid.len()) {
            (0, 0) => rule.nonterminals().collect(),
            (0, 1) => solid,
            _ => Vec::new(),
        }
    };
    let edges = |rule: &Rule| Vec::from_iter(alone(rule).into_iter().map(|to| (rule.head, to)));
    let shrinking: Vec<Edge> = grammar.rules().iter().flat_map(edges).collect();
    let cycle_of = component_numbers(group_of.len(), &shrinking);

    let mut found: Vec<(Obstacle, usize, Nonterminal)> = Vec::new();
    for (index, rule) in grammar.rules().iter().enumerate() {
        let recursive = |skipped| {
            let mut corners = corners(rule, &nullable).skip(skipped);
            corners.find(|it| group_of[it.index()] == group_of[rule.head.index()])
        };
        let cyclic =
            alone(rule).into_iter().find(|it| cycle_of[it.index()] == cycle_of[rule.head.index()]);
        for (kind, corner) in [
            (Obstacle::Unproductive, recursive(0).filter(|_| !productive.contains(rule.head))),
            (Obstacle::NullablePrefix, recursive(1).filter(|_| cyclic.is_none())),
            (Obstacle::NullableCycle, cyclic.filter(|_| rule.body.len() > 1)),
            (Obstacle::UnitCycle, cyclic.filter(|&to| rule.body.len() == 1 && to != rule.head)),
        ] {
            let is_new = found.iter().all(|known| known.0 != kind);
            found.extend(corner.filter(|_| is_new).map(|corner| (kind, index, corner)));
        }
    }
    found.sort_by_cached_key(|found| found.0 as usize);
    found
}

#[cfg(test)]
mod tests {
    use super::Obstacle::*;
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn only_what_is_on_a_recursion_is_in_the_way() {
        for (text, expected) in [
            ("S -> Aa | b; A -> Ac | Sd | ε", &[][..]),
            ("S -> S | NA | Sa; A -> a; N -> ε", &[]),
            ("S -> NSa | b; N -> ε", &[NullablePrefix]),
            ("S -> SN | b; N -> ε", &[NullableCycle]),
            ("S -> A | b; A -> S", &[UnitCycle]),
            ("S -> A | b; A -> Aa", &[Unproductive]),
        ] {
            let kinds: Vec<_> = obstacles(&grammar(text)).iter().map(|it| it.0).collect();
            assert_eq!(kinds, expected, "{text}");
        }
    }
}
