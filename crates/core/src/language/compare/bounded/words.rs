//! Guesses words `w1 … wk` such that both languages lie within `w1* … wk*`.
//!
//! In a bounded language, all that a nonterminal can put to the left of itself is a power of one word,
//! and so is all to its right. So one sample of each side tells. The product tests the guess.

use std::collections::{BTreeMap, VecDeque};

use crate::analysis::extents::{ENDLESS, Extents};
use crate::analysis::graph::{component_numbers, components};
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol, Terminal};

const MOST_WORDS: usize = 200;

type Tokens = Vec<Terminal>;
/// What stands to the left of a nonterminal, and backwards what stands to its right.
type Context = [Tokens; 2];

/// The words for both grammars, and then those for each alone.
pub(super) fn guess(grammars: [&Grammar; 2], effort: &mut Effort) -> Option<[Vec<Tokens>; 3]> {
    let (first, second) = (of_grammar(grammars[0], effort)?, of_grammar(grammars[1], effort)?);
    Some([merged(&first, &second, effort)?, first, second])
}

struct Guess<'a> {
    rules_of: Vec<Vec<&'a Rule>>,
    component: Vec<usize>,
    /// A word of each nonterminal, which is empty only if it has no other.
    samples: Vec<Tokens>,
    words: Vec<Vec<Tokens>>,
}

fn of_grammar(grammar: &Grammar, effort: &mut Effort) -> Option<Vec<Tokens>> {
    let extents = Extents::new(grammar);
    let count = extents.rules_of.len();
    let mut rules_of = extents.rules_of.clone();
    for rules in &mut rules_of {
        rules.retain(|rule| extents.context_length(rule.head) != ENDLESS);
    }
    let uses = Vec::from_iter(
        rules_of.iter().flatten().flat_map(|rule| rule.nonterminals().map(|to| (rule.head, to))),
    );
    let component = component_numbers(count, &uses);
    let mut is_entry = vec![false; count];
    is_entry[grammar.start().index()] = true;
    for (from, to) in &uses {
        is_entry[to.index()] |= component[from.index()] != component[to.index()];
    }
    let (samples, words) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    let mut guess = Guess { rules_of, component, samples, words };
    for members in components(count, &uses) {
        guess.find_samples(&members, &extents, effort)?;
        for entry in members.into_iter().filter(|member| is_entry[member.index()]) {
            guess.words[entry.index()] = guess.words_of(entry, effort)?;
        }
    }
    Some(guess.words.swap_remove(grammar.start().index()))
}

