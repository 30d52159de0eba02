//! Proves that one grammar's words are all words of another, by lemmas that are guessed from short
//! words and proved by induction.
//!
//! The steps are those of Madhavan, Mayer, Gulwani and Kuncak, *Automating Grammar Comparison*: match a
//! rule, put a nonterminal for a part, go by cases, and use a claim in its own proof. Here they work on
//! any rules without ε, and not only on Greibach forms, so the lemmas speak of the author's own names.

mod argument;
mod check;
mod guess;
mod names;
mod search;
mod solve;
mod table;
#[cfg(test)]
mod tests;

pub use argument::{Case, Lemma, Lemmas};

use crate::effort::Effort;
use crate::grammar::Grammar;
use table::Table;

/// One way to search.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    /// Whether goals may be sequences and unions too.
    pub has_names: bool,
    /// How many words a claim is tried on.
    pub trials: usize,
    pub effort: usize,
}

/// Proves that `grammars[source]` has no non-empty word that the other lacks. They number their
/// terminals alike, and have neither ε-rules nor useless symbols.
pub(super) fn prove(grammars: &[Grammar; 2], source: usize, attempt: Attempt) -> Option<Lemmas> {
    let effort = &mut Effort(attempt.effort);
    let mut table = Table::new(&grammars[source], &grammars[1 - source])?;
    if attempt.has_names {
        table = names::with_names(&table, effort)?;
    }
    let claims = search::Search::run(&table, attempt.trials, effort)?;
    check::accepts(&table, &claims).then(|| Lemmas::of(&table, &claims, grammars, source))
}
