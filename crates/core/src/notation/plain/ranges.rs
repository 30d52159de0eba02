//! Alternatives that stand for a range of digits or letters: `0 | 1 | … | 9`, `"a".."z"`, `[0-9]`.

use rustc_hash::FxHashSet;

use crate::notation::TokenKind;
use crate::notation::builder::Builder;
use crate::notation::find::Document;
use crate::notation::lexical::{Kind, Piece, Span};

const DOTS: [&str; 5] = ["...", "…", "..", "⋯", "...."];
/// `a-c` may be a difference, but these are not.
const CLASSES: [&str; 7] = ["0-9", "1-9", "0-7", "a-z", "A-Z", "a-f", "A-F"];

/// Writes out each range.
pub(super) fn expand(document: &mut Document, builder: &mut Builder) {
    // Bare capitals may be nonterminals, as in `S -> A .. B`.
    let capitals = document.angled;
    let between = |from: &Piece, to: &Piece| between(from, to, capitals);
    let heads = heads(document);
    let is_minus =
        |it: &Piece| it.text.contains('-') && !it.text.contains('[') && !heads.contains(&*it.text);
    let has_minus = document.bare_pieces().any(is_minus);
    for statement in &mut document.statements {
        let alternatives: Vec<_> = statement.body.split(|piece| piece.kind == Kind::Bar).collect();
        let mut bars = statement.body.iter().filter(|piece| piece.kind == Kind::Bar);
        let mut body = Vec::with_capacity(statement.body.len());
        for (index, &pieces) in alternatives.iter().enumerate() {
            let neighbours = index
                .checked_sub(1)
                .map(|at| alternatives[at])
                .zip(alternatives.get(index + 1).copied());
            let letters = match (pieces, neighbours) {
                ([dots], Some(([from], [to]))) if is_dots(dots) => {
                    between(from, to).and_then(|all| Some(all.get(1..all.len() - 1)?.to_vec()))
                }
                ([from, sign, to], _)
                    if is_dots(sign) || sign.is_bare("-") && is_quoted(from, to) =>
                {
                    between(from, to)
                }
                ([open, from, dots, to, close], _) if open.is_bare("[") && close.is_bare("]") => {
                    between(from, to)
                        .filter(|_| is_dots(dots) || dots.is_bare("-") && is_quoted(from, to))
                }
                ([class], _) => of_class(class).or_else(|| of_any_class(class, &heads, has_minus)),
                _ => None,
            };
            let mut fits = |count| builder.afford_members(count, &pieces[0].span).is_some();
            match letters.filter(|letters| !letters.is_empty() && fits(letters.len())) {
                Some(letters) => {
                    body.extend(listed(letters, pieces[0].span.start));
                    pieces
                        .iter()
                        .for_each(|piece| builder.mark(piece.span.clone(), TokenKind::Punctuation));
                }
                None => body.extend_from_slice(pieces),
            }
            body.extend(bars.next().cloned());
        }
        statement.body = body;
    }
}

fn heads(document: &Document) -> FxHashSet<String> {
    document.statements.iter().map(|it| it.head.text.to_string()).collect()
}

fn is_dots(piece: &Piece) -> bool {
    DOTS.iter().any(|dots| piece.is_bare(dots))
}

fn is_quoted(from: &Piece, to: &Piece) -> bool {
    from.kind == Kind::Quoted && to.kind == Kind::Quoted
}

fn between(from: &Piece, to: &Piece, capitals: bool) -> Option<Vec<char>> {
    let letter = |piece: &Piece| {
        let letter: char = piece.text.parse().ok()?;
        (piece.kind == Kind::Quoted
            || piece.kind == Kind::Bare && (capitals || !letter.is_uppercase()))
        .then_some(letter)
    };
    letters(letter(from)?, letter(to)?)
}

fn letters(from: char, to: char) -> Option<Vec<char>> {
    let alphabets = ['0'..='9', 'a'..='z', 'A'..='Z'];
    let is_range =
        from < to && alphabets.iter().any(|all| all.contains(&from) && all.contains(&to));
    is_range.then(|| (from..=to).collect())
}

/// `0-9`, `0..9`, `[0-9]` or `[a-zA-Z]`.
fn of_class(piece: &Piece) -> Option<Vec<char>> {
    let text = Some(&piece.text).filter(|text| piece.kind == Kind::Bare && text.len() < 20)?;
    let text = DOTS.iter().fold(text.to_string(), |text, dots| text.replace(dots, "-"));
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(&text);
    let class = |range: &[u8]| {
        CLASSES.iter().find(|class| class.as_bytes() == range)?;
        letters(range[0].into(), range[2].into())
    };
    Some(inside.as_bytes().chunks(3).map(class).collect::<Option<Vec<_>>>()?.concat())
}

