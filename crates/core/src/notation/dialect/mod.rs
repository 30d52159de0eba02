//! The second stage of reading: settles how a plain text is written.
//!
//! Each [`Aspect`] is settled by the first piece of evidence in the [`table`] that is found, unless the
//! reader was told. Evidence that leaves another way open brings a warning that offers it. The parser
//! then goes by the outcome, and is left to guess only about the names in bodies.

pub(super) mod arrow;
mod bar;
mod commas;
pub(super) mod epsilon;
mod lines;
mod operators;
pub(super) mod symbols;
mod table;
mod terminator;

use std::cell::OnceCell;

use super::builder::{Builder, Span};
use super::plain::lexer::Line;
use super::plain::{Document, Piece};
use super::problem::Problem;
use super::{Notation, ReadOptions};

named_enum! {
    /// Something in which people differ when they write the plain notation.
    ///
    /// ```
    /// use greibach_core::notation::{Aspect, Choice, ReadOptions, read};
    ///
    /// let mut options = ReadOptions::default();
    /// Choice::Overrule(Aspect::Commas, "separators".into()).apply(&mut options);
    /// let reading = read("S -> a, S | b", &options);
    /// assert_eq!(reading.grammar().unwrap().to_string(), "S -> a S | b\n");
    /// assert!(reading.decisions().iter().any(|it| it.value == "separators"));
    /// ```
    pub enum Aspect {
        /// The sign between a head and its bodies.
        Arrow = "arrow",
        /// Where `#`, `//`, `;` or a bracket starts a comment after a rule.
        Comments = "comments",
        /// The sign that ends each rule.
        Terminator = "terminator",
        /// What a line below a rule is, if no bar is between them.
        Lines = "lines",
        /// The sign between alternatives.
        Bar = "bar",
        /// What commas are.
        Commas = "commas",
        /// Whether brackets, `*`, `+` and `?` are those of EBNF.
        Operators = "operators",
        /// How bodies are cut into symbols. [`ReadOptions::spacing`] overrules it too.
        Symbols = "symbols",
        /// The sign for ε. [`ReadOptions::epsilon`] overrules it, with any sign.
        Epsilon = "epsilon",
    }
}

impl Aspect {
    /// The values that can overrule it.
    pub fn values(self) -> &'static [&'static str] {
        match self {
            Aspect::Arrow => arrow::CHOICES,
            Aspect::Comments => &["before-prose", "always", "never"],
            Aspect::Terminator => &["none", ";", ".", ",", ";;"],
            Aspect::Lines => &["alternatives", "continuations"],
            Aspect::Bar => &["|", "/"],
            Aspect::Commas => &["terminals", "separators", "bars"],
            Aspect::Operators => &["terminals", "ebnf"],
            Aspect::Symbols => &["compact", "spaced"],
            Aspect::Epsilon => &[],
        }
    }

    fn overruled(self, options: &ReadOptions) -> Option<&'static str> {
        let told = options.overruled.iter().rev().filter(|it| it.0 == self);
        let told =
            told.into_iter().find_map(|it| self.values().iter().find(|&&value| value == it.1));
        told.copied().or(match (self, options.notation) {
            (Aspect::Symbols, _) => options.spacing.map(|spacing| spacing.name()),
            (Aspect::Operators, Some(Notation::Ebnf)) => Some("ebnf"),
            (Aspect::Operators, Some(Notation::Plain | Notation::Bnf)) => Some("terminals"),
            _ => None,
        })
    }
}

/// How one aspect of a text was settled.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// What it is about.
    pub aspect: Aspect,
    /// One of the aspect's [values](Aspect::values), or else the arrow or the ε as the text has it.
    pub value: String,
    /// What in the text says so, as a clause. It is `None` if the reader was told.
    pub evidence: Option<&'static str>,
}

/// What the evidence is looked for in: the lines for the arrow, and else the rules as far as they are
/// parsed.
#[derive(Default)]
pub(super) struct Survey<'a> {
    pub lines: &'a [Line<'a>],
    pub document: Option<&'a Document<'a>>,
    pub epsilon: Option<&'a str>,
    operators: OnceCell<operators::Signs<'a>>,
    symbols: OnceCell<symbols::Runs<'a>>,
}

/// The outcome of a piece of evidence.
struct Found {
    value: &'static str,
    /// The warning, where another value fits too and would give another grammar.
    doubt: Option<(Span, Problem)>,
}

impl Found {
    fn clearly(value: &'static str) -> Option<Found> {
        Some(Found { value, doubt: None })
    }

    /// `rival` is the other value, and `problem` says how the piece was read.
    fn doubting(
        value: &'static str,
        at: &Piece,
        problem: Problem,
        rival: (Aspect, &'static str),
    ) -> Option<Found> {
        Some(Found {
            value,
            doubt: Some((at.span.clone(), Problem::Doubt(Box::new(problem), rival.0, rival.1))),
        })
    }
}

impl<'a> Survey<'a> {
    pub fn of_lines(lines: &'a [Line<'a>]) -> Survey<'a> {
        Survey { lines, ..Survey::default() }
    }

    pub fn of(document: &'a Document<'a>) -> Survey<'a> {
        Survey { document: Some(document), ..Survey::default() }
    }

    /// What the evidence says, with no record and no warning.
    pub fn value(&self, aspect: Aspect, options: &ReadOptions) -> &'static str {
        aspect
            .overruled(options)
            .or_else(|| self.find(aspect).map(|found| found.1.value))
            .unwrap_or_default()
    }

    pub fn settle(
        mut self,
        aspect: Aspect,
        options: &'a ReadOptions,
        builder: &mut Builder,
    ) -> &'static str {
        self.epsilon = options.epsilon.as_deref();
        let (value, evidence) = match aspect.overruled(options) {
            Some(value) => (value, None),
            None => {
                let Some((evidence, Found { value, doubt })) = self.find(aspect) else { return "" };
                doubt.into_iter().for_each(|(span, problem)| builder.warn(span, problem));
                (value, Some(evidence))
            }
        };
        builder.decisions.push(Decision { aspect, value: value.into(), evidence });
        value
    }

    fn find(&self, aspect: Aspect) -> Option<(&'static str, Found)> {
        let rows = table::EVIDENCE.iter().filter(|row| row.0 == aspect);
        rows.into_iter().find_map(|&(_, evidence, test)| Some((evidence, test(self)?)))
    }
}
