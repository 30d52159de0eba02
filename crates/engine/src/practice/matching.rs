//! Matches a student's rules with a step's, whatever the student has called the new helpers.

use greibach_core::grammar::{Rule, Symbol, Symbols};
use rustc_hash::FxHashSet;

/// The search keeps the best match that it has found after this many tries.
const EFFORT: usize = 200_000;

/// A symbol by name, so that those of two grammars can be compared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name<'a> {
    Terminal(&'a str),
    Old(&'a str),
    /// A nonterminal that the grammar did not have before the step.
    New(&'a str),
}

/// The head, and then the body.
pub type Named<'a> = Vec<Name<'a>>;

pub fn named<'a>(symbols: &'a Symbols, rule: &Rule, old: &FxHashSet<&str>) -> Named<'a> {
    let name = |symbol: Symbol| match symbols.name(symbol) {
        name if symbol.terminal().is_some() => Name::Terminal(name),
        name if old.contains(name) => Name::Old(name),
        name => Name::New(name),
    };
    [rule.head().into()].into_iter().chain(rule.body().iter().copied()).map(name).collect()
}

/// A renaming under which as many rules match as possible.
#[derive(Clone, Default)]
pub struct Match<'a> {
    /// The student's name and ours.
    pub renaming: Vec<(&'a str, &'a str)>,
    /// The index of a rule of the student's, and of the one of ours that it is.
    pub pairs: Vec<(usize, usize)>,
}

impl<'a> Match<'a> {
    /// `None` if the renaming cannot be extended so that the rules are the same.
    fn extended(
        &self,
        theirs: &Named<'a>,
        ours: &Named<'a>,
        pair: (usize, usize),
    ) -> Option<Match<'a>> {
        let mut next = (theirs.len() == ours.len()).then(|| self.clone())?;
        for names in theirs.iter().zip(ours) {
            let (&Name::New(their), &Name::New(our)) = names else {
                (names.0 == names.1).then_some(())?;
                continue;
            };
            match next.renaming.iter().find(|known| known.0 == their || known.1 == our) {
                Some(&known) => (known == (their, our)).then_some(())?,
                None => next.renaming.push((their, our)),
            }
        }
        next.pairs.push(pair);
        Some(next)
    }
}

pub fn best_match<'a>(theirs: &[Named<'a>], ours: &[Named<'a>]) -> Match<'a> {
    let (mut best, mut effort) = (Match::default(), EFFORT);
    let mut pending = vec![(0, Match::default())];
    while let Some((next, found)) = pending.pop().filter(|_| effort > 0) {
        if found.pairs.len() > best.pairs.len() {
            best = found.clone();
        }
        if found.pairs.len() + theirs.len() - next <= best.pairs.len() {
            continue;
        }
        effort = effort.saturating_sub(1 + ours.len());
        let matched = ours
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(index, rule)| found.extended(&theirs[next], rule, (next, index)));
        // Leaving the rule unmatched is tried last.
        pending.extend([found.clone()].into_iter().chain(matched).map(|found| (next + 1, found)));
    }
    best
}
