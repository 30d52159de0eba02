//! Why a command did not finish, and the exit status for that.

use std::io::{self, Write};
use std::process::ExitCode;

use greibach_api::{Code, Error};
use greibach_core::parse::ParseError;
use greibach_core::trace::OverBudget;
use greibach_present::export::TooLarge;
use serde::Serialize;

use crate::{json, report};

pub enum Failure {
    Refused(Error),
    /// Standard error has it already, with the excerpts of its text.
    Reported(Error),
    /// Standard output is a whole document of JSON already, and no second one may follow it.
    Printed(Error),
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Serialize)]
struct Failed {
    error: Error,
}

impl Failure {
    pub fn bad_input(message: impl ToString) -> Failure {
        Failure::Refused(Error::bad_input(message))
    }

    pub fn over_limit(message: impl ToString) -> Failure {
        Failure::Refused(Error::over_limit(message))
    }

    /// Prints the errors of a text that could not be read, if that is what went wrong.
    pub fn in_text(file: &str, text: &str, error: Error) -> Failure {
        report::diagnostics(file, text, &error.diagnostics);
        if error.diagnostics.iter().any(|it| it.message() == error.message) {
            return Failure::Reported(error);
        }
        Failure::Refused(Error { message: format!("{file}: {error}"), ..error })
    }

    /// `json` is where the error also goes, if the output is JSON.
    pub fn report(self, json: Option<impl Write>) -> ExitCode {
        let json = json.filter(|_| !matches!(self, Failure::Printed(_)));
        let (error, is_told) = match self {
            Failure::Refused(error) | Failure::Printed(error) => (error, false),
            Failure::Reported(error) => (error, true),
            // The reader of a pipe has seen enough, as with `| head`.
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Failure::Output(error) => {
                (Error::bad_input(format!("cannot write the result: {error}")), false)
            }
        };
        if !is_told {
            report::line("error", &error.message);
        }
        let status = if error.code == Code::OverLimit { 3 } else { 2 };
        // Nothing is left to do if this cannot be written either.
        let _ = json.map(|mut out| json::line(&mut out, &Failed { error }));
        ExitCode::from(status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

macro_rules! refused {
    ($($error:ty),*) => {
        $(impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Failure::Refused(error.into())
            }
        })*
    };
}

refused!(Error, ParseError, OverBudget, TooLarge);
