//! The lines that list the symbols or name the start symbol. Their labels may be in any language, so
//! what they list tells what they are.

use rustc_hash::FxHashSet;

use super::Document;
use super::vocabulary::Vocabulary;
use crate::grammar::{Trie, is_index};
use crate::notation::TokenKind;
use crate::notation::builder::Builder;
use crate::notation::lexical::words::{count_words, is_unspaced, is_word};
use crate::notation::lexical::{Kind, Lexer, Piece, epsilon, span_in};
use crate::notation::problem::Problem;
use crate::notation::start::Named;

/// The notation's keyword, as in `%start S` and `Start: S`.
const START: &str = "start";
/// So many lines beside the rules are looked at, and so many names in the rules.
const MOST_LINES: usize = 200;
const MOST_NAMES: usize = 2000;

/// Whether this, after a name, makes it the name of a set or a tuple: `= {a, b}`, `= (V, Σ, P, S)`.
pub(super) fn is_set(rest: &str) -> bool {
    let value = rest.trim_start_matches(['=', ':', ' ']).trim_end_matches([',', ';', '.', ' ']);
    let is_braced = value.starts_with('{')
        && value.ends_with('}')
        && (value.contains('^') || !value.contains(['"', '\'']));
    is_braced || is_tuple(rest)
}

/// Whether that set is given by a formula, as a language is.
pub(super) fn is_language(rest: &str) -> bool {
    is_set(rest) && rest.contains(['^', '∈', '≥', 'ⁿ']) && !rest.contains(['\'', '['])
}

fn is_tuple(line: &str) -> bool {
    line.split_once('=').is_some_and(|(_, rest)| {
        rest.trim_start().starts_with(['(', '<'])
            && rest.matches(',').count() >= 3
            && !rest.contains(['"', '|'])
    })
}

/// A line's label, and the names after that: `a b`, `a, b` or `{a, b}`.
pub(super) fn listed(line: &str) -> (&str, Vec<&str>) {
    let labelled = line
        .split_once([':', '='])
        .filter(|it| count_words(it.0) > 0 || it.0.trim().chars().count() < 3);
    let (label, list) = labelled.unwrap_or(("", line));
    let list = list.trim().trim_end_matches([',', ';']);
    let braced = list.trim_end_matches('.').strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let words = braced.filter(|it| !it.trim().is_empty()).unwrap_or(list).split_whitespace();
    let names = words.flat_map(|word| word.split(move |c| c == ',' && word != ","));
    (label.trim(), names.map(bare).filter(|name| !name.is_empty()).collect())
}

fn bare(name: &str) -> &str {
    let marks = [('\'', '\''), ('"', '"'), ('<', '>')];
    let inside = marks.iter().find_map(|it| name.strip_prefix(it.0)?.strip_suffix(it.1));
    inside.filter(|it| !it.is_empty()).unwrap_or(name)
}

/// The start symbol of a `%start` line.
pub(super) fn directive<'a>(
    text: &'a str,
    line: &str,
    lexer: &Lexer,
    builder: &mut Builder,
) -> Option<Piece<'a>> {
    let rest =
        line.strip_prefix('%')?.strip_prefix(START)?.trim_start_matches([':', '=', ' ', '\t']);
    let span = span_in(text, if lexer.angled { rest } else { bare(rest) });
    builder.mark(span_in(text, line).start..span.start, TokenKind::Punctuation);
    let name = lexer.head(text, span);
    if name.text.is_empty() || name.kind == Kind::Bare && name.text.contains([' ', '"', '`', '|']) {
        builder.error(span_in(text, line), Problem::BadStart);
    }
    Some(name)
}

