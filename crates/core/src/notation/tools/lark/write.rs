//! Writes Lark. The start symbol is renamed `start`, which is where Lark looks for it.

use super::{MARKER, START, statements};
use crate::grammar::{Characters, Grammar};
use crate::notation::quoting::is_blank;
use crate::notation::renaming::is_identifier;
use crate::notation::tools::items::Count;
use crate::notation::tools::writing::phrase::{Level, Phrase};
use crate::notation::tools::writing::{Draft, Lexer, Role, Tool};
use crate::notation::{Notation, WriteError, Written};

const LARK: Tool = Tool {
    notation: Notation::Lark,
    title: "Lark",
    lexer: Lexer::Inline,
    entry: Some(START),
    holds: |name| {
        is_identifier(name.strip_prefix('_').unwrap_or(name)) && !name.contains(char::is_uppercase)
    },
    rule_name: str::to_lowercase,
    token_name: str::to_uppercase,
    undefined: Some("each is only declared, and you have yet to define it"),
    defines: ":",
    bar: " | ",
    empty: "",
    end: "",
    body: |bodies| {
        let bodies = bodies.iter().map(|body| if body.is_empty() { "// empty" } else { body });
        format!(" {}", Vec::from_iter(bodies).join("\n    | "))
    },
    string: |text, has_any_case| {
        Phrase::atom(
            literal(text)
                + if has_any_case && text.contains(char::is_alphabetic) { "i" } else { "" },
        )
    },
    class,
    repeat: |atom, count @ Count { least, most }| {
        Phrase::signed(atom, count).or(Some(match most {
            Some(most) => Phrase(format!("{atom}~{least}..{most}"), Level::Repeated),
            None => Phrase(format!("{atom}~{least} {atom}*"), Level::Sequence),
        }))
    },
    own: |name| name,
    decorations: "the aliases of the alternatives",
    statements,
};

pub(in crate::notation) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    let draft = Draft::new(grammar, &LARK)?;
    let mut text = draft.text(None);
    for token in &draft.tokens {
        text += &match &token.body {
            Some(body) => format!("{}: {body}\n", token.name),
            None => format!("%declare {}\n", token.name),
        };
    }
    for token in draft.tokens.iter().filter(|it| it.role == Role::Ignored) {
        text += &format!("%ignore {}\n", token.name);
    }
    draft.marked(text, &format!("{MARKER}\n"))
}

fn class(class: &Characters) -> Phrase {
    if let [range] = class.ranges()
        && [range.start(), range.end()].iter().all(|it| it.is_alphanumeric())
    {
        return Phrase::atom(format!("\"{}\"..\"{}\"", range.start(), range.end()));
    }
    // Lark decodes `\x2D` before Python sees it, so a sign takes a backslash.
    let (inside, is_negated) =
        class.inside(|c| if "\\[]^-/".contains(c) { format!("\\{c}") } else { shown(c) });
    Phrase::atom(format!("/[{}{inside}]/", if is_negated { "^" } else { "" }))
}

fn literal(text: &str) -> String {
    let spelled =
        text.chars().map(|c| if "\"\\".contains(c) { format!("\\{c}") } else { shown(c) });
    format!("\"{}\"", String::from_iter(spelled))
}

fn shown(c: char) -> String {
    match c {
        '\n' | '\t' => c.escape_default().to_string(),
        '\u{10000}'.. if !c.is_alphanumeric() => format!("\\U{:08X}", c as u32),
        _ if c.is_control() || (c != ' ' && is_blank(c)) => format!("\\u{:04X}", c as u32),
        _ => c.into(),
    }
}
