//! Character classes.

use std::ops::RangeInclusive;

use crate::grammar::Characters;
use crate::notation::quoting::escape;

/// A class with more characters than this stays one terminal. `[a-zA-Z0-9_-]` has just as many.
const MOST_EXPANDED: usize = 64;

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::notation) struct Class {
    pub ranges: Vec<RangeInclusive<char>>,
    pub is_negated: bool,
}

impl Class {
    /// The characters with the codes from `first` to `last`, if there are any.
    pub fn range(first: u32, last: u32) -> Option<RangeInclusive<char>> {
        // A range may end on a surrogate or after the last character.
        let first = char::from_u32(first).or((first < 0xE000).then_some('\u{e000}'))?;
        let last = char::from_u32(last.min(char::MAX as u32)).unwrap_or('\u{d7ff}');
        (first <= last).then_some(first..=last)
    }

    /// Reads what stands between `[` and `]`. `take` removes one character from the start of a text,
    /// however the notation spells it, and gives its code.
    pub fn read(inside: &str, take: fn(&mut &str) -> Option<u32>) -> Option<Class> {
        let mut rest = inside.strip_prefix('^').unwrap_or(inside);
        let mut class = Class { ranges: Vec::new(), is_negated: rest.len() < inside.len() };
        while !rest.is_empty() {
            let first = take(&mut rest)?;
            let mut last = first;
            if let Some(end) = rest.strip_prefix('-').filter(|end| !end.is_empty()) {
                rest = end;
                last = take(&mut rest)?;
            }
            if first > last {
                return None;
            }
            class.ranges.extend(Class::range(first, last));
        }
        Some(class)
    }

    pub fn of(characters: &Characters) -> Class {
        Class { ranges: characters.ranges().to_vec(), is_negated: false }
    }

    pub fn characters(&self) -> Characters {
        let listed = Characters::new(self.ranges.iter().cloned());
        if self.is_negated { listed.complement() } else { listed }
    }

    /// Its characters, each once and in the order written, if it is small enough to be written out.
    pub fn members(&self) -> Option<Vec<char>> {
        let mut members = Vec::new();
        for member in
            self.ranges.iter().flat_map(Clone::clone).take(4 * MOST_EXPANDED + 1).enumerate()
        {
            if member.0 == 4 * MOST_EXPANDED {
                return None;
            }
            members.extend(Some(member.1).filter(|it| !members.contains(it)));
        }
        (!self.is_negated && members.len() <= MOST_EXPANDED).then_some(members)
    }
}

/// Removes one character from the start of a text, or an escape of a sign or of one of these `kinds`.
pub(super) fn take_escaped(text: &mut &str, kinds: &str) -> Option<u32> {
    let rest = text.strip_prefix('\\').unwrap_or(text);
    let (code, length) = match rest.chars().next()? {
        c if rest.len() == text.len() || c.is_ascii_punctuation() => (c.into(), c.len_utf8()),
        _ => escape(rest, kinds)?,
    };
    *text = &rest[length..];
    Some(code)
}

/// What stands between `[` and `]`, where the notation is not known yet.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracketed {
    /// It has a range, a negation or the code of a character.
    Class,
    /// It has the name of a rule or a quoted terminal.
    Option,
    /// It has a word that is not the name of a rule.
    Word,
    Either,
}

impl Bracketed {
    pub fn of(inside: &str, is_head: impl Fn(&str) -> bool) -> Bracketed {
        let words = || inside.split([' ', '|', '(', ')', '[', ',', '*', '+', '?']);
        let is_string = |mark| {
            inside.split([' ', '|', '(', '[', ',']).any(|it| it.starts_with(mark))
                && inside.matches(mark).count() > 1
        };
        let has_string = is_string('"') || is_string('\'');
        if (inside.starts_with('^') && inside.len() > 1) || inside.contains("#x") {
            Bracketed::Class
        } else if has_string || words().any(is_head) {
            Bracketed::Option
        } else if words().any(is_word)
            || (inside.len() > 2 && inside.starts_with(' ') && inside.ends_with(' '))
        {
            Bracketed::Word
        } else if ranges_in(inside) > 0 {
            Bracketed::Class
        } else {
            Bracketed::Either
        }
    }
}

fn ranges_in(text: &str) -> usize {
    let kind = |byte: u8| (byte.is_ascii_digit(), byte.is_ascii_lowercase());
    let is_range = |it: &&[u8]| {
        it[1] == b'-'
            && it[0] < it[2]
            && it[0].is_ascii_alphanumeric()
            && kind(it[0]) == kind(it[2])
    };
    text.as_bytes().windows(3).filter(is_range).count()
}

/// `sign` and `arg-list` are words, and `abc`, `eE`, `aeiou` and `a-fx` are not.
fn is_word(text: &str) -> bool {
    let letters: Vec<_> =
        text.to_ascii_lowercase().bytes().filter(u8::is_ascii_alphabetic).collect();
    let vowels = letters.iter().filter(|letter| b"aeiou".contains(letter)).count();
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
        && (1..letters.len()).contains(&vowels)
        && letters.len() > 3 * ranges_in(text)
        && !letters.windows(2).all(|pair| pair[0] + 1 == pair[1])
        && !letters.chunks(2).all(|pair| pair.first() == pair.get(1))
}
