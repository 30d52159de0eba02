//! What an answer is held to, beside having the given language.

use super::{Ambiguity, Comparison, judge, shortest_ambiguous_word};
use crate::analysis::{Fault, Form, faults, nullable};
use crate::grammar::{Grammar, Rule};
use crate::trace::OverBudget;

/// What an answer is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Demands {
    /// A mend breaks this form no more often than the answer does.
    pub form: Option<Form>,
    /// Chomsky form has the start symbol in no body.
    pub free_start: bool,
    /// Either language may have ε or not. No mend then brings it in.
    pub drop_empty_word: bool,
    /// Chomsky form and the Greibach forms have no ε-rule, not even for the start symbol.
    pub no_empty_rule: bool,
    /// A mend adds no clash to the LL(1) table.
    pub ll1: bool,
    /// No mend is given that is found to leave the answer ambiguous.
    pub unambiguous: bool,
}

impl Demands {
    /// [`compare`](super::compare), or without the empty word if that is demanded.
    pub fn compare(self, first: &Grammar, second: &Grammar) -> Result<Comparison, OverBudget> {
        judge(first, second, !self.drop_empty_word).map(|judgement| judgement.comparison)
    }

    /// The index of each rule that breaks the demanded form, with its first fault.
    ///
    /// ```
    /// # use greibach_core::notation::{ReadOptions, read};
    /// use greibach_core::analysis::{Fault, Form};
    /// use greibach_core::language::Demands;
    ///
    /// let reading = read("S -> a | ε", &ReadOptions::default());
    /// let mut demands = Demands::default();
    /// (demands.form, demands.no_empty_rule) = (Some(Form::Chomsky), true);
    /// assert_eq!(demands.faults(reading.grammar().unwrap()), [(1, Fault::EmptyWord)]);
    /// ```
    pub fn faults(self, grammar: &Grammar) -> Vec<(usize, Fault)> {
        use Form::{Chomsky, DoubleGreibach, Greibach, TwoGreibach, WeakGreibach};
        let Some(form) = self.form else { return Vec::new() };
        let mut found: Vec<_> = faults(grammar, form, self.free_start).collect();
        if self.no_empty_rule
            && matches!(form, Chomsky | WeakGreibach | Greibach | TwoGreibach | DoubleGreibach)
        {
            let is_empty = |&index: &usize| grammar.rules()[index].body.is_empty();
            found.retain(|(index, _)| !is_empty(index));
            let empty = (0..grammar.rules().len()).filter(is_empty);
            found.extend(empty.map(|index| (index, Fault::EmptyWord)));
            found.sort_by_key(|&(index, _)| index);
        }
        found
    }

    /// Whether an edit, which may have `added` a rule, keeps to what was asked.
    pub(super) fn allow_edit(
        self,
        before: &Grammar,
        after: &Grammar,
        added: Option<&Rule>,
    ) -> bool {
        let has_empty_word = |grammar: &Grammar| nullable(grammar).contains(grammar.start());
        let keeps_to = |demands: Demands| {
            let broken = demands.faults(after);
            broken.iter().all(|&(index, _)| Some(&after.rules()[index]) != added)
                && (broken.is_empty() || broken.len() <= demands.faults(before).len())
        };
        keeps_to(self)
            && keeps_to(Demands { form: self.ll1.then_some(Form::Ll1), ..self })
            && !(self.drop_empty_word && has_empty_word(after) && !has_empty_word(before))
    }

    /// Whether the grammar must be unambiguous, and a word with two trees is found.
    pub(super) fn refuse_ambiguity(self, grammar: &Grammar) -> bool {
        self.unambiguous && matches!(shortest_ambiguous_word(grammar), Ok(Ambiguity::Word(_)))
    }
}
