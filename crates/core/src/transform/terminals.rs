//! Replaces terminals by helpers that derive only them: step 2 towards Chomsky form in COT 4420,
//! Lecture 12, and the step from weak to strong Greibach form in Bals, Section 2.1.

use rustc_hash::FxHashMap;

use super::pass::Pass;
use crate::analysis::Condition;
use crate::grammar::{HelperNames, Nonterminal, OrderedSet, Symbol, Symbols, Terminal};
use crate::trace::{Outcome, PassKind, Reason, Workspace};

pub(super) const TERMINALS: Pass = Pass::new(PassKind::ChomskyTerminals, |work, run| {
    replace_from(work, 0, after_terminal(run.letter))
})
.brings(&[Condition::TerminalsAlone])
.lettered('T');

/// Sipser's names: `U1`, `U2` and so on, or `U` if there is only one.
pub(super) const TERMINALS_NUMBERED: Pass = TERMINALS.by(|work, _| {
    let long = work.resolve(&work.rules()).into_iter().filter(|rule| rule.body.len() > 1);
    let terminals =
        OrderedSet::from_iter(long.flat_map(|rule| &rule.body).filter_map(|it| it.terminal()));
    replace_from(work, 0, |names, symbols, terminal| match (names.style, terminals.len()) {
        (None, 1) if symbols.nonterminal("U").is_none() => names.named(symbols, "U".into()),
        (None, _) => names.numbered(symbols, 'U'),
        _ => names.stand_in(symbols, 'U', terminal),
    })
});

pub(super) const TERMINALS_AFTER_FIRST: Pass =
    Pass::new(PassKind::GreibachTerminals, |work, run| {
        replace_from(work, 1, after_terminal(run.letter))
    })
    .brings(&[Condition::TerminalsFirst])
    .lettered('T');

pub(super) fn replace_after_first(work: &mut Workspace) -> Outcome {
    replace_from(work, 1, after_terminal('T'))
}

fn after_terminal(
    letter: char,
) -> impl Fn(&mut HelperNames, &mut Symbols, Terminal) -> Nonterminal {
    move |names, symbols, terminal| names.stand_in(symbols, letter, terminal)
}

/// Takes one step for each head, so that a rule is rewritten once however many terminals it has.
fn replace_from(
    work: &mut Workspace,
    position: usize,
    name: impl Fn(&mut HelperNames, &mut Symbols, Terminal) -> Nonterminal,
) -> Outcome {
    let mut stand_in_for = FxHashMap::default();
    for head in work.heads() {
        let mut stand_ins = OrderedSet::default();
        for id in work.rules_of(head) {
            let body = work.rule(id).body();
            if body.len() < 2 || body[position..].iter().all(|s| s.terminal().is_none()) {
                continue;
            }
            let mut body = body.to_vec();
            work.remove(id);
            for symbol in &mut body[position..] {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                let helper = match stand_in_for.get(&terminal) {
                    Some(&helper) => helper,
                    None => {
                        let helper = work.helper(|names, symbols| name(names, symbols, terminal));
                        work.add(helper, [*symbol], &[id])?;
                        stand_in_for.insert(terminal, helper);
                        helper
                    }
                };
                stand_ins.insert((terminal, helper));
                *symbol = helper.into();
            }
            work.add(head, body, &[id])?;
        }
        if work.has_edit() {
            let stand_ins = stand_ins.into_iter().collect();
            work.step(Reason::ReplaceTerminals { head, stand_ins }, Vec::new());
        }
    }
    Ok(())
}
