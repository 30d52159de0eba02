//! The lines above the rules: a title, and lists of the symbols.

use rustc_hash::FxHashSet;

use super::arrows::after_head;
use super::lexer::{Kind, Lexer, Line, Piece};
use crate::grammar::{is_index, is_textbook_name};
use crate::notation::TokenKind;
use crate::notation::builder::Builder;
use crate::notation::problem::Problem;

/// What the text says of its symbols outside the rules.
#[derive(Default)]
pub(in crate::notation) struct Declarations<'a> {
    pub terminals: FxHashSet<&'a str>,
    pub nonterminals: FxHashSet<&'a str>,
    pub start: Option<Piece<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Terminals,
    Nonterminals,
    Start,
    Rules,
}

/// Takes `%start` lines and headings out of `lines`, with the lists under the headings.
pub(super) fn take_declarations<'a>(
    lines: &mut Vec<Line<'a>>,
    builder: &mut Builder,
) -> Declarations<'a> {
    let mut declared = Declarations::default();
    let lexer = Lexer::for_lines(lines);
    let strong = lexer.arrows == super::arrows::Arrows::Strong;
    let mut section = Section::Rules;
    let (mut in_rules, mut in_braces) = (false, false);
    lines.retain_mut(|line| {
        let is_rule = |line: &Line| lexer.pieces(line).iter().any(|p| p.kind == Kind::Arrow);
        let found = match line.text.strip_prefix("%start") {
            Some(rest) => Some((Section::Start, rest)),
            // Among the rules `start: x` may be one, and `T = {a}` is one in EBNF.
            None => heading(line.text, strong)
                .filter(|_| strong || !in_rules)
                .filter(|(s, _)| strong || *s != Section::Start),
        };
        let start = line.start;
        if let Some((next, rest)) = found {
            section = next;
            let opened = rest.trim_start().strip_prefix('{').filter(|_| next == Section::Rules);
            in_braces |= opened.is_some();
            line.keep(opened.unwrap_or(rest));
            builder.mark(start..line.start, TokenKind::Comment);
        } else if (!in_rules || section != Section::Rules) && is_rule(line) {
            section = Section::Rules;
            in_rules = true;
        }
        if line.text.is_empty() {
            return false;
        }
        match section {
            Section::Rules => return true,
            Section::Terminals => declared.terminals.extend(listed(line.text)),
            Section::Nonterminals => declared.nonterminals.extend(listed(line.text)),
            Section::Start => {
                let angled = Lexer { angled: true, ..lexer };
                match &angled.pieces(line)[..] {
                    [name]
                        if name.kind == Kind::Bare
                            || name.kind == Kind::Named && name.problem().is_none() =>
                    {
                        declared.start = Some(name.clone());
                    }
                    _ => builder.error(line.span(), Problem::BadStart),
                }
                section = Section::Rules;
                return false;
            }
        }
        builder.mark(line.span(), TokenKind::Comment);
        false
    });
    if let Some(last) = lines.last_mut().filter(|_| in_braces) {
        last.text = last.text.strip_suffix('}').map_or(last.text, str::trim_end);
        lines.retain(|line| !line.text.is_empty());
    }
    declared
}

/// `Terminals: …`, or with `sets` also `Σ = {…}`. Returns what follows the heading.
fn heading(line: &str, sets: bool) -> Option<(Section, &str)> {
    let (name, rest) = line.split_once([':', '=']).unwrap_or((line, ""));
    if rest.starts_with([':', '=', '>']) || name.len() > 32 {
        return None;
    }
    let is_set = sets && rest.trim_start().starts_with('{');
    let section = match name.trim().to_lowercase().replace(['-', ' '], "").as_str() {
        "terminals" | "terminalsymbols" | "alphabet" => Section::Terminals,
        "variables" | "nonterminals" | "nonterminalsymbols" => Section::Nonterminals,
        "start" | "startsymbol" | "startvariable" | "axiom" if name.len() < line.len() => {
            Section::Start
        }
        "productions" | "productionrules" | "rules" if sets || rest.trim().is_empty() => {
            Section::Rules
        }
        "t" | "σ" if is_set => Section::Terminals,
        "v" | "n" if is_set => Section::Nonterminals,
        "p" | "r" if is_set => Section::Rules,
        _ => return None,
    };
    Some((section, rest))
}

