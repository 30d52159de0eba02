//! Grows a graph of claims that seem to hold, each with the steps that could prove it.
//!
//! The claims that are nearest to the first, by cheap steps, and that have short forms are looked at
//! first. From time to time [`solve`] finds those that prove each other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::check::{Claim, Step};
use super::guess::Guesser;
use super::solve::{Node, Way, certificate, solve};
use super::table::{Form, Table};
use crate::effort::Effort;

/// The positions of a form are the bits of one number.
const LONGEST: usize = 24;
const MOST_RULES: usize = 2;
const MOST_FOLDS: usize = 4;
/// What each symbol of a form costs, and what a further kind of step costs once there is a rule or a fold.
const SYMBOL_COST: usize = 4;
const DELAYS: [usize; 3] = [20, 12, 0];

pub(super) struct Search<'a> {
    table: &'a Table,
    guesser: Guesser<'a>,
    nodes: Vec<Node>,
    numbers: FxHashMap<(Form, u16), usize>,
    /// For each node, how many kinds of step were looked for, and what the next kind costs.
    progress: Vec<(u8, usize)>,
    levels: usize,
    /// How many words a claim is tried on before it is believed.
    trials: usize,
}

impl<'a> Search<'a> {
    pub fn run(table: &'a Table, trials: usize, effort: &mut Effort) -> Option<Vec<Claim>> {
        let mut search = Search {
            table,
            guesser: Guesser::new(table, effort)?,
            nodes: Vec::new(),
            numbers: FxHashMap::default(),
            progress: Vec::new(),
            levels: 0,
            trials,
        };
        search.node(vec![table.starts[0]], table.starts[1]);
        let mut done = 0;
        while search.nodes[0].proofs.is_empty() {
            let open = search.most_urgent(2 + done / 4, effort)?;
            open.first()?;
            done += open.len();
            open.into_iter().try_for_each(|node| search.expand(node, effort))?;
            solve(table, &mut search.nodes, &mut search.levels, effort)?;
        }
        certificate(table, &search.nodes)
    }

