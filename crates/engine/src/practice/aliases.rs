//! Other names for the grammar's nonterminals: as they are set on the screen, and as the student
//! called them in an earlier answer.

use greibach_core::grammar::Grammar;
use greibach_present::Label;

/// Each other name, with ours.
pub(super) struct Aliases(Vec<(String, String)>);

impl Aliases {
    /// `Ta` for `T_a`.
    pub fn as_set(grammar: &Grammar) -> Aliases {
        let alias = |nonterminal| {
            let label = Label::of(grammar.symbols(), nonterminal);
            let (base, index) = label.whole_parts();
            (!index.is_empty())
                .then(|| (format!("{}{index}", base.replace('′', "'")), label.name.clone()))
        };
        Aliases(grammar.nonterminals().into_iter().filter_map(alias).collect())
    }

    /// A later use of a name wins.
    pub fn add(&mut self, theirs: &str, ours: &str) {
        self.0.push((theirs.to_owned(), ours.to_owned()));
    }

    /// The text with our names, in backquotes. What is quoted stays, and so does a longer name.
    pub fn resolved(&self, typed: &str) -> String {
        let (mut resolved, mut rest) = (String::new(), typed);
        let goes_on = |c: char| c.is_numeric() || matches!(c, '_' | '\'' | '′' | '’');
        while let Some(first) = rest.chars().next() {
            let fits = |(theirs, _): &&(String, String)| {
                rest.strip_prefix(theirs).is_some_and(|after| !after.starts_with(goes_on))
            };
            let alias = self.0.iter().filter(fits).max_by_key(|(theirs, _)| theirs.len());
            let length = match (first, alias.filter(|_| !resolved.ends_with('_'))) {
                ('"' | '`', _) => rest[1..].find(first).map_or(rest.len(), |at| at + 2),
                (_, Some((theirs, ours))) => {
                    resolved.extend(["`", ours, "`"]);
                    rest = &rest[theirs.len()..];
                    continue;
                }
                _ => first.len_utf8(),
            };
            resolved.push_str(&rest[..length]);
            rest = &rest[length..];
        }
        resolved
    }
}
