//! Removes direct left recursion: Lemma 2 of COT 4420, Lecture 12, and Bals, Definition 2.5.
//!
//! `A → A α | β` derives `β α α …`. So does `A → β | β B` with `B → α | α B`.

use crate::grammar::Nonterminal;
use crate::trace::{Outcome, Reason, Workspace};

/// Returns the helper, named with `letter`, if one was needed.
pub(super) fn remove_direct(
    work: &mut Workspace,
    head: Nonterminal,
    letter: char,
) -> Outcome<Option<Nonterminal>> {
    let (mut recursive, others): (Vec<_>, Vec<_>) =
        work.rules_of(head).into_iter().partition(|&id| work.rule(id).leading() == Some(head));

    // With an empty α the helper would get an ε-rule (Bals, Example 3.4).
    if let Some(position) = recursive.iter().position(|&id| work.rule(id).body.len() == 1) {
        work.remove(recursive.remove(position));
        work.step(Reason::DropLoop { head }, Vec::new());
    }
    if recursive.is_empty() {
        return Ok(None);
    }

    let helper = work.helper(|names, symbols| names.owned_by(symbols, letter, head));
    let tail = [helper.into()];
    recursive.iter().for_each(|&id| work.remove(id));
    for &id in &others {
        work.add(head, [work.rule(id).body(), &tail].concat(), &[id])?;
    }
    for &id in &recursive {
        let repeated = work.rule(id).body[1..].to_vec();
        work.add(helper, &repeated[..], &[id])?;
        work.add(helper, [&repeated[..], &tail].concat(), &[id])?;
    }
    work.step(Reason::RemoveRecursion { head, helper }, others);
    Ok(Some(helper))
}