    fn most_urgent(&self, count: usize, effort: &mut Effort) -> Option<Vec<usize>> {
        let (mut seen, mut open) = (vec![false; self.nodes.len()], Vec::new());
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((cost, number))) = queue.pop() {
            let node = &self.nodes[number];
            if std::mem::replace(&mut seen[number], true)
                || !node.proofs.is_empty()
                || node.is_false
            {
                continue;
            }
            let (mut has_way, (phase, delay)) = (false, self.progress[number]);
            for way in &node.ways {
                effort.spend(20 * way.premises.len())?;
                if way.premises.iter().flatten().all(|&it| !self.nodes[it].is_false) {
                    has_way = true;
                    let premises = way.premises.iter().flatten().filter(|&&it| !seen[it]);
                    queue.extend(premises.map(|&it| Reverse((cost + way.cost, it))));
                }
            }
            let delay = if has_way { delay } else { 0 };
            open.extend(
                (phase < 3).then_some((cost + delay + SYMBOL_COST * node.form.len(), number)),
            );
        }
        open.sort_unstable();
        Some(open.into_iter().take(count).map(|it| it.1).collect())
    }

    /// `None` for a claim that needs no proof.
    fn node(&mut self, form: Form, goal: u16) -> Option<usize> {
        (form != [goal]).then(|| {
            *self.numbers.entry((form.clone(), goal)).or_insert_with(|| {
                self.nodes.push(Node { form, goal, ..Node::default() });
                self.progress.push((0, 0));
                self.nodes.len() - 1
            })
        })
    }

    fn seems(
        &mut self,
        form: &[u16],
        goal: u16,
        trials: usize,
        effort: &mut Effort,
    ) -> Option<bool> {
        Some(match usize::from(goal) < self.table.targets {
            _ if form == [goal] => true,
            true => self.guesser.holders(form, 1 << goal, trials, effort)? != 0,
            // A terminal, and a nonterminal that stands for just that.
            false => matches!(form, [only] if self.table.of(*only) == [[goal]]),
        })
    }

    /// Looks for the next kind of step, and for further kinds until one is found. A rule of the goal
    /// leaves only shorter claims, and a fold a more general one, so those come before any cases.
    fn expand(&mut self, number: usize, effort: &mut Effort) -> Option<()> {
        let (form, goal) = (self.nodes[number].form.clone(), self.nodes[number].goal);
        let before = self.nodes[number].ways.len();
        while self.nodes[number].ways.len() == before && self.progress[number].0 < 3 {
            let (phase, delay) = self.progress[number];
            let ways = match phase {
                0 => self.rules(&form, goal, effort)?,
                1 => self.folds(&form, goal, effort)?,
                _ => {
                    let ways = self.unfolds(&form, goal, effort)?;
                    self.nodes[number].is_false = ways.is_none();
                    ways.unwrap_or_default()
                }
            };
            let wait = if ways.is_empty() { 0 } else { DELAYS[usize::from(phase)] };
            self.progress[number] = (phase + 1, delay + wait);
            let delayed = |way: Way| Way { cost: way.cost + delay, ..way };
            self.nodes[number].ways.extend(ways.into_iter().map(delayed));
        }
        Some(())
    }

    fn rules(&mut self, form: &[u16], goal: u16, effort: &mut Effort) -> Option<Vec<Way>> {
        let mut ways = Vec::new();
        for (index, body) in self.table.of(goal).iter().enumerate() {
            let mut pending = vec![Vec::new()];
            while let Some(ends) = pending.pop().filter(|_| ways.len() < MOST_RULES) {
                effort.spend(10)?;
                let start: usize = ends.last().copied().unwrap_or(0);
                let Some(&symbol) = body.get(ends.len()) else {
                    let parts = [&0].into_iter().chain(&ends).zip(&ends).zip(body);
                    let premises =
                        parts.map(|((&a, &b), &it)| self.node(form[a..b].to_vec(), it)).collect();
                    ways.push(Way { step: Step::Rule { body: index, ends }, premises, cost: 0 });
                    continue;
                };
                let left = body.len() - ends.len() - 1;
                let least = if left == 0 { form.len().max(start + 1) } else { start + 1 };
                for end in least..=form.len().saturating_sub(left) {
                    if self.seems(&form[start..end], symbol, self.trials, effort)? {
                        pending.push([&ends[..], &[end]].concat());
                    }
                }
            }
        }
        Some(ways)
    }

    /// A nonterminal with one rule is only a name for that.
    fn folds(&mut self, form: &[u16], goal: u16, effort: &mut Effort) -> Option<Vec<Way>> {
        let mut ways = Vec::new();
        let parts =
            (1..=form.len()).rev().flat_map(|n| (0..=form.len() - n).map(move |at| at..at + n));
        for part in parts {
            let holders = self.guesser.holders(&form[part.clone()], u128::MAX, 2, effort)?;
            for into in (0..self.table.targets as u16).filter(|it| holders >> it & 1 == 1) {
                let (inner, rest) = (&form[part.clone()], replaced(form, &part, &[into]));
                let (is_whole, is_added) = (part.len() == form.len(), self.table.is_added(into));
                if inner != [into]
                    && !(is_whole && into == goal)
                    && (self.table.of(into).len() > 1 || is_added)
                    && self.seems(&rest, goal, 2, effort)?
                    && self.seems(inner, into, self.trials, effort)?
                    && self.seems(&rest, goal, self.trials, effort)?
                {
                    let premises = vec![self.node(inner.to_vec(), into), self.node(rest, goal)];
                    // To widen a terminal of the form, or a nonterminal of the target, seldom helps.
                    let is_source = |it: u16| {
                        usize::from(it) >= self.table.targets && !self.table.of(it).is_empty()
                    };
                    let widens = !is_whole && matches!(inner, [only] if !is_source(*only));
                    let cost = SYMBOL_COST * usize::from(widens) + usize::from(is_added);
                    ways.push(Way {
                        step: Step::Fold { part: part.clone(), into },
                        premises,
                        cost,
                    });
                }
            }
            if ways.len() >= MOST_FOLDS {
                break;
            }
        }
        Some(ways)
    }

    /// `Some(None)` if a case shows that the claim is false.
    fn unfolds(
        &mut self,
        form: &[u16],
        goal: u16,
        effort: &mut Effort,
    ) -> Option<Option<Vec<Way>>> {
        let mut ways = Vec::new();
        for (at, &symbol) in form.iter().enumerate() {
            let bodies = self.table.of(symbol);
            let cases: Vec<_> = bodies.iter().map(|it| replaced(form, &(at..at + 1), it)).collect();
            if cases.is_empty() || cases.iter().any(|case| case.len() > LONGEST) {
                continue;
            }
            for case in &cases {
                if !self.seems(case, goal, 1, effort)? {
                    return Some(None);
                }
            }
            let premises = cases.into_iter().map(|case| self.node(case, goal)).collect();
            let is_finite = bodies.iter().flatten().all(|&it| self.table.of(it).is_empty());
            let cost = usize::from(bodies.len() > 1 && !is_finite);
            ways.push(Way { step: Step::Unfold { at }, premises, cost });
        }
        Some(Some(ways))
    }
}

fn replaced(form: &[u16], part: &Range<usize>, by: &[u16]) -> Form {
    [&form[..part.start], by, &form[part.end..]].concat()
}
