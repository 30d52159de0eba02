//! The grammar H̄ of Definition 5.2, for a grammar whose bodies all have two symbols. It needs no
//! ε-rules and no unit rules on the way. The paper's start symbol $ is our `[S]`.

use super::corners::{ByType, Corners, Pairs};
use crate::grammar::Symbol;
use crate::trace::{Outcome, Reason, Workspace};
use crate::transform::rebuild::Source;

pub(super) fn build(work: &mut Workspace, source: &Source, corners: &Corners) -> Outcome {
    let (mut pairs, mut rules) = (Pairs::default(), ByType::<5>::new());
    let start = pairs.of_roots(work, source);
    // Only the start symbol has bodies of one token, and only the new start symbol takes them over.
    let above = |corner, goal| {
        corners
            .rules_above(corner, goal)
            .iter()
            .copied()
            .filter(|&index| source.rules[index].body.len() == 2)
    };
    let firsts = |symbol: Symbol| {
        let firsts = corners.first(symbol).map(|(first, _)| first);
        firsts.filter(move |&first| first == symbol || above(first, symbol).next().is_some())
    };
    let mut done = 0;
    while let Some((corner, goal, head, needed_by)) = pairs.nth(done) {
        done += 1;
        let Some(corner) = corner else {
            for first in firsts(goal) {
                let body = vec![first, pairs.get(work, Some(first), goal, needed_by).into()];
                rules.push(work, 5, head, body, needed_by)?;
            }
            let single = source
                .rules
                .iter()
                .zip(&source.ids)
                .filter(|(rule, _)| goal == source.start.into() && rule.body.len() == 1);
            for (rule, &id) in single {
                rules.push(work, 5, head, rule.body.to_vec(), id)?;
            }
            continue;
        };
        // For A → Y C: the first token of C, the rest of C, and the rest of the goal after A.
        for index in above(corner, goal) {
            let (rule, parent) = (&source.rules[index], source.ids[index]);
            let (finished, second) = (Symbol::from(rule.head), rule.body[1]);
            let goes_on = above(finished, goal)
                .next()
                .map(|_| Some(pairs.get(work, Some(finished), goal, parent)));
            for rest in goes_on.into_iter().chain((finished == goal).then_some(None)) {
                for first in firsts(second) {
                    let middle =
                        (first != second).then(|| pairs.get(work, Some(first), second, parent));
                    let kind = 1 + usize::from(middle.is_none()) + 2 * usize::from(rest.is_none());
                    let body =
                        [first].into_iter().chain(middle.into_iter().chain(rest).map(Symbol::from));
                    rules.push(work, kind, head, body.collect(), parent)?;
                }
            }
        }
    }
    rules.add_all(work, |kind| Reason::BinaryPairRules { kind })?;
    source.switch(work, start)
}
