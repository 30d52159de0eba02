//! The name of a saved file.

const LONGEST: usize = 60;

/// The words of a caption or of a drawing's label, as a name that every file system takes.
pub fn file_stem(label: &str) -> String {
    let label = label.strip_prefix("Nodes of ").unwrap_or(label).to_ascii_lowercase();
    let label = label.replace(['(', ')'], "").replace(['ε', 'λ'], "empty");
    let words = label.split(|c: char| !c.is_ascii_alphanumeric());
    let mut stem = String::new();
    for word in words.filter(|word| !matches!(*word, "" | "the")) {
        if stem.len() + word.len() > LONGEST {
            break;
        }
        stem.extend([if stem.is_empty() { "" } else { "-" }, word]);
    }
    match &*stem {
        "" => "drawing".into(),
        "tree" => "parse-tree".into(),
        "other-tree" => "other-parse-tree".into(),
        _ => stem,
    }
}
