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
    let Some(&Some(sign)) = signs.first() else { return false };
    let excerpt = || sign.to_string().as_str().into();
    let (others, last) = (&signs[..signs.len() - 1], signs[signs.len() - 1]);
    let last_fits = last == Some(sign) || last == Some('.');
    let ended = signs.iter().filter(|&&other| other == Some(sign)).count();
    let inner = statements.iter().flat_map(|s| &s.body).filter(|p| p.kind == Kind::Bare);
    let also_inside = inner.map(|piece| piece.text.matches(sign).count()).sum::<usize>() > ended;

    if others.iter().any(|&other| other != Some(sign))
        || (!last_fits && (others.len() < 2 || also_inside))
    {
        if 2 * ended > signs.len() && !also_inside {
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
