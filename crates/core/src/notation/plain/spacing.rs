//! Decides between compact and spaced bodies, and warns where the text could be either.

use super::epsilon;
use super::lexer::{Kind, Piece};
use super::names::Names;
use super::statements::Document;
use crate::notation::builder::Builder;
use crate::notation::problem::Problem;
use crate::notation::{ReadOptions, Spacing};

/// Words that people use as one terminal even among compact bodies.
const TOKEN_NAMES: [&str; 10] =
    ["id", "num", "int", "number", "if", "then", "else", "true", "false", "digit"];

/// The undefined bare pieces of more than one character, which are all that the choice affects.
#[derive(Default)]
struct Evidence<'a> {
    /// `aSb`: letters stuck to a nonterminal.
    glued: Vec<&'a Piece<'a>>,
    /// `(E)`: only punctuation stuck to a nonterminal. Both readings cut these.
    punctuated: Vec<&'a Piece<'a>>,
    /// `ab` or `id`: no nonterminal in it.
    words: Vec<&'a Piece<'a>>,
    has_spaces: bool,
}

pub(super) fn choose(
    document: &Document,
    names: &Names,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Spacing {
    if let Some(spacing) = options.spacing {
        return spacing;
    }
    let Evidence { glued, punctuated, words, has_spaces } = Evidence::of(document, names, options);
    let token_name = words.iter().find(|word| TOKEN_NAMES.contains(&&*word.text));
    let is_long = |word: &&&Piece| {
        word.text.chars().filter(|c| c.is_alphabetic()).collect::<rustc_hash::FxHashSet<_>>().len()
            > 3
    };
    let likely_word = token_name.or(words.iter().find(is_long));

    let (spacing, doubt) = if document.angled {
        (Spacing::Spaced, None)
    } else if !glued.is_empty() && (!has_spaces || glued.len() >= words.len()) {
        (Spacing::Compact, if has_spaces { words.first() } else { likely_word })
    } else if !glued.is_empty() || has_spaces || !names.all_textbook {
        (Spacing::Spaced, glued.first())
    } else if token_name.is_some() && !punctuated.is_empty() {
        // `E->E+T|(E)|id`
        (Spacing::Spaced, None)
    } else if words.is_empty() && punctuated.is_empty() {
        (Spacing::Spaced, None)
    } else {
        (Spacing::Compact, likely_word.or(words.first().filter(|_| punctuated.is_empty())))
    };
    if let Some(piece) = doubt {
        let problem = match spacing {
            Spacing::Compact => Problem::ReadCompact,
            Spacing::Spaced => Problem::ReadSpaced,
        };
        builder.warn(piece.span.clone(), problem((*piece.text).into()));
    }
    spacing
}

impl<'a> Evidence<'a> {
    fn of(document: &'a Document<'a>, names: &Names, options: &ReadOptions) -> Self {
        let mut evidence = Evidence::default();
        for (pieces, _) in document.statements.iter().flat_map(|statement| statement.alternatives())
        {
            evidence.has_spaces |=
                pieces.windows(2).any(|pair| pair[0].span.end < pair[1].span.start);
            let is_epsilon = |p: &Piece| {
                epsilon::is_spelling(&p.text) || options.epsilon.as_deref() == Some(&p.text)
            };
            let is_open =
                |p: &&Piece| p.kind == Kind::Bare && !names.is_defined(&p.text) && !is_epsilon(p);
            for piece in pieces.iter().filter(is_open) {
                evidence.weigh(piece, names);
            }
        }
        evidence
    }

    fn weigh(&mut self, piece: &'a Piece<'a>, names: &Names) {
        let parts = names.cut_compact(piece);
        if parts.len() < 2 {
            return;
        }
        let is_nonterminal = |part: &Piece| names.is_nonterminal(&part.text);
        let is_capital = |part: &&Piece| part.text.starts_with(char::is_uppercase);
        let capitals = parts.iter().filter(is_capital).count();
        let defined = parts.iter().filter(is_capital).filter(|part| is_nonterminal(part)).count();
        // Where heads have long names, `Sam` is a word even though `S` is a head.
        let is_capitalised =
            capitals == 1 && is_capital(&&parts[0]) && !names.all_textbook && parts.len() > 2;
        // `SELECT` is a word too, though `S` and `E` are heads.
        let is_glued =
            defined > 0 && (defined == capitals || names.all_textbook && capitals < parts.len());

        if names.cut_punctuated(piece).is_some_and(|cut| {
            cut.len() == parts.len()
                || !is_glued
                || cut.iter().any(|p| TOKEN_NAMES.contains(&&*p.text))
        }) {
            self.punctuated.push(piece);
        } else if is_glued && !is_capitalised {
            self.glued.push(piece);
        } else {
            self.words.push(piece);
        }
    }
}
