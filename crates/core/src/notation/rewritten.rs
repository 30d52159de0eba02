//! A text that was made from the user's, and that knows where each of its parts came from.

use std::borrow::Cow;

use super::builder::Span;

pub(super) struct Rewritten<'a> {
    pub text: Cow<'a, str>,
    /// Where each part begins here, with its span in the source and whether it is a copy of that.
    parts: Vec<(usize, Span, bool)>,
}

impl<'a> Rewritten<'a> {
    pub fn unchanged(source: &'a str) -> Self {
        Rewritten { text: source.into(), parts: vec![(0, 0..source.len(), true)] }
    }

    pub fn new() -> Self {
        Rewritten { text: String::new().into(), parts: Vec::new() }
    }

    pub fn copy(&mut self, source: &str, span: Span) {
        match self.parts.last_mut() {
            Some((_, last, true)) if last.end == span.start => last.end = span.end,
            _ => self.parts.push((self.text.len(), span.clone(), true)),
        }
        self.text.to_mut().push_str(&source[span]);
    }

    pub fn replace(&mut self, span: Span, by: &str) {
        if !by.is_empty() {
            self.parts.push((self.text.len(), span, false));
            self.text.to_mut().push_str(by);
        }
    }

    /// The span in the source that a span here came from.
    pub fn source_of(&self, span: &Span) -> Span {
        let find = |at: usize, is_end: bool| {
            let parts = &self.parts
                [..self.parts.partition_point(|part| part.0 + usize::from(is_end) <= at)];
            parts.last().map_or(0, |(begin, source, is_copy)| match (is_copy, is_end) {
                (true, _) => (source.start + at - begin).min(source.end),
                (false, true) => source.end,
                (false, false) => source.start,
            })
        };
        let start = find(span.start, false);
        start..if span.is_empty() { start } else { find(span.end, true).max(start) }
    }
}
