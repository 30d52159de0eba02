//! The earlier texts of the production trees. Each is stored as what differs from the text after it.

use greibach_present::{ReadChoices, Typed};
use serde::{Deserialize, Serialize};

/// A short link could unpack to many copies of a long text, so only this many bytes are unpacked.
const MOST_BYTES: usize = 4 << 20;
const MOST_TEXTS: usize = 200;

/// A text has the first `head` and the last `tail` bytes of the next, and `text` between them.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Edit {
    head: usize,
    text: String,
    tail: usize,
    reading: Option<Box<ReadChoices>>,
}

pub(super) fn from_texts(earlier: &[Typed], latest: &str) -> Vec<Edit> {
    let nexts = earlier.iter().skip(1).map(|next| &*next.text).chain([latest]);
    let edit = |(Typed { text, reading }, next): (&Typed, &str)| {
        let is_same = |(own, other): &(u8, u8)| own == other;
        let head =
            text.floor_char_boundary(text.bytes().zip(next.bytes()).take_while(is_same).count());
        let tail =
            text[head..].bytes().rev().zip(next[head..].bytes().rev()).take_while(is_same).count();
        let end = text.ceil_char_boundary(text.len() - tail);
        let reading = (*reading != ReadChoices::default()).then(|| Box::new(reading.clone()));
        Edit { head, text: text[head..end].into(), tail: text.len() - end, reading }
    };
    earlier.iter().zip(nexts).map(edit).collect()
}

/// Goes back from the latest text for as long as the edits fit.
pub(super) fn to_texts(edits: Vec<Edit>, latest: &str) -> Vec<Typed> {
    let (mut texts, mut bytes) = (Vec::<Typed>::new(), 0);
    for Edit { head, text, tail, reading } in edits.into_iter().rev().take(MOST_TEXTS) {
        let next = texts.last().map_or(latest, |next| &next.text);
        let ends =
            next.get(..head).zip(next.len().checked_sub(tail).and_then(|from| next.get(from..)));
        let Some((head, tail)) = ends.filter(|_| bytes <= MOST_BYTES) else { break };
        let text = [head, &text, tail].concat();
        bytes += text.len();
        texts.push(Typed { text: text.into(), reading: reading.map(|it| *it).unwrap_or_default() });
    }
    texts.reverse();
    texts
}
