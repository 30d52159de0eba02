//! The EBNF of the W3C, by section 6 of XML 1.0. What follows `@terminals` or `<?TOKENS?>` is the
//! lexer's, so the names that are defined there are terminals.

use rustc_hash::FxHashSet;

use super::class::{Bracketed, Class};
use super::items::{Count, Definition, Item};
use super::pieces::{
    Fault, Kind, Piece, Pieces, block_comment, definition, enclosed, line, name, report, run,
};
use super::writing::lexicon::{Lexicon, Part};
use crate::grammar::Characters;
use crate::notation::builder::Builder;
use crate::notation::problem::Problem;

fn next(text: &str) -> Result<(Kind, usize), &'static str> {
    Ok(match text.as_bytes() {
        _ if text.starts_with("@terminals") || text.starts_with("<?TOKENS?>") => {
            (Kind::Comment, text.len())
        }
        _ if text.starts_with("@pass") => {
            let goes_on = |it: &&str| it.starts_with([' ', '\t']) && !it.contains("::=");
            let mut lines = text.split_inclusive('\n');
            let first = lines.next().map_or(0, str::len);
            let length = first + lines.take_while(goes_on).map(str::len).sum::<usize>();
            (Kind::Comment, text[..length].trim_end().len())
        }
        [b'#', b'x', digit, ..] if digit.is_ascii_hexdigit() => {
            (Kind::Number, 2 + run(&text[2..], |c| c.is_ascii_hexdigit()))
        }
        [b'#', b' ' | b'#' | b'\r' | b'\n', ..] | [b'/', b'/', ..] => (Kind::Comment, line(text)),
        [b'/', b'*', ..] => block_comment(text)?,
        [b':', b':', b'=', ..] => (Kind::Defines, 3),
        [mark @ (b'"' | b'\''), ..] => (Kind::Quoted, enclosed(text, char::from(*mark), false)?),
        [b'[', ..] => {
            let (bracket, rest) = text.split_at(enclosed(text, ']', false)?);
            let is_note = is_constraint(bracket) || is_rule_number(bracket, rest);
            (if is_note { Kind::Comment } else { Kind::Class }, bracket.len())
        }
        [b'|' | b'(' | b')' | b'*' | b'+' | b'?' | b'-', ..] => (Kind::Sign, 1),
        _ => match name(text) {
            0 => return Err("a name, a string, a class or a sign of EBNF"),
            length => (Kind::Name, length),
        },
    })
}

fn is_constraint(bracket: &str) -> bool {
    let label = bracket.strip_prefix('[').and_then(|rest| rest.split_once(':'));
    label.is_some_and(|it| ["wfc", "vc", "nsc"].contains(&&*it.0.trim().to_ascii_lowercase()))
}

/// The `[4a]` of `[4a] NameChar ::=`. A class such as `[01]` has a line break before the next head.
fn is_rule_number(bracket: &str, rest: &str) -> bool {
    let label = &bracket[1..bracket.len() - 1];
    let rest = rest.trim_start_matches([' ', '\t', '\u{a0}']);
    label.contains(|c: char| c.is_ascii_digit())
        && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '.')
        && rest[name(rest)..].trim_start().starts_with("::=")
}

pub(in crate::notation) fn looks_like(text: &str) -> bool {
    let Some(pieces) = text.contains("::=").then(|| Pieces::cut(text, next).ok()).flatten() else {
        return false;
    };
    let (all, heads) = (&pieces.all, pieces.heads().collect::<FxHashSet<_>>());
    let is_sure = pieces.has(Kind::Number)
        || all.iter().any(|it| it.kind == Kind::Class && it.text.contains("#x"))
        || pieces
            .comments
            .iter()
            .any(|it| it.text.starts_with(['@', '<']) || is_constraint(it.text));
    let has_quotes = is_sure || pieces.has(Kind::Quoted);
    let is_numbered = pieces.comments.iter().any(|it| it.text.starts_with('['));
    let mut is_telling = is_sure || (is_numbered && has_quotes);
    let (mut has_minus, mut has_suffix) = (false, false);
    for (at, piece) in all.iter().enumerate() {
        let after = all.get(at + 1).filter(|_| !pieces.is_head(at + 1));
        let is_repeated = after.is_some_and(|it| it.is_sign("*+?") && !it.is_spaced);
        let is_infix = after.is_some_and(|it| it.kind != Kind::Sign || it.is_sign("("));
        let is_possible = match piece.kind {
            Kind::Class => match Bracketed::of(piece.inside(), |word| heads.contains(word)) {
                Bracketed::Option => false,
                Bracketed::Word if !is_repeated || piece.text.len() > 6 => {
                    is_sure && !piece.text.contains(' ')
                }
                it => {
                    is_telling |= it == Bracketed::Class || is_repeated;
                    true
                }
            },
            // Where nothing is quoted, a bare word or sign may well be a terminal.
            Kind::Name => has_quotes || heads.contains(piece.text),
            Kind::Sign if piece.text == ")" => has_quotes || is_repeated,
            Kind::Sign if piece.text == "-" => {
                has_minus = true;
                let is_range = at > 0
                    && [all.get(at - 1), after].iter().flatten().all(|it| it.kind == Kind::Quoted);
                let is_of_class = after.is_some_and(|it| it.kind == Kind::Class);
                (has_quotes || is_of_class) && is_infix && !is_range
            }
            Kind::Sign if piece.is_sign("*+?") => {
                has_suffix = true;
                is_sure
                    || !is_infix
                    || (!piece.is_spaced && (has_quotes || after.is_some_and(|it| it.is_spaced)))
            }
            _ => true,
        };
        if !is_possible {
            return false;
        }
    }
    (is_telling || (has_minus && has_suffix)) && pieces.is_head(0) && pieces.rules().is_ok()
}

