//! Finds the claims of a graph that prove each other, and numbers them as the checker asks.
//!
//! A claim may lean on any claim that is kept, itself included, for a shorter word. For the same word
//! it may lean only on what is proved before, or on claims in which a marked piece has shrunk.

use rustc_hash::FxHashMap;

use super::check::{Claim, Step};
use super::table::{Form, Table};
use crate::effort::Effort;

#[derive(Default)]
pub(super) struct Node {
    pub form: Form,
    pub goal: u16,
    pub ways: Vec<Way>,
    pub is_false: bool,
    /// One for each mark with which it is proved.
    pub proofs: Vec<Proof>,
}

pub(super) struct Way {
    pub step: Step,
    pub premises: Vec<Option<usize>>,
    pub cost: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Proof {
    way: usize,
    level: usize,
    mark: usize,
    order: usize,
}

/// A bit for each position of a form.
type Marks = u32;

/// What becomes of a claim's word in one premise.
#[derive(Clone, Copy)]
enum Link {
    Shorter,
    /// The symbols from `start` on, `old` in number, give way to `new` ones.
    Same {
        start: usize,
        old: usize,
        new: usize,
    },
}

impl Link {
    fn of(table: &Table, node: &Node, step: &Step, premise: usize) -> Link {
        match step {
            Step::Unfold { at } => {
                Link::Same { start: *at, old: 1, new: table.of(node.form[*at])[premise].len() }
            }
            Step::Fold { part, .. } if premise == 1 => {
                Link::Same { start: part.start, old: part.len(), new: 1 }
            }
            Step::Fold { part, .. } if part.len() < node.form.len() => Link::Shorter,
            Step::Rule { ends, .. } if ends.len() > 1 => Link::Shorter,
            _ => Link::Same { start: 0, old: 0, new: 0 },
        }
    }

