//! Why a request has no answer.

use greibach_core::notation::{Cause, Diagnostic, Severity};
use greibach_core::parse::ParseError;
use greibach_core::trace::OverBudget;
use greibach_present::export::TooLarge;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Code {
    BadInput,
    OverLimit,
}

#[derive(Clone, Debug, Serialize, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub code: Code,
    pub message: String,
    /// The place in the text, from 1, if the error has one.
    pub line: Option<usize>,
    pub column: Option<usize>,
    /// All that is wrong with a text that cannot be read. The fields above are of the first error.
    #[serde(skip)]
    pub diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub fn bad_input(message: impl ToString) -> Error {
        let message = message.to_string();
        Error { code: Code::BadInput, message, line: None, column: None, diagnostics: Vec::new() }
    }

    pub fn over_limit(message: impl ToString) -> Error {
        Error { code: Code::OverLimit, ..Error::bad_input(message) }
    }

    /// For a text that has these errors and warnings, and so no grammar.
    pub fn unreadable(diagnostics: &[Diagnostic]) -> Error {
        let first = diagnostics.iter().find(|it| it.severity() == Severity::Error);
        let is_limit = diagnostics.iter().any(|it| it.cause() == Cause::Limit);
        Error {
            code: if is_limit { Code::OverLimit } else { Code::BadInput },
            message: first.map(Diagnostic::message).unwrap_or_default(),
            line: first.map(|it| it.place().line),
            column: first.map(|it| it.place().column),
            diagnostics: diagnostics.to_vec(),
        }
    }
}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        match error {
            ParseError::Unseen => Error::bad_input(error),
            _ => Error::over_limit(error),
        }
    }
}

impl From<OverBudget> for Error {
    fn from(error: OverBudget) -> Self {
        Error::over_limit(error)
    }
}

impl From<TooLarge> for Error {
    fn from(error: TooLarge) -> Self {
        Error::over_limit(error.0)
    }
}
