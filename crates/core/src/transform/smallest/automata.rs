//! Gives each goal the rules of its automaton, under its own name, and drops the old rules.
//!
//! A goal's new rules derive the words that its old ones do, so for one step it can have both.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::effort::Effort;
use crate::grammar::{Nonterminal, Rule, Symbol};
use crate::regular::{Sentential, Set, State, determinise};
use crate::trace::{Outcome, Reason, RuleId, Workspace};
use crate::transform::rebuild::Source;
use crate::transform::scheme::Scheme;

/// Determinising may cost this much, and so many times the rules that the automata are made from.
const DETERMINISING: (usize, usize) = (30_000, 8);

struct Automata {
    states: Arc<Vec<State>>,
    goals: Vec<(Nonterminal, Set)>,
    is_minimal: bool,
    used: BTreeSet<RuleId>,
}

impl Automata {
    fn of(
        work: &mut Workspace,
        source: &Source,
        stops: impl Fn(Nonterminal, Nonterminal) -> bool,
    ) -> Outcome<Automata> {
        let (mut sentential, before) = (Sentential::new(&source.rules), work.spent());
        work.with_effort(source.start, |effort| {
            sentential.reach(source.roots.iter().copied(), stops, effort)
        })?;
        let allowed = (work.spent() - before).saturating_mul(DETERMINISING.1);
        let allowed = allowed.saturating_add(DETERMINISING.0).min(work.work_left() / 2);
        let mut share = Effort(allowed);
        let minimal =
            determinise(&sentential.starts(), |item, out| sentential.moves(item, out), &mut share);
        work.spend(source.start, allowed - share.0)?;
        let is_minimal = minimal.is_some();
        let (states, starts) = minimal.map_or_else(
            || work.with_effort(source.start, |effort| sentential.nondeterministic(effort)),
            Ok,
        )?;
        let goals = sentential.goals().zip(starts).filter_map(|(goal, set)| Some((goal, set?)));
        let goals: Vec<_> = goals.collect();
        let used = (0..goals.len()).filter(|_| work.is_tracing());
        let used = used.flat_map(|goal| sentential.rules_used(goal)).map(|index| source.ids[index]);
        Ok(Automata { states: Arc::new(states), is_minimal, used: used.collect(), goals })
    }

    /// Whether the rules of the goal `owner` are also those of another goal, or of an inner state.
    fn is_shared(&self, owner: Nonterminal, set: Set) -> bool {
        let inner = self.states.iter().flat_map(|state| &state.edges).map(|edge| edge.1);
        let others = self.goals.iter().filter(|goal| goal.0 != owner).map(|goal| goal.1);
        let edges = |set: Set| &self.states[set as usize].edges;
        inner.chain(others).collect::<FxHashSet<_>>().into_iter().any(|it| edges(it) == edges(set))
    }
}

pub(super) fn rebuild(
    work: &mut Workspace,
    source: &Source,
    with_empty_rules: bool,
    stops: impl Fn(Nonterminal, Nonterminal) -> bool,
) -> Outcome {
    let automata = Automata::of(work, source, &stops)?;
    let Automata { states, goals, .. } = &automata;
    work.set_states(states.clone());
    let start = goals.iter().copied().find(|goal| goal.0 == source.start);
    // A start symbol with an ε-rule may be in no body, so it only copies rules that others need too.
    let has_empty = work.find(&Rule::new(source.start, [])).is_some();
    let copying = start.filter(|&(start, set)| has_empty && automata.is_shared(start, set));

    let mut scheme = Scheme::new(states, source, with_empty_rules);
    let mut named = FxHashMap::default();
    for &(goal, set) in start.iter().chain(goals).filter(|&&goal| Some(goal) != copying) {
        named.insert(goal, scheme.adopt(set, goal));
    }
    let model = copying.and_then(|(_, set)| scheme.head(work, set, None));
    let read = |symbol: Symbol| symbol.nonterminal().map_or(symbol, |goal| named[&goal].into());
    let heads = scheme.add_rules(work, |symbol| Some(read(symbol)))?;

    // An old rule stays where an automaton has the same one.
    let mut rebuilt = FxHashSet::default();
    for &(goal, set) in goals {
        if named.get(&goal).is_none_or(|&name| name == goal) {
            for &(symbol, target) in &states[set as usize].edges {
                let rest = scheme.head(work, target, None);
                let may_end =
                    states[target as usize].accepts && !(with_empty_rules && rest.is_some());
                rebuilt.extend(rest.map(|rest| (goal, read(symbol), Some(rest.into()))));
                rebuilt.extend(may_end.then_some((goal, read(symbol), None)));
            }
        }
    }
    let stays = |Rule { head, body }: &Rule| {
        (1..=2).contains(&body.len()) && rebuilt.contains(&(*head, body[0], body.get(1).copied()))
    };
    let last_old = source.ids.iter().copied().max();
    for id in model.map(|model| work.rules_of(model)).unwrap_or_default() {
        if stays(work.rule(id)) || Some(id) > last_old {
            work.add(source.start, work.rule(id).body.clone(), &[id])?;
        }
    }
    let old = source.rules.iter().zip(&source.ids).filter(|(rule, _)| !stays(rule));
    let old: Vec<_> = old.map(|(_, &id)| id).collect();

    let stopped =
        source.rules.iter().filter_map(|it| it.leading().filter(|&to| stops(it.head, to)));
    let reason = Reason::Automata {
        goals: goals.iter().map(|goal| goal.0).collect(),
        stops: stopped.collect::<BTreeSet<_>>().into_iter().collect(),
        is_minimal: automata.is_minimal,
    };
    work.step(reason, automata.used.iter().copied().collect());
    old.into_iter().for_each(|id| work.remove(id));
    work.relist(source.start, [source.start].into_iter().chain(heads));
    work.step(Reason::DropReplaced {}, Vec::new());
    Ok(())
}
