//! A link keeps a whole [`State`] in its fragment. docs/formats.md describes both kinds.

mod packed;
mod written;

pub use packed::encode;

use greibach_core::grammar::Names;
use greibach_core::transform::{Action, Book, MAX_PASSES, PassName};

use crate::State;

/// The most that a link may hold once it is unpacked, in bytes.
pub const MAX_BYTES: usize = 16 << 20;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error(
        "This link is cut short or damaged, so it could not be opened. Mail and chat programs often cut long links: ask for it again, and copy all of it."
    )]
    Damaged,
    #[error(
        "This link was made by a newer release of Greibach. Reload the page to get that release."
    )]
    Newer,
    #[error("This link holds more than the limit of {} MiB.", MAX_BYTES >> 20)]
    TooLarge,
    #[error("This link has no grammar in it. A link starts with #v1. or has a part grammar=….")]
    NoGrammar,
}

/// What a link holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Opened {
    pub state: State,
    /// The parts of the link that were not understood.
    pub ignored: Vec<String>,
}

/// Opens a fragment, with or without its `#`.
pub fn decode(fragment: &str) -> Result<Opened, LinkError> {
    let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
    if fragment.len() > 3 * MAX_BYTES {
        return Err(LinkError::TooLarge);
    }
    let is_version =
        |prefix: &str| prefix.strip_prefix('v').is_some_and(|number| number.parse::<u64>().is_ok());
    let mut opened = match fragment.split_once('.').unwrap_or((fragment, "")) {
        ("v1", payload) => {
            packed::decode(payload).map(|state| Opened { state, ignored: Vec::new() })
        }
        (prefix, _) if is_version(prefix) => Err(LinkError::Newer),
        _ => written::decode(fragment),
    }?;
    // Whoever sent the link may have meant its word.
    opened.state.view.word_is_sample = false;
    opened.ignored.extend(unknown_names(&opened.state));
    Ok(opened)
}

/// The names that this release does not know, each with those that it does.
fn unknown_names(State { exercise, work, .. }: &State) -> Vec<String> {
    fn check<'a, T: Copy>(
        [key, plural]: [&str; 2],
        given: impl IntoIterator<Item = &'a String>,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Option<String> {
        let known: Vec<_> = all.iter().map(|&it| name(it)).collect();
        let unknown = given.into_iter().find(|it| !known.contains(&it.as_str()))?;
        let unknown: String = unknown.chars().take(60).collect();
        Some(format!("{key}={unknown} (the {plural} are {})", known.join(", ")))
    }
    let conventions = &exercise.conventions;
    let (passes, moves) = (exercise.settings.passes.iter().flatten(), work.moves.iter());
    let too_many = (passes.clone().count() > MAX_PASSES)
        .then(|| format!("the passes after the first {MAX_PASSES}"));
    let unknown = [
        check(["book", "books"], &conventions.book, Book::ALL, Book::name),
        check(["names", "styles"], &conventions.names, Names::ALL, Names::name),
        check(["passes", "passes"], passes, PassName::ALL, PassName::name),
        check(["move", "moves"], moves.map(|it| &it.action), Action::ALL, Action::name),
    ];
    unknown.into_iter().flatten().chain(too_many).collect()
}
