//! A body as Gramatron has it: names, and terminals in quotes.

use std::ops::Range;

use crate::notation::tools::items::Item;

/// The one terminal that does not stand for itself.
pub(super) const LINE_BREAK: &str = "\\n";

/// Whether a word of the body starts with a quote that is closed.
pub(super) fn has_quoted_word(body: &str) -> bool {
    let mut words = body.split_whitespace();
    let first = words.find(|word| word.starts_with(['\'', '"']) || word.starts_with("r'"));
    first.is_some() && (body.matches('\'').count() > 1 || body.matches('"').count() > 1)
}

/// `None` if a quote is not closed.
pub(super) fn items(body: &str) -> Option<Vec<(Item, Range<usize>)>> {
    // Gramatron's converter ends a terminal at the next quote. Its automaton builder ends the one
    // terminal of a body at the last quote, so there a terminal may have quotes in it.
    cut(body, false).or_else(|| body.starts_with(['\'', 'r']).then(|| cut(body, true))?)
}

fn cut(body: &str, to_last_quote: bool) -> Option<Vec<(Item, Range<usize>)>> {
    let (mut items, mut rest) = (Vec::new(), body.trim_start());
    while let Some(first) = rest.chars().next() {
        let is_pattern = rest.starts_with("r'");
        let (item, length) = if is_pattern || matches!(first, '\'' | '"') {
            let (mark, start) = if is_pattern { ('\'', 2) } else { (first, 1) };
            let inside = &rest[start..];
            let is_quote = mark == '\'' && (inside == "''" || inside.starts_with("'' "));
            let end = match (to_last_quote, is_quote) {
                (true, _) => inside.rfind(mark)?,
                (_, true) => 1,
                _ => inside.find(mark)?,
            };
            let kind = if is_pattern { Item::regex } else { Item::Terminal };
            let name = &inside[..end];
            (kind(if name == LINE_BREAK { "\n" } else { name }.into()), start + end + 1)
        } else if first == '|' {
            (Item::Bar, 1)
        } else {
            let end = rest.find(|c: char| c.is_whitespace() || "'\"|".contains(c));
            let name = &rest[..end.unwrap_or(rest.len())];
            (Item::Name(name.into()), name.len())
        };
        let at = body.len() - rest.len();
        items.push((item, at..at + length));
        rest = rest[length..].trim_start();
    }
    Some(items)
}
