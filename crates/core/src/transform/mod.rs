//! Conversion to a normal form, by a method, as a traced list of passes.

mod advice;
mod best_order;
mod chomsky;
mod classic;
mod empty;
mod left_recursion;
mod options;
mod rounds;
mod substitute;
mod terminals;
mod unit;
mod useless;

pub use advice::way_out;
pub use best_order::{OrderSearch, SizedOrder, search_orders};
pub(crate) use chomsky::{binary_form, compact_chomsky_form};
pub(crate) use empty::for_each_shorter_body;
pub use options::{Method, Options, OptionsError};

use crate::analysis::Form;
use crate::grammar::{Grammar, Nonterminal};
use crate::trace::{OverBudget, PassKind, Trace, Workspace};

/// The result of [`convert`], and how it came about.
#[derive(Clone, Debug)]
pub struct Conversion {
    trace: Trace,
    result: Result<Grammar, OverBudget>,
}

impl Conversion {
    /// The converted grammar, which has the same language, or why the conversion stopped.
    pub fn result(&self) -> Result<&Grammar, &OverBudget> {
        self.result.as_ref()
    }

    /// The passes and steps, as far as they got.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }
}

/// Converts a grammar. Meeting the budget is no error here: see [`Conversion::result`].
pub fn convert(grammar: &Grammar, options: &Options) -> Result<Conversion, OptionsError> {
    let method = options.chosen_method()?;
    let order = options.resolved_order(grammar)?;
    let mut work = Workspace::new(grammar, options.budget, options.tracing);
    run_passes(&mut work, options, method, &order);
    let (trace, result) = work.finish();
    Ok(Conversion { trace, result })
}

fn run_passes(
    work: &mut Workspace,
    options: &Options,
    method: Option<Method>,
    order: &[Nonterminal],
) {
    match (method, options.form) {
        (Some(method @ (Method::Classic | Method::ViaCnf)), form) => {
            prepare_for_ordering(work, method, options);
            classic::passes(work, form, order, if method == Method::Classic { 'B' } else { 'Z' });
            if method == Method::Classic && form == Form::Greibach {
                work.pass(PassKind::GreibachTerminals, terminals::replace_after_first);
            }
        }
        (None, Form::NoEmpty) => work.pass(PassKind::Empty, empty::remove),
        (None, Form::NoUnit) => work.pass(PassKind::Unit, unit::remove),
        (None, Form::Reduced) => work.pass(PassKind::Unproductive, useless::drop_unproductive),
        // These two leave nothing unreachable after cleaning.
        (None, form) => {
            clean(work, options);
            if form == Form::Chomsky {
                chomsky::passes(work);
            }
            return;
        }
    }
    drop_unreachable(work, options);
}

/// The passes that come before the order matters.
fn prepare_for_ordering(work: &mut Workspace, method: Method, options: &Options) {
    if method == Method::ViaCnf {
        clean(work, options);
        chomsky::passes(work);
    } else {
        work.pass(PassKind::Empty, empty::remove);
        work.pass(PassKind::Unproductive, useless::drop_unproductive);
    }
}

/// ε-rules come first because removing them makes unit rules, and both make useless symbols.
fn clean(work: &mut Workspace, options: &Options) {
    work.pass(PassKind::Empty, empty::remove);
    work.pass(PassKind::Unit, unit::remove);
    work.pass(PassKind::Unproductive, useless::drop_unproductive);
    drop_unreachable(work, options);
}

fn drop_unreachable(work: &mut Workspace, options: &Options) {
    if !options.keep_unreachable {
        work.pass(PassKind::Unreachable, useless::drop_unreachable);
    }
}
