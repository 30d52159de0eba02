//! Text among the rules that is no part of them: comments, rule numbers and bullets.

use rustc_hash::FxHashSet;

use super::arrows::{Arrows, after_head};
use super::lexer::{Kind, Line, Piece};
use crate::grammar::is_textbook_name;
use crate::notation::TokenKind;
use crate::notation::builder::Builder;
use crate::notation::problem::Problem;
use crate::notation::quoting::is_blank;

const BLOCKS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];

/// Drops comments that start a line, and the numbers and bullets before rules.
pub(super) fn strip_line_starts(lines: &mut Vec<Line>, builder: &mut Builder) {
    let mut open: Option<(&str, usize)> = None;
    let mut last_number = None;
    lines.retain_mut(|line| {
        let start = line.start;
        loop {
            if let Some((closer, _)) = open {
                let rest = line.text.split_once(closer).map(|(_, rest)| rest);
                open = open.filter(|_| rest.is_none());
                line.keep(rest.unwrap_or(""));
            }
            let Some((opener, closer)) = BLOCKS.iter().find(|b| line.text.starts_with(b.0)) else {
                break;
            };
            open = Some((closer, line.start));
            line.keep(&line.text[opener.len()..]);
        }
        let is_comment = ["#", "//", "% ", "%%", "-- ", ";;", "; ", "```"]
            .iter()
            .any(|s| line.text.starts_with(s));
        let rest = after_number(line.text)
            .or_else(|| after_label(line.text))
            .or_else(|| numbered_alternative(line.text, last_number?));
        if !is_comment {
            last_number = rest.and_then(|_| leading_number(line.text)).map(|(number, _)| number);
        }
        line.keep(if is_comment { "" } else { rest.unwrap_or(line.text) });
        if let Some(code) = inline_code(line.text) {
            (line.start, line.text) = (line.start + 1, code);
        }
        builder.mark(start..line.start, TokenKind::Comment);
        !line.text.is_empty()
    });
    if let Some((closer, at)) = open {
        builder.error(
            at..at + 2,
            Problem::Syntax(format!("expected `{closer}` to close this comment")),
        );
    }
}

/// What follows `1.`, `(2)`, `R3:` or a bullet, if that starts like a rule.
fn after_number(line: &str) -> Option<&str> {
    let rest = line
        .strip_prefix(['-', '*', '•'])
        .filter(|rest| rest.starts_with(is_blank))
        .or_else(|| {
            let bracketed = line.trim_start_matches(['(', '[']);
            let number = bracketed.strip_prefix(['R', 'r', 'P', 'p']).unwrap_or(bracketed);
            let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
            let closed = rest.strip_prefix(['.', ')', ']', ':']);
            let spaced =
                Some(rest).filter(|rest| rest.starts_with(is_blank) && number.len() == line.len());
            closed.or(spaced).filter(|_| rest.len() < number.len())
        })?;
    let rest = rest.trim_start_matches(is_blank);
    if inline_code(rest).is_some() {
        return Some(rest);
    }
    // `P1: a b` and `- x` are a rule and a continued body; a numbered rule has an arrow of its own.
    let after = after_head(rest);
    let weak =
        line.starts_with(|c: char| c.is_ascii_digit() || c == '(') && after.starts_with([':', '=']);
    (weak || starts_rule(rest)).then_some(rest)
}

fn starts_rule(text: &str) -> bool {
    Arrows::Strong.at_start_of(after_head(text)).is_some()
}

/// What follows `(a)`, `b)` or `G1:`, if that is a rule.
fn after_label(line: &str) -> Option<&str> {
    let name = line.trim_start_matches('(');
    let rest = name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '\'');
    let rule =
        rest.strip_prefix([')', ':']).filter(|_| (1..=3).contains(&(name.len() - rest.len())))?;
    let rule = rule.strip_prefix(is_blank)?.trim_start_matches(is_blank);
    starts_rule(rule).then_some(rule)
}

fn leading_number(line: &str) -> Option<(u32, &str)> {
    let digits = line.trim_start_matches('(');
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((digits[..digits.len() - rest.len()].parse().ok()?, rest.trim_start_matches(['.', ')'])))
}

/// What follows the number of `2 | b`, below a line with the number before.
fn numbered_alternative(line: &str, above: u32) -> Option<&str> {
    let (number, rest) = leading_number(line)?;
    let rest = rest.trim_start_matches(is_blank);
    (number.checked_sub(1) == Some(above) && rest.starts_with('|')).then_some(rest)
}