/// The names in `a b`, `a, b` or `{a, b}`.
fn listed(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim_end_matches([',', ';']);
    let braced = line.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let words =
        braced.filter(|inside| !inside.trim().is_empty()).unwrap_or(line).split_whitespace();
    words
        .flat_map(|word| word.split(move |c| c == ',' && word != ","))
        .filter(|name| !name.is_empty())
}

/// Whether a line above the first rule is prose, and not a rule that lost its arrow. Skipping such
/// a rule would change the start symbol.
pub(super) fn is_title(line: &str, is_symbol: impl Fn(&str) -> bool) -> bool {
    let mut words =
        line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    let Some(first) = words.next() else { return true };
    let is_prose = |word: &&str| {
        word.chars().count() > 2 && word.chars().skip(1).all(char::is_lowercase) && !is_symbol(word)
    };
    if is_tuple(line) {
        true
    } else if line.contains('|') {
        false
    } else if is_textbook_name(first) || is_symbol(first) {
        words.filter(is_prose).count() >= 2
    } else {
        words.filter(|word| is_symbol(word) && word.starts_with(char::is_alphabetic)).count() < 2
            || is_prose(&first) && first.starts_with(char::is_uppercase)
    }
}

/// `δ(q0, a) = q1` or `q0, a -> q1`.
pub(super) fn is_transition(line: &str) -> bool {
    let rest = line
        .strip_prefix("delta")
        .or(line.strip_prefix('δ'))
        .unwrap_or(line)
        .trim_start_matches([' ', '(']);
    let number = rest.strip_prefix('q').map(|rest| rest.trim_start_matches('_'));
    number.is_some_and(|number| {
        number.starts_with(char::is_numeric)
            && number.trim_start_matches(char::is_numeric).trim_start().starts_with(',')
    })
}

/// Drops a title such as `Grammar:`, which has the shape of a rule. It is none, because the next
/// line is one and its name is nowhere else.
pub(super) fn take_colon_title(lines: &mut Vec<Line>, builder: &mut Builder) {
    let [title, next, ..] = &lines[..] else { return };
    let Some(name) = title.text.strip_suffix(':').filter(|name| name.len() > 2) else { return };
    let is_title = name.chars().all(|c| c.is_alphanumeric() || c == ' ')
        && heading(title.text, true).is_none()
        && after_head(next.text).starts_with([':', '='])
        && lines[1..].iter().all(|line| !line.text.contains(name));
    if is_title {
        builder.mark(lines.remove(0).span(), TokenKind::Comment);
    }
}

/// The head that a title names as the start symbol: `G = (V, Σ, P, S)`, or `The start symbol is S`.
pub(super) fn start_in<'a>(line: &Line<'a>, heads: &FxHashSet<String>) -> Option<Piece<'a>> {
    let in_name = |c: char| c.is_alphanumeric() || c == '_' || is_index(c);
    // What stands in a set is not the start symbol.
    let mut depth = 0;
    let outside_sets = |part: &&str| {
        let is_outside = depth == 0;
        depth += i32::from(part.ends_with('{')) - i32::from(part.ends_with('}'));
        is_outside
    };
    let words: Vec<_> = line
        .text
        .split_inclusive(|c| !in_name(c))
        .filter(outside_sets)
        .map(|part| part.trim_end_matches(|c| !in_name(c)))
        .filter(|word| !word.is_empty())
        .collect();
    let is_head = |word: &&&str| heads.contains(**word);
    let start = if is_tuple(line.text) {
        // The rules come before or after it, and a head may have their usual name.
        let last = || words.iter().skip(1).rev().take(2).filter(is_head);
        last().find(|word| !["P", "R"].contains(word)).or(last().next())
    } else {
        let is_key = |word: &&str| ["start", "starting", "axiom"].contains(&&*word.to_lowercase());
        let at = words.iter().position(is_key)?;
        words[at + 1..].iter().take(4).find(is_head).or(words[..at]
            .iter()
            .rev()
            .take(3)
            .find(is_head))
    }?;
    let from = line.start + start.as_ptr().addr() - line.text.as_ptr().addr();
    Some(Piece { kind: Kind::Bare, text: (*start).into(), span: from..from + start.len() })
}

fn is_tuple(line: &str) -> bool {
    line.split_once('=').is_some_and(|(_, rest)| {
        rest.trim_start().starts_with(['(', '<', '⟨']) && rest.matches(',').count() >= 3
    })
}
