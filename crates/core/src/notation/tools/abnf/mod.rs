//! ABNF, by RFC 5234 and RFC 7405, with the lists of HTTP (RFC 9110, section 5.6.1) and the `|` of
//! its older versions.

mod names;
mod writer;

pub(in crate::notation) use writer::write;

use super::class::Class;
use super::items::{Count, Definition, Item, Undefined};
use super::lower::lower;
use super::pieces::{Fault, Kind, Piece, Pieces, definition, enclosed, line, number, report, run};
use crate::notation::builder::{Builder, Span};

/// The first line of what is written, since a grammar may need no sign that only ABNF has.
pub(in crate::notation) const TITLE: &str = "; ABNF";

fn next(text: &str) -> Result<(Kind, usize), &'static str> {
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    Ok(match text.as_bytes() {
        [b';', ..] => (Kind::Comment, line(text)),
        [b'=', b'/', ..] => (Kind::Defines, 2),
        [b'=', ..] => (Kind::Defines, 1),
        [b'"', ..] => (Kind::Quoted, enclosed(text, '"', false)?),
        [b'%', b's' | b'S' | b'i' | b'I', b'"', ..] => {
            (Kind::Quoted, 2 + enclosed(&text[2..], '"', false)?)
        }
        [b'%', b'x' | b'X' | b'd' | b'D' | b'b' | b'B', ..] => {
            (Kind::Number, 2 + run(&text[2..], |c| c.is_ascii_hexdigit() || c == '.' || c == '-'))
        }
        [b'<', ..] => (Kind::Prose, text.find('>').ok_or("a `>` that ends this prose")? + 1),
        [b'0'..=b'9' | b'*' | b'#', ..] => match digits(0) {
            least if text[least..].starts_with(['*', '#']) => (Kind::Count, digits(least + 1)),
            exact => (Kind::Count, exact),
        },
        [b'/' | b'|' | b'(' | b')' | b'[' | b']', ..] => (Kind::Sign, 1),
        [first, ..] if first.is_ascii_alphabetic() => match page_line(text) {
            Some(length) => (Kind::Comment, length),
            None => (Kind::Name, run(text, |c| c.is_ascii_alphanumeric() || c == '-' || c == '_')),
        },
        _ => return Err("a name, a string in double quotes or a sign of ABNF"),
    })
}

/// The length of the footer or header of an RFC's page, which is 72 columns wide.
fn page_line(text: &str) -> Option<usize> {
    let length = text.bytes().take(74).position(|byte| byte == b'\n')?;
    let line = text[..length].trim_end();
    let is_footer = line.ends_with(']') && line.contains("  [Page ");
    let is_header = line.starts_with("RFC ") && line.ends_with(|c: char| c.is_ascii_digit());
    ((is_footer || is_header) && !line.contains(['=', ';', '"'])).then_some(length)
}

pub(in crate::notation) fn looks_like(text: &str) -> bool {
    let Ok(pieces) = Pieces::cut(text, next) else { return false };
    if !pieces.is_head(0) {
        return false;
    }
    let all = &pieces.all;
    let is_sure = |it: &Piece| (it.text.starts_with('%') && it.text.len() > 2) || it.text == "=/";
    if all.iter().any(is_sure) || pieces.comments.first().is_some_and(|it| it.text == TITLE) {
        return true;
    }
    let has_name = |names: &[&str]| all.iter().any(|it| names.contains(&it.text));
    let has_core = has_name(&["SP", "WSP", "CRLF", "DQUOTE", "HTAB", "VCHAR", "HEXDIG", "OWS"]);
    let is_formal = has_core
        || pieces.has(Kind::Quoted)
        || has_name(&["ALPHA", "DIGIT", "BIT", "OCTET", "CHAR"])
        || pieces.heads().any(|head| head.contains('-'));
    let mut has_count = false;
    for (at, count) in all.iter().enumerate().filter(|it| it.1.kind == Kind::Count) {
        // In other notations a star follows its operand or stands between two, and a digit is a terminal.
        let is_apart = count.is_spaced || all[at - 1].is_sign("/|([") || all[at - 1].text == "=";
        let Some(operand) = all.get(at + 1).filter(|it| is_apart && !it.is_sign("/|)]")) else {
            return false;
        };
        if operand.is_spaced && (count.text.len() == 1 || operand.indent.is_some()) {
            return false;
        }
        let is_word = operand.kind == Kind::Name && operand.text.len() > 1;
        let is_bounded = count.text.contains(['*', '#']);
        has_count |= match is_formal {
            true => is_bounded || is_word || operand.kind != Kind::Name,
            false => is_bounded && (is_word || operand.is_sign("(")) && all[0].text.len() > 1,
        };
    }
    // An empty comment right after the first rule is the terminator of another notation.
    let second =
        (1..all.len()).find(|&at| pieces.is_head(at)).map_or(text.len(), |at| all[at].start);
    let is_terminated = pieces.comments.iter().any(|it| {
        it.text.trim_end() == ";"
            && it.indent.is_none()
            && (all[0].start..second).contains(&it.start)
    });
    let has_sign = |sign| all.iter().any(|it| it.is_sign(sign));
    !is_terminated && (has_count || (is_formal && !has_sign("|") && (has_core || has_sign("/"))))
}

