//! Parts of a body as text, with brackets only where they are needed.

use super::Tool;
use crate::grammar::Characters;
use crate::notation::tools::items::Count;

/// How loosely a phrase holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(in crate::notation::tools) enum Level {
    Atom,
    Repeated,
    Sequence,
    Choice,
}

#[derive(Clone)]
pub(in crate::notation::tools) struct Phrase(pub String, pub Level);

impl Phrase {
    pub fn atom(text: impl Into<String>) -> Phrase {
        Phrase(text.into(), Level::Atom)
    }

    /// Its text in a place that takes nothing looser than `level`.
    pub fn within(self, level: Level) -> String {
        if self.1 > level { format!("({})", self.0) } else { self.0 }
    }

    /// With `?`, `*` or `+` after it, if the count has such a sign.
    pub fn signed(atom: &str, count: Count) -> Option<Phrase> {
        let sign = "?*+".chars().find(|&sign| Count::of_sign(sign) == Some(count))?;
        Some(Phrase(format!("{atom}{sign}"), Level::Repeated))
    }
}

impl Tool {
    pub fn sequence(&self, mut parts: Vec<Phrase>) -> Phrase {
        match parts.len() {
            0 => Phrase(self.empty.into(), Level::Sequence),
            1 => parts.remove(0),
            _ => Phrase(joined(parts, " "), Level::Sequence),
        }
    }

    pub fn choice(&self, mut parts: Vec<Phrase>) -> Phrase {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Phrase(joined(parts, self.bar), Level::Choice)
        }
    }

    pub fn repeated(&self, phrase: Phrase, count: Count) -> Option<Phrase> {
        (self.repeat)(&phrase.within(Level::Atom), count)
    }

    /// A string in any case, for a notation that says so only letter by letter.
    pub fn by_letters(&self, text: &str) -> Phrase {
        let part = |c: char| match Characters::in_any_case(c) {
            cases if cases.only().is_none() => (self.class)(&cases),
            _ => (self.string)(c.encode_utf8(&mut [0; 4]), false),
        };
        self.sequence(text.chars().map(part).collect())
    }
}

fn joined(parts: Vec<Phrase>, between: &str) -> String {
    Vec::from_iter(parts.into_iter().map(|it| it.within(Level::Sequence))).join(between)
}
