//! Nullable, FIRST and FOLLOW in rounds, with the reason for each member.
//!
//! A round adds all that the earlier rounds justify. FIRST begins once nullable is complete, and
//! FOLLOW once FIRST is. Only what a set has just gained is passed on.

use std::collections::VecDeque;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::Token;
use crate::analysis::{Rounds, nullable};
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};

/// One of the two sets of tokens that a nonterminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    /// The terminals that it can start with. ε is not a member: see [`Sets::nullable`].
    First,
    /// The tokens that can come right after it.
    Follow,
}

/// Why a token is in one set. The next link of a chain says why it is in the set that it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The kind of set.
    pub set: Set,
    /// Whose set it is.
    pub nonterminal: Nonterminal,
    /// The index of the rule. The end of the input follows the start symbol by none.
    pub rule: Option<usize>,
    /// The symbol of the body that starts with the token, or `None` if the token follows the head.
    pub source: Option<Symbol>,
    /// How many nullable symbols of the body are passed over on the way.
    pub skipped: usize,
}

/// Tokens that came into a set at once.
#[derive(Debug)]
struct Gain {
    round: usize,
    /// The rule, and the place in its body: of the source for FIRST, and of the owner for FOLLOW.
    place: Option<(usize, usize)>,
    from_head: bool,
    tokens: FixedBitSet,
}

#[derive(Debug)]
struct Family {
    sets: Vec<FixedBitSet>,
    gains: Vec<Vec<Gain>>,
    rounds: usize,
    /// The gains that are not passed on yet, by nonterminal and number.
    fresh: VecDeque<(usize, usize)>,
}

/// For each nonterminal, the others that get its members, each with the rule and the place.
type Heirs = Vec<Vec<(usize, (usize, usize))>>;

impl Family {
    fn new(count: usize, tokens: usize) -> Family {
        let (sets, gains) =
            (vec![FixedBitSet::with_capacity(tokens); count], (0..count).map(|_| Vec::new()));
        Family { sets, gains: gains.collect(), rounds: 0, fresh: VecDeque::new() }
    }

    fn offer(&mut self, owner: usize, mut gain: Gain, effort: &mut Effort) -> Option<()> {
        gain.tokens.difference_with(&self.sets[owner]);
        let width = gain.tokens.as_slice().len();
        if !gain.tokens.is_clear() {
            effort.spend(width + 4)?;
            self.sets[owner].union_with(&gain.tokens);
            self.rounds = gain.round;
            self.fresh.push_back((owner, self.gains[owner].len()));
            self.gains[owner].push(gain);
        }
        effort.spend(1 + width / 16)
    }

    fn pass_on(&mut self, mut heirs: Heirs, from_head: bool, effort: &mut Effort) -> Option<()> {
        for heirs in &mut heirs {
            let mut seen = FxHashSet::default();
            heirs.retain(|heir| seen.insert(heir.0));
        }
        while let Some((owner, number)) = self.fresh.pop_front() {
            for &(heir, place) in &heirs[owner] {
                let Gain { round, ref tokens, .. } = self.gains[owner][number];
                let gain = Gain {
                    round: round + 1,
                    place: Some(place),
                    from_head,
                    tokens: tokens.clone(),
                };
                self.offer(heir, gain, effort)?;
            }
        }
        Some(())
    }
}

/// The sets of every nonterminal.
///
/// ```
/// # use greibach_core::{notation::{ReadOptions, read}, tables::*, trace::Budget};
/// let reading = read("S -> A b\nA -> a | ε", &ReadOptions::default());
/// let analysis = Analysis::new(reading.grammar().unwrap(), Budget::default());
/// let (sets, start) = (analysis.sets().unwrap(), analysis.grammar().start());
/// assert_eq!(sets.members(Set::First, start).len(), 2);
/// assert_eq!(sets.members(Set::Follow, start), [(None, 1)]);
/// ```
#[derive(Debug)]
pub struct Sets {
    grammar: Arc<Grammar>,
    nullable: Rounds,
    families: [Family; 2],
}

