//! The names of ABNF: their case does not matter, and the core rules need no definition.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::notation::builder::Builder;
use crate::notation::problem::{Excerpt, Problem};
use crate::notation::tools::items::{Definition, Item};
use crate::notation::tools::pieces::{Piece, Pieces};

/// Appendix B.1 of RFC 5234, and the white space that the lists of HTTP use.
const CORE: [&str; 17] = [
    "ALPHA = %x41-5A / %x61-7A",
    "BIT = %x30-31",
    "CHAR = %x01-7F",
    "CR = %x0D",
    "CRLF = CR LF",
    "CTL = %x00-1F / %x7F",
    "DIGIT = %x30-39",
    "DQUOTE = %x22",
    "HEXDIG = DIGIT / %x41-46 / %x61-66",
    "HTAB = %x09",
    "LF = %x0A",
    "LWSP = *(WSP / CRLF WSP)",
    "OCTET = %x00-FF",
    "OWS = *(SP / HTAB)",
    "SP = %x20",
    "VCHAR = %x21-7E",
    "WSP = SP / HTAB",
];

/// Spells each name as its first definition does, and adds the core rules that are used.
pub(super) fn resolve(rules: &[&[Piece]], all: &mut Vec<Definition>, builder: &mut Builder) {
    let mut spellings = FxHashMap::default();
    let (mut based, mut twice) = (FxHashSet::default(), None);
    for (rule, definition) in rules.iter().zip(&mut *all) {
        let key = definition.name.to_ascii_uppercase();
        if rule[1].text == "=" && !based.insert(key.clone()) {
            twice = twice.or(Some(rule[0]));
        }
        definition.name = spellings.entry(key).or_insert(definition.name.clone()).clone();
    }
    if let Some(head) = twice {
        let name = Excerpt::from(head.text);
        let remark = format!(
            "{name} is defined twice, since the case of a name does not matter; it was read as with `=/`"
        );
        let remark = match rules.iter().filter(|rule| rule[0].text == head.text).count() {
            1 => remark,
            _ => format!("{name} is defined twice; the second `=` was read as `=/`"),
        };
        builder.warn(head.span(), Problem::Remark(remark));
    }

    let mut at = 0;
    while let Some(definition) = all.get_mut(at) {
        let used = definition.items.iter_mut().filter_map(|(item, span)| match item {
            Item::Name(name) => Some((name, &*span)),
            _ => None,
        });
        let mut added = Vec::new();
        for (name, span) in used.chain([(&mut definition.name, &definition.span)]) {
            let key = name.to_ascii_uppercase();
            if based.insert(key.clone())
                && let Some(mut rule) = core(&key)
            {
                rule.name = spellings.entry(key.clone()).or_insert(rule.name).clone();
                // The place of a core rule is its first use.
                rule.span = span.clone();
                rule.items.iter_mut().for_each(|item| item.1 = span.clone());
                added.push(rule);
            }
            *name = spellings.entry(key).or_insert(name.clone()).clone();
        }
        all.append(&mut added);
        at += 1;
    }
}

/// The text of the core rule with this name.
pub(super) fn core_text(name: &str) -> Option<&'static str> {
    let is_its = |head: &str| head.eq_ignore_ascii_case(name);
    CORE.into_iter().find(|rule| rule.split(' ').next().is_some_and(is_its))
}

fn core(name: &str) -> Option<Definition> {
    let text = core_text(name)?;
    let mut rule = super::defined(&Pieces::cut(text, super::next).ok()?.all).ok()?;
    for (item, span) in &mut rule.items {
        if let Item::Class(class) = item {
            *item = Item::class(class.clone(), &text[span.clone()]);
        }
    }
    Some(rule)
}
