//! One sentence for each step, which names its symbols and says why it is taken.

use greibach_core::analysis::Property;
use greibach_core::grammar::{Nonterminal, Shorthand, Symbol};
use greibach_core::trace::{PassKind, Reason, RuleId, Step, Trace};

use super::property_title;
use crate::{Label, Run, ShownRule, Text, counted, text};

pub(super) const WORD_DROPPED: &str =
    "This drops the empty word from the language, and all other words stay.";

pub const EMPTY_LANGUAGE: &str = "The language is empty: the start symbol derives no word.";

/// The sentence for a step, counted from 1. It is empty if there is no such step.
pub fn explain(trace: &Trace, number: usize) -> Text {
    explain_by(trace, number, |writer| writer.construction())
}

/// The same, but blank for a step of the direct constructions, whose sentences it leaves out of a program.
pub(crate) fn explain_classically(trace: &Trace, number: usize) -> Text {
    explain_by(trace, number, |_| Text::default())
}

fn explain_by(trace: &Trace, number: usize, otherwise: fn(&Writer) -> Text) -> Text {
    let step = number.checked_sub(1).and_then(|index| trace.steps().get(index));
    match step.zip(trace.pass_of(number)) {
        Some((step, pass)) => Writer { trace, step, pass: pass.kind }.sentence(otherwise),
        None => Text::default(),
    }
}

pub(super) struct Writer<'a> {
    pub trace: &'a Trace,
    pub step: &'a Step,
    pub pass: PassKind,
}

/// The wording for one thing, or for any other number.
pub(super) fn agree<'a>(count: usize, one: &'a str, many: &'a str) -> &'a str {
    if count == 1 { one } else { many }
}

pub(super) fn its_bodies(count: usize) -> String {
    match count {
        0 => "each of its bodies, of which it has none".into(),
        1 => "its one body".into(),
        _ => format!("each of its {}", counted(count, "body")),
    }
}