/// The rule in a line that is one span of code in Markdown.
fn inline_code(line: &str) -> Option<&str> {
    let code = line.strip_prefix('`')?.strip_suffix('`')?;
    (!code.contains('`') && starts_rule(code)).then_some(code)
}

/// Drops a remark that is set off by a wide gap, and starts with `--`, `%`, `;` or `(`.
fn strip_remark(
    line: &Line,
    pieces: &mut Vec<Piece>,
    heads: &FxHashSet<String>,
    builder: &mut Builder,
) {
    let opens = |piece: &Piece| {
        ["--", "%", ";"].iter().any(|sign| piece.is_bare(sign))
            || piece.kind == Kind::Bare && piece.text.starts_with('(') && line.text.ends_with(')')
    };
    let Some(index) = pieces.iter().rposition(opens).filter(|&index| index > 2) else { return };
    let is_prose = |piece: &Piece| {
        let word = piece.text.trim_matches(|c: char| c.is_ascii_punctuation());
        word.chars().count() > 2 && word.chars().all(char::is_alphabetic) && !heads.contains(word)
    };
    let remark = &pieces[index..];
    let is_remark = remark.iter().all(|piece| piece.kind == Kind::Bare)
        && remark.iter().filter(|piece| is_prose(piece)).count()
            > usize::from(remark[0].text != "--");
    let start = remark[0].span.start;
    if is_remark && start - pieces[index - 1].span.end > 1 {
        builder.mark(start..line.span().end, TokenKind::Comment);
        pieces.truncate(index);
    } else if is_remark && is_textbook_name(&pieces[0].text) && remark[0].text != ";" {
        builder.warn(remark[0].span.clone(), Problem::MaybeComment((*remark[0].text).into()));
    }
}

/// Drops a comment that follows a rule. `#` and `//` are also terminals, so they start a comment
/// only where prose follows and they do not begin an alternative.
pub(super) fn strip_trailing(
    line: &Line,
    pieces: &mut Vec<Piece>,
    heads: &FxHashSet<String>,
    builder: &mut Builder,
) {
    // One sign a line is weighed, which keeps this linear.
    let opens = |p: &Piece| {
        p.kind == Kind::Bare && ["#", "//", "/*", "(*"].iter().any(|s| p.text.starts_with(s))
    };
    let spaced = |i: &usize| pieces[i - 1].span.end < pieces[*i].span.start;
    let prose_follows = |&i: &usize| {
        pieces[i].text.len() > 2 || pieces.get(i + 1).is_some_and(|p| p.kind != Kind::Bar)
    };
    let Some(index) =
        (1..pieces.len()).filter(spaced).filter(prose_follows).find(|&i| opens(&pieces[i]))
    else {
        return strip_remark(line, pieces, heads, builder);
    };
    let sign = pieces[index].clone();
    let rest = &line.text[sign.span.start - line.start..];

    let end = if let Some((_, closer)) = BLOCKS.iter().find(|block| rest.starts_with(block.0)) {
        let Some(length) = rest[2..].find(closer) else { return };
        if heads.contains(&rest[2..2 + length]) {
            return builder.warn(sign.span, Problem::MaybeComment((*sign.text).into()));
        }
        sign.span.start + length + 4
    } else {
        let words = || rest.split(|c: char| !c.is_alphanumeric() && c != '_');
        let defined = words().filter(|&word| heads.contains(word)).count();
        let prose =
            words().filter(|&word| word.chars().count() > 2 && !heads.contains(word)).count();
        let before = &pieces[index - 1];
        let set_apart = sign.span.start - before.span.end > 1
            || !matches!(before.kind, Kind::Bar | Kind::Arrow);
        if prose == 0 {
            return;
        }
        let goes_on = sign.span.start - before.span.end == 1
            && pieces[index..].iter().any(|piece| piece.kind == Kind::Bar);
        if !set_apart || goes_on || (prose <= defined && prose < 2) {
            return builder.warn(sign.span, Problem::MaybeComment((*sign.text).into()));
        }
        line.span().end
    };
    builder.mark(sign.span.start..end, TokenKind::Comment);
    pieces.retain_mut(|piece| {
        if piece.kind == Kind::Bare && piece.span.start < end && end < piece.span.end {
            *piece = piece.slice(end - piece.span.start..piece.text.len());
        }
        !(sign.span.start..end).contains(&piece.span.start)
    });
}
