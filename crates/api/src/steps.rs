//! The steps of a conversion.

use greibach_core::grammar::Symbol;
use greibach_core::trace::{RuleId, Trace};
use greibach_present::export::figure_lines;
use greibach_present::figures::FigureView;
use greibach_present::{ShownStep, Text, sentences};
use serde::Serialize;

pub struct Steps<'a>(pub &'a Trace);

#[derive(Serialize)]
pub struct Step<'a> {
    pub pass: &'static str,
    pub explanation: String,
    pub removed: Vec<Rule<'a>>,
    pub added: Vec<Rule<'a>>,
    pub figures: Vec<Figure>,
}

/// As it stands in a JSON grammar.
#[derive(Serialize)]
pub struct Rule<'a> {
    pub head: &'a str,
    pub body: Vec<Named<'a>>,
}

#[derive(Serialize)]
pub enum Named<'a> {
    #[serde(rename = "t")]
    Terminal(&'a str),
    #[serde(rename = "n")]
    Nonterminal(&'a str),
}

#[derive(Serialize)]
pub struct Figure {
    pub caption: String,
    pub lines: Vec<String>,
}

impl<'a> Steps<'a> {
    /// One at a time, because all of them may be far larger than the result.
    pub fn answer(self) -> impl Iterator<Item = Step<'a>> {
        let Steps(trace) = self;
        let named = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => Named::Terminal(trace.symbols().name(symbol)),
            Symbol::Nonterminal(_) => Named::Nonterminal(trace.symbols().name(symbol)),
        };
        let rule = move |id: RuleId| {
            let rule = trace.rule(id);
            Rule {
                head: trace.symbols().name(rule.head()),
                body: rule.body().iter().map(named).collect(),
            }
        };
        let figure = |figure: &FigureView| Figure {
            caption: figure.caption.to_string(),
            lines: figure_lines(figure).iter().map(Text::to_string).collect(),
        };
        trace.passes().iter().flat_map(move |pass| {
            ShownStep::all_of(trace, pass).map(move |(number, shown)| {
                let step = &trace.steps()[number - 1];
                Step {
                    pass: sentences::pass_title(pass.kind),
                    explanation: shown.sentence.to_string(),
                    removed: step.removed().iter().copied().map(rule).collect(),
                    added: step.added().map(rule).collect(),
                    figures: shown.figures.iter().map(figure).collect(),
                }
            })
        })
    }
}
