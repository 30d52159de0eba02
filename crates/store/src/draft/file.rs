//! Drafts in a file, to keep them or to take them to another browser. docs/formats.md describes it.

use greibach_core::notation::MAX_TEXT_BYTES;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::Draft;

const FORMAT: &str = "greibach-drafts";
const VERSION: u32 = 1;
/// More than a browser has room for.
const MOST: usize = 5000;
/// Room for the longest grammar, with its escapes and the rest of its draft.
pub const MAX_BYTES: usize = 3 * MAX_TEXT_BYTES;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    #[error("It is a file of drafts, but it is cut short or damaged.")]
    Damaged,
    #[error("It was saved by a newer release of Greibach. Reload the page to get that release.")]
    Newer,
    #[error("A file of drafts may hold at most {MOST} drafts and {} MiB.", MAX_BYTES >> 20)]
    TooLarge,
    #[error("It has no drafts in it.")]
    Empty,
}

#[derive(Deserialize)]
struct Head {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
struct Body<T> {
    drafts: Vec<T>,
}

/// The file's name. That of one draft is made of the letters and digits of its title.
pub fn name(drafts: &[Draft]) -> String {
    let title = if let [draft] = drafts { draft.title() } else { "drafts".into() };
    let words: Vec<_> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!("{}.greibach.json", if words.is_empty() { "draft".into() } else { words.join("-") })
}

pub fn write(drafts: &[Draft]) -> String {
    let lines = drafts.iter().map(Draft::to_json).collect::<Vec<_>>().join(",\n");
    format!("{{\"format\": \"{FORMAT}\", \"version\": {VERSION}, \"drafts\": [\n{lines}\n]}}\n")
}

/// At least one draft, or `None` if this is another kind of file.
pub fn read(bytes: &[u8]) -> Option<Result<Vec<Draft>, FileError>> {
    let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    if !json.starts_with(b"{") {
        return None;
    }
    let head = str::from_utf8(json).ok().and_then(|json| serde_json::from_str::<Head>(json).ok());
    let is_ours = match &head {
        Some(head) => head.format == FORMAT,
        None => {
            let start = json.iter().filter(|byte| !byte.is_ascii_whitespace());
            let mark = format!("{{\"format\":\"{FORMAT}\"");
            start.take(mark.len()).eq(mark.as_bytes())
        }
    };
    is_ours.then(|| match head {
        _ if bytes.len() > MAX_BYTES => Err(FileError::TooLarge),
        Some(Head { version: VERSION, .. }) => drafts(json),
        Some(head) if head.version > VERSION => Err(FileError::Newer),
        _ => Err(FileError::Damaged),
    })
}

fn drafts(json: &[u8]) -> Result<Vec<Draft>, FileError> {
    // An empty draft takes far more memory than text, so they are counted before they are built.
    match list::<IgnoredAny>(json)?.len() {
        0 => return Err(FileError::Empty),
        1..=MOST => {}
        _ => return Err(FileError::TooLarge),
    }
    let drafts = list::<Draft>(json)?;
    let is_known = drafts.iter().all(|draft| draft.version == super::VERSION);
    is_known.then_some(drafts).ok_or(FileError::Newer)
}

/// Reads from a `str`, as stored drafts are read, so that the page has that code only once.
fn list<'a, T: Deserialize<'a>>(json: &'a [u8]) -> Result<Vec<T>, FileError> {
    let body =
        str::from_utf8(json).ok().and_then(|json| serde_json::from_str::<Body<T>>(json).ok());
    body.map(|body| body.drafts).ok_or(FileError::Damaged)
}