impl Guess<'_> {
    fn sample<'a>(&'a self, symbols: &'a [Symbol]) -> impl DoubleEndedIterator<Item = Terminal> {
        symbols.iter().flat_map(|symbol| match symbol {
            Symbol::Terminal(token) => std::slice::from_ref(token).iter().copied(),
            Symbol::Nonterminal(inner) => self.samples[inner.index()].iter().copied(),
        })
    }

    fn find_samples(
        &mut self,
        members: &[Nonterminal],
        extents: &Extents,
        effort: &mut Effort,
    ) -> Option<()> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for member in members {
                let rules = &self.rules_of[member.index()];
                effort.spend(10 * (1 + rules.len()))?;
                if !self.samples[member.index()].is_empty() {
                    continue;
                }
                let is_ready = |inner: Nonterminal| {
                    !self.samples[inner.index()].is_empty() || extents.length(&[inner.into()]) == 0
                };
                let ready = rules.iter().filter(|rule| rule.nonterminals().all(is_ready));
                let mut samples = ready.map(|rule| Vec::from_iter(self.sample(rule.body())));
                if let Some(sample) = samples.find(|sample| !sample.is_empty()) {
                    effort.spend(4 * sample.len())?;
                    self.samples[member.index()] = sample;
                    has_changed = true;
                }
            }
        }
        Some(())
    }

    fn are_together(&self, first: Nonterminal, second: Nonterminal) -> bool {
        self.component[first.index()] == self.component[second.index()]
    }

    /// Contexts in which `entry` derives the members of its component, by each of their rules.
    fn contexts(
        &self,
        entry: Nonterminal,
        effort: &mut Effort,
    ) -> Option<Vec<(Nonterminal, Context)>> {
        let (mut all, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        let mut queue = VecDeque::from([(entry, Context::default())]);
        while let Some((member, context)) = queue.pop_front() {
            let is_new = seen.insert((member, context.each_ref().map(Vec::is_empty)));
            for rule in self.rules_of[member.index()].iter().filter(|_| is_new) {
                for (at, symbol) in rule.body.iter().enumerate() {
                    let inner = symbol.nonterminal();
                    if let Some(inner) = inner.filter(|&inner| self.are_together(entry, inner)) {
                        let [mut left, mut right] = context.clone();
                        left.extend(self.sample(&rule.body[..at]));
                        right.extend(self.sample(&rule.body[at + 1..]).rev());
                        effort.spend(40 + left.len() + right.len())?;
                        queue.push_back((inner, [left, right]));
                    }
                }
            }
            all.push((member, context));
        }
        Some(all)
    }

    fn words_of(&self, entry: Nonterminal, effort: &mut Effort) -> Option<Vec<Tokens>> {
        let contexts = self.contexts(entry, effort)?;
        let roots = [0, 1].map(|side| {
            let loops = contexts.iter().filter(|(member, _)| *member == entry);
            let mut sides = loops.map(|(_, context)| &context[side]);
            sides.find(|tokens| !tokens.is_empty()).map_or(&[][..], |tokens| root(tokens))
        });
        // What is left of each member's context after the whole powers of the roots.
        let mut rests = BTreeMap::new();
        for (member, context) in &contexts {
            let rest = [0, 1].map(|side| context[side].len().checked_rem(roots[side].len()));
            let fits = |side: usize| {
                context[side]
                    .iter()
                    .zip(roots[side].iter().cycle())
                    .all(|(one, other)| one == other)
            };
            if !fits(0) || !fits(1) || *rests.entry(*member).or_insert(rest) != rest {
                return None;
            }
        }
        let mut middle = Vec::new();
        for (member, rest) in rests {
            let [left, right] =
                [0, 1].map(|side| roots[side][..rest[side].unwrap_or(0)].iter().map(|&t| vec![t]));
            for rule in &self.rules_of[member.index()] {
                if rule.nonterminals().any(|inner| self.are_together(entry, inner)) {
                    continue;
                }
                let body = rule.body.iter().flat_map(|symbol| match *symbol {
                    Symbol::Terminal(token) => vec![vec![token]],
                    Symbol::Nonterminal(inner) => self.words[inner.index()].clone(),
                });
                let mut exit = Vec::from_iter(left.clone().chain(body).chain(right.clone().rev()));
                exit.dedup();
                middle = merged(&middle, &exit, effort)?;
            }
        }
        middle.insert(0, roots[0].to_vec());
        middle.push(roots[1].iter().rev().copied().collect());
        middle.retain(|word| !word.is_empty());
        middle.dedup();
        Some(middle)
    }
}

/// The shortest word of which this non-empty one is a power.
fn root(word: &[Terminal]) -> &[Terminal] {
    let is_period = |&length: &usize| {
        word.len().is_multiple_of(length) && word[length..] == word[..word.len() - length]
    };
    &word[..(1..word.len()).find(is_period).unwrap_or(word.len())]
}

/// A shortest list that has both lists as subsequences.
fn merged(first: &[Tokens], second: &[Tokens], effort: &mut Effort) -> Option<Vec<Tokens>> {
    let tokens: usize = first.iter().chain(second).map(Vec::len).sum();
    effort.spend((first.len() + 20) * (second.len() + 2) * 2 + tokens)?;
    let mut common = vec![vec![0; second.len() + 1]; first.len() + 1];
    for i in (0..first.len()).rev() {
        for j in (0..second.len()).rev() {
            common[i][j] = if first[i] == second[j] {
                common[i + 1][j + 1] + 1
            } else {
                usize::max(common[i + 1][j], common[i][j + 1])
            };
        }
    }
    let (mut both, mut i, mut j) = (Vec::new(), 0, 0);
    while i < first.len() && j < second.len() {
        let is_common = first[i] == second[j];
        let takes_first = is_common || common[i + 1][j] >= common[i][j + 1];
        both.push(if takes_first { &first[i] } else { &second[j] }.clone());
        i += usize::from(takes_first);
        j += usize::from(is_common || !takes_first);
    }
    both.extend(first[i..].iter().chain(&second[j..]).cloned());
    both.dedup();
    (both.len() <= MOST_WORDS).then_some(both)
}
