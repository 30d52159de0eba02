//! Merges nonterminals that have the same rules, once those that are merged count as one.

use rustc_hash::FxHashMap;

use crate::analysis::equal::equal_classes;
use crate::grammar::Symbol;
use crate::trace::{Outcome, Reason, Workspace};

pub(super) fn merge_equal(work: &mut Workspace) -> Outcome {
    let (ids, start, count) = (work.rules(), work.start(), work.symbols().nonterminal_count());
    let mut effort = crate::effort::Effort(work.work_left() / 4);
    let allowed = effort.0;
    let classes = equal_classes(count, &work.resolve(&ids), &mut effort);
    work.spend(start, allowed - effort.0)?;
    // Merging is a saving and no duty, so it is left out where it would take too long.
    let Some(classes) = classes else { return Ok(()) };

    let mut keepers = FxHashMap::default();
    let heads = [start].into_iter().chain(work.heads());
    let pairs = heads.map(|head| (head, *keepers.entry(classes[head.index()]).or_insert(head)));
    let merged: Vec<_> = pairs.filter(|(head, keeper)| head != keeper).collect();
    let keeper_of: FxHashMap<_, _> = merged.iter().copied().collect();
    let concerned = |&id: &_| {
        keeper_of.contains_key(&work.rule(id).head)
            || work.rule(id).nonterminals().any(|n| keeper_of.contains_key(&n))
    };
    let concerned: Vec<_> = ids.into_iter().filter(concerned).collect();
    concerned.iter().for_each(|&id| work.remove(id));
    for id in concerned {
        let rule = work.rule(id);
        if !keeper_of.contains_key(&rule.head) {
            let renamed = |&symbol: &Symbol| {
                symbol
                    .nonterminal()
                    .and_then(|n| keeper_of.get(&n))
                    .map_or(symbol, |&keeper| keeper.into())
            };
            work.add(rule.head, rule.body.iter().map(renamed).collect::<Box<[_]>>(), &[id])?;
        }
    }
    if !merged.is_empty() {
        work.step(Reason::Merge { merged }, Vec::new());
    }
    Ok(())
}
