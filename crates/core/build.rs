//! Takes from Unicode the plain forms of wide characters, ligatures and mathematical letters. Its whole
//! tables would be a twentieth of the page's first download.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    // Unicode would also flatten `₁` and `①`.
    let ranges = ['！'..='～', 'ﬀ'..='ﬆ', 'ℎ'..='ℎ', '\u{1d400}'..='\u{1d7ff}'].map(|range| {
        let forms = Vec::from_iter(range.clone().map(|c| c.nfkd().collect::<String>()));
        (range, forms.join(" "))
    });
    let folder = std::env::var_os("OUT_DIR").unwrap_or_default();
    std::fs::write(Path::new(&folder).join("plain_forms.rs"), format!("&{ranges:?}"))
}
