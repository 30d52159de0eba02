//! The `greibach` command. docs/command-line.md is its manual.

mod arguments;
mod commands;
mod failure;
mod input;
mod report;

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut out = BufWriter::new(std::io::stdout().lock());
    let outcome = commands::run(&arguments, &mut out);
    let flushed = out.flush();
    match outcome.and_then(|answer| Ok(flushed.map(|()| answer)?)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(failure) => failure.report(),
    }
}
