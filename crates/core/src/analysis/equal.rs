//! Which nonterminals have the same rules, if those that do count as one.
//!
//! All start in one class, and classes are split by their rules until that changes nothing. Two that
//! end in one class derive the same words.

use super::partition::refine;
use crate::effort::Effort;
use crate::grammar::{Rule, Symbol};

/// The class of each of `count` nonterminals.
pub(crate) fn equal_classes(
    count: usize,
    rules: &[&Rule],
    effort: &mut Effort,
) -> Option<Vec<u32>> {
    let (mut rules_of, mut users) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for rule in rules {
        let head = rule.head.index() as u32;
        rules_of[rule.head.index()].push(rule.body());
        for used in rule.nonterminals() {
            if users[used.index()].last() != Some(&head) {
                users[used.index()].push(head);
            }
        }
    }
    refine(&users, |head, classes| {
        let code = |symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => 2 * terminal.index() as u32,
            Symbol::Nonterminal(nonterminal) => 2 * classes[nonterminal.index()] + 1,
        };
        let mut bodies: Vec<Vec<_>> =
            rules_of[head].iter().map(|body| body.iter().map(code).collect()).collect();
        effort.spend(bodies.len())?;
        bodies.sort_unstable();
        bodies.dedup();
        Some(bodies)
    })
}
