//! The core counts UTF-8 bytes. The editor counts UTF-16 units, and one for a CRLF.

use std::ops::Range;

/// For each character that the two count differently: the byte after it, and the difference so far.
pub struct Offsets(Vec<(u32, u32)>);

impl Offsets {
    pub fn new(text: &str) -> Offsets {
        let mut surplus = 0;
        let differences = text.char_indices().filter_map(|(at, c)| {
            let units = if text[at..].starts_with("\r\n") { 0 } else { c.len_utf16() };
            surplus += c.len_utf8() - units;
            (c.len_utf8() != units).then_some(((at + c.len_utf8()) as u32, surplus as u32))
        });
        Offsets(differences.collect())
    }

    pub fn units(&self, byte: usize) -> u32 {
        let before = self.0.partition_point(|&(end, _)| end as usize <= byte);
        byte as u32 - self.0[..before].last().map_or(0, |&(_, surplus)| surplus)
    }

    pub fn range(&self, bytes: &Range<usize>) -> Range<u32> {
        self.units(bytes.start)..self.units(bytes.end)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn counts_as_the_editor_does() {
        let text = "a→𝑆\r\nb";
        let offsets = super::Offsets::new(text);
        assert_eq!([0, 1, 4, 8, 10, 11].map(|byte| offsets.units(byte)), [0, 1, 2, 4, 5, 6]);
    }
}
