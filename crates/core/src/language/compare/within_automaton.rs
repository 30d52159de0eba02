//! Whether all words of a grammar are in a regular language. That is decidable: it is enough to know to
//! which states the words of each nonterminal lead from each state.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::regular::{Pool, Set};

/// The certificate: for a nonterminal and a state, the states that its words may lead to.
type Summary = FxHashMap<(Nonterminal, Set), Vec<Set>>;

/// Whether the grammar's words are found to all lead from `start` to acceptance.
pub(super) fn holds(grammar: &Grammar, pool: &Pool, start: Set, effort: &mut Effort) -> bool {
    summarise(grammar, pool, start, effort).is_some_and(|it| accepts(grammar, pool, start, &it))
}

/// `None` also if some word finds no move.
fn summarise(grammar: &Grammar, pool: &Pool, start: Set, effort: &mut Effort) -> Option<Summary> {
    let groups: FxHashMap<_, _> = grammar.groups().map(|rules| (rules[0].head, rules)).collect();
    let (mut summary, mut asked) = (Summary::default(), vec![(grammar.start(), start)]);
    summary.insert(asked[0], Vec::new());
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for index in (0..asked.len()).rev() {
            let (head, from) = asked[index];
            for rule in *groups.get(&head)? {
                let mut states = vec![from];
                for &symbol in rule.body() {
                    let mut next = Vec::new();
                    for state in states {
                        let Symbol::Nonterminal(inner) = symbol else {
                            next.push(pool.after(state, symbol)?);
                            continue;
                        };
                        next.extend(&*summary.entry((inner, state)).or_insert_with(|| {
                            asked.push((inner, state));
                            has_grown = true;
                            Vec::new()
                        }));
                    }
                    effort.spend(1 + next.len())?;
                    next.sort_unstable();
                    next.dedup();
                    states = next;
                }
                let known = summary.get_mut(&(head, from))?;
                effort.spend(states.len() * known.len() / 8)?;
                states.retain(|state| !known.contains(state));
                has_grown |= !states.is_empty();
                known.extend(states);
            }
        }
    }
    Some(summary)
}

/// The checker: no rule leads out of the summary, and the start symbol leads only to acceptance.
fn accepts(grammar: &Grammar, pool: &Pool, start: Set, summary: &Summary) -> bool {
    let after = |states: FxHashSet<Set>, &symbol: &Symbol| {
        let step = |state| match symbol {
            Symbol::Nonterminal(inner) => summary.get(&(inner, state)).cloned(),
            Symbol::Terminal(_) => pool.after(state, symbol).map(|it| vec![it]),
        };
        Some(FxHashSet::from_iter(
            states.into_iter().map(step).collect::<Option<Vec<_>>>()?.concat(),
        ))
    };
    let is_closed = |(&(head, from), to): (&(Nonterminal, Set), &Vec<Set>)| {
        grammar.rules().iter().filter(|rule| rule.head == head).all(|rule| {
            let reached = rule.body().iter().try_fold(FxHashSet::from_iter([from]), after);
            reached.is_some_and(|reached| reached.iter().all(|state| to.contains(state)))
        })
    };
    let ends = summary.get(&(grammar.start(), start));
    summary.iter().all(is_closed)
        && ends.is_some_and(|it| it.iter().all(|&end| pool.state(end).accepts))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::compare::joined::with_terminals_of;
    use crate::language::compare::shape::automaton;
    use crate::testing::grammar;

    #[test]
    fn finds_a_stray_word_however_long() {
        let even = grammar("S -> a O | b O\nO -> a | b | a S | b S");
        let (pool, start) = automaton(&even, &mut Effort(10_000)).unwrap();
        let holds = |text: &str| {
            let inner = with_terminals_of(&grammar(text), &even);
            let summary = summarise(&inner, &pool, start, &mut Effort(100_000));
            let mut short = summary.clone().unwrap_or_default();
            short.values_mut().for_each(Vec::clear);
            assert!(!accepts(&inner, &pool, start, &short));
            summary.is_some_and(|it| accepts(&inner, &pool, start, &it))
        };
        assert!(holds("S -> a S b | S S | a b"));
        assert!(!holds(&format!("S -> a S b | S S | a b | {} S", "a ".repeat(71))));
        assert!(!holds("S -> a S b | a c"));
    }
}
