//! The plain forms of the characters that PDF viewers, word processors and slides put in their place.

use std::ops::RangeInclusive;

/// Characters that Unicode maps, with their forms between spaces. build.rs writes them.
const MAPPED: &[(RangeInclusive<char>, &str)] =
    include!(concat!(env!("OUT_DIR"), "/plain_forms.rs"));

pub(crate) fn plain_form(c: char) -> Option<String> {
    if c < '\u{a6}' {
        return None;
    }
    if let Some((range, forms)) = MAPPED.iter().find(|(range, _)| range.contains(&c)) {
        return forms.split(' ').nth(c as usize - *range.start() as usize).map(Into::into);
    }
    let plain = match c {
        // Unicode has no mapping for what only looks alike.
        '“' | '”' | '„' | '″' => '"',
        '‘' | '’' | '′' | '\u{2b9}' | '´' => '\'',
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '―' => '-',
        '∣' | '│' | '¦' | 'ǀ' | '⏐' | '┃' | '⎮' | '\u{f07c}' | '\u{f0bd}' => '|',
        '⟨' | '\u{3008}' | '\u{2329}' => '<',
        '⟩' | '\u{3009}' | '\u{232a}' => '>',
        '∗' => '*',
        '。' => '.',
        '、' => ',',
        // The Symbol font has ε at e and λ at l.
        '\u{f065}' => 'ε',
        '\u{f06c}' => 'λ',
        _ => return None,
    };
    Some(plain.into())
}