impl Writer<'_> {
    pub fn name(&self, symbol: impl Into<Symbol>) -> Label {
        Label::of(self.trace.symbols(), symbol)
    }

    pub fn names(&self, symbols: &[impl Into<Symbol> + Copy]) -> Text {
        Text::list(symbols.iter().map(|&symbol| self.name(symbol)), 6)
    }

    /// One or two short rules are spelled out. More are counted, and shown below the sentence.
    pub fn rules(&self, ids: &[RuleId]) -> Text {
        let rules = || ids.iter().map(|&id| self.trace.rule(id));
        let Some(first) = rules().next() else { return "no rule".into() };
        if ids.len() <= 2 && rules().map(|rule| rule.size()).sum::<usize>() <= 14 {
            Text::list(rules().map(|rule| ShownRule::of(self.trace.symbols(), rule)), 2)
        } else if rules().all(|rule| rule.head() == first.head()) {
            text![counted(ids.len(), "rule"), " of ", self.name(first.head())]
        } else {
            counted(ids.len(), "rule").into()
        }
    }

    fn sentence(&self, otherwise: fn(&Writer) -> Text) -> Text {
        let (removed, used) = (self.step.removed(), self.step.used());
        let gone = removed.len();
        match self.step.reason() {
            Reason::Round { property, number, found, last, .. } => {
                self.round(*property, *number, found, *last)
            }
            Reason::Expand { helper, kind, written, .. } => text![
                Text(vec![Run::Words(written.clone())]),
                match kind {
                    Shorthand::Group => " is a choice",
                    Shorthand::Optional => " may be left out",
                    Shorthand::Repeated => " repeats any number of times",
                    _ => " repeats at least once",
                },
                ", so the helper ",
                self.name(*helper),
                " stands for it, with ",
                self.rules(used),
                "."
            ],
            Reason::NewStart { old, new, .. } if used.is_empty() => text![
                "The start symbol must be in no body, so the new ",
                self.name(*new),
                " takes over from ",
                self.name(*old),
                ". This route always does that, although no body has ",
                self.name(*old),
                "."
            ],
            Reason::NewStart { old, new, .. } if self.pass != PassKind::Empty => text![
                self.name(*old),
                " is in a body, as in ",
                self.rules(used),
                ", so ",
                self.name(*new),
                " becomes the start symbol, which is in none."
            ],
            Reason::NewStart { old, new, .. } => text![
                self.name(*old),
                " derives ε and is also in a body, so the new start symbol ",
                self.name(*new),
                ", which is in none, will keep the empty word."
            ],
            Reason::OmitNullable { nullable, .. } => text![
                self.names(nullable),
                " can derive ε, so ",
                self.rules(used),
                agree(used.len(), " gets a copy", " get copies"),
                " for each way to leave ",
                agree(nullable.len(), "it", "them"),
                " out."
            ],
            Reason::DropEmpty { drops_word: true, .. } => text![
                "No rule needs ε any more to leave a symbol out, so ",
                self.rules(removed),
                agree(gone, " goes. ", " go. "),
                WORD_DROPPED
            ],
            Reason::DropEmpty { kept, .. } => text![
                "No rule needs ε any more to leave a symbol out, so ",
                self.rules(removed),
                agree(gone, " goes", " go"),
                kept.map_or(".".into(), |start| text![
                    ", and only ",
                    self.name(start),
                    " → ε keeps the empty word."
                ])
            ],
            Reason::DropOnlyEmpty { nonterminals, .. } => text![
                self.names(nonterminals),
                " derived only ε and now ",
                agree(nonterminals.len(), "derives", "derive"),
                " nothing, so every rule with ",
                agree(nonterminals.len(), "it", "them"),
                " goes."
            ],
            Reason::UnitGraph { .. } => text![
                self.rules(used),
                agree(used.len(), " has", " have"),
                " a single nonterminal as the body, so ",
                agree(used.len(), "it is an edge", "each is an edge"),
                " of the dependency graph."
            ],
            Reason::ReplaceUnit { head, reached, .. } if reached.is_empty() => {
                self.useless_loop(*head)
            }
            Reason::DropLoop { head, .. } => self.useless_loop(*head),
            Reason::ReplaceUnit { head, reached, .. } => text![
                self.name(*head),
                " reaches ",
                self.names(reached),
                " by unit rules, so it takes over ",
                agree(reached.len(), "that nonterminal's", "their"),
                " other bodies, and ",
                self.rules(removed),
                agree(gone, " goes.", " go.")
            ],
            Reason::DropUnproductive { nonterminals, empty_language, .. } => text![
                self.names(nonterminals),
                agree(nonterminals.len(), " derives", " derive"),
                " no word, so every rule with ",
                agree(nonterminals.len(), "it", "them"),
                " goes",
                if *empty_language {
                    ", and as the start symbol derives none, the language is empty."
                } else {
                    "."
                }
            ],
            Reason::DropUnreachable { start, nonterminals, .. } => text![
                "Nothing leads from ",
                self.name(*start),
                " to ",
                self.names(nonterminals),
                ", so ",
                agree(nonterminals.len(), "its", "their"),
                " rules are never used and go."
            ],
            Reason::ReplaceTerminals { head, stand_ins, .. } => {
                let (terminals, helpers): (Vec<_>, Vec<_>) = stand_ins.iter().copied().unzip();
                let why = match self.pass {
                    PassKind::ChomskyTerminals => "A terminal must be a whole body",
                    _ => "Only the first symbol of a body may be a terminal",
                };
                text![
                    why,
                    ", so in the rules of ",
                    self.name(*head),
                    ", ",
                    self.names(&helpers),
                    agree(helpers.len(), " stands", " stand"),
                    " in for ",
                    self.names(&terminals),
                    "."
                ]
            }
            Reason::Split { helpers, shared, .. } => {
                let new = (!helpers.is_empty()).then(|| text!["the new ", self.names(helpers)]);
                let old = shared
                    .map(|shared| text![self.name(shared), ", which already derives its end"]);
                text![
                    self.rules(removed),
                    " has more than two symbols, so it is split into pairs by ",
                    Text::join(new.into_iter().chain(old), " and by "),
                    "."
                ]
            }
            Reason::Order { order, .. } => text![
                "The order is ",
                Text::join(order.iter().take(12).map(|&n| self.name(n)), " < "),
                if order.len() > 12 { " < …" } else { "" },
                ", and left recursion is gone once every body starts with a terminal or with a nonterminal later than its head."
            ],
            Reason::Substitute { head, leading, .. } => self.substitution(*head, *leading),
            Reason::RemoveRecursion { head, helper, with_empty: true, .. } => {
                self.recursion_with_empty(*head, *helper)
            }
            Reason::RemoveRecursion { head, helper, .. } => text![
                self.rules(removed),
                agree(gone, " starts with its own head", " start with their own head"),
                ", so the new ",
                self.name(*helper),
                " takes over the repeating part, and each other body of ",
                self.name(*head),
                " gets a copy that ends in ",
                self.name(*helper),
                "."
            ],
            _ => self.single_rule().unwrap_or_else(|| otherwise(self)),
        }
    }

    fn round(&self, property: Property, number: usize, found: &[Nonterminal], last: bool) -> Text {
        let used = self.step.used();
        let body = text![agree(used.len(), "the body of ", "the bodies of "), self.rules(used)];
        let has = agree(used.len(), " has", " have");
        let why = match (property, number) {
            (Property::Reachable, 1) => "it is the start symbol".into(),
            (Property::Reachable, _) => {
                text![agree(found.len(), "it is in ", "they are in "), body]
            }
            (Property::Nullable, 1) => text!["of ", self.rules(used)],
            (Property::Nullable, _) => text![body, has, " only nullable symbols"],
            (_, 1) => text![body, has, " no nonterminal"],
            _ => text![body, has, " only terminals and productive nonterminals"],
        };
        text![
            format!("Round {number}: "),
            self.names(found),
            agree(found.len(), " is ", " are "),
            property_title(property),
            " because ",
            why,
            if last { ", and another round finds nothing new." } else { "." }
        ]
    }

    fn useless_loop(&self, head: Nonterminal) -> Text {
        text![self.name(head), " → ", self.name(head), " derives nothing new, so it goes."]
    }

    fn substitution(&self, head: Nonterminal, leading: Nonterminal) -> Text {
        let (removed, bodies) = (self.step.removed(), self.step.used().len());
        let starts_with_terminal =
            |&id: &RuleId| matches!(self.trace.rule(id).body(), [Symbol::Terminal(_), ..]);
        let why = match self.pass {
            PassKind::Ordering | PassKind::LeftRecursion => {
                text![", which comes before ", self.name(head)]
            }
            _ if !self.step.used().iter().all(starts_with_terminal) || bodies == 0 => {
                Text::default()
            }
            _ if bodies == 1 => ", whose body already starts with a terminal".into(),
            _ => ", whose bodies already start with terminals".into(),
        };
        text![
            self.rules(removed),
            agree(removed.len(), " starts with ", " start with "),
            self.name(leading),
            why,
            ", so this ",
            self.name(leading),
            " is replaced by ",
            its_bodies(bodies),
            "."
        ]
    }
}
