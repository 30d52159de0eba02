//! The EBNF of ISO/IEC 14977. As is common, a name may also have `_` and `-`, the defining sign may be
//! `::=`, and a rule that has a line of its own needs no terminator.

use rustc_hash::{FxHashMap, FxHashSet};

use super::items::{Count, Definition, Item};
use super::pieces::{
    Fault, Kind, Piece, Pieces, block_comment, enclosed, line, name, number, report, run,
};
use super::standard::finish;
use crate::notation::builder::Builder;

fn next(text: &str) -> Result<(Kind, usize), &'static str> {
    let digits = run(text, |c| c.is_ascii_digit());
    let after_digits = text[digits..].trim_start();
    Ok(match text.as_bytes() {
        [b'(', b'*', ..] => (Kind::Comment, comment(text).ok_or("a `*)` that ends this comment")?),
        [b'/', b'*', ..] => block_comment(text)?,
        [b'/', b'/', b' ', ..] => (Kind::Comment, line(text)),
        [b'=', ..] => (Kind::Defines, 1),
        [b':', b':', b'=', ..] => (Kind::Defines, 3),
        [mark @ (b'"' | b'\''), ..] => (Kind::Quoted, enclosed(text, char::from(*mark), false)?),
        _ if text.starts_with(['‘', '’']) => (Kind::Quoted, enclosed(text, '’', false)?),
        _ if text.starts_with('“') => (Kind::Quoted, enclosed(text, '”', false)?),
        [b'?', ..] => (Kind::Prose, text[1..].find('?').ok_or("a `?` that closes this one")? + 2),
        [b'(', b'/' | b':', ..] | [b'/' | b':', b')', ..] => (Kind::Sign, 2),
        [sign, ..] if b"()[]{}|/!,;.-".contains(sign) => (Kind::Sign, 1),
        _ if digits > 0 && after_digits.starts_with('*') => {
            (Kind::Count, text.len() - after_digits.len() + 1)
        }
        _ => {
            let mut end = name(text);
            while end > 0 {
                let gap = run(&text[end..], |c| c == ' ' || c == '\t');
                match &text[end + gap..] {
                    rest if rest.starts_with(char::is_alphanumeric) => end += gap + name(rest),
                    _ => return Ok((Kind::Name, end)),
                }
            }
            return Err("a name, a string or a sign of ISO EBNF");
        }
    })
}

/// The length of a comment, with those inside it.
fn comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        let step = match text.as_bytes().get(at..at + 2)? {
            b"(*" => 1,
            b"*)" => -1,
            _ => 0,
        };
        depth += step;
        at += if step == 0 { 1 } else { 2 };
    }
    Some(at)
}

/// The pieces, with each name that goes on in the next line as one.
fn cut(text: &str) -> Result<Pieces<'_>, Fault> {
    let mut pieces = Pieces::cut(text, next)?;
    let mut joined: Vec<Piece> = Vec::new();
    for (at, piece) in pieces.all.iter().enumerate() {
        match joined.last_mut() {
            Some(last)
                if (last.kind, piece.kind) == (Kind::Name, Kind::Name)
                    && !pieces.is_head(at)
                    && text[last.span().end..piece.start].trim().is_empty() =>
            {
                last.text = &text[last.start..piece.span().end]
            }
            _ => joined.push(*piece),
        }
    }
    pieces.all = joined;
    Ok(pieces)
}

/// The spaces in a name do not count.
fn key(name: &str) -> String {
    name.split_whitespace().collect()
}

fn starts_operand(piece: &Piece) -> bool {
    piece.kind != Kind::Sign || piece.text.starts_with(['(', '[', '{'])
}

fn ends_operand(piece: &Piece) -> bool {
    matches!(piece.kind, Kind::Name | Kind::Quoted | Kind::Prose)
        || piece.text.ends_with([')', ']', '}'])
}

