//! The notations of other tools. Each follows its own specification, so nothing in it is guessed.
//!
//! A reader here is a lexer: it turns each rule into [`items::Item`]s, and [`lower`] makes plain rules
//! of those.

pub(super) mod abnf;
pub(super) mod antlr;
mod atoms;
mod class;
pub(super) mod dictionary;
pub(super) mod foreign;
pub(super) mod gbnf;
pub(super) mod iso;
pub(super) mod items;
pub(super) mod lark;
pub(super) mod lower;
mod pieces;
mod standard;
pub(super) mod w3c;
mod writing;

pub(super) use class::Class;

use crate::grammar::Meaning;

/// What an opaque terminal stands for, where only its spelling is known.
pub(super) fn meaning_of(name: &str) -> Meaning {
    let inside = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let class = match (inside, abnf::numeric(name)) {
        (Some(inside), _) if inside.contains("#x") => w3c::class(inside),
        (Some(inside), _) => Class::read(inside, gbnf::take).or_else(|| w3c::class(inside)),
        (_, Some(items::Item::Class(class))) => Some(class),
        _ => None,
    };
    let other = if lark::regex_in(name).is_some() { Meaning::Regex } else { Meaning::Pattern };
    class.map_or(other, |class| Meaning::Class(class.characters()))
}
