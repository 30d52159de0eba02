//! Translates what the terminals mean into another notation.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexicon::{Lexicon, Part};
use super::phrase::Phrase;
use super::{Draft, Lexer};
use crate::grammar::{Grammar, Meaning, Symbol, Terminal};
use crate::notation::WriteError;
use crate::notation::problem::listed;
use crate::notation::tools::lark;

/// A definition for the lexer, or a rule that takes its place.
pub(in crate::notation::tools) struct Token {
    pub name: String,
    /// `None` if it could not be translated.
    pub body: Option<String>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::notation::tools) enum Role {
    Used,
    Ignored,
    /// Only other definitions use it.
    Fragment,
}

/// The terminals of a grammar, with a definition for each that cannot stand in a body by itself.
pub(super) struct Tokens {
    pub lexicon: Lexicon,
    defined: Vec<(Terminal, String)>,
}

impl Tokens {
    pub fn new(grammar: &Grammar, lexer: Lexer) -> Tokens {
        let (symbols, mut lexicon) = (grammar.symbols(), Lexicon::of(grammar.symbols()));
        let mut defined = Vec::new();
        for terminal in grammar.terminals() {
            let name = symbols.name(terminal);
            let (stem, parts) = match (symbols.meaning(terminal), symbols.text(terminal)) {
                (Some(Meaning::Token), _) => {
                    lexicon.definitions.entry(name.into()).or_default();
                    defined.push((terminal, name.into()));
                    continue;
                }
                (Some(Meaning::Regex), _) => {
                    let slashed = lark::regex_in(name).filter(|_| !symbols.joins_terminals);
                    let (pattern, flags) = slashed.unwrap_or((name, ""));
                    ("PATTERN", lexicon.regex(pattern, flags))
                }
                (Some(Meaning::Pattern), _) => ("PATTERN", None),
                _ if lexer != Lexer::Apart => continue,
                (Some(Meaning::Class(class)), _) => {
                    ("CLASS", Some(vec![Part::Class(class.clone())]))
                }
                (_, Some((text, true))) => (text, Some(vec![Part::Text(text.into(), true)])),
                _ => continue,
            };
            defined.push((terminal, lexicon.add(&stem.to_uppercase(), parts)));
        }
        Tokens { lexicon, defined }
    }

    /// Gives the draft its tokens, and returns how each terminal that has one is written.
    pub fn write(
        &self,
        grammar: &Grammar,
        draft: &mut Draft,
    ) -> Result<FxHashMap<Terminal, Phrase>, WriteError> {
        let (lexicon, tool, symbols) = (&self.lexicon, draft.tool, grammar.symbols());
        let sayable = lexicon.sayable(tool);
        let (ignored, lost): (Vec<_>, Vec<_>) =
            lexicon.ignored.iter().partition(|it| sayable.contains(&*it.0));
        let lost = Vec::from_iter(lost.into_iter().map(|it| &it.1).chain(&lexicon.left_out));
        let mut waiting = Vec::from_iter(ignored.into_iter().map(|it| (&*it.0, Role::Ignored)));
        waiting.extend(self.defined.iter().map(|it| (&*it.1, Role::Used)));
        let (mut roles, mut at) = (FxHashMap::default(), 0);
        while let Some(&(name, role)) = waiting.get(at) {
            if !roles.contains_key(name) && sayable.contains(name) {
                waiting.extend(lexicon.parts_of(name).map(|part| (part, Role::Fragment)));
            }
            roles.entry(name).or_insert(role);
            at += 1;
        }

        // A string goes before the patterns that match it too.
        let mut needed =
            Vec::from_iter(lexicon.definitions.iter().filter(|it| roles.contains_key(&**it.0)));
        needed.sort_by_cached_key(|it| {
            usize::from(!matches!(it.1.as_deref(), Some([Part::Text(..)])))
        });
        let names: FxHashMap<_, _> =
            needed.iter().map(|it| (&**it.0, draft.fresh(it.0, tool.token_name))).collect();
        let rename = |name: &str| names.get(name).map_or("", String::as_str);
        let terminals: FxHashMap<_, _> = self.defined.iter().map(|it| (&*it.1, it.0)).collect();
        let mut missing = FxHashSet::default();
        for name in needed.into_iter().map(|it| &**it.0) {
            let body = sayable
                .contains(name)
                .then(|| lexicon.phrase(name, tool, &rename, roles[name] != Role::Fragment))
                .flatten();
            let (old, new) = (terminals.get(name).copied(), rename(name).to_owned());
            missing.extend(old.filter(|_| body.is_none()));
            let old = old.filter(|&it| symbols.name(it) != new);
            draft.renamed.extend(old.map(|it| (Symbol::from(it), new.clone())));
            draft.tokens.push(Token { name: new, body: body.map(|it| it.0), role: roles[name] });
        }

        let missing = self.defined.iter().filter(|it| missing.contains(&it.0));
        let missing = Vec::from_iter(missing.map(|it| symbols.name(it.0).to_owned()));
        if !missing.is_empty() && tool.undefined.is_none() {
            return Err(WriteError::NoDefinition(missing));
        }
        let (title, is_translated) = (tool.title, draft.tokens.iter().any(|it| it.body.is_some()));
        let remarks = [
            (
                !missing.is_empty(),
                format!(
                    "{} could not be defined in {title}, so {}",
                    listed(&missing),
                    tool.undefined.unwrap_or_default()
                ),
            ),
            (
                !lost.is_empty(),
                format!(
                    "what the lexer does with {} could not be said in {title}, so texts that need it are now rejected",
                    listed(&lost)
                ),
            ),
            (
                is_translated && lexicon.is_narrowed,
                r"`\d`, `\s` and `\w` were translated for the characters of ASCII only".into(),
            ),
            (
                is_translated && !symbols.joins_terminals,
                match tool.lexer {
                    Lexer::None => format!(
                        "{title} has no lexer, so the tokens became rules: a keyword may now pass for a name, and two names need no space between them"
                    ),
                    _ => format!(
                        "{title} has its own way to choose between tokens that match the same text, so try it on such texts"
                    ),
                },
            ),
        ];
        draft.warnings.extend(remarks.into_iter().filter(|it| it.0).map(|it| it.1));
        Ok(self.defined.iter().map(|it| (it.0, Phrase::atom(rename(&it.1)))).collect())
    }
}
