//! Settles how a plain text is written, by the grammars that its readings give.
//!
//! For each [`Aspect`] in turn, the text's signs suggest a few [`Candidate`]s, each at a cost that says how
//! unusual it is. A bounded [`sample`] of the text is parsed with each, and the [`flaws`] of that grammar
//! add to the cost. The cheapest wins. If another comes close, a warning offers it.

mod epsilon;
mod flaws;
mod oddities;
mod operators;
mod punctuation;
mod sample;
mod symbols;
mod value;

use super::builder::Builder;
use super::find::{Document, Found};
use super::lexical::Piece;
use super::plain::{self, Cutting, Dialect, Operators};
use super::{Aspect, Decision, Notation, ReadOptions, Spacing};
use crate::grammar::Grammar;
use flaws::Trial;
use value::Value;

/// Two readings whose costs differ by no more are both plausible.
const CLOSE: i32 = 3;

/// A candidate that costs this much less than the usual one needs no grammar to bear it out.
const SURE: i32 = 6;

/// Each depends on those before it.
const ASPECTS: [Aspect; 7] = {
    use Aspect::*;
    [Terminator, Lines, Bar, Commas, Operators, Epsilon, Symbols]
};

struct Candidate<'a> {
    value: Value,
    cost: i32,
    /// What speaks for it, as a clause.
    evidence: &'static str,
    /// A piece that it reads otherwise than the first candidate does.
    at: Option<Piece<'a>>,
}

impl<'a> Candidate<'a> {
    fn usual(value: Value, evidence: &'static str) -> Self {
        Candidate { value, cost: 0, evidence, at: None }
    }

    fn at(piece: Piece<'a>, value: Value, cost: i32, evidence: &'static str) -> Self {
        Candidate { value, cost, evidence, at: Some(piece) }
    }
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) {
    let found = Found::in_text(text, builder.notation == Notation::Latex);
    let mut document = found.document(options, builder);
    document.declared.terminals.extend(options.terminals.iter().map(String::as_str));
    document.is_typeset = builder.notation == Notation::Latex;
    let dialect = settle(found.text(), &document, &ASPECTS, options, builder);
    let terminals = plain::parse(found.text(), &mut document, &dialect, options, builder);
    builder.spacing = Spacing::from_name(dialect.cutting.name());
    oddities::warn(found.text(), &document, &terminals, options, builder);
    if builder.notation == Notation::Plain && options.notation.is_none() {
        builder.notation = match dialect.operators {
            Operators::Ebnf => Notation::Ebnf,
            _ if document.angled => Notation::Bnf,
            _ => Notation::Plain,
        };
    }
    found.map_back(builder);
}

/// Reads as if the symbols of `known` were declared.
pub(super) fn read_beside(
    text: &str,
    known: &Grammar,
    options: &ReadOptions,
    builder: &mut Builder,
) {
    let found = Found::in_text(text, false);
    let mut document = found.document(options, builder);
    let (declared, symbols) = (&mut document.declared, known.symbols());
    declared.nonterminals.extend(known.nonterminals().into_iter().map(|it| symbols.name(it)));
    let terminals = known.terminals().into_iter().map(|terminal| symbols.name(terminal));
    declared.terminals.extend(terminals.filter(|name| symbols.nonterminal(name).is_none()));
    let aspects = [Aspect::Terminator, Aspect::Lines, Aspect::Epsilon, Aspect::Symbols];
    let dialect = settle(found.text(), &document, &aspects, options, builder);
    plain::parse(found.text(), &mut document, &dialect, options, builder);
    builder.spacing = options.spacing;
    found.map_back(builder);
}

/// Reads rules that another notation has cut into symbols, which leaves only ε open.
pub(super) fn read_cut(
    text: &str,
    document: &Document,
    options: &ReadOptions,
    builder: &mut Builder,
) {
    let dialect = settle(text, document, &[Aspect::Epsilon], options, builder);
    plain::interpret(document, &dialect, options, builder);
}