    /// The marks of the claim that lead to one of the premise's: to a `kept` one with the same piece,
    /// or to one of those that may be `assumed` with a shorter piece.
    fn marks(self, kept: Marks, assumed: Marks) -> Marks {
        let Link::Same { start, old, new } = self else { return Marks::MAX };
        let inner = if new > 1 { assumed } else { kept } >> start & ((1 << new) - 1);
        kept & ((1 << start) - 1)
            | Marks::from(old == 1 && inner != 0) << start
            | kept >> (start + new) << (start + old)
    }
}

pub(super) fn solve(
    table: &Table,
    nodes: &mut [Node],
    levels: &mut usize,
    effort: &mut Effort,
) -> Option<()> {
    let is_open = |node: &Node| node.proofs.is_empty() && !node.ways.is_empty() && !node.is_false;
    let mut open: Vec<_> = (0..nodes.len()).rev().filter(|&it| is_open(&nodes[it])).collect();
    loop {
        let mut is_kept: Vec<_> = nodes.iter().map(|node| !node.proofs.is_empty()).collect();
        open.iter().for_each(|&it| is_kept[it] = true);
        let is_usable =
            |way: &Way, is_kept: &[bool]| way.premises.iter().flatten().all(|&it| is_kept[it]);
        let mut count = usize::MAX;
        while std::mem::replace(&mut count, open.len()) > open.len() {
            effort.spend(nodes.len() / 8 + 12 * open.len())?;
            open.retain(|&it| {
                is_kept[it] = nodes[it].ways.iter().any(|way| is_usable(way, &is_kept));
                is_kept[it]
            });
        }
        let usable = |way: &Way| is_usable(way, &is_kept);
        let mut left = open.clone();
        while !left.is_empty() && prove_level(table, nodes, &left, &usable, levels, effort)? {
            left.retain(|&it| nodes[it].proofs.is_empty());
        }
        if left.is_empty() {
            return Some(());
        }
        // Those that were proved may have leant on one that was not.
        open.retain(|&it| !std::mem::take(&mut nodes[it].proofs).is_empty());
    }
}

/// Proves what follows without a cycle, or else what follows by one more induction on marked pieces.
/// Returns whether there was anything.
fn prove_level(
    table: &Table,
    nodes: &mut [Node],
    open: &[usize],
    is_usable: &impl Fn(&Way) -> bool,
    levels: &mut usize,
    effort: &mut Effort,
) -> Option<bool> {
    let marks_by = |nodes: &[Node], number: usize, way: &Way, [kept, assumed]: [&[Marks]; 2]| {
        let premises = way.premises.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?)));
        let all = if is_usable(way) { (1 << nodes[number].form.len()) - 1 } else { 0 };
        premises.filter(|it| all != 0 && nodes[it.1].proofs.is_empty()).fold(
            all,
            |marks, (at, it)| {
                marks & Link::of(table, &nodes[number], &way.step, at).marks(kept[it], assumed[it])
            },
        )
    };
    let work = nodes.len() / 8 + 12 * open.iter().map(|&it| nodes[it].ways.len()).sum::<usize>();
    let (none, before) = (vec![0; nodes.len()], *levels);
    effort.spend(work)?;
    for &number in open {
        let direct = |way| marks_by(nodes, number, way, [&none, &none]) != 0;
        if let Some(way) = nodes[number].ways.iter().position(direct) {
            *levels += 1;
            nodes[number].proofs.push(Proof { way, level: *levels, mark: 0, order: 0 });
        }
    }
    if *levels > before {
        return Some(true);
    }
    *levels += 1;
    let mut assumed = none.clone();
    open.iter().for_each(|&it| assumed[it] = (1 << nodes[it].form.len()) - 1);
    loop {
        let (mut kept, mut found, mut count) = (none.clone(), Vec::new(), usize::MAX);
        while std::mem::replace(&mut count, found.len()) != found.len() {
            effort.spend(work)?;
            for &number in open.iter().filter(|&&it| assumed[it] != 0) {
                for (index, way) in nodes[number].ways.iter().enumerate() {
                    let new = marks_by(nodes, number, way, [&kept, &assumed]) & !kept[number];
                    kept[number] |= new;
                    for mark in (0..nodes[number].form.len()).filter(|mark| new >> mark & 1 == 1) {
                        found.push((
                            number,
                            Proof { way: index, level: *levels, mark, order: found.len() },
                        ));
                    }
                }
            }
        }
        if kept == assumed {
            found.iter().for_each(|&(number, proof)| nodes[number].proofs.push(proof));
            return Some(!found.is_empty());
        }
        assumed = kept;
    }
}

/// The claims that the first node rests on.
pub(super) fn certificate(table: &Table, nodes: &[Node]) -> Option<Vec<Claim>> {
    let (mut pending, mut claims) = (vec![(0, *nodes[0].proofs.first()?)], Vec::new());
    let mut numbers = FxHashMap::from_iter([((0, pending[0].1.mark), 0)]);
    while let Some(&(number, Proof { way, level, mark, order })) = pending.get(claims.len()) {
        let (node, mut premises) = (&nodes[number], Vec::new());
        let step = node.ways[way].step.clone();
        for (at, &premise) in node.ways[way].premises.iter().enumerate() {
            let Some(premise) = premise else {
                premises.push(None);
                continue;
            };
            let link = Link::of(table, node, &step, at);
            let fits = |it: &&Proof| {
                it.level < level || link.marks(1 << it.mark, 1 << it.mark) >> mark & 1 == 1
            };
            let &proof = nodes[premise].proofs.iter().find(fits)?;
            premises.push(Some(*numbers.entry((premise, proof.mark)).or_insert_with(|| {
                pending.push((premise, proof));
                pending.len() - 1
            })));
        }
        claims.push(Claim {
            form: node.form.clone(),
            goal: node.goal,
            step,
            premises,
            level,
            mark,
            order,
        });
    }
    Some(claims)
}
