//! GBNF, by grammars/README.md and the parser of llama.cpp. A name may also have `_`, and a line may
//! start with `|`, as other programs that take GBNF allow.

mod writer;

pub(in crate::notation) use writer::write;

use rustc_hash::FxHashSet;

use super::class::{Bracketed, Class, take_escaped};
use super::items::{Count, Definition, Item, Undefined};
use super::lower::lower;
use super::pieces::{Fault, Kind, Piece, Pieces, definition, enclosed, line, number, report, run};
use crate::notation::TokenKind;
use crate::notation::builder::Builder;
use crate::notation::problem::Problem;

const ROOT: &str = "root";
/// The terminal for `.`, which must not share its name with that for `"."`.
const ANY: &str = r"[\x00-\U0010FFFF]";

fn next(text: &str) -> Result<(Kind, usize), &'static str> {
    Ok(match text.as_bytes() {
        [b'#', ..] => (Kind::Comment, line(text)),
        [b':', b':', b'=', ..] => (Kind::Defines, 3),
        [b'"', ..] => (Kind::Quoted, enclosed(text, '"', true)?),
        [b'[', ..] => (Kind::Class, enclosed(text, ']', true)?),
        [b'<', ..] | [b'!', b'<', ..] => (Kind::Prose, enclosed(text, '>', false)?),
        [b'{', ..] => match 1 + run(&text[1..], |c| c.is_ascii_digit() || c == ',' || c == ' ') {
            end if text[end..].starts_with('}') => (Kind::Count, end + 1),
            _ => return Err("a count such as `{2}`, `{2,}` or `{2,5}`"),
        },
        [b'|' | b'(' | b')' | b'*' | b'+' | b'?' | b'.', ..] => (Kind::Sign, 1),
        _ => match run(text, |c| c.is_ascii_alphanumeric() || c == '-' || c == '_') {
            0 => return Err("a name, a string in double quotes, a class or a sign of GBNF"),
            length => (Kind::Name, length),
        },
    })
}

pub(in crate::notation) fn looks_like(text: &str) -> bool {
    let Some(pieces) = text.contains("::=").then(|| Pieces::cut(text, next).ok()).flatten() else {
        return false;
    };
    let heads: FxHashSet<_> = pieces.heads().collect();
    let (mut has_class, mut has_escape, mut has_count) = (false, false, false);
    let mut is_closed = pieces.heads().count() == heads.len();
    for (at, piece) in pieces.all.iter().enumerate() {
        let is_repeated = pieces.all.get(at + 1).is_some_and(|it| it.is_sign("*+?"));
        match piece.kind {
            Kind::Class if piece.text.contains("#x") => return false,
            Kind::Class if piece.text.contains('\\') => {
                has_escape |= Class::read(piece.inside(), take).is_some()
            }
            Kind::Class => match Bracketed::of(piece.inside(), |word| heads.contains(word)) {
                Bracketed::Option => return false,
                Bracketed::Word => is_closed &= is_repeated,
                it => has_class |= it == Bracketed::Class,
            },
            Kind::Count => has_count |= !piece.is_spaced,
            Kind::Name | Kind::Prose => is_closed &= heads.contains(piece.text),
            _ => {}
        }
    }
    let is_code = |it: &Piece| {
        it.text.strip_prefix("#x").is_some_and(|it| it.starts_with(|c: char| c.is_ascii_hexdigit()))
    };
    // Wirth ends each rule with a full stop.
    let ends_rule = |at: usize| at + 1 == pieces.all.len() || pieces.is_head(at + 1);
    let is_terminated = (heads.len() > 1 || !(has_class || has_escape))
        && (0..pieces.all.len()).filter(|&at| ends_rule(at)).all(|at| pieces.all[at].text == ".");
    let is_laid_out = || pieces.rules().is_ok_and(|it| it.iter().all(|rule| wrap(rule).is_none()));
    let is_telling = match heads.contains(ROOT) {
        true => has_escape || has_count || ((is_closed || has_class) && is_laid_out()),
        false => has_escape || (has_count && (has_class || pieces.has(Kind::Quoted))),
    };
    pieces.is_head(0) && is_telling && !is_terminated && !pieces.comments.iter().any(is_code)
}

