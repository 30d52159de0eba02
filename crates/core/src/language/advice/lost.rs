//! The search for several rules that an answer lacks, where no single one is enough.
//!
//! Likely rules are added one by one, each if it helps and brings no wrong word, until no word is
//! missing. Then those go again that the others have made needless.

use super::edits::{Edit, heads};
use super::trial::Trial;
use super::{Advice, slips, witness};
use crate::analysis::productive;
use crate::grammar::{Grammar, Rule};
use crate::language::{Comparison, Demands};
use crate::parse::Word;

/// An answer that lacks more rules than this is not nearly right.
const MOST_LOST: usize = 4;

/// Rules that an answer lacks.
///
/// ```
/// # use greibach_core::notation::{ReadOptions, read};
/// use greibach_core::language::{Demands, advise};
///
/// let texts = ["S -> aSa | bSb | a | b | ε", "P -> aPa | bPb | ε"];
/// let [given, answer] = texts.map(|it| read(it, &ReadOptions::default()));
/// let advice = advise(given.grammar().unwrap(), answer.grammar().unwrap(), Demands::default());
/// assert_eq!(advice.unwrap().lost.unwrap().rules.len(), 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lost {
    /// They use only nonterminals that the answer has in its rules.
    pub rules: Vec<Rule>,
    /// Whether the languages are proved equal once they are added.
    pub is_proved: bool,
}

impl Advice {
    pub(super) fn search_several(
        &mut self,
        given: &Grammar,
        demands: Demands,
        trial: &mut Trial,
    ) -> Option<()> {
        let (answer, slips) = (&self.answer, slips::possible(given, &self.answer));
        let heads = heads(answer);
        let empty: Vec<_> = heads.iter().map(|&head| Rule::new(head, [])).collect();
        let slipped: Vec<_> = slips.iter().map(|(_, rule)| rule.clone()).collect();
        let terminals = given.terminals();
        let letters = heads
            .iter()
            .flat_map(|&head| terminals.iter().map(move |&it| Rule::new(head, [it.into()])));
        // A nonterminal without any rule is the likeliest to have lost one.
        let has_rules = |rule: &Rule| answer.rules().iter().any(|own| own.head == rule.head);
        let mut others: Vec<_> = given.rules().iter().cloned().chain(letters).collect();
        others.sort_by_cached_key(has_rules);

        // A rule that is taken early can stand in the way of a better one, so two orders are tried.
        let orders = [[&empty[..], &slipped, &others], [&others, &slipped, &empty]];
        let found = orders.map(|order| gather(answer, &order.concat(), demands, trial));
        let rules = found.into_iter().flatten().min_by_key(|rules| {
            (rules.len(), rules.iter().filter(|rule| has_rules(rule)).count())
        })?;
        let mended = with_rules(answer, &rules);
        let comparison = demands.compare(given, &mended).ok()?;
        if rules.len() <= MOST_LOST
            && witness(&comparison, given).is_none()
            && !demands.refuse_ambiguity(&mended)
        {
            self.slip = slips.into_iter().find(|(_, rule)| rules.contains(rule));
            self.lost = Some(Lost { rules, is_proved: matches!(comparison, Comparison::Equal(_)) });
        }
        Some(())
    }
}

fn with_rules(answer: &Grammar, rules: &[Rule]) -> Grammar {
    rules.iter().fold(answer.clone(), |grammar, rule| Edit::adding(rule.clone()).applied(&grammar))
}

/// Some of the `candidates`, with which the answer has all the short words and no others.
fn gather(
    answer: &Grammar,
    candidates: &[Rule],
    demands: Demands,
    trial: &mut Trial,
) -> Option<Vec<Rule>> {
    let (mut rules, mut grammar) = (Vec::new(), answer.clone());
    while let [Some(missing), _] = trial.differences(&grammar, false)? {
        let (missing, productive) =
            ([Word::from_terminals(&missing, answer)], productive(&grammar));
        let mut next = None;
        for rule in candidates.iter().filter(|_| rules.len() < 2 * MOST_LOST) {
            trial.effort.spend(grammar.size() / 8 + 1)?;
            let edit = Edit::adding(rule.clone());
            let Some(mended) = edit.fits(&grammar).then(|| edit.applied(&grammar)) else {
                continue;
            };
            // A word may need a rule for each of several nonterminals that derive nothing yet.
            let revives = !productive.contains(rule.head)
                && rule.nonterminals().all(|it| productive.contains(it));
            if demands.allow_edit(&grammar, &mended, Some(rule))
                && (revives || trial.count(&mended, &missing)? > 0)
                && trial.differences(&mended, true)?[1].is_none()
            {
                next = Some((rule.clone(), mended));
                break;
            }
        }
        let (rule, mended) = next?;
        rules.push(rule);
        grammar = mended;
    }
    for at in (0..rules.len()).rev() {
        let fewer = [&rules[..at], &rules[at + 1..]].concat();
        if trial.differences(&with_rules(answer, &fewer), false)? == [None, None] {
            rules = fewer;
        }
    }
    Some(rules).filter(|rules| !rules.is_empty())
}