pub(in crate::notation) fn read(text: &str, builder: &mut Builder) {
    let outcome = Pieces::cut(text, next).and_then(|pieces| {
        pieces.mark(builder);
        let rules = pieces.rules()?;
        let mut all = rules.iter().map(|rule| defined(rule)).collect::<Result<Vec<_>, _>>()?;
        names::resolve(&rules, &mut all, builder);
        drop(pieces);
        lower(text, &all, Undefined::Warned, builder);
        Ok(())
    });
    report(outcome, builder);
}

fn defined(rule: &[Piece]) -> Result<Definition, Fault> {
    let mut items: Vec<(Item, Span)> = Vec::new();
    // The list that waits for its element: where that starts, and how deep in brackets.
    let mut list: Option<(&Piece, usize, isize)> = None;
    let mut depth = 0;
    for (before, piece) in rule[1..].iter().zip(&rule[2..]) {
        let is_outdented = piece.indent.is_some_and(|it| it <= rule[0].indent.unwrap_or(0));
        let goes_on = depth > 0 || before.is_sign("/|") || before.kind == Kind::Defines;
        if is_outdented && piece.kind == Kind::Name && !goes_on {
            return Err((piece.span(), "`=` after this name, or an indent if the rule goes on"));
        }
        let item = match (piece.kind, piece.text) {
            (Kind::Count, text) if text.contains('#') => {
                if list.replace((piece, items.len(), depth)).is_some() {
                    return Err((piece.span(), "a rule of its own for a list inside a list"));
                }
                continue;
            }
            (Kind::Count, text) => Item::Prefix(count(text)),
            (Kind::Name, name) => Item::Name(name.into()),
            (Kind::Quoted, _) => {
                let has_case = piece.text.starts_with("%s") || piece.text.starts_with("%S");
                Item::string(piece.text.split('"').nth(1).unwrap_or_default(), !has_case)
            }
            (Kind::Number, text) => numeric(text)
                .ok_or((piece.span(), "characters as in `%x41`, `%x41-5A` or `%d13.10`"))?,
            (Kind::Prose, "<\">") => Item::Terminal("\"".into()),
            // `0<pchar>` is how RFCs write ε.
            (Kind::Prose, _) if before.text == "0" => Item::Terminal(String::new()),
            (Kind::Prose, text) => Item::pattern(Vec::from_iter(text.split_whitespace()).join(" ")),
            (_, "(") => Item::Open(Count::ONCE),
            (_, ")") => Item::Close(Count::ONCE),
            (_, "[") => Item::Open(Count::OPTIONAL),
            (_, "]") => Item::Close(Count::OPTIONAL),
            _ => Item::Bar,
        };
        depth += isize::from(piece.is_sign("([")) - isize::from(piece.is_sign(")]"));
        let is_whole = !matches!(item, Item::Prefix(_) | Item::Bar);
        items.push((item, piece.span()));
        if let Some((sign, start, _)) = list.take_if(|it| it.2 == depth && is_whole) {
            let element = items.split_off(start);
            items.extend(listed(&element, count(sign.text), sign.span(), piece.span()));
        }
    }
    match list {
        Some((sign, ..)) => Err((sign.span(), "the element of the list after this sign")),
        None => Ok(definition(&rule[0], items)),
    }
}

fn count(text: &str) -> Count {
    let (least, most) = text.split_once(['*', '#']).unwrap_or((text, text));
    Count { least: number(least).unwrap_or(0), most: number(most) }
}

/// `1#element` is `element *( OWS "," OWS element )`.
fn listed(element: &[(Item, Span)], count: Count, sign: Span, last: Span) -> Vec<(Item, Span)> {
    let whole = match (count.least, count.most) {
        (0, Some(0)) => return vec![(Item::Terminal(String::new()), sign)],
        (0, _) => Count::OPTIONAL,
        _ => Count::ONCE,
    };
    let less = |number: usize| number.saturating_sub(1);
    let more = Count { least: less(count.least), most: count.most.map(less) };
    let space = Item::Name("OWS".into());
    let between = [Item::Open(more), space.clone(), Item::Terminal(",".into()), space];
    let closers = [Item::Close(more), Item::Close(whole)].map(|it| (it, last.end..last.end));
    let opener = [(Item::Open(whole), sign.clone())];
    [&opener, element, &between.map(|it| (it, sign.clone())), element, &closers].concat()
}

/// A range, or a string that is given by its numbers.
pub(super) fn numeric(text: &str) -> Option<Item> {
    let radix = match text.strip_prefix('%')?.bytes().next()?.to_ascii_lowercase() {
        b'x' => 16,
        b'd' => 10,
        b'b' => 2,
        _ => return None,
    };
    let code = |digits| u32::from_str_radix(digits, radix).ok();
    match text[2..].split_once('-') {
        Some((first, last)) => {
            let range = Class::range(code(first)?, code(last)?)?;
            Some(Item::Class(Class { ranges: vec![range], is_negated: false }))
        }
        None => {
            let chars = text[2..].split('.').map(|digits| char::from_u32(code(digits)?));
            chars.collect::<Option<_>>().map(Item::Terminal)
        }
    }
}
