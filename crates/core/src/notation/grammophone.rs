//! Grammophone's notation, `A -> x y | .` or `A : x y | ;`, and its links. A symbol is a nonterminal
//! exactly when it is a head. Its older releases take any run of signs for a symbol, and so do we.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::builder::Builder;
use super::detect::marker;
use super::find::{Document, Statement};
use super::lexical::Rewritten;
use super::lexical::epsilon::is_epsilon_name;
use super::lexical::{Kind, Piece};
use super::problem::Problem;
use super::quoting::{escaped_char, is_blank, quote, unquote_by};
use super::renaming::{
    Names, WriteError, Written, check_all_have_rules, is_identifier, is_simply_quotable,
    start_first,
};
use super::{Notation, ReadOptions, TokenKind, dialect};
use crate::grammar::{Grammar, Symbol};

pub(super) fn is_link(text: &str) -> bool {
    let text = text.trim_matches(is_blank);
    text.starts_with("http") && text.contains("?s=") && !text.contains(is_blank)
}

/// One rule alone might as well end in the terminal `.`, which the plain reader warns of.
pub(super) fn may_be(text: &str) -> bool {
    let lines = || {
        text.lines()
            .map(|line| line.split('#').next().unwrap_or_default().trim_end())
            .filter(|line| !line.is_empty())
    };
    let arrows = lines().flat_map(|line| line.matches("->")).count();
    // A heading such as `Terminals: a b ;` is no rule, and its name is in no body.
    let colon_head = lines().rev().find_map(|line| {
        line.split_once(':').map(|(head, _)| head.trim()).filter(|head| is_identifier(head))
    });
    let is_mixed = colon_head.is_some_and(|head| {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        words.filter(|word| *word == head).count() > 1
    }) && [".", ";"].iter().all(|end| lines().any(|line| line.ends_with(end)));
    lines().next_back().is_some_and(|last| match is_mixed {
        true => last.ends_with(['.', ';']) && arrows > 0,
        false => last.ends_with('.') && arrows > 1,
    })
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) {
    let mut source = Rewritten::default();
    source.copy(text, 0..text.len());
    if let Some((_, query)) = text.split_once("?s=").filter(|_| is_link(text)) {
        let packed = query.trim_matches(is_blank).split(['&', '#']).next().unwrap_or_default();
        let packed = [
            ("%2B", "+"),
            ("%2F", "/"),
            ("%3D", ""),
            ("%2b", "+"),
            ("%2f", "/"),
            ("%3d", ""),
            ("=", ""),
        ]
        .iter()
        .fold(packed.to_owned(), |text, (from, to)| text.replace(from, to));
        let Ok(bytes) = STANDARD_NO_PAD.decode(packed) else {
            return builder.error(
                0..text.len(),
                Problem::Expected("a whole Grammophone link, but this one is cut short or damaged"),
            );
        };
        // A browser's btoa gives one byte for each character.
        let unpacked = String::from_utf8(bytes).unwrap_or_else(|error| {
            error.as_bytes().iter().map(|&byte| char::from(byte)).collect()
        });
        source = Rewritten::default();
        source.replace(0..text.len(), &unpacked);
    }
    let mut statements = statements(&source.text, builder);
    let is_named = options.notation.is_some()
        || is_link(text)
        || text.trim_start_matches(is_blank).starts_with(marker(Notation::Grammophone).trim_end());
    settle_eps(&mut statements, is_named, builder);
    let document = Document { statements, only_heads: true, ..Document::default() };
    dialect::read_cut(&source.text, &document, options, builder);
    builder.map_spans(&source);
}

/// Grammophone has no word for ε, but a textbook that ends its rules with full stops may have one.
fn settle_eps(statements: &mut [Statement], is_named: bool, builder: &mut Builder) {
    let is_eps = |piece: &Piece| {
        piece.kind == Kind::Bare
            && ["eps", "epsilon"].iter().any(|word| word.eq_ignore_ascii_case(&piece.text))
    };
    let alternatives = || statements.iter().flat_map(Statement::alternatives).map(|it| it.0);
    let is_terminal = is_named || alternatives().any(<[_]>::is_empty);
    let alone = alternatives().find(|pieces| matches!(pieces, [piece] if is_eps(piece)));
    if let Some([piece]) = alone.filter(|_| !is_named) {
        let reading = match is_terminal {
            true => "a terminal, as in Grammophone; delete it if it is ε",
            false => "ε, but to Grammophone it is a terminal; quote it if it is one",
        };
        builder.warn(piece.span.clone(), Problem::ReadAs((*piece.text).into(), reading));
    }
    for piece in statements.iter_mut().flat_map(|statement| &mut statement.body) {
        if is_terminal && is_eps(piece) {
            piece.kind = Kind::Quoted;
        }
    }
}

/// The name that `text` starts with and the length of its spelling, by the escapes of JavaScript.
fn unquote(text: &str) -> Option<(String, usize)> {
    unquote_by(text, |rest| escaped_char(rest, "bfnrtv0'\"\\xu{"))
}