impl Sets {
    pub(super) fn new(grammar: &Arc<Grammar>, mut effort: Effort) -> Option<Sets> {
        let (effort, nullable) = (&mut effort, nullable(grammar));
        let (count, end) =
            (grammar.symbols().nonterminal_count(), grammar.symbols().terminal_count());
        effort.spend(count.checked_mul(end / 32 + 1)?)?;
        let vanishes =
            |symbol: Symbol| symbol.nonterminal().is_some_and(|it| nullable.contains(it));
        let just = |token: Option<usize>| {
            let mut set = FixedBitSet::with_capacity(end + 1);
            set.extend(token);
            set
        };
        let direct = |place, tokens| Gain { round: 1, place, from_head: false, tokens };

        let (mut first, mut heirs) = (Family::new(count, end + 1), vec![Vec::new(); count]);
        for (index, rule) in grammar.rules().iter().enumerate() {
            let solid = rule.body.iter().position(|&symbol| !vanishes(symbol));
            for (at, symbol) in
                rule.body.iter().enumerate().take(solid.map_or(usize::MAX, |n| n + 1))
            {
                match symbol {
                    Symbol::Terminal(it) => {
                        let gain = direct(Some((index, at)), just(Some(it.index())));
                        first.offer(rule.head.index(), gain, effort)?
                    }
                    Symbol::Nonterminal(it) => {
                        heirs[it.index()].push((rule.head.index(), (index, at)))
                    }
                }
            }
        }
        first.pass_on(heirs, false, effort)?;

        let (mut follow, mut heirs) = (Family::new(count, end + 1), vec![Vec::new(); count]);
        follow.offer(grammar.start().index(), direct(None, just(Some(end))), effort)?;
        for (index, rule) in grammar.rules().iter().enumerate() {
            let (mut after, mut is_last) = (just(None), true);
            for (at, &symbol) in rule.body.iter().enumerate().rev() {
                if let Symbol::Nonterminal(it) = symbol {
                    follow.offer(it.index(), direct(Some((index, at)), after.clone()), effort)?;
                    heirs[rule.head.index()].extend(is_last.then_some((it.index(), (index, at))));
                }
                if !vanishes(symbol) {
                    after.clear();
                    is_last = false;
                }
                match symbol {
                    Symbol::Terminal(it) => after.insert(it.index()),
                    Symbol::Nonterminal(it) => after.union_with(&first.sets[it.index()]),
                }
            }
        }
        follow.pass_on(heirs, true, effort)?;
        Some(Sets { grammar: grammar.clone(), nullable, families: [first, follow] })
    }

    /// The nonterminals that derive ε.
    pub fn nullable(&self) -> &Rounds {
        &self.nullable
    }

    /// How many rounds added to sets of this kind.
    pub fn rounds(&self, set: Set) -> usize {
        self.families[set as usize].rounds
    }

    /// Each member with the round that added it, counted from 1. The terminals are in the order of the
    /// grammar's symbols, and the end of the input is last.
    pub fn members(&self, set: Set, nonterminal: Nonterminal) -> Vec<(Token, usize)> {
        let gains =
            self.families[set as usize].gains.get(nonterminal.index()).into_iter().flatten();
        let mut members: Vec<_> =
            gains.flat_map(|gain| gain.tokens.ones().map(|token| (token, gain.round))).collect();
        members.sort_unstable();
        let end = self.grammar.symbols().terminal_count();
        members
            .into_iter()
            .map(|(it, round)| ((it < end).then(|| Terminal::at(it)), round))
            .collect()
    }

    /// The chain of rules that puts a token into a set, from that set down to where the token is
    /// written. It is empty if the token is no member.
    pub fn why(&self, set: Set, nonterminal: Nonterminal, token: Token) -> Vec<Link> {
        let first = self.link(set, nonterminal, token);
        let next = |link: &Link| match link.source {
            Some(source) => self.link(Set::First, source.nonterminal()?, token),
            None => self.link(Set::Follow, self.grammar.rules()[link.rule?].head, token),
        };
        std::iter::successors(first, next).collect()
    }

    /// The indices of the rules by which a nonterminal derives ε, its own first.
    pub fn why_nullable(&self, nonterminal: Nonterminal) -> Vec<usize> {
        let mut rules = Vec::from_iter(self.nullable.witness(nonterminal));
        let (mut seen, mut done) = (FxHashSet::default(), 0);
        while let Some(&rule) = rules.get(done) {
            let used = self.grammar.rules()[rule].nonterminals().filter(|&it| seen.insert(it));
            rules.extend(used.filter_map(|it| self.nullable.witness(it)));
            done += 1;
        }
        rules
    }

    fn link(&self, set: Set, nonterminal: Nonterminal, token: Token) -> Option<Link> {
        let bit = token.map_or(self.grammar.symbols().terminal_count(), Terminal::index);
        let gains = self.families[set as usize].gains.get(nonterminal.index())?;
        let gain = gains.iter().find(|gain| gain.tokens.contains(bit))?;
        let rule = gain.place.map(|place| place.0);
        let link = |source, skipped| Some(Link { set, nonterminal, rule, source, skipped });
        let Some((rule, at)) = gain.place else { return link(None, 0) };
        let body = self.grammar.rules()[rule].body();
        let starts = |symbol: &Symbol| match symbol {
            Symbol::Terminal(it) => Some(*it) == token,
            Symbol::Nonterminal(it) => self.families[0].sets[it.index()].contains(bit),
        };
        match set {
            Set::First => link(Some(body[at]), at),
            Set::Follow if gain.from_head => link(None, body.len() - at - 1),
            Set::Follow => {
                let skipped = body[at + 1..].iter().position(starts)?;
                link(Some(body[at + 1 + skipped]), skipped)
            }
        }
    }
}
