//! Signs that people use in a sense of their own: `/` for the bar, `||`, and probabilities.

use rustc_hash::FxHashSet;

use super::lexer::{Kind, Piece};
use super::statements::Document;
use crate::grammar::is_textbook_name;
use crate::notation::TokenKind;
use crate::notation::builder::Builder;

pub(super) fn settle(document: &mut Document, builder: &mut Builder) {
    strip_probabilities(document, builder);
    slashes(document, builder);
    join_double_bars(document, builder);
}

/// `NP -> Det N [0.6] | Name [0.4]`, if every alternative ends so.
fn strip_probabilities(document: &mut Document, builder: &mut Builder) {
    let is_probability = |piece: &Piece| {
        let inside = piece.text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let number = inside.filter(|number| number.contains('.') && piece.kind == Kind::Bare);
        number.is_some_and(|number| number.chars().all(|c| c.is_ascii_digit() || c == '.'))
    };
    let last_pieces = document
        .statements
        .iter()
        .flat_map(|statement| statement.alternatives())
        .map(|(pieces, _)| pieces.last().filter(|last| is_probability(last)));
    let Some(first) = last_pieces.collect::<Option<Vec<_>>>().and_then(|all| all.first().copied())
    else {
        return;
    };
    builder.warn(first.span.clone(), first.doubt("a probability, and all of those were left out"));
    for statement in &mut document.statements {
        for piece in statement.body.extract_if(.., |piece| is_probability(piece)) {
            builder.mark(piece.span, TokenKind::Comment);
        }
    }
}

/// With no bar and one rule for each head there could be only one word, so `/` is the bar.
fn slashes(document: &mut Document, builder: &mut Builder) {
    let pieces = || document.bare_pieces().filter(|piece| !piece.text.contains("//"));
    let has = |signs: &[char]| pieces().find(|piece| piece.text.contains(signs));
    let Some(piece) = has(&['/']).filter(|_| !document.declared.terminals.contains("/")) else {
        return;
    };
    let at = piece.text.find('/').unwrap_or(0);
    let slash = piece.slice(at..at + 1);

    let heads: FxHashSet<_> = document.statements.iter().map(|s| &s.head.text).collect();
    if heads.len() < document.statements.len() || document.pieces().any(|p| p.kind == Kind::Bar) {
        let is_textbook = heads.iter().all(|head| is_textbook_name(head));
        if is_textbook && has(&['*', '+', '-', '×', '<']).is_none() {
            let sense = "a terminal; write `|` between alternatives, or quote it";
            builder.warn(slash.span.clone(), slash.doubt(sense));
        }
        return;
    }
    let sense = "the bar between alternatives; quote it if it is a terminal";
    builder.warn(slash.span.clone(), slash.doubt(sense));
    for statement in &mut document.statements {
        statement.body = statement.body.iter().flat_map(|piece| piece.cut_at(&['/'])).collect();
        for slash in statement.body.iter_mut().filter(|piece| piece.is_bare("/")) {
            slash.kind = Kind::Bar;
        }
    }
}

/// `E || T` is more likely an operator than an empty alternative.
fn join_double_bars(document: &mut Document, builder: &mut Builder) {
    for statement in &mut document.statements {
        let mut body: Vec<Piece> = Vec::with_capacity(statement.body.len());
        for piece in std::mem::take(&mut statement.body) {
            if let [.., before, first, second] = &mut body[..]
                && [&*before, first, second, &piece].map(|it| it.kind == Kind::Bar)
                    == [false, true, true, false]
                && first.span.end == second.span.start
                && first.span.len() + second.span.len() == 2
            {
                let span = first.span.start..second.span.end;
                *first = Piece { kind: Kind::Bare, text: "||".into(), span: span.clone() };
                if document.declared.terminals.insert("||") {
                    let sense = "one terminal; quote it to say so, or write `| ε |`";
                    builder.warn(span, first.doubt(sense));
                }
                body.pop();
            }
            body.push(piece);
        }
        statement.body = body;
    }
}

/// Where the other terminals are quoted, a bare sign is likely one of a notation that we do not read:
/// an exception, a repetition, a label.
pub(super) fn warn_of_unquoted(document: &Document, builder: &mut Builder) {
    let is_formal = document.statements.iter().all(|s| s.arrow.text.ends_with(['=', ':']));
    let is_sign = |piece: &&Piece| {
        let in_name = |c: char| c.is_alphanumeric() || "_-'".contains(c);
        piece.text == "-" || !piece.text.chars().all(in_name)
    };
    let quoted = document.pieces().filter(|piece| piece.is_written_in_quotes()).count();
    let signs: Vec<_> = document.bare_pieces().filter(is_sign).collect();
    let is_odd = |piece: &&&Piece| {
        piece.text == "-"
            || piece.text.contains(['/', '~', '^'])
            || piece.text.contains("..")
            || piece.text.trim_start_matches(char::is_alphanumeric).len() < piece.text.len()
                && piece.text.contains('=')
    };
    if let Some(sign) = signs.iter().find(is_odd).filter(|_| is_formal && quoted >= signs.len()) {
        let sense = "terminals as they stand, though others are quoted; ranges, exceptions and labels are not read";
        builder.warn(sign.span.clone(), sign.doubt(sense));
    }
}
