//! The definitions of tokens, in a shape that any notation can be written from.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Tool;
use super::phrase::Phrase;
use crate::grammar::{Characters, Symbols};
use crate::notation::tools::items::Count;
use crate::notation::tools::{antlr, lark, w3c};
use crate::notation::{MAX_NESTING, Notation};

/// A definition is a flat list of these.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::notation::tools) enum Part {
    /// With `true` its case is free.
    Text(String, bool),
    Class(Characters),
    /// Another definition.
    Name(String),
    Bar,
    Open,
    Close,
    /// Repeats what is before it.
    Repeat(Count),
    /// Repeats it as seldom as the rest allows.
    Lazy,
}

#[derive(Default)]
pub(in crate::notation::tools) struct Lexicon {
    /// In the order in which the lexer prefers them. `None` for one that only its own tool can say.
    pub definitions: IndexMap<String, Option<Vec<Part>>, FxBuildHasher>,
    /// The tokens that may stand between any two others, each with what the file calls it.
    pub ignored: Vec<(String, String)>,
    /// The rules that steer the lexer, as by a mode.
    pub left_out: Vec<String>,
    /// Every string of the grammar matches in either case.
    pub has_any_case: bool,
    /// `\d`, `\s` or `\w` was taken for characters of ASCII.
    pub is_narrowed: bool,
}

impl Lexicon {
    pub fn of(symbols: &Symbols) -> Lexicon {
        let found = symbols.source.as_ref().and_then(|source| {
            match Notation::from_name(source.notation)? {
                Notation::Lark => lark::lexicon(&source.text),
                Notation::Antlr => antlr::lexicon(&source.text),
                Notation::Ebnf => w3c::lexicon(&source.text),
                _ => None,
            }
        });
        found.unwrap_or_default()
    }

    /// Adds a definition that the file has no name for, and returns the name that it gets.
    pub fn add(&mut self, stem: &str, parts: Option<Vec<Part>>) -> String {
        let numbers = (self.definitions.len()..).map(|number| format!("{stem}_{number}"));
        let mut names = [stem.to_owned()].into_iter().chain(numbers);
        let name = names.find(|name| !self.definitions.contains_key(name)).unwrap_or_default();
        self.definitions.insert(name.clone(), parts);
        name
    }

    /// The definitions that one uses.
    pub fn parts_of(&self, name: &str) -> impl Iterator<Item = &str> {
        let parts = self.definitions.get(name).into_iter().flatten().flatten();
        parts.filter_map(|part| if let Part::Name(name) = part { Some(&**name) } else { None })
    }

    /// Those that `tool` can say, with all that they use. One that uses itself is not among them.
    pub fn sayable(&self, tool: &Tool) -> FxHashSet<&str> {
        let names = self.definitions.keys().map(String::as_str);
        let mut open =
            Vec::from_iter(names.filter(|it| self.phrase(it, tool, &|_| "x", false).is_some()));
        let mut sayable = FxHashSet::default();
        for _ in 0..MAX_NESTING {
            open.retain(|&name| {
                !(self.parts_of(name).all(|it| sayable.contains(it)) && sayable.insert(name))
            });
        }
        sayable
    }

    pub fn phrase<'a>(
        &self,
        name: &str,
        tool: &Tool,
        rename: &dyn Fn(&str) -> &'a str,
        is_token: bool,
    ) -> Option<Phrase> {
        let end = |(mut done, last): (Vec<_>, Vec<_>)| {
            done.push(tool.sequence(last));
            done
        };
        // The alternatives of each open bracket, and the parts of its last.
        let (mut outer, mut inner) = (Vec::new(), (Vec::new(), Vec::new()));
        let mut parts =
            without_laziness(self.definitions.get(name)?.as_ref()?).into_iter().peekable();
        while let Some(part) = parts.next() {
            let is_all = parts.peek().is_none() && inner.0.is_empty() && inner.1.len() == 1;
            let phrase = match part {
                // No lexer finds an empty token, and Lark refuses to look for one.
                Part::Repeat(Count::ANY) if is_token && is_all => {
                    tool.repeated(inner.1.pop()?, Count::SOME)?
                }
                Part::Text(text, _) if text.is_empty() => tool.sequence(Vec::new()),
                Part::Text(text, has_any_case) => (tool.string)(&text, has_any_case),
                Part::Class(class) => class.example().map(|_| (tool.class)(&class))?,
                Part::Name(name) => Phrase::atom(rename(&name)),
                Part::Bar => {
                    inner = (end(inner), Vec::new());
                    continue;
                }
                Part::Open if outer.len() < MAX_NESTING => {
                    outer.push(std::mem::take(&mut inner));
                    continue;
                }
                Part::Close => tool.choice(end(std::mem::replace(&mut inner, outer.pop()?))),
                Part::Repeat(count) => tool.repeated(inner.1.pop()?, count)?,
                Part::Open | Part::Lazy => return None,
            };
            inner.1.push(phrase);
        }
        outer.is_empty().then(|| tool.choice(end(inner)))
    }
}

/// A token such as `'/*' .*? '*/'` runs to the first end, which can be said without being lazy if that
/// has one character or two.
fn without_laziness(parts: &[Part]) -> Vec<Part> {
    use Part::*;
    let (before, class, end) = match parts {
        [before @ .., Class(class), Lazy, Text(end, _)] => (before, class, end),
        _ => return parts.to_vec(),
    };
    let (any, some) = (|| Repeat(Count::ANY), || Repeat(Count::SOME));
    let (one, but) = (
        |c: char| Text(c.into(), false),
        |all: &[char]| Class(class.without(&Characters::of(all.iter().copied()))),
    );
    let rest = match Vec::from_iter(end.chars())[..] {
        _ if end.contains(char::is_alphabetic) => return parts.to_vec(),
        [x] => vec![but(&[x]), any(), one(x)],
        [x, y] if x != y && class.contains(x) => {
            vec![
                Open,
                but(&[x]),
                Bar,
                one(x),
                some(),
                but(&[x, y]),
                Close,
                any(),
                one(x),
                some(),
                one(y),
            ]
        }
        _ => return parts.to_vec(),
    };
    [before, &rest].concat()
}
