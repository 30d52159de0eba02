//! The `greibach` command. docs/command-line.md is its manual.

mod arguments;
mod commands;
mod failure;
mod input;
mod json;
mod report;

use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    input::choose_code_page(arguments.reading.encoding);
    let mut out = BufWriter::new(std::io::stdout().lock());
    let outcome = commands::run(&arguments, &mut out);
    // That nobody reads the answer does not change it.
    let flushed = out.flush().or_else(|error| match error.kind() {
        ErrorKind::BrokenPipe => Ok(()),
        _ => Err(error),
    });
    match outcome.and_then(|answer| Ok(flushed.map(|()| answer)?)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(failure) => failure.report(arguments.command.prints_json().then_some(out)),
    }
}
