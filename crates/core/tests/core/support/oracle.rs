//! Slow and plain answers, which share no code with the algorithms under test.

use std::collections::{BTreeMap, BTreeSet};

use greibach_core::grammar::{Grammar, Nonterminal, Symbol};

pub type Words = BTreeSet<Vec<String>>;

/// All words of at most `length` tokens, by applying every rule until nothing is new.
pub fn language(grammar: &Grammar, length: usize) -> Words {
    let mut words: BTreeMap<Nonterminal, BTreeSet<Vec<Symbol>>> = BTreeMap::new();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for rule in grammar.rules() {
            let mut prefixes = BTreeSet::from([Vec::new()]);
            for &symbol in rule.body() {
                let terminal = BTreeSet::from([vec![symbol]]);
                let parts = match symbol.nonterminal() {
                    Some(nonterminal) => &*words.entry(nonterminal).or_default(),
                    None => &terminal,
                };
                let mut longer = BTreeSet::new();
                for prefix in &prefixes {
                    let fitting = parts.iter().filter(|part| prefix.len() + part.len() <= length);
                    longer.extend(fitting.map(|part| [&prefix[..], part].concat()));
                }
                prefixes = longer;
            }
            for word in prefixes {
                changed |= words.entry(rule.head()).or_default().insert(word);
            }
        }
    }
    let spell =
        |word: Vec<Symbol>| word.into_iter().map(|s| grammar.symbols().name(s).into()).collect();
    words.remove(&grammar.start()).unwrap_or_default().into_iter().map(spell).collect()
}

/// Every word over `a` and `b` of at most `length` tokens.
pub fn all_words(length: usize) -> Vec<Vec<String>> {
    let word = |n: usize, bits: usize| (0..n).map(|i| ["a", "b"][bits >> i & 1].into()).collect();
    (0..=length).flat_map(|n| (0..1 << n).map(move |bits| word(n, bits))).collect()
}

/// The number of parse trees, or `None` for infinitely many.
///
/// Round `h` counts the trees of height at most `h`. With no cycle a path has each nonterminal and
/// span at most once, so a count that still grows after that many rounds grows for ever.
pub fn count_trees(grammar: &Grammar, word: &[String]) -> Option<u64> {
    let n = word.len();
    let height = grammar.nonterminals().len() * (n + 1) + 1;
    let mut counts: BTreeMap<(Nonterminal, usize, usize), u64> = BTreeMap::new();
    let mut totals = Vec::new();
    for _ in 0..2 * height + 1 {
        let mut next = BTreeMap::new();
        for (rule, start) in grammar.rules().iter().flat_map(|r| (0..=n).map(move |i| (r, i))) {
            let mut ways = BTreeMap::from([(start, 1u64)]);
            for &symbol in rule.body() {
                let mut after = BTreeMap::new();
                for (&i, &before, j) in
                    ways.iter().flat_map(|(i, w)| (*i..=n).map(move |j| (i, w, j)))
                {
                    let here = match symbol.nonterminal() {
                        Some(part) => counts.get(&(part, i, j)).copied().unwrap_or(0),
                        None => u64::from(j == i + 1 && word[i] == grammar.symbols().name(symbol)),
                    };
                    if here > 0 {
                        let sum: &mut u64 = after.entry(j).or_default();
                        *sum = sum.saturating_add(before.saturating_mul(here));
                    }
                }
                ways = after;
            }
            for (end, count) in ways {
                let sum: &mut u64 = next.entry((rule.head(), start, end)).or_default();
                *sum = sum.saturating_add(count);
            }
        }
        let settled = next == counts;
        counts = next;
        totals.push(counts.get(&(grammar.start(), 0, n)).copied().unwrap_or(0));
        if settled {
            break;
        }
    }
    let last = totals[totals.len() - 1];
    (last < u64::MAX && totals.get(height).is_none_or(|&earlier| earlier == last)).then_some(last)
}
