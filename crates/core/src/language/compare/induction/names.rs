//! Names for sets of the target's forms. A claim's goal is one nonterminal, and some inductions go
//! through only with a sequence or a union for their goal.

use std::collections::BTreeMap;

use super::guess::Guesser;
use super::table::{Form, Table};
use crate::effort::Effort;

pub(super) fn with_names(table: &Table, effort: &mut Effort) -> Option<Table> {
    let mut added: Vec<Vec<Form>> = Vec::new();
    for mut bodies in unions(table, effort)?.into_iter().chain(remainders(table)) {
        bodies.sort();
        let is_named = matches!(&bodies[..], [only] if only.len() == 1) || added.contains(&bodies);
        let has_nonterminal = bodies.iter().flatten().any(|&it| !table.of(it).is_empty());
        added.extend((has_nonterminal && !is_named && added.len() < 24).then_some(bodies));
    }
    (!added.is_empty()).then(|| table.with_added(added))
}

/// What is left of a head's bodies after one first symbol, or before one last symbol.
fn remainders(table: &Table) -> impl Iterator<Item = Vec<Form>> {
    let mut all: BTreeMap<_, Vec<Form>> = BTreeMap::new();
    for (head, bodies) in table.bodies[..table.targets].iter().enumerate() {
        for body in bodies.iter().filter(|body| body.len() > 1) {
            let last = body.len() - 1;
            all.entry((head, false, body[0])).or_default().push(body[1..].to_vec());
            all.entry((head, true, body[last])).or_default().push(body[..last].to_vec());
        }
    }
    all.into_values()
}

/// For each of the source's nonterminals, some of the target's that seem to have its words between them.
fn unions(table: &Table, effort: &mut Effort) -> Option<Vec<Vec<Form>>> {
    let (mut guesser, mut unions) = (Guesser::new(table, effort)?, Vec::new());
    for symbol in (table.targets..table.bodies.len()).filter(|&it| !table.bodies[it].is_empty()) {
        let words = guesser.samples(symbol).to_vec();
        let left = words.iter().map(|word| guesser.holders(word, u128::MAX, 1, effort));
        let (mut left, mut union): (Vec<u128>, _) = (left.collect::<Option<_>>()?, Vec::new());
        let whole = left.iter().fold(u128::MAX, |all, it| all & it);
        while !left.is_empty() && left.iter().all(|it| it & !whole != 0) {
            let covered =
                |&head: &usize| left.iter().filter(|&it| (it & !whole) >> head & 1 == 1).count();
            let best = (0..table.targets).max_by_key(covered)?;
            left.retain(|it| it >> best & 1 == 0);
            union.push(vec![best as u16]);
        }
        unions.push(union);
    }
    Some(unions)
}