/// `[a-c]` or `[a-zA-Z_]`, but not `[A-B]` where `A` has rules, or `[x-y]` where `-` is a terminal.
fn of_any_class(piece: &Piece, heads: &FxHashSet<String>, has_minus: bool) -> Option<Vec<char>> {
    let (members, length) = class_at_start(&piece.text)?;
    let has_head = piece.text.chars().any(|c| heads.contains(&c.to_string()));
    let may_subtract = has_minus && length == "[x-y]".len();
    (piece.kind == Kind::Bare && length == piece.text.len() && !has_head && !may_subtract)
        .then_some(members)
}

/// The characters and the length of the class, such as `[a-z0-9_]`, that `text` starts with. It must
/// have a range, as `[ab]` may be an option.
pub(in crate::notation) fn class_at_start(text: &str) -> Option<(Vec<char>, usize)> {
    let (inside, _) = text[..text.floor_char_boundary(40)].strip_prefix('[')?.split_once(']')?;
    let (mut rest, mut members, mut has_range) = (inside.as_bytes(), Vec::new(), false);
    while let [first, after @ ..] = rest {
        rest = match after {
            [b'-', last, after @ ..] if first.is_ascii_alphanumeric() => {
                members.extend(letters(char::from(*first), char::from(*last))?);
                has_range = true;
                after
            }
            _ if first.is_ascii_punctuation() && !b"^\\[".contains(first) => {
                members.push(char::from(*first));
                after
            }
            _ => return None,
        };
    }
    has_range.then_some((members, inside.len() + 2))
}

/// `[XY]+`, which as an option would be repeated for nothing.
fn repeated_letters(text: &str, heads: &FxHashSet<String>) -> Option<(Vec<char>, usize)> {
    let (inside, rest) = text[..text.floor_char_boundary(40)].strip_prefix('[')?.split_once(']')?;
    let is_class = inside.len() > 1
        && rest.starts_with(['*', '+'])
        && !heads.contains(inside)
        && inside.chars().all(|c| c.is_ascii_alphanumeric() && !heads.contains(&c.to_string()));
    is_class.then(|| (inside.chars().collect(), inside.len() + 2))
}

/// In EBNF a class or a range may stand anywhere, and is a group of its characters.
pub(super) fn expand_in_bodies(document: &mut Document, builder: &mut Builder) {
    let heads = heads(document);
    for statement in &mut document.statements {
        let mut group = |mut members: Vec<char>, span: Span| {
            if builder.afford_members(members.len(), &span).is_none() {
                members.clear();
            }
            builder.mark(span.clone(), TokenKind::Punctuation);
            let sign = |text: &str, at: usize| Piece {
                kind: Kind::Bare,
                text: text.to_owned().into(),
                span: at..at + 1,
            };
            [sign("(", span.start)]
                .into_iter()
                .chain(listed(members, span.start + 1))
                .chain([sign(")", span.end - 1)])
        };
        for piece in std::mem::take(&mut statement.body) {
            let (body, mut done) = (&mut statement.body, 0);
            if let [.., from, dots] = &body[..]
                && let Some(members) =
                    between(from, &piece, true).filter(|_| is_dots(dots) && is_quoted(from, &piece))
            {
                let span = from.span.start..piece.span.end;
                body.splice(body.len() - 2.., group(members, span));
                continue;
            }
            for (at, _) in piece.text.match_indices('[').filter(|_| piece.kind == Kind::Bare) {
                let rest = &piece.text[at..];
                let class = class_at_start(rest).or_else(|| repeated_letters(rest, &heads));
                let Some((members, length)) = class.filter(|_| at >= done) else { continue };
                body.extend((done < at).then(|| piece.slice(done..at)));
                body.extend(group(members, piece.slice(at..at + length).span));
                done = at + length;
            }
            match done {
                0 => body.push(piece),
                _ => body
                    .extend((done < piece.text.len()).then(|| piece.slice(done..piece.text.len()))),
            }
        }
    }
}

/// The characters as alternatives. They are in no place of the text, so they have no width.
fn listed<'a>(members: Vec<char>, at: usize) -> impl Iterator<Item = Piece<'a>> {
    let made = move |kind, text: char| Piece { kind, text: text.to_string().into(), span: at..at };
    members.into_iter().flat_map(move |c| [made(Kind::Bar, '|'), made(Kind::Quoted, c)]).skip(1)
}
