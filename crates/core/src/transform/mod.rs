//! Conversion to a normal form, by a method, as a traced list of passes.

mod advice;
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
pub(crate) use chomsky::{binary_form, compact_chomsky_form};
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
    let drop_unreachable = |work: &mut Workspace| {
        if !options.keep_unreachable {
            work.pass(PassKind::Unreachable, useless::drop_unreachable);
        }
    };
    // ε-rules come first because removing them makes unit rules, and both make useless symbols.
    let clean = |work: &mut Workspace| {
        work.pass(PassKind::Empty, empty::remove);
        work.pass(PassKind::Unit, unit::remove);
        work.pass(PassKind::Unproductive, useless::drop_unproductive);
        drop_unreachable(work);
    };

    match (method, options.form) {
        (Some(Method::Classic), form) => {
            work.pass(PassKind::Empty, empty::remove);
            work.pass(PassKind::Unproductive, useless::drop_unproductive);
            classic::passes(work, form, order, 'B');
            if form == Form::Greibach {
                work.pass(PassKind::GreibachTerminals, terminals::replace_after_first);
            }
        }
        (Some(Method::ViaCnf), form) => {
            clean(work);
            chomsky::passes(work);
            classic::passes(work, form, order, 'Z');
        }
        (None, Form::NoEmpty) => work.pass(PassKind::Empty, empty::remove),
        (None, Form::NoUnit) => work.pass(PassKind::Unit, unit::remove),
        (None, Form::Reduced) => work.pass(PassKind::Unproductive, useless::drop_unproductive),
        // These two leave nothing unreachable after cleaning.
        (None, form) => {
            clean(work);
            if form == Form::Chomsky {
                chomsky::passes(work);
            }
            return;
        }
    }
    drop_unreachable(work);
}
