//! The three verdicts on ambiguity.

use super::approximation::Supersets;
use super::diagnosis::two_trees;
use super::{Analysis, Class, Least};
use crate::analysis::extents::Extents;
use crate::effort::Effort;
use crate::grammar::Grammar;
use crate::language::{Ambiguity, shortest_ambiguous_word};
use crate::parse::Word;

/// How many conflicts are searched for a word with two trees.
const MOST_CONFLICTS: usize = 4;
/// How many parts that the regular supersets do not settle may be tried as grammars of their own.
const MOST_PARTS: usize = 12;
/// The work for a first try at a proof, which saves a long search for a word that is not there.
const QUICK_WORK: usize = 100_000;

/// How a grammar is proved unambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grounds {
    /// It has no words.
    Empty,
    /// Without its useless rules it is LR(k), for this k.
    Lr(usize),
    /// For each nonterminal, either regular supersets show that no two bodies share a word and no body
    /// splits one in two ways, or the grammar from there on is LR(1).
    Supersets,
}

/// Whether a grammar is ambiguous. That is undecidable in general.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// A word has several trees.
    Ambiguous {
        /// That word.
        word: Word,
        /// No shorter word has several.
        is_shortest: bool,
    },
    /// No word has.
    Unambiguous(Grounds),
    /// No word of up to this many tokens has, but there is no proof.
    Undecided(usize),
}

impl Analysis {
    /// Looks for a proof, and for a word with two trees. There is no proof beside an [unseen](Analysis::unseen) terminal.
    ///
    /// ```
    /// # use greibach_core::{notation::{ReadOptions, read}, tables::*, trace::Budget};
    /// let reading = read("S -> a S a | b S b | ε", &ReadOptions::default());
    /// let analysis = Analysis::new(reading.grammar().unwrap(), Budget::default());
    /// assert_eq!(analysis.ambiguity(), &Verdict::Unambiguous(Grounds::Supersets));
    /// ```
    pub fn ambiguity(&self) -> &Verdict {
        self.verdict.get_or_init(|| match (self.reduced().decide(), self.unseen()) {
            (verdict, None) => verdict,
            (Verdict::Ambiguous { word, .. }, _) => Verdict::Ambiguous { word, is_shortest: false },
            _ => Verdict::Undecided(0),
        })
    }

    fn decide(&self) -> Verdict {
        if self.grammar.rules().is_empty() {
            return Verdict::Unambiguous(Grounds::Empty);
        }
        if self.holds(Class::Lr1) == Ok(true) {
            return Verdict::Unambiguous(Grounds::Lr(1));
        }
        if let Some(grounds) =
            Analysis::new(&self.grammar, self.budget.with_work(QUICK_WORK)).prove()
        {
            return Verdict::Unambiguous(grounds);
        }
        let clear = match shortest_ambiguous_word(&self.grammar) {
            Ok(Ambiguity::Word(word)) => {
                let word = Word::from_terminals(&word, &self.grammar);
                return Verdict::Ambiguous { word, is_shortest: true };
            }
            Ok(Ambiguity::NoneUpTo(length)) => length,
            Err(_) => 0,
        };
        if let Some(word) = self.word_of_a_conflict() {
            return Verdict::Ambiguous { is_shortest: word.tokens().len() <= clear + 1, word };
        }
        self.prove().map_or(Verdict::Undecided(clear), Verdict::Unambiguous)
    }

    fn prove(&self) -> Option<Grounds> {
        match self.search_lr() {
            Least::Is(k) => Some(Grounds::Lr(k)),
            _ => self.supersets_prove()?.then_some(Grounds::Supersets),
        }
    }

    /// Such a word can be much longer than the search by length gets.
    fn word_of_a_conflict(&self) -> Option<Word> {
        let (table, extents) = (self.table(Class::Lalr1).ok()?, Extents::new(&self.grammar));
        let conflicts = table.conflicts();
        conflicts.iter().step_by(conflicts.len().div_ceil(MOST_CONFLICTS).max(1)).find_map(
            |&cell| Some(two_trees(table, &extents, cell, *table.actions(cell).first_chunk()?)?.0),
        )
    }

    fn supersets_prove(&self) -> Option<bool> {
        let (grammar, effort) = (&self.grammar, &mut Effort(self.budget.work() / 4));
        let supersets = Supersets::new(grammar, self.items()?, effort)?;
        let mut parts = 0;
        for head in grammar.nonterminals() {
            if !supersets.is_clear(head, effort)? {
                parts += 1;
                let part = Grammar::new(grammar.symbols().clone(), head, grammar.rules().to_vec());
                if parts > MOST_PARTS
                    || !Analysis::new(&part, self.budget).holds(Class::Lr1).ok()?
                {
                    return Some(false);
                }
            }
        }
        Some(true)
    }
}