pub(in crate::notation) fn read(text: &str, builder: &mut Builder) {
    let outcome = Pieces::cut(text, next).and_then(|pieces| {
        pieces.mark(builder);
        let (mut all, mut heads, mut replaced) = (Vec::new(), FxHashSet::default(), None);
        for rule in pieces.rules()?.into_iter().rev() {
            if heads.insert(rule[0].text) {
                all.push(defined(rule)?);
            } else {
                builder.mark(rule[0].start..rule[rule.len() - 1].span().end, TokenKind::Comment);
                replaced = Some(rule[0]);
            }
        }
        all.reverse();
        if let Some(head) = replaced {
            let sense = "replaced by its later definition, as GBNF has it; join the two with `|`";
            builder.warn(head.span(), Problem::ReadAs(head.text.into(), sense));
        }
        drop(pieces);
        lower(text, &all, Undefined::Warned, builder);
        builder.start = builder.symbols.nonterminal(ROOT).filter(|_| heads.contains(ROOT));
        Ok(())
    });
    report(outcome, builder);
}

/// The first piece that starts a line where the rule has already ended.
fn wrap<'p, 'a>(rule: &'p [Piece<'a>]) -> Option<&'p Piece<'a>> {
    let mut depth = 0;
    rule[1..].iter().zip(&rule[2..]).find_map(|(before, piece)| {
        let goes_on = depth > 0 || before.kind == Kind::Defines || before.is_sign("|");
        depth += isize::from(piece.is_sign("(")) - isize::from(piece.is_sign(")"));
        (piece.indent.is_some() && !goes_on && !piece.is_sign("|")).then_some(piece)
    })
}

fn defined(rule: &[Piece]) -> Result<Definition, Fault> {
    if let Some(piece) = wrap(rule) {
        let what = "a new rule; in GBNF a body goes on in the next line only after `|` or inside parentheses";
        return Err((piece.span(), what));
    }
    let items =
        rule[2..].iter().map(|it| Ok((item(it).map_err(|what| (it.span(), what))?, it.span())));
    Ok(definition(&rule[0], items.collect::<Result<_, Fault>>()?))
}

fn item(piece: &Piece) -> Result<Item, &'static str> {
    let mut inside = piece.inside();
    Ok(match (piece.kind, piece.text) {
        (Kind::Name, name) => Item::Name(name.into()),
        (Kind::Quoted, _) => {
            let mut string = String::new();
            while !inside.is_empty() {
                let next = take(&mut inside).and_then(char::from_u32);
                string.push(next.ok_or(r"only the escapes of GBNF here, such as `\n` or `\x41`")?);
            }
            Item::Terminal(string)
        }
        (Kind::Class, text) => {
            let class = Class::read(inside, take);
            let class = class.ok_or("a class with rising ranges and the escapes of GBNF")?;
            // A large class is named by its text, in which `#x` would pass for the W3C's code.
            Item::class(class, &text.replace("#x", r"#\x78"))
        }
        (Kind::Count, _) => {
            let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
            let [least, most] = [least, most].map(str::trim);
            if [least, most].iter().any(|it| it.contains([',', ' ']))
                || least.len() + most.len() == 0
            {
                return Err("a count such as `{2}`, `{2,}` or `{2,5}`");
            }
            Item::Suffix(Count { least: number(least).unwrap_or(0), most: number(most) })
        }
        // `<think>` is one token of the model, and `!<think>` is any other.
        (Kind::Prose, token) => Item::pattern(token),
        (_, ".") => Item::class(Class { ranges: Vec::new(), is_negated: true }, ANY),
        (_, "(") => Item::Open(Count::ONCE),
        (_, ")") => Item::Close(Count::ONCE),
        (_, sign) => sign.chars().find_map(Count::of_sign).map_or(Item::Bar, Item::Suffix),
    })
}

pub(super) fn take(text: &mut &str) -> Option<u32> {
    take_escaped(text, "nrtxuU")
}
