//! Writes answers as JSON.

use std::io::{Result, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

pub fn line(out: &mut impl Write, answer: &impl Serialize) -> Result<()> {
    serde_json::to_writer(&mut *out, answer)?;
    writeln!(out)
}

/// With a space after each colon and comma of an object, as scripts know the lines of `parse`.
pub fn spaced_line(out: &mut impl Write, answer: &impl Serialize) -> Result<()> {
    answer.serialize(&mut Serializer::with_formatter(&mut *out, Spaced))?;
    writeln!(out)
}

struct Spaced;

impl Formatter for Spaced {
    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, is_first: bool) -> Result<()> {
        out.write_all(if is_first { b"" } else { b", " })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        out.write_all(b": ")
    }
}
