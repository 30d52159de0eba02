//! Conversion to a normal form, by a method or a book, as a traced list of passes.

mod advice;
mod beginnings;
mod best_order;
mod chains;
mod chomsky;
mod clashes;
mod classic;
mod empty;
mod hotz;
mod in_place;
mod left_recursion;
mod listed;
mod moves;
mod one_by_one;
mod options;
mod pairs;
mod pass;
mod prefixes;
mod rebuild;
mod regular;
mod rename;
mod rounds;
mod route;
mod scheme;
mod setbacks;
mod smallest;
mod substitute;
mod table;
mod tails;
mod terminals;
mod top_down;
mod unit;
mod useless;

use std::rc::Rc;

pub use crate::trace::method::Method;
pub use advice::way_out;
pub use best_order::{OrderSearch, SizedOrder, search_orders};
pub(crate) use chomsky::{binary_form, compact_chomsky_form};
pub(crate) use empty::for_each_shorter_body;
pub use listed::{MAX_PASSES, PassName};
pub use moves::{Action, Move, Named, moves_at, next_move};
pub use options::{Options, OptionsError};
pub use route::Route;
pub use setbacks::Setback;
pub use table::Book;

use crate::analysis::Form;
use crate::grammar::Grammar;
use crate::trace::{OverBudget, PassKind, Progress, Reason, Trace, Workspace};
use pass::Run;

/// The result of [`convert`], and how it came about.
#[derive(Clone, Debug)]
pub struct Conversion {
    trace: Trace,
    result: Result<Grammar, OverBudget>,
    moves: Vec<Option<Move>>,
}

impl Conversion {
    /// The converted grammar, or why the conversion stopped. It has the same language, but for ε where
    /// that is to be dropped. It has the form, unless that is [`Form::Ll1`] or the passes or moves
    /// are the caller's own.
    pub fn result(&self) -> Result<&Grammar, &OverBudget> {
        self.result.as_ref()
    }

    pub(crate) fn into_result(self) -> Result<Grammar, OverBudget> {
        self.result
    }

    /// The bound that the method's paper gives for the size of this result, if it gives one.
    pub fn bound(&self) -> Option<f64> {
        self.trace.bound
    }

    /// Each of [`Options::moves`] as it was made, with its helper's name. One that did not fit the
    /// grammar, or came after the budget was met, is `None`.
    pub fn moves(&self) -> &[Option<Move>] {
        &self.moves
    }

    /// The passes and steps, as far as they got.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }
}

/// Converts a grammar. Meeting the budget is no error here: see [`Conversion::result`].
pub fn convert(grammar: &Grammar, options: &Options) -> Result<Conversion, OptionsError> {
    convert_watched(grammar, options, |_| {})
}

/// The same, telling `on_progress` now and then how far it is. That also hears of the conversions
/// that a method tries on the side.
pub fn convert_watched(
    grammar: &Grammar,
    options: &Options,
    on_progress: impl Fn(Progress) + 'static,
) -> Result<Conversion, OptionsError> {
    let row = options.row()?;
    convert_by(grammar, options, Rc::new(on_progress), |run, work| {
        match (run.options.moves.take(), run.options.passes.take()) {
            (Some(moves), _) => return moves::make(run, work, row, &moves),
            (None, Some(passes)) => listed::follow(run, work, &passes),
            (None, None) => row.follow(run, work),
        }
        Vec::new()
    })
}

/// [`convert`] for the forms that have no method, and the methods that [use an order](Method::uses_order).
/// For any other, and for a book's route or one's own, it gives `None`. A program that calls only this
/// is much smaller.
pub fn convert_classically(
    grammar: &Grammar,
    options: &Options,
) -> Option<Result<Conversion, OptionsError>> {
    let is_own = options.passes.is_some() || options.moves.is_some();
    let row = options.classical_row().transpose().filter(|_| !is_own)?;
    Some(row.and_then(|row| {
        convert_by(grammar, options, Rc::new(|_| {}), |run, work| {
            row.follow(run, work);
            Vec::new()
        })
    }))
}

fn convert_by(
    grammar: &Grammar,
    options: &Options,
    on_progress: Rc<dyn Fn(Progress)>,
    go: impl FnOnce(&mut Run, &mut Workspace) -> Vec<Option<Move>>,
) -> Result<Conversion, OptionsError> {
    if options.passes.as_ref().is_some_and(|passes| passes.len() > MAX_PASSES) {
        return Err(OptionsError::TooManyPasses);
    }
    let mut run = Run::new(options.settled()?, options.resolved_order(grammar)?);
    let mut work = Workspace::new(grammar, options.budget, options.tracing);
    work.watch(on_progress);
    // On the papers' routes a new rule comes last, and links and scripts count on that order.
    let keeps_places = options.route()?.book.is_some()
        || options.passes.is_some()
        || options.moves.is_some()
        || matches!(options.form, Form::Binary | Form::LeftFactored | Form::Ll1);
    work.set_style(run.options.names, keeps_places);
    explain_shorthands(&mut work, grammar);
    let moves = go(&mut run, &mut work);
    let (trace, result) = work.finish();
    Ok(Conversion { trace, result, moves })
}

/// A grammar that was written in EBNF has this as its first pass.
fn explain_shorthands(work: &mut Workspace, grammar: &Grammar) {
    let shorthands = grammar.symbols().shorthands_as_read();
    if !shorthands.is_empty() {
        work.pass(PassKind::Expand, [&[]; 2], |work| {
            for (helper, kind, written) in shorthands.iter().cloned() {
                let used = work.rules_of(helper);
                work.step(Reason::Expand { helper, kind, written }, used);
            }
            Ok(())
        });
    }
}
