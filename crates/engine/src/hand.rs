//! A conversion by hand: what still breaks the goal, and the moves that could come next.

use std::ops::Range;

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::transform::{Action, Move, moves_at, next_move};
use greibach_present::sentences::{self, Report};
use greibach_present::{Changes, Label, Settings, ShownRule, ShownStep, StoredMove, Text, text};
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, job};
use crate::{Answered, Engine, Loaded};

const MOST_BROKEN: usize = 3;
const MOST_OFFERS: usize = 10;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Hand {
    pub settings: Settings,
    pub selection: Option<Selection>,
    pub wants_hint: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    /// The rule's index in the trace.
    pub rule: u32,
    /// Positions in its body. There may be none.
    pub part: Range<u32>,
    /// A new name for the nonterminal that is the part, or else for the head.
    pub name: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HandAnswer {
    /// The indices of the moves that do not fit the grammar.
    pub passed_over: Vec<usize>,
    /// The first rules that break the goal, each with its index in the trace and its fault.
    pub broken: Vec<(u32, ShownRule, Text)>,
    pub broken_count: usize,
    pub selected: Option<Selected>,
    /// The move, or why there is none.
    pub hint: Option<Answered<Offer>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Selected {
    pub rule: ShownRule,
    pub offers: Vec<Offer>,
    /// Who would be renamed.
    pub renamed: Label,
    /// The renaming, or why the name will not do.
    pub renaming: Option<Answered<Offer>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub title: Text,
    /// The rules that would come.
    pub added: Changes,
    pub stored: StoredMove,
}

impl Ask for Hand {
    type Answer = HandAnswer;

    fn job(&self) -> u64 {
        job(&self.settings)
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<HandAnswer> {
        let report = loaded.conversion(&self.settings)?;
        let mut answer = HandAnswer::default();
        // Past the budget no move counts as passed over, so that the one that met it can be undone.
        let Ok(grammar) = report.result() else { return Ok(answer) };
        let mut outcomes = report.moves().iter();
        for (index, stored) in self.settings.moves.iter().flatten().enumerate() {
            let fits = stored.to_move().is_some() && outcomes.next().is_some_and(Option::is_some);
            answer.passed_over.extend((!fits).then_some(index));
        }
        let (ids, symbols) = (report.trace().rules_at(usize::MAX), grammar.symbols());
        for (index, fault) in report.faults(grammar) {
            let rule = &grammar.rules()[index];
            answer.broken_count += 1;
            if answer.broken.len() < MOST_BROKEN {
                let why = sentences::fault(grammar, rule, fault);
                answer.broken.push((ids[index].index() as u32, ShownRule::of(symbols, rule), why));
            }
        }
        let position = Position { loaded, report: &report, grammar };
        answer.selected = self.selection.and_then(|selection| {
            position
                .select(ids.iter().position(|id| id.index() == selection.rule as usize)?, selection)
        });
        answer.hint = (self.wants_hint && answer.broken_count > 0).then(|| {
            let next = next_move(grammar, &report.options);
            let offer = next.and_then(|it| position.offer(sentences::move_in_full(symbols, &it), it));
            offer.ok_or_else(|| match self.settings.form() {
                Form::Ll1 => "No substitution was found that ends a clash. Some languages have no LL(1) grammar at all.".into(),
                _ => "No single move leads on from here. “Finish for me” runs a whole construction.".into(),
            })
        });
        Ok(answer)
    }
}

/// The grammar after all moves so far.
struct Position<'a> {
    loaded: &'a Loaded,
    report: &'a Report,
    grammar: &'a Grammar,
}

impl Position<'_> {
    fn select(&self, index: usize, Selection { part, name, .. }: Selection) -> Option<Selected> {
        let (symbols, rule) = (self.grammar.symbols(), &self.grammar.rules()[index]);
        let part = part.start as usize..part.end as usize;
        let renamed = match rule.body().get(part.clone())? {
            [only] => only.nonterminal().unwrap_or(rule.head()),
            _ => rule.head(),
        };
        let offer = |it: Move| self.offer(sentences::move_title(symbols, &it), it);
        let renaming = (!name.trim().is_empty()).then(|| {
            let mut it = Move::new(Action::Rename, symbols.name(renamed));
            it.name = Some(name.trim().into());
            offer(it).ok_or_else(|| {
                text!["A name has no spaces, is at most 80 characters long, and is not in use."]
            })
        });
        let moves = moves_at(self.grammar, &self.report.options, index, part);
        Some(Selected {
            rule: ShownRule::of(symbols, rule),
            offers: moves.into_iter().take(MOST_OFFERS).filter_map(offer).collect(),
            renamed: Label::of(symbols, renamed),
            renaming,
        })
    }

    /// Makes the move on the side. `None` if it does not fit, or meets the budget.
    fn offer(&self, title: Text, it: Move) -> Option<Offer> {
        let mut options = self.report.options.clone();
        options.moves.get_or_insert_default().push(it);
        let tried = self.loaded.convert(self.loaded.grammar().ok()?, &options).ok()?;
        let stored = tried.moves().last()?.as_ref()?.into();
        let added = ShownStep::cut(tried.trace(), tried.trace().steps().len()).added;
        Some(Offer { title, added, stored })
    }
}
