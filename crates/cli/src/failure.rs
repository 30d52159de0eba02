//! Why a command did not finish, and the exit status for that.

use std::io;
use std::process::ExitCode;

use greibach_core::notation::{Cause, Reading};
use greibach_core::parse::ParseError;
use greibach_core::trace::OverBudget;
use greibach_present::export::TooLarge;

use crate::report;

pub enum Failure {
    BadInput(String),
    OverLimit(String),
    /// The errors of a grammar, which are already printed with their places.
    Reported {
        over_limit: bool,
    },
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn of_reading(reading: &Reading) -> Failure {
        Failure::Reported {
            over_limit: reading
                .diagnostics()
                .iter()
                .any(|diagnostic| diagnostic.cause() == Cause::Limit),
        }
    }

    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Failure::BadInput(message) => (2, message),
            Failure::OverLimit(message) => (3, message),
            Failure::Reported { over_limit } => {
                return ExitCode::from(if over_limit { 3 } else { 2 });
            }
            // The reader of a pipe has seen enough, as with `| head`.
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Failure::Output(error) => (2, format!("cannot write the result: {error}")),
        };
        report::line("error", &message);
        ExitCode::from(status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        Failure::OverLimit(error.to_string())
    }
}

impl From<OverBudget> for Failure {
    fn from(error: OverBudget) -> Self {
        Failure::OverLimit(error.to_string())
    }
}

impl From<TooLarge> for Failure {
    fn from(error: TooLarge) -> Self {
        Failure::OverLimit(error.0)
    }
}
