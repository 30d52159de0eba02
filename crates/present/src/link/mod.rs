//! A link keeps a whole [`State`] in its fragment. docs/formats.md describes both kinds.

mod packed;
mod written;

pub use packed::encode;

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
    /// The parts of a hand-written link that were not understood.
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
    match fragment.split_once('.').unwrap_or((fragment, "")) {
        ("v1", payload) => {
            packed::decode(payload).map(|state| Opened { state, ignored: Vec::new() })
        }
        (prefix, _) if is_version(prefix) => Err(LinkError::Newer),
        _ => written::decode(fragment),
    }
}
