//! Sets of characters.

use std::fmt;
use std::ops::RangeInclusive;

/// Its ranges rise, and do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Characters(Vec<RangeInclusive<char>>);

/// The next character. There is none after the last, and the surrogates are none.
pub(crate) fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(crate) fn before(c: char) -> Option<char> {
    ('\0'..c).next_back()
}

impl Characters {
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Characters {
        let mut ranges = Vec::from_iter(ranges.into_iter().filter(|it| !it.is_empty()));
        ranges.sort_by_cached_key(|range| *range.start() as usize);
        ranges.dedup_by(|later, earlier| {
            let touches = after(*earlier.end()).is_none_or(|next| *later.start() <= next);
            if touches {
                *earlier = *earlier.start()..=*earlier.end().max(later.end());
            }
            touches
        });
        Characters(ranges)
    }

    pub fn of(members: impl IntoIterator<Item = char>) -> Characters {
        Characters::new(members.into_iter().map(|c| c..=c))
    }

    /// A character, with its other case if that is one character too.
    pub fn in_any_case(c: char) -> Characters {
        let cases = [c.to_lowercase().to_string(), c.to_uppercase().to_string()];
        Characters::of(cases.iter().filter_map(|it| it.parse().ok()).chain([c]))
    }

    pub fn ranges(&self) -> &[RangeInclusive<char>] {
        &self.0
    }

    pub fn members(&self) -> impl Iterator<Item = char> + '_ {
        self.0.iter().flat_map(Clone::clone)
    }

    /// Its member, if it has just one.
    pub fn only(&self) -> Option<char> {
        let mut members = self.members();
        members.next().filter(|_| members.next().is_none())
    }

    pub fn contains(&self, c: char) -> bool {
        self.0.get(self.0.partition_point(|it| *it.end() < c)).is_some_and(|it| it.contains(&c))
    }

    pub fn complement(&self) -> Characters {
        let starts = [Some('\0')].into_iter().chain(self.0.iter().map(|it| after(*it.end())));
        let ends = self.0.iter().map(|it| before(*it.start())).chain([Some(char::MAX)]);
        Characters(starts.zip(ends).filter_map(|(start, end)| Some(start?..=end?)).collect())
    }

    pub fn union(&self, other: &Characters) -> Characters {
        Characters::new(self.0.iter().chain(&other.0).cloned())
    }

    pub fn without(&self, other: &Characters) -> Characters {
        self.complement().union(other).complement()
    }

    /// With the other case of each letter, in the scripts that come before the signs.
    pub fn with_both_cases(&self) -> Characters {
        let letters = self
            .members()
            .take_while(|&c| c < '\u{2000}')
            .filter(|c| c.is_lowercase() || c.is_uppercase());
        Characters::new(
            letters.flat_map(|c| Characters::in_any_case(c).0).chain(self.0.iter().cloned()),
        )
    }

    /// A member that is easy to read, if there is one.
    pub fn example(&self) -> Option<char> {
        let liked = ['a'..='z', '0'..='9', '!'..='~', '¡'..=char::MAX, ' '..=' ', '\0'..=char::MAX];
        liked.into_iter().find_map(|liked| {
            let range = self.0.get(self.0.partition_point(|it| it.end() < liked.start()))?;
            Some(*range.start().max(liked.start())).filter(|c| liked.contains(c))
        })
    }

    /// What stands between the brackets of a class, and whether that is to be negated.
    pub fn inside(&self, spell: impl Fn(char) -> String) -> (String, bool) {
        let others = self.complement();
        let is_negated = self.contains(char::MAX) && !others.0.is_empty();
        let range = |range: &RangeInclusive<char>| match (*range.start(), *range.end()) {
            (first, last) if first == last => spell(first),
            (first, last) if after(first) == Some(last) => spell(first) + &spell(last),
            (first, last) => format!("{}-{}", spell(first), spell(last)),
        };
        (if is_negated { &others } else { self }.0.iter().map(range).collect(), is_negated)
    }
}

/// As a class such as `[^a-z\n]`, which GBNF and Python read too.
impl fmt::Display for Characters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (inside, is_negated) = self.inside(|c| match c {
            '\\' | '[' | ']' => format!("\\{c}"),
            '\n' | '\r' | '\t' => c.escape_default().to_string(),
            ' '..='~' if !"^-#/'".contains(c) => c.into(),
            _ if c.is_alphanumeric() => c.into(),
            '\0'..='\u{ff}' => format!("\\x{:02X}", c as u32),
            // llguidance fails on a longer code that starts with a zero.
            '\u{1000}'..='\u{ffff}' => format!("\\u{:04X}", c as u32),
            _ => c.into(),
        });
        write!(f, "[{}{inside}]", if is_negated { "^" } else { "" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_are_kept_in_one_shape() {
        let letters = Characters::new(['d'..='f', 'a'..='c', 'b'..='b', 'x'..='y']);
        assert_eq!(letters.to_string(), "[a-fxy]");
        assert_eq!(letters.complement().to_string(), "[^a-fxy]");
        assert_eq!(letters.complement().complement(), letters);
        assert_eq!(letters.complement().example(), Some('g'));
        assert_eq!(
            letters.without(&Characters::of(['b'])).with_both_cases().to_string(),
            "[AC-FXYac-fxy]"
        );
        let all = Characters::new(['\0'..='\u{d7ff}', '\u{e000}'..=char::MAX]);
        assert_eq!((all.complement(), all.ranges().len()), (Characters::default(), 1));
    }
}
