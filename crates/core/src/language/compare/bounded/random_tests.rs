//! Random bounded grammars and their mutations, against a list of all their small exponents.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::tests::answer;

const LONGEST: usize = 12;
const PREFIX: usize = 70;
const BOUNDS: &[&[&str]] =
    &[&["a"], &["a", "b"], &["a", "b", "c"], &["a", "b", "a"], &["ab", "c"], &["ab", "a", "ba"]];

#[derive(Clone, Copy)]
enum Part {
    Word(usize),
    Inner(usize),
}

type Rules = Vec<(usize, Vec<Part>)>;

/// A rule that keeps each nonterminal within its range of the words.
fn rule(
    head: usize,
    ranges: &[(usize, usize)],
    is_plain: bool,
    random: &mut Rng,
) -> (usize, Vec<Part>) {
    let ((mut at, last), mut body) = (ranges[head], Vec::new());
    for _ in 0..random.usize(0..=4) {
        let inner = random.usize(..ranges.len());
        if !is_plain && random.bool() && at <= ranges[inner].0 && ranges[inner].1 <= last {
            body.push(Part::Inner(inner));
            at = ranges[inner].1;
        } else {
            at = if random.bool() { at } else { random.usize(at..=last) };
            body.push(Part::Word(at));
        }
    }
    (head, body)
}

/// Puts each body of a nonterminal in one of its places, which keeps the language.
fn unfold(rules: &mut Rules, random: &mut Rng) {
    let index = random.usize(..rules.len());
    let (head, body) = rules[index].clone();
    let Some((at, &Part::Inner(inner))) = random.choice(body.iter().enumerate()) else { return };
    let bodies = rules.iter().filter(|rule| rule.0 == inner);
    let new =
        Vec::from_iter(bodies.map(|it| (head, [&body[..at], &it.1, &body[at + 1..]].concat())));
    rules.splice(index..=index, new);
}

fn text(rules: &Rules, words: &[&str], prefix: &str) -> String {
    let mut text = format!("S -> {prefix}A");
    for (head, body) in rules {
        let name = |index: usize| ["A", "B", "C", "D"][index];
        let body = String::from_iter(body.iter().map(|part| match *part {
            Part::Word(word) => words[word],
            Part::Inner(inner) => name(inner),
        }));
        text += &format!("; {} -> {}", name(*head), if body.is_empty() { "ε" } else { &body });
    }
    text
}

fn short_words(rules: &Rules, words: &[&str]) -> BTreeSet<String> {
    let spelled = |exponents: &[usize; 3]| {
        String::from_iter(words.iter().zip(exponents).map(|(word, &times)| word.repeat(times)))
    };
    let length = |it: &[usize; 3]| {
        words.iter().zip(it).map(|(word, times)| word.len() * times).sum::<usize>()
    };
    let mut sets = vec![BTreeSet::<[usize; 3]>::new(); 4];
    loop {
        let before = sets.clone();
        for (head, body) in rules {
            let mut sums = BTreeSet::from([[0; 3]]);
            for part in body {
                let more = match *part {
                    Part::Word(word) => {
                        BTreeSet::from([[0, 1, 2].map(|it| usize::from(it == word))])
                    }
                    Part::Inner(inner) => sets[inner].clone(),
                };
                let all = sums
                    .iter()
                    .flat_map(|sum| more.iter().map(|it| [0, 1, 2].map(|i| sum[i] + it[i])));
                sums = all.filter(|sum| length(sum) <= LONGEST).collect();
            }
            sets[*head].extend(sums);
        }
        if sets == before {
            return sets[0].iter().map(spelled).collect();
        }
    }
}

#[test]
fn hidden_differences_are_judged_as_by_brute_force() {
    let cases = greibach_testing::cases(150) as u64;
    let (mut equal, mut different) = (0, 0);
    for seed in 0..cases {
        let random = &mut Rng::with_seed(seed);
        let words = BOUNDS[random.usize(..BOUNDS.len())];
        let mut ranges = vec![(0, words.len() - 1)];
        for _ in 0..random.usize(0..=3) {
            let first = random.usize(..words.len());
            ranges.push((first, random.usize(first..words.len())));
        }
        let mut first = Rules::new();
        for head in 0..ranges.len() {
            for count in 0..random.usize(2..=4) {
                first.push(rule(head, &ranges, count == 0, random));
            }
        }
        let mut second = first.clone();
        (0..3).for_each(|_| unfold(&mut second, random));
        let index = random.usize(..second.len());
        let other = rule(second[index].0, &ranges, false, random);
        match random.usize(..4) {
            0 => {}
            1 => second.push(other),
            _ => second[index] = other,
        }
        let letters = [['a', 'a'], ['a', 'b'], ['x', 'y']][random.usize(..3)];
        let prefix = String::from_iter((0..PREFIX).map(|_| letters[random.usize(..2)]));

        let texts = [&first, &second].map(|rules| text(rules, words, &prefix));
        let sets = [&first, &second].map(|rules| short_words(rules, words));
        let shortest = sets[0].symmetric_difference(&sets[1]).map(String::len).min();
        let found = answer(&texts[0], &texts[1]).0;
        match found.split_once(' ') {
            Some(("within", _)) => {
                assert_eq!(shortest, None, "{texts:?}");
                equal += 1;
            }
            Some((side, word)) => {
                let word = word.strip_prefix(&prefix).unwrap();
                assert_eq!(shortest, Some(word.len()).filter(|&it| it <= LONGEST), "{texts:?}");
                assert!(shortest.is_none() || sets[usize::from(side == "second")].contains(word));
                different += 1;
            }
            None => {}
        }
    }
    assert!(equal > cases / 5 && different > cases / 5, "{equal} and {different}");
    assert!(equal + different >= cases * 95 / 100, "{equal} and {different}");
}
