//! Turns the bytes of a file into text, or says what the file is instead.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use greibach_core::notation::MAX_TEXT_BYTES;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    /// Says so where the encoding was a guess that matters.
    pub warning: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("the file is larger than the limit of {} MiB", MAX_TEXT_BYTES >> 20)]
    TooLarge,
    #[error(
        "this is {0}, not a text file; copy the grammar out of it, and paste it or save it as text"
    )]
    NotText(&'static str),
    #[error("the file is marked as {encoding}, but line {line} is not valid in that encoding")]
    Malformed { encoding: &'static str, line: usize },
}

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a ZIP archive or an Office document"),
    (b"\xd0\xcf\x11\xe0", "an Office document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"\x7fELF", "a binary program"),
];

pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    if bytes.len() > MAX_TEXT_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(DecodeError::NotText(kind));
    }
    let marked = Encoding::for_bom(bytes);
    let (encoding, skipped) = marked.or_else(|| unmarked_utf16(bytes)).unwrap_or((UTF_8, 0));
    let (mut text, malformed) = encoding.decode_without_bom_handling(&bytes[skipped..]);
    let mut warning = None;
    if malformed && marked.is_some() {
        let line = text.lines().position(|line| line.contains('\u{fffd}')).unwrap_or(0) + 1;
        return Err(DecodeError::Malformed { encoding: encoding.name(), line });
    } else if malformed {
        // Windows-1252 has every printable character of Latin-1, in the same place.
        text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
        warning = guess_warning(&text);
    }

    let controls = text.chars().filter(|&c| c.is_control() && !c.is_whitespace()).count();
    if text.contains('\0') || controls * 10 > text.len() {
        return Err(DecodeError::NotText("a binary file"));
    }
    // DOS ends a text file with Ctrl-Z.
    Ok(Decoded { text: text.trim_end_matches('\u{1a}').to_owned(), warning })
}

/// A grammar is mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let zeros = |offset| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |zeros: usize| 4 * zeros > bytes.len();
    match (mostly(zeros(0)), mostly(zeros(1))) {
        (false, true) => Some((UTF_16LE, 0)),
        (true, false) => Some((UTF_16BE, 0)),
        _ => None,
    }
}

/// In another code page the same bytes are other letters, such as a Greek ε. A comment may be wrong
/// without harm.
fn guess_warning(text: &str) -> Option<String> {
    let is_comment = |line: &str| {
        line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//")
    };
    let doubtful = |line: &str| {
        line.chars().find(|c| !c.is_ascii() && !c.is_whitespace()).filter(|_| !is_comment(line))
    };
    let (line, c) =
        text.lines().zip(1..).find_map(|(line, number)| Some((number, doubtful(line)?)))?;
    Some(format!(
        "the file is not UTF-8 and was read as Windows-1252; if line {line} should not have `{c}`, save it as UTF-8"
    ))
}
