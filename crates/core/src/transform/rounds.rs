//! Shows a fixed point in the trace, one step a round.

use std::sync::Arc;

use crate::analysis::Rounds;
use crate::analysis::graph::Edge;
use crate::grammar::{Nonterminal, OrderedSet};
use crate::trace::{Figure, Reason, RuleId, Workspace};

/// A fixed point, with the graph that it was found on if that is to be drawn.
pub(super) struct FixedPoint {
    pub rounds: Arc<Rounds>,
    graph: Option<Arc<[Edge]>>,
}

impl FixedPoint {
    /// Takes a step for each round. `rules` are those that the rounds were computed from.
    pub fn show(
        work: &mut Workspace,
        rounds: Rounds,
        rules: &[RuleId],
        graph: Option<Arc<[Edge]>>,
    ) -> Self {
        let shown = FixedPoint { rounds: Arc::new(rounds), graph };
        let all = shown.rounds.rounds();
        for (found, number) in all.iter().zip(1..) {
            let witnesses = found.iter().filter_map(|&n| shown.rounds.witness(n));
            let used = witnesses.map(|index| rules[index]).collect::<OrderedSet<_>>();
            let reason = Reason::Round {
                property: shown.rounds.property(),
                number,
                found: found.clone(),
                last: number == all.len(),
            };
            work.step_with(reason, used.into_iter().collect(), shown.figures_after(number, found));
        }
        shown
    }

    /// The figures of the finished fixed point, for a step about `focus`.
    pub fn figures(&self, focus: &[Nonterminal]) -> Vec<Figure> {
        self.figures_after(self.rounds.rounds().len(), focus)
    }

    fn figures_after(&self, shown: usize, focus: &[Nonterminal]) -> Vec<Figure> {
        let graph = self.graph.clone().map(|edges| Figure::Graph { edges, focus: focus.to_vec() });
        graph.into_iter().chain([Figure::Rounds { rounds: self.rounds.clone(), shown }]).collect()
    }
}
