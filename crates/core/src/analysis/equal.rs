//! Which nonterminals have the same rules, if those that do count as one.
//!
//! All start in one class, and classes are split by their rules until that changes nothing. Two that
//! end in one class derive the same words.

use rustc_hash::FxHashMap;

use crate::grammar::{Rule, Symbol};
use crate::regular::Effort;

/// The class of each of `count` nonterminals.
pub(crate) fn equal_classes(
    count: usize,
    rules: &[&Rule],
    effort: &mut Effort,
) -> Option<Vec<u32>> {
    let mut rules_of = vec![Vec::new(); count];
    rules.iter().for_each(|rule| rules_of[rule.head.index()].push(rule.body()));
    let mut classes = vec![0; count];
    // Those alone in their class, or with no rules, need no further look.
    let mut open: Vec<_> = (0..count).filter(|&head| !rules_of[head].is_empty()).collect();
    open.iter().for_each(|&head| classes[head] = 1);
    let mut next = 2;
    loop {
        let code = |symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => 2 * terminal.index() as u32,
            Symbol::Nonterminal(nonterminal) => 2 * classes[nonterminal.index()] + 1,
        };
        let mut parts: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for &head in &open {
            let mut bodies: Vec<Vec<_>> =
                rules_of[head].iter().map(|body| body.iter().map(code).collect()).collect();
            effort.spend(bodies.len())?;
            bodies.sort_unstable();
            bodies.dedup();
            parts.entry((classes[head], bodies)).or_default().push(head);
        }
        let mut old: Vec<_> = parts.keys().map(|key| key.0).collect();
        old.sort_unstable();
        old.dedup();
        if old.len() == parts.len() {
            return Some(classes);
        }
        open.clear();
        for part in parts.into_values() {
            part.iter().for_each(|&head| classes[head] = next);
            next += 1;
            if part.len() > 1 {
                open.extend(part);
            }
        }
    }
}
