//! The punctuation that ends a rule, told apart from the same signs as terminals.

use super::lexer::{Kind, Piece};
use super::statements::Statement;
use crate::notation::TokenKind;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;

pub(super) const SIGNS: [char; 3] = [';', '.', ','];

fn last_sign(pieces: &[Piece]) -> Option<char> {
    let last = pieces.last().filter(|piece| piece.kind == Kind::Bare)?;
    last.text.chars().next_back().filter(|c| SIGNS.contains(c))
}

/// Takes the [`last_sign`] off.
fn take_sign(pieces: &mut Vec<Piece>, builder: &mut Builder) -> Option<Span> {
    last_sign(pieces)?;
    let last = pieces.pop()?;
    pieces.extend(Some(last.slice(0..last.text.len() - 1)).filter(|rest| !rest.text.is_empty()));
    let span = last.span.end - 1..last.span.end;
    builder.mark(span.clone(), TokenKind::Punctuation);
    Some(span)
}

/// Strips the sign that ends every rule, if there is one. The last rule may go without, or end in a
/// full stop as a sentence does.
pub(super) fn strip(statements: &mut [Statement], builder: &mut Builder) -> bool {
    let signs: Vec<_> = statements.iter().map(|statement| last_sign(&statement.body)).collect();
    let Some(&Some(sign)) = signs.first() else {
        strip_full_stop(statements, builder);
        warn_of_comma(statements, builder);
        return false;
    };
    let excerpt = || sign.to_string().as_str().into();
    let (others, last) = (&signs[..signs.len() - 1], signs[signs.len() - 1]);
    let last_fits = last == Some(sign) || last == Some('.');
    let ended = signs.iter().filter(|&&other| other == Some(sign)).count();
    let also_inside = count_of(sign, statements) > ended;
    if others.iter().any(|&other| other != Some(sign))
        || (!last_fits && ((others.len() < 2 && sign != ',') || also_inside))
    {
        let is_glued = statements[0].body.last().is_some_and(|piece| piece.text.len() > 1);
        let is_likely = 2 * ended > signs.len() || sign == ',' || (signs.len() == 2 && is_glued);
        if is_likely && !also_inside {
            let end = statements[0].body.last().map_or(1, |piece| piece.span.end);
            builder.warn(end - 1..end, Problem::MaybeTerminator(excerpt()));
        }
        return false;
    }
    let count = signs.len() - usize::from(!last_fits);
    let spans: Vec<_> =
        statements[..count].iter_mut().filter_map(|s| take_sign(&mut s.body, builder)).collect();
    let quotes_terminals = statements.iter().flat_map(|s| &s.body).any(|p| p.kind == Kind::Quoted);
    if (count == 1 || also_inside) && !quotes_terminals {
        builder.warn(spans[0].clone(), Problem::MaybeTerminal(excerpt()));
    }
    true
}

/// A full stop right after the last symbol of the last rule, and nowhere else, ends the sentence.
fn strip_full_stop(statements: &mut [Statement], builder: &mut Builder) {
    if count_of('.', statements) == 1
        && let Some(Statement { body, .. }) = statements.last_mut()
        && last_sign(body) == Some('.')
        && body.last().is_some_and(|piece| piece.text.len() > 1)
        && let Some(span) = take_sign(body, builder)
    {
        builder.warn(span, Problem::MaybeTerminal(".".into()));
    }
}

/// Commas that only ever end rules may be those of a list of rules.
fn warn_of_comma(statements: &[Statement], builder: &mut Builder) {
    let ended = || statements.iter().filter(|statement| last_sign(&statement.body) == Some(','));
    let first = ended().next().and_then(|statement| statement.body.last());
    if let Some(Piece { span, .. }) = first.filter(|_| ended().count() == count_of(',', statements))
    {
        builder.warn(span.end - 1..span.end, Problem::MaybeTerminator(",".into()));
    }
}

fn count_of(sign: char, statements: &[Statement]) -> usize {
    let bare = statements.iter().flat_map(|s| &s.body).filter(|piece| piece.kind == Kind::Bare);
    bare.map(|piece| piece.text.matches(sign).count()).sum()
}

/// In `S -> a, B -> b`, takes the `, B` off the pieces before the second arrow and returns the `B`.
pub(super) fn take_next_head<'a>(
    pieces: &mut Vec<Piece<'a>>,
    builder: &mut Builder,
) -> Option<Piece<'a>> {
    let mut head = pieces.pop()?;
    let inside =
        head.text.rfind(SIGNS).filter(|&at| head.kind == Kind::Bare && at + 1 < head.text.len());
    if let Some(at) = inside {
        pieces.push(head.slice(0..at + 1));
        head = head.slice(at + 1..head.text.len());
    }
    take_sign(pieces, builder).map(|_| head)
}

/// Strips `(1)`, `(2)`, … from the ends of the lines, if every line has the next number.
pub(super) fn strip_rule_numbers(lines: &mut [Vec<Piece>], builder: &mut Builder) {
    let number = |pieces: &Vec<Piece>| -> Option<usize> {
        let last = pieces.last().filter(|piece| piece.kind == Kind::Bare && pieces.len() > 2)?;
        last.text.strip_prefix('(')?.strip_suffix(')')?.parse().ok()
    };
    let first = lines.iter().position(|line| line.iter().any(|piece| piece.kind == Kind::Arrow));
    let lines = &mut lines[first.unwrap_or(0)..];
    if lines.len() > 1 && lines.iter().zip(1..).all(|(line, next)| number(line) == Some(next)) {
        for piece in lines.iter_mut().filter_map(Vec::pop) {
            builder.mark(piece.span, TokenKind::Comment);
        }
    }
}
