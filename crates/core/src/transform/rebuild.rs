//! What the direct constructions share. They build a new grammar beside the old one, which the
//! start symbol does not reach yet, and then switch. So each of their steps keeps the language too.

use crate::grammar::{Nonterminal, Rule};
use crate::trace::{Outcome, Reason, RuleId, Workspace};

/// The grammar that a construction starts from: productive, and with no ε-rule but the start's.
pub(super) struct Source {
    pub start: Nonterminal,
    /// The rules that are not empty, and beside them their ids.
    pub rules: Vec<Rule>,
    pub ids: Vec<RuleId>,
    /// The nonterminals to build from: the start symbol, or all if unreachable rules are kept.
    pub roots: Vec<Nonterminal>,
    empty: Option<RuleId>,
}

impl Source {
    /// `None` if no word has a token, so that there is nothing to build.
    pub fn of(work: &Workspace, keep_unreachable: bool) -> Option<Source> {
        let (empty, ids): (Vec<_>, Vec<_>) =
            work.rules().into_iter().partition(|&id| work.rule(id).body.is_empty());
        let rules: Vec<_> = ids.iter().map(|&id| work.rule(id).clone()).collect();
        let mut roots: Vec<_> = rules
            .iter()
            .map(Rule::head)
            .filter(|&head| keep_unreachable || head == work.start())
            .collect();
        roots.dedup();
        (!roots.is_empty()).then(|| Source {
            start: work.start(),
            rules,
            ids,
            roots,
            empty: empty.first().copied(),
        })
    }

    /// The numbers of nonterminals and of terminals, and the size, for the papers' bounds.
    pub fn measures(&self) -> [f64; 3] {
        let count = |mut symbols: Vec<crate::grammar::Symbol>| {
            symbols.sort_unstable();
            symbols.dedup();
            symbols.len() as f64
        };
        let terminals = self
            .rules
            .iter()
            .flat_map(Rule::body)
            .copied()
            .filter(|symbol| symbol.terminal().is_some());
        let size = self.rules.iter().map(Rule::size).sum::<usize>();
        [
            count(self.rules.iter().map(|rule| rule.head.into()).collect()),
            count(terminals.collect()),
            size as f64,
        ]
    }

    /// Drops the old rules, and starts from `new`, which derives the same words but ε. If there is no
    /// `new`, the old start symbol derives no more than ε and stays.
    pub fn switch(&self, work: &mut Workspace, new: Option<Nonterminal>) -> Outcome {
        self.ids.iter().for_each(|&id| work.remove(id));
        if let Some(new) = new {
            work.set_start(new);
            if let Some(empty) = self.empty {
                work.remove(empty);
                if work.rules().into_iter().any(|id| work.rule(id).body.contains(&new.into())) {
                    let free = work.new_start();
                    for id in work.rules_of(new) {
                        work.add(free, work.rule(id).body.clone(), &[id])?;
                    }
                }
                work.add(work.start(), [], &[empty])?;
            }
        }
        work.step(Reason::Switch { old: self.start, new: work.start() }, Vec::new());
        Ok(())
    }
}