fn settle(
    text: &str,
    document: &Document,
    aspects: &[Aspect],
    options: &ReadOptions,
    builder: &mut Builder,
) -> Dialect {
    let judge = Judge { text, sample: sample::of(document), options };
    let mut dialect = Dialect::LITERAL;
    aspects.iter().filter_map(|&it| Value::told(it, options)).for_each(|it| it.set(&mut dialect));
    // No other aspect can be judged before the bodies are cut into symbols somehow.
    if aspects.contains(&Aspect::Symbols) && Value::told(Aspect::Symbols, options).is_none() {
        dialect.cutting = Cutting::AtSigns;
        judge.settle(Aspect::Symbols, &mut dialect, &mut Builder::new(Notation::Plain));
    }
    for &aspect in aspects {
        let decided = match Value::told(aspect, options) {
            Some(value) => Some((value, None)),
            None => judge.settle(aspect, &mut dialect, builder).map(|it| (it.0, Some(it.1))),
        };
        let name = |value: Value| match value {
            Value::Epsilon(None) => {
                epsilon::usual_sign(&judge.shaped(&dialect)).unwrap_or("none".into())
            }
            value => value.name().into(),
        };
        builder.decisions.extend(decided.map(|(value, evidence)| Decision {
            aspect,
            value: name(value),
            evidence,
        }));
    }
    builder.decisions.sort_by_cached_key(|it| {
        Aspect::ALL.iter().take_while(|&&aspect| aspect != it.aspect).count()
    });
    dialect
}

struct Judge<'a> {
    text: &'a str,
    sample: Document<'a>,
    options: &'a ReadOptions,
}

impl<'a> Judge<'a> {
    fn shaped(&self, dialect: &Dialect) -> Document<'a> {
        let mut document = self.sample.clone();
        if !document.only_heads {
            plain::shape(&mut document, dialect, &mut Builder::new(Notation::Plain));
        }
        document
    }

    /// There are none if the aspect plays no part in the text.
    fn candidates(&self, aspect: Aspect, dialect: &Dialect) -> Vec<Candidate<'a>> {
        match aspect {
            Aspect::Terminator => punctuation::terminators(self.text, &self.sample),
            Aspect::Lines => punctuation::lines(&self.sample, dialect),
            Aspect::Bar => punctuation::bars(&self.shaped(dialect)),
            Aspect::Commas => punctuation::commas(&self.shaped(dialect)),
            Aspect::Operators => operators::candidates(&self.shaped(dialect)),
            Aspect::Epsilon => epsilon::candidates(&self.shaped(dialect)),
            _ => symbols::candidates(&self.shaped(dialect), dialect),
        }
    }

    /// Sets the best value, and returns it with the reason.
    fn settle(
        &self,
        aspect: Aspect,
        dialect: &mut Dialect,
        builder: &mut Builder,
    ) -> Option<(Value, &'static str)> {
        let candidates = self.candidates(aspect, dialect);
        let is_open = candidates.len() > 1;
        let tried = |candidate: Candidate<'a>| {
            let mut dialect = dialect.clone();
            candidate.value.set(&mut dialect);
            let trial = is_open.then(|| Trial::of(self.text, &self.sample, &dialect, self.options));
            (candidate, trial.unwrap_or_default())
        };
        // Where all signs speak for a reading, its error is the text's, and should be shown.
        let cost = |(candidate, trial): &(Candidate, Trial)| match trial.grammar {
            None if candidate.cost < -1 => candidate.cost,
            _ => candidate.cost + trial.cost(aspect),
        };
        let mut all = Vec::from_iter(candidates.into_iter().map(tried));
        let literal = all.first()?.0.value.clone();
        // A value that makes no difference to the first needs no mention.
        let same = all[0].1.grammar.clone();
        all.retain(|it| it.0.value == literal || it.1.grammar != same || aspect == Aspect::Symbols);
        all.sort_by_cached_key(cost);
        let is_bold = all[0].0.cost > -SURE && all[0].0.value.is_bold(&self.sample);
        if let Some(at) =
            all.iter().position(|it| is_bold && self.options.strict && it.0.value == literal)
        {
            all[..=at].rotate_right(1);
        }
        let ((best, trial), others) = all.split_first()?;
        let mut rivals = others.iter().filter(|it| it.1.grammar != trial.grammar);
        let reason = rivals.clone().next().and_then(|it| it.1.worse_than(trial, aspect));
        let is_close = |it: &&(Candidate, Trial)| is_bold || cost(it) - cost(&all[0]) <= CLOSE;
        // Of several signs that might be ε, each gets its warning.
        let most = if best.value == Value::Epsilon(None) { usize::MAX } else { 1 };
        for (rival, _) in rivals.by_ref().take_while(is_close).take(most) {
            let is_third = rival.value == Value::Cutting(Cutting::Letters);
            if let Some(piece) = best.at.as_ref().filter(|_| !is_third).or(rival.at.as_ref()) {
                builder.warn(piece.span.clone(), best.value.doubt(&rival.value, piece));
            }
        }
        best.value.set(dialect);
        Some((best.value.clone(), reason.unwrap_or(best.evidence)))
    }
}