fn statements<'a>(text: &'a str, builder: &mut Builder) -> Vec<Statement<'a>> {
    let mut scanner = Scanner { text, at: 0, builder };
    let mut statements = Vec::new();
    while let Some(head) = scanner.piece(&["->", ":"]) {
        let arrow = scanner.piece(&["->", ":"]).filter(|arrow| {
            arrow.kind == Kind::Arrow && head.kind != Kind::Arrow && head.kind != Kind::Bar
        });
        let Some(arrow) = arrow else {
            scanner.builder.error(head.span.clone(), Problem::NoArrow((*head.text).into()));
            scanner.at += text[scanner.at..].find('\n').unwrap_or(text.len() - scanner.at);
            continue;
        };
        let signs: &[&str] = if arrow.text == ":" { &[";"] } else { &[".", "->"] };
        let mut body = Vec::new();
        let end = std::iter::from_fn(|| scanner.piece(signs)).find(|piece| {
            piece.kind == Kind::Arrow || {
                body.push(piece.clone());
                false
            }
        });
        match end.filter(|end| end.text != "->") {
            Some(end) => scanner.builder.mark(end.span, TokenKind::Punctuation),
            None => scanner.builder.error(
                arrow.span.clone(),
                Problem::Syntax(format!("expected `{}` at the end of this rule", signs[0])),
            ),
        }
        statements.push(Statement::new(head, arrow, body));
    }
    // In quotes or not, a name is one symbol.
    let heads: rustc_hash::FxHashSet<_> =
        statements.iter().map(|statement| statement.head.text.clone()).collect();
    for piece in statements
        .iter_mut()
        .flat_map(|statement| statement.body.iter_mut().chain([&mut statement.head]))
    {
        if piece.kind != Kind::Bar && heads.contains(&piece.text) {
            piece.kind = Kind::Named;
        }
    }
    statements
}

struct Scanner<'a, 'b> {
    text: &'a str,
    at: usize,
    builder: &'b mut Builder,
}

impl<'a> Scanner<'a, '_> {
    /// The next symbol or bar, or one of `signs` as an arrow.
    fn piece(&mut self, signs: &[&str]) -> Option<Piece<'a>> {
        let mut rest = self.text[self.at..].trim_start_matches(is_blank);
        while rest.starts_with('#') {
            let (from, length) =
                (self.text.len() - rest.len(), rest.find(['\n', '\r']).unwrap_or(rest.len()));
            self.builder.mark(from..from + length, TokenKind::Comment);
            rest = rest[length..].trim_start_matches(is_blank);
        }
        let start = self.text.len() - rest.len();
        self.at = start;
        let ends_name = |&(at, c): &(usize, char)| {
            is_blank(c)
                || matches!(c, '|' | '#')
                || signs.iter().any(|sign| rest[at..].starts_with(sign))
        };
        let (kind, text, length) =
            match (rest.chars().next()?, signs.iter().find(|sign| rest.starts_with(**sign))) {
                (_, Some(sign)) => (Kind::Arrow, rest[..sign.len()].into(), sign.len()),
                ('|', _) => (Kind::Bar, "|".into(), 1),
                (mark @ ('"' | '\''), _) => {
                    match unquote(rest).filter(|(name, _)| !name.is_empty()) {
                        Some((name, length)) => (Kind::Quoted, name.into(), length),
                        None => {
                            self.builder.error(
                                start..start + 1,
                                Problem::Unclosed(mark.to_string().as_str().into()),
                            );
                            (
                                Kind::Bare,
                                rest[..1].into(),
                                rest.find(['\n', '\r']).unwrap_or(rest.len()),
                            )
                        }
                    }
                }
                _ => {
                    let length =
                        rest.char_indices().find(ends_name).map_or(rest.len(), |(at, _)| at);
                    (Kind::Bare, rest[..length].into(), length)
                }
            };
        self.at += length;
        Some(Piece { kind, text, span: start..self.at })
    }
}

pub(super) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    let groups = start_first(grammar)?;
    check_all_have_rules(grammar)?;
    let names = Names::of_tokens(grammar, false, |_, name| is_simply_quotable(name))?;
    let spell = |symbol: Symbol, name: &str| {
        let could_mislead = symbol.terminal().is_some()
            && (is_epsilon_name(name) || name.starts_with(char::is_uppercase));
        if is_identifier(name) && !could_mislead { name.to_owned() } else { quote(name, '"') }
    };
    let line = |rules: &[crate::grammar::Rule]| {
        let head = spell(rules[0].head.into(), names.of(rules[0].head));
        format!(
            "{} .\n",
            format!("{head} -> {}", names.bodies(rules, spell, " ", "").join(" | ")).trim_end()
        )
    };
    let text = marker(Notation::Grammophone) + &groups.into_iter().map(line).collect::<String>();
    names.written(text)
}
