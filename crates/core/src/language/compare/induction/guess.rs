//! Guesses which of the target's nonterminals have all words of a form, by trying a few. A "no" is
//! certain, and a "yes" is still to be proved.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::table::{Form, Table};
use crate::effort::Effort;

/// A word's positions are the bits of one number.
const LONGEST: usize = 63;
/// How many of each symbol's shortest words are kept, and how many others.
const SHORTEST: usize = 6;
const RANDOM: usize = 14;

pub(super) struct Guesser<'a> {
    table: &'a Table,
    /// Some words of each symbol, shortest first.
    samples: Vec<Vec<Form>>,
    /// The target's rules by their first symbols.
    starting: Vec<Vec<(usize, &'a [u16])>>,
    /// A bit for each nonterminal, and how many words were tried. A word is a form too.
    known: FxHashMap<Form, (u128, usize)>,
    random: Rng,
}

impl<'a> Guesser<'a> {
    pub fn new(table: &'a Table, effort: &mut Effort) -> Option<Guesser<'a>> {
        let mut random = Rng::with_seed(2015);
        let mut starting = vec![Vec::new(); table.bodies.len()];
        for (head, bodies) in table.bodies[..table.targets].iter().enumerate() {
            bodies.iter().for_each(|it| starting[usize::from(it[0])].push((head, &it[1..])));
        }
        let samples = samples(table, &mut random, effort)?;
        Some(Guesser { table, samples, starting, known: FxHashMap::default(), random })
    }

    pub fn samples(&self, symbol: usize) -> &[Form] {
        &self.samples[symbol]
    }

    /// Tries `trials` words, or fewer if those rule out all that are `wanted`.
    pub fn holders(
        &mut self,
        form: &[u16],
        wanted: u128,
        trials: usize,
        effort: &mut Effort,
    ) -> Option<u128> {
        effort.spend(10)?;
        let (mut holders, done) = self.known.get(form).copied().unwrap_or((u128::MAX, 0));
        if done >= trials || holders & wanted == 0 {
            return Some(holders & wanted);
        }
        let open: Vec<_> =
            (0..form.len()).filter(|&at| !self.table.of(form[at]).is_empty()).collect();
        let mut trial = done;
        while trial < trials && holders & wanted != 0 {
            if open.is_empty() {
                (holders, trial) = (self.parse(form, effort)?, usize::MAX);
                break;
            }
            let word = self.word(form, &open, trial);
            if word.len() <= LONGEST || trial == 0 {
                holders &= self.holders(&word, u128::MAX, 1, effort)?;
            }
            trial += 1;
        }
        self.known.insert(form.to_vec(), (holders, trial));
        Some(holders & wanted)
    }

    /// The shortest word comes first. Then random ones take turns with those that vary one symbol.
    fn word(&mut self, form: &[u16], open: &[usize], trial: usize) -> Form {
        let mut word = Form::new();
        for (at, &symbol) in form.iter().enumerate() {
            let samples = &self.samples[usize::from(symbol)];
            let which = match (trial / 2, trial % 2) {
                _ if trial == 0 || open.len() == 1 => trial,
                (turn, 0) if open[turn % open.len()] == at => 1 + (turn - 1) / open.len(),
                (_, 0) => 0,
                (turn, _) => self.random.usize(..samples.len().min(SHORTEST + 4 * turn)),
            };
            word.extend(&samples[which.min(samples.len() - 1)]);
        }
        word
    }

    /// Goes from right to left, and finds where each symbol can end if it starts here.
    fn parse(&self, word: &[u16], effort: &mut Effort) -> Option<u128> {
        let (targets, mut work) = (self.table.targets, 20);
        let mut ends = vec![0u64; (word.len() + 1) * targets];
        let mut pending = Vec::new();
        for start in (0..word.len()).rev().filter(|_| word.len() <= LONGEST) {
            pending.push((usize::from(word[start]), 1 << (start + 1)));
            while let Some((first, after)) = pending.pop() {
                for &(head, rest) in &self.starting[first] {
                    let mut reached: u64 = after;
                    for &symbol in rest {
                        let mut from = std::mem::take(&mut reached);
                        while from != 0 {
                            let at = from.trailing_zeros() as usize;
                            (from, work) = (from & (from - 1), work + 1);
                            reached |= match usize::from(symbol) < targets {
                                true => ends[at * targets + usize::from(symbol)],
                                false => u64::from(word.get(at) == Some(&symbol)) << at << 1,
                            };
                        }
                    }
                    let new = reached & !ends[start * targets + head];
                    ends[start * targets + head] |= new;
                    pending.extend((new != 0).then_some((head, new)));
                    work += 1;
                }
            }
        }
        effort.spend(work + ends.len() / 8)?;
        let whole = (0..targets).filter(|&head| ends[head] >> word.len().min(LONGEST) == 1);
        Some(whole.fold(0, |all, head| all | 1 << head))
    }
}

/// Builds words from those that are known, in rounds. `None` if a symbol has no short word.
fn samples(table: &Table, random: &mut Rng, effort: &mut Effort) -> Option<Vec<Vec<Form>>> {
    let own = |(symbol, bodies): (usize, &Vec<_>)| match bodies.is_empty() {
        true => vec![vec![symbol as u16]],
        false => Vec::new(),
    };
    let mut samples: Vec<Vec<Form>> = table.bodies.iter().enumerate().map(own).collect();
    let mut rounds_left = 4;
    while rounds_left > 0 {
        rounds_left -= 1;
        for (head, bodies) in table.bodies.iter().enumerate().rev() {
            let mut words = samples[head].clone();
            for (body, reach) in bodies.iter().flat_map(|it| [1, 3, 8, 99].map(|reach| (it, reach)))
            {
                let mut pick = |&symbol: &u16| {
                    let known = &samples[usize::from(symbol)];
                    random.choice(&known[..known.len().min(reach)]).cloned()
                };
                effort.spend(40 * body.len())?;
                let parts: Option<Vec<_>> = body.iter().map(&mut pick).collect();
                words.extend(parts.map(|parts| parts.concat()).filter(|it| it.len() <= LONGEST));
            }
            words.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            words.dedup();
            let Some(least) = words.first().map(Vec::len) else { continue };
            if samples[head].first().is_none_or(|old| old.len() > least) {
                rounds_left = 4;
            }
            words.truncate(words.partition_point(|word| word.len() <= least + 9));
            while words.len() > SHORTEST + RANDOM {
                words.remove(random.usize(SHORTEST..words.len()));
            }
            samples[head] = words;
        }
    }
    samples.iter().all(|words| !words.is_empty()).then_some(samples)
}