pub(in crate::notation) fn read(text: &str, builder: &mut Builder) {
    let outcome = Pieces::cut(text, next).and_then(|pieces| {
        let all = pieces.rules()?.into_iter().map(defined).collect::<Result<Vec<_>, _>>()?;
        if let Some(note) = pieces.comments.iter().find(|it| is_constraint(it.text)) {
            let effect = "the grammar may derive words that its constraints forbid";
            builder.warn(note.span(), Problem::LeftOut(note.text.into(), effect));
        }
        let has_lexer = pieces.comments.iter().any(|it| it.text.starts_with(['@', '<']));
        builder.symbols.joins_terminals = !has_lexer;
        super::standard::finish(text, pieces, all, builder)
    });
    report(outcome, builder);
}

/// What is defined after `@terminals` or `<?TOKENS?>`, for a writer to translate. Blanks may stand
/// between the tokens.
pub(super) fn lexicon(text: &str) -> Option<Lexicon> {
    let comments = Pieces::cut(text, next).ok()?.comments;
    let part = comments.last().filter(|it| it.text.starts_with(['@', '<']))?.text;
    let pieces = Pieces::cut(part.split_once(['\n', '\r'])?.1, next).ok()?;
    let mut lexicon = Lexicon::default();
    for Definition { name, items, .. } in pieces.rules().ok()?.into_iter().flat_map(defined) {
        let parts = items.into_iter().map(|(item, _)| {
            Some(match item {
                Item::Name(name) => Part::Name(name),
                Item::Terminal(text) => Part::Text(text, false),
                Item::Class(class) => Part::Class(class.characters()),
                Item::Bar => Part::Bar,
                Item::Open(_) => Part::Open,
                Item::Close(_) => Part::Close,
                Item::Suffix(count) => Part::Repeat(count),
                _ => return None,
            })
        });
        lexicon.definitions.insert(name, parts.collect());
    }
    let blanks = lexicon.add("BLANK", Some(vec![Part::Class(Characters::of(" \t\r\n".chars()))]));
    lexicon.ignored.push((blanks.clone(), blanks));
    Some(lexicon)
}

fn defined(rule: &[Piece]) -> Result<Definition, Fault> {
    let items = rule[2..].iter().map(|it| match item(it) {
        Some(item) => Ok((item, it.span())),
        None => Err((it.span(), "characters of Unicode, and ranges that rise")),
    });
    Ok(definition(&rule[0], items.collect::<Result<_, _>>()?))
}

fn item(piece: &Piece) -> Option<Item> {
    Some(match (piece.kind, piece.text) {
        (Kind::Name, name) => Item::Name(name.into()),
        (Kind::Quoted, _) => Item::Terminal(piece.inside().into()),
        (Kind::Number, mut code) => Item::Terminal(char::from_u32(take(&mut code)?)?.into()),
        (Kind::Class, _) => Item::Class(class(piece.inside())?),
        (_, "-") => Item::Except,
        (_, "(") => Item::Open(Count::ONCE),
        (_, ")") => Item::Close(Count::ONCE),
        (_, sign) => sign.chars().find_map(Count::of_sign).map_or(Item::Bar, Item::Suffix),
    })
}

pub(super) fn class(inside: &str) -> Option<Class> {
    Class::read(inside, take)
}

/// Removes one character or `#x` code from the start of a text.
fn take(text: &mut &str) -> Option<u32> {
    let code = text.strip_prefix("#x").unwrap_or_default();
    let (digits, rest) = code.split_at(run(code, |c| c.is_ascii_hexdigit()));
    if !digits.is_empty() {
        *text = rest;
        return u32::from_str_radix(digits, 16).ok();
    }
    let first = text.chars().next()?;
    *text = &text[first.len_utf8()..];
    Some(first as u32)
}
