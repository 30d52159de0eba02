//! The search for a shortest word with two parse trees.
//!
//! Two trees of a word first differ at some node, whose nonterminal derives its tokens by two rules
//! or with two splits. The first round of lengths in which two such ways overlap gives a shortest word.

use super::by_length::ByLength;
use super::layers::{LONGEST, Layers, NO_WORD};
use crate::analysis::extents::Extents;
use crate::effort::Effort;
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::trace::OverBudget;
use crate::transform::binary_form;

const EFFORT: usize = 1_500_000;

/// What the search for an ambiguous word came to. Ambiguity is undecidable in general.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ambiguity {
    /// This word has several parse trees, and no shorter one has.
    Word(Vec<Terminal>),
    /// No word of up to this many tokens has.
    NoneUpTo(usize),
}

/// Searches by length, for a fraction of a second. This fails only for a grammar of hundreds of
/// millions of symbols.
pub fn shortest_ambiguous_word(grammar: &Grammar) -> Result<Ambiguity, OverBudget> {
    let binary = binary_form(grammar)?;
    let extents = Extents::new(&binary);
    let (mut words, mut layers) = (ByLength::new(&extents), Layers::new());
    // The share for the grammar's size pays for the round of length 0 in any case.
    layers.effort = Effort(EFFORT + 4 * binary.size());
    let mut clear = 0;
    while words.rounds <= LONGEST {
        match next_round(&mut words, &extents, &mut layers) {
            Some(Some(word)) => return Ok(Ambiguity::Word(word)),
            Some(None) => clear = words.rounds - 1,
            None => break,
        }
    }
    Ok(Ambiguity::NoneUpTo(clear))
}

fn next_round(
    words: &mut ByLength,
    extents: &Extents,
    layers: &mut Layers,
) -> Option<Option<Vec<Terminal>>> {
    words.next_round(layers)?;
    for (head, length) in words.last_round() {
        let mut earlier = NO_WORD;
        for way in words.ways(head, length, layers)? {
            if let Some(word) = layers.common_word(earlier, way)? {
                let middle: Vec<_> = word.into_iter().map(Symbol::from).collect();
                return Some(Some(extents.derive(&extents.in_context(head, &middle), |_| None)));
            }
            earlier = layers.union(earlier, way)?;
        }
    }
    Some(None)
}