pub(in crate::notation) fn looks_like(text: &str) -> bool {
    let Ok(pieces) = cut(text) else { return false };
    let Ok(rules) = pieces.rules() else { return false };
    let heads: FxHashSet<_> = pieces.heads().map(key).collect();
    let has = |signs: &[&str]| pieces.all.iter().any(|it| signs.contains(&it.text));
    let (has_quotes, has_commas) = (pieces.has(Kind::Quoted), has(&[","]));
    let has_spaced_head = pieces.heads().any(|head| head.contains(' '));
    let (mut is_terminated, mut lacks_comma, mut has_close_comma) = (true, false, false);
    let mut was_ended = true;
    for rule in &rules {
        let is_ended = rule[rule.len() - 1].is_sign(";.");
        if !was_ended && rule[0].indent.is_none() {
            return false;
        }
        is_terminated &= is_ended;
        was_ended = is_ended;
        let rule = &rule[..rule.len() - usize::from(is_ended)];
        for (at, piece) in rule.iter().enumerate().skip(2) {
            let (before, after) = (&rule[at - 1], rule.get(at + 1));
            let is_beside = ends_operand(before) && starts_operand(piece);
            lacks_comma |= is_beside;
            has_close_comma |= piece.text == "," && !piece.is_spaced;
            let is_other = match piece.kind {
                // Several symbols with no comma between them would pass for one name.
                Kind::Name => {
                    let is_symbol = |word: &str| heads.contains(word) || word.len() == 1;
                    let mut words = piece.text.split_whitespace();
                    piece.text.contains(char::is_whitespace)
                        && !heads.contains(&key(piece.text))
                        && words.any(is_symbol)
                        && !has_spaced_head
                }
                Kind::Prose => is_beside,
                // `"a" - "z"` is a range.
                _ if piece.text == "-" => {
                    before.kind == Kind::Quoted && after.is_some_and(|it| it.kind == Kind::Quoted)
                }
                _ => piece.is_sign(";."),
            };
            if is_other {
                return false;
            }
        }
    }
    let is_sure = pieces.has(Kind::Prose)
        || has(&["(/", "(:"])
        || (has_spaced_head && (has_quotes || has_commas));
    let has_brackets = has(&["[", "{"]);
    if is_sure {
        is_terminated || (has_commas && has_quotes)
    } else if lacks_comma {
        false
    } else if has_quotes {
        let is_nested = |it: &Piece| it.text.matches("(*").count() > 1;
        let is_telling = pieces.has(Kind::Count)
            || has(&["/", "!"])
            || (has(&["-"]) && (has_brackets || has(&["("])))
            || pieces.comments.iter().any(is_nested);
        has_commas || (is_terminated && is_telling)
    } else {
        // Where nothing is quoted, a comma or a bracket may well be a terminal.
        let is_bracketed = |rule: &&[Piece]| matches!(rule, [_, _, first, .., last, _] if first.text == "{" && last.text == "}");
        let is_group = |rule: &&[Piece]| {
            let mut groups = rule.split(|it| it.text == "(").skip(1);
            groups.all(|it| it.iter().take_while(|it| it.text != ")").any(|it| it.text == "|"))
        };
        is_terminated
            && has_commas
            && (has_close_comma || has_brackets || pieces.has(Kind::Count))
            && !has(&["/", "!"])
            && rules.iter().all(is_group)
            && !rules.iter().all(is_bracketed)
    }
}

pub(in crate::notation) fn read(text: &str, builder: &mut Builder) {
    let outcome = cut(text).and_then(|pieces| {
        let mut spellings = FxHashMap::default();
        pieces.heads().for_each(|head| _ = spellings.entry(key(head)).or_insert(spaced(head)));
        let all: Vec<_> = pieces.rules()?.iter().map(|rule| defined(rule, &spellings)).collect();
        finish(text, pieces, all, builder)
    });
    report(outcome, builder);
}

fn spaced(name: &str) -> String {
    Vec::from_iter(name.split_whitespace()).join(" ")
}

fn defined(rule: &[Piece], spellings: &FxHashMap<String, String>) -> Definition {
    let known = |name: &str| spellings.get(&key(name)).cloned();
    let (mut items, mut open) = (Vec::new(), Vec::new());
    for (at, piece) in rule.iter().enumerate().skip(2) {
        let is_followed = |by: usize| rule.get(at + by).is_some_and(starts_operand);
        let item = match (piece.kind, piece.text) {
            (Kind::Name, name) => {
                let halves = name.split_once('-').and_then(|(a, b)| known(a).zip(known(b)));
                match (known(name), halves) {
                    (None, Some((kept, excepted))) => {
                        items.extend([Item::Name(kept), Item::Except].map(|it| (it, piece.span())));
                        Item::Name(excepted)
                    }
                    (known, _) => Item::Name(known.unwrap_or_else(|| spaced(name))),
                }
            }
            (Kind::Quoted, _) => Item::Terminal(piece.inside().into()),
            (Kind::Prose, text) => Item::pattern(spaced(text)),
            (Kind::Count, text) => {
                let times = number(text.trim_end_matches('*').trim_end());
                Item::Prefix(Count { least: times.unwrap_or(0), most: times })
            }
            (_, "," | ";" | ".") => continue,
            (_, "|" | "/" | "!") => Item::Bar,
            (_, "-") if is_followed(1) => Item::Except,
            (_, "-") if matches!(items.last(), Some((Item::Close(Count::SOME), _))) => continue,
            (_, "-") => {
                items.push((Item::Except, piece.span()));
                Item::Terminal(String::new())
            }
            (_, bracket) => {
                let count = match bracket {
                    "(" | ")" => Count::ONCE,
                    "[" | "]" | "(/" | "/)" => Count::OPTIONAL,
                    _ => Count::ANY,
                };
                let lacks_empty =
                    rule.get(at + 1).is_some_and(|it| it.text == "-") && !is_followed(2);
                if starts_operand(piece) {
                    open.push(items.len());
                    Item::Open(count)
                } else if let Some(opening) = open.pop()
                    && lacks_empty
                    && count == Count::ANY
                    && items[opening].0 == Item::Open(count)
                {
                    // `{ x }-` is a repetition except the empty one.
                    items[opening].0 = Item::Open(Count::SOME);
                    Item::Close(Count::SOME)
                } else {
                    Item::Close(count)
                }
            }
        };
        items.push((item, piece.span()));
    }
    Definition { name: known(rule[0].text).unwrap_or_default(), span: rule[0].span(), items }
}
