//! The check for results too large for the oracle: sample words from each side, mutate some, and
//! have both grammars decide them.

use std::collections::HashMap;

use greibach_core::grammar::{Grammar, Nonterminal, Rule, Symbol, Terminal};
use greibach_core::parse::{Parser, Word};

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// Takes some rules at random, and then those of the lowest trees.
fn samples(grammar: &Grammar, count: usize, random: &mut Random) -> Vec<Vec<Terminal>> {
    let mut lowest: HashMap<Nonterminal, &Rule> = HashMap::new();
    let is_ready = |rule: &Rule, lowest: &HashMap<_, _>| {
        rule.body().iter().all(|s| s.nonterminal().is_none_or(|n| lowest.contains_key(&n)))
    };
    while let ready @ [_, ..] = &grammar
        .rules()
        .iter()
        .filter(|r| !lowest.contains_key(&r.head()) && is_ready(r, &lowest))
        .collect::<Vec<_>>()[..]
    {
        ready.iter().for_each(|rule| _ = lowest.entry(rule.head()).or_insert(rule));
    }
    let rules: HashMap<_, _> = grammar.groups().map(|rules| (rules[0].head(), rules)).collect();
    let sample = |_| {
        let (mut word, mut pending, mut free) =
            (Vec::new(), vec![Symbol::from(grammar.start())], 2 + random.below(30));
        while let Some(symbol) = pending.pop() {
            word.extend(symbol.terminal());
            let Some(head) = symbol.nonterminal() else { continue };
            let any = Some(&rules[&head][random.below(rules[&head].len())])
                .filter(|rule| free > 0 && is_ready(rule, &lowest));
            free = free.saturating_sub(1);
            pending.extend(any.unwrap_or(lowest[&head]).body().iter().rev());
        }
        word
    };
    (0..count).map(sample).filter(|word| word.len() < 60).collect()
}

/// `result` must be a conversion of `source`, so that they share their terminals.
#[track_caller]
pub fn agree_on_samples(source: &Grammar, result: &Grammar, count: usize) {
    let (mut random, alphabet) = (Random(12), source.terminals());
    let parsers = [source, result].map(|grammar| Parser::new(grammar).unwrap());
    let decide = |word: &[Terminal]| {
        parsers
            .each_ref()
            .map(|parser| parser.accepts(&Word::from_terminals(word, source)).unwrap())
    };
    let words = [samples(source, count, &mut random), samples(result, count, &mut random)].concat();
    assert!(words.len() > count);
    for mut word in words {
        assert_eq!(decide(&word), [true, true], "{}", Word::from_terminals(&word, source));
        let at = random.below(word.len() + 1);
        let replaced = at..word.len().min(at + random.below(2));
        word.splice(replaced, (0..random.below(2)).map(|_| alphabet[random.below(alphabet.len())]));
        let [before, after] = decide(&word);
        assert_eq!(before, after, "{}", Word::from_terminals(&word, source));
    }
}
