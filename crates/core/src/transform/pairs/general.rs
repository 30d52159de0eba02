//! The grammar G′ of Definition 1.1, with its four types of rule.

use super::corners::{ByType, Corners, Pairs};
use crate::grammar::Symbol;
use crate::trace::{Outcome, Reason, Workspace};
use crate::transform::rebuild::Source;

pub(super) fn build(work: &mut Workspace, source: &Source, corners: &Corners) -> Outcome {
    let (mut pairs, mut rules) = (Pairs::default(), ByType::<4>::new());
    let start = pairs.of_roots(work, source);
    let mut done = 0;
    while let Some((corner, goal, head, needed_by)) = pairs.nth(done) {
        done += 1;
        let Some(corner) = corner else {
            // Type 3: [X] → a [a,X].
            for (first, witness) in corners.first(goal) {
                let parent = witness.map_or(needed_by, |index| source.ids[index]);
                let body = vec![first, pairs.get(work, Some(first), goal, parent).into()];
                rules.push(work, 3, head, body, parent)?;
            }
            continue;
        };
        for &index in corners.rules_above(corner, goal) {
            let (rule, parent) = (&source.rules[index], source.ids[index]);
            let mut pair = |corner, goal| Symbol::from(pairs.get(work, corner, goal, parent));
            let Some(&second) = rule.body.get(1) else {
                // Type 2: [Y,B] → [A,B] for A → Y.
                let body = vec![pair(Some(rule.head.into()), goal)];
                rules.push(work, 2, head, body, parent)?;
                continue;
            };
            // Type 1: [Y₁,B] → a [a,Y₂] [Y₃] … [Yₖ] [A,B] for A → Y₁ … Yₖ.
            let firsts: Vec<_> = corners
                .first(second)
                .map(|(first, _)| [first, pair(Some(first), second)])
                .collect();
            let mut rest: Vec<_> =
                rule.body[2..].iter().map(|&symbol| pair(None, symbol)).collect();
            rest.push(pair(Some(rule.head.into()), goal));
            firsts.iter().try_for_each(|first| {
                rules.push(work, 1, head, [first, &rest[..]].concat(), parent)
            })?;
        }
        // Type 4: [X,X] → ε.
        if corner == goal {
            rules.push(work, 4, head, Vec::new(), needed_by)?;
        }
    }
    rules.add_all(work, |kind| Reason::PairRules { kind })?;
    source.switch(work, start)
}