/// Reads the lines that are no rules. Returns the indices of those that declare something.
pub(super) fn read<'a>(
    text: &'a str,
    others: &[&'a str],
    document: &mut Document<'a>,
    builder: &mut Builder,
) -> FxHashSet<usize> {
    let (mut taken, mut names) = (FxHashSet::default(), Vocabulary::default());
    let Document { statements, declared, .. } = document;
    let Some(first) = statements.first().filter(|_| !others.is_empty()) else { return taken };
    statements.iter().for_each(|it| names.add_head(&it.head.text));
    let pieces = statements.iter().flat_map(|it| &it.body).filter(|it| it.kind == Kind::Bare);
    let pieces = Vec::from_iter(pieces.map(|it| &*it.text).take(MOST_NAMES));
    let mut loose = Vec::new();
    for (index, &line) in others.iter().enumerate().take(MOST_LINES) {
        let (label, list) = listed(line);
        let heads = FxHashSet::from_iter(list.iter().filter(|it| names.is_head(it))).len();
        let is_of_heads = heads == list.len()
            || 2 * heads >= list.len() && !label.is_empty() && !names.is_head(label);
        let keyed = after_keyword(line, &names);
        // Below the rules, a sentence that has the keyword may be about anything.
        let is_sure = list.len() == 1 || span_in(text, line).start < first.head.span.start;
        let unknown =
            list.first().filter(|it| label.eq_ignore_ascii_case(START) && names.is_like_head(it));
        let start = in_title(line, &names)
            .or(keyed.or(unknown.copied().filter(|_| list.len() == 1)).filter(|_| is_sure));
        if let Some(name) = start {
            let span = span_in(text, name);
            declared.start.get_or_insert(Piece { kind: Kind::Bare, text: name.into(), span });
        } else if list.len() > 1 && heads == names.heads().len() && is_of_heads {
            let capitals = list.iter().filter(|it| it.starts_with(char::is_uppercase));
            declared.nonterminals.extend(capitals.filter(|it| names.is_like_head(it)));
        } else if heads == 0 && declared.terminals.is_empty() && covers(&list, &pieces, &names) {
            declared.terminals.extend(list.iter().filter(|it| !epsilon::is_spelling(it)));
        } else {
            let named = |name: &str| Named {
                name: name.into(),
                is_alone: list.len() == 1 || keyed == Some(name),
            };
            builder.named.extend(words(line).into_iter().filter(|it| names.is_head(it)).map(named));
            loose.extend(
                (heads == 0 && list == [line] && pieces.iter().any(|it| it.contains(line)))
                    .then_some(index),
            );
            if list.len() != 1 || heads == 0 {
                continue;
            }
        }
        taken.insert(index);
    }
    // A list may have a line for each name.
    let list = Vec::from_iter(loose.iter().map(|&index| others[index]));
    if declared.terminals.is_empty() && covers(&list, &pieces, &names) {
        declared.terminals.extend(list);
        taken.extend(loose);
    }
    builder.named.sort_by_cached_key(|it| usize::from(!it.is_alone));
    taken
}

/// Whether these are the terminals: most are used, and with the heads they spell every body.
fn covers(list: &[&str], pieces: &[&str], names: &Vocabulary) -> bool {
    // `ab, ba` are words to try.
    let is_run = |it: &&str| {
        it.len() > 1 && it.chars().all(|c| c.is_ascii_digit() || c.is_lowercase()) && !is_word(it)
    };
    if list.len() < 2 || 2 * list.iter().copied().filter(is_run).count() >= list.len() {
        return false;
    }
    let heads = names.heads().iter().take(MOST_NAMES).map(String::as_str);
    let (trie, mut used) = (Trie::new(list.iter().copied().chain(heads)), FxHashSet::default());
    let open = pieces.iter().filter(|it| !epsilon::is_epsilon_name(it) || list.contains(it));
    for mut rest in open.map(|it| &it[..it.floor_char_boundary(100)]) {
        while let Some(c) = rest.chars().next() {
            let length = trie.prefixes(rest).last();
            if length.is_none() && c.is_alphanumeric() && !c.is_uppercase() {
                return false;
            }
            let name;
            (name, rest) = rest.split_at(length.unwrap_or(c.len_utf8()));
            used.insert(name);
        }
    }
    let is_spelled = |it: &&str| is_run(it) && it.chars().all(|c| list.contains(&&*c.to_string()));
    2 * list.iter().filter(|it| used.contains(*it)).count() > list.len()
        && !list.iter().take(MOST_LINES).any(is_spelled)
}

/// The names of a line, without those in its sets.
fn words(line: &str) -> Vec<&str> {
    let in_name = |c: char| c.is_alphanumeric() && !is_unspaced(c) || c == '_' || is_index(c);
    let mut depth = 0;
    let outside_sets = |part: &&str| {
        let is_outside = depth == 0;
        depth += i32::from(part.ends_with('{')) - i32::from(part.ends_with('}'));
        is_outside
    };
    let parts = line.split_inclusive(|c| !in_name(c)).filter(outside_sets);
    parts.map(|part| part.trim_end_matches(|c| !in_name(c))).filter(|it| !it.is_empty()).collect()
}

/// The head that `G[S]` or `G = (V, Σ, P, S)` names.
fn in_title<'a>(line: &'a str, names: &Vocabulary) -> Option<&'a str> {
    let is_head = |word: &&str| names.is_head(word);
    if !is_tuple(line) {
        return Some(line.split_once("G[")?.1.split_once(']')?.0).filter(is_head);
    }
    // The rules come before or after it, and a head may have their usual name.
    let all = words(line.rfind([')', '>']).map_or(line, |end| &line[..end]));
    let last = || all.iter().copied().skip(1).rev().take(2).filter(is_head);
    last().find(|word| !["P", "R"].contains(word)).or(last().next())
}

/// The head that is closest after the keyword, or else before it.
fn after_keyword<'a>(line: &'a str, names: &Vocabulary) -> Option<&'a str> {
    let (all, is_head) = (words(line), |word: &&str| names.is_head(word));
    let is_key = |word: &&str| word.to_lowercase().starts_with(START) && !is_head(word);
    let (before, after) = all.split_at(all.iter().position(is_key)?);
    after.iter().take(5).chain(before.iter().rev().take(3)).copied().find(is_head)
}
