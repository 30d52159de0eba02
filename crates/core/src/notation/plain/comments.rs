//! Text among the rules that is no part of them: comments, rule numbers and bullets.

use rustc_hash::FxHashSet;

use super::lexer::{Kind, Line, Piece};
use crate::notation::TokenKind;
use crate::notation::builder::Builder;
use crate::notation::problem::Problem;
use crate::notation::quoting::is_blank;

const BLOCKS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];

/// Drops comments that start a line, and the numbers and bullets before rules.
pub(super) fn strip_line_starts(lines: &mut Vec<Line>, builder: &mut Builder) {
    let mut open: Option<(&str, usize)> = None;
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
        line.keep(if is_comment { "" } else { after_number(line.text).unwrap_or(line.text) });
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
    // `P1: a b` and `- x` are a rule and a continued body; a numbered rule has an arrow of its own.
    let after = super::arrows::after_head(rest);
    let weak =
        line.starts_with(|c: char| c.is_ascii_digit() || c == '(') && after.starts_with([':', '=']);
    (weak || super::arrows::Arrows::Strong.at_start_of(after).is_some()).then_some(rest)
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
        return;
    };
    let sign = pieces[index].clone();
    let rest = &line.text[sign.span.start - line.start..];

    let end = if let Some((_, closer)) = BLOCKS.iter().find(|block| rest.starts_with(block.0)) {
        let Some(length) = rest[2..].find(closer) else { return };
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
        if !set_apart || (prose <= defined && prose < 2) {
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
