//! Decides between compact and spaced bodies, and warns where the text could be either.

use rustc_hash::{FxHashMap, FxHashSet};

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
    /// The terminals of one character, and whether each stands beside other symbols.
    singles: FxHashMap<&'a str, bool>,
}

pub(super) fn choose(
    document: &Document,
    names: &mut Names,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Spacing {
    if let Some(spacing) = options.spacing {
        return spacing;
    }
    let evidence = Evidence::of(document, names, options);
    let Evidence { glued, punctuated, words, has_spaces, .. } = &evidence;
    let has_spaces = *has_spaces;
    let runs: Vec<_> = words.iter().filter(|word| evidence.is_run(word, names)).collect();
    let token_name = words.iter().find(|word| TOKEN_NAMES.contains(&&*word.text));
    let is_long = |word: &&&Piece| {
        word.text.chars().filter(|c| c.is_alphabetic()).collect::<FxHashSet<_>>().len() > 3
    };
    let likely_word = token_name.or(words.iter().find(is_long));

    let is_declared =
        |word: &&Piece| names.cut_compact(word).iter().all(|part| names.is_defined(&part.text));
    let are_all_runs =
        !runs.is_empty() && runs.len() == words.len() && (has_spaces || document.angled);
    let (spacing, doubt) = if are_all_runs {
        // `S -> a S b | ab`
        (Spacing::Compact, words.iter().find(|word| !is_declared(word)))
    } else if document.angled {
        (Spacing::Spaced, runs.first().copied())
    } else if !glued.is_empty() && (!has_spaces || glued.len() >= words.len()) {
        (Spacing::Compact, if has_spaces { words.first() } else { likely_word })
    } else if !glued.is_empty() || has_spaces || !names.all_textbook {
        // `s -> aSb | ab` has a slip in its head.
        let has_letters = !has_spaces && names.nonterminals().all(|name| name.chars().count() == 1);
        (
            Spacing::Spaced,
            glued.first().or(runs.first().copied()).or(words.first().filter(|_| has_letters)),
        )
    } else if token_name.is_some() && !punctuated.is_empty() {
        // `E->E+T|(E)|id`
        (Spacing::Spaced, None)
    } else if words.is_empty() && punctuated.is_empty() {
        (Spacing::Spaced, None)
    } else {
        (Spacing::Compact, likely_word.or(words.first().filter(|_| punctuated.is_empty())))
    };
    // `F->(E)|id` among compact bodies.
    if let Some(word) = token_name.filter(|_| spacing == Spacing::Compact) {
        let named = words.iter().filter(|word| TOKEN_NAMES.contains(&&*word.text));
        named.for_each(|word| names.keep_whole(&word.text));
        builder.warn(word.span.clone(), Problem::ReadSpaced((*word.text).into()));
    }
    if let Some(piece) =
        doubt.filter(|piece| spacing == Spacing::Spaced || !TOKEN_NAMES.contains(&&*piece.text))
    {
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
            let singles =
                pieces.iter().filter(|p| p.kind == Kind::Bare && p.text.chars().nth(1).is_none());
            for single in singles.filter(|single| !names.is_nonterminal(&single.text)) {
                *evidence.singles.entry(&single.text).or_default() |= pieces.len() > 1;
            }
            for piece in pieces.iter().filter(is_open) {
                evidence.weigh(piece, names);
            }
        }
        evidence
    }

    /// Whether a word is made of terminals that the other bodies set apart, as `ab` beside `a S b`.
    /// Operators such as `<=` are not.
    fn is_run(&self, word: &Piece, names: &Names) -> bool {
        let parts = names.cut_compact(word);
        let distinct: FxHashSet<_> = parts.iter().map(|part| &*part.text).collect();
        let is_known =
            |part: &&str| self.singles.contains_key(part) || names.is_declared_terminal(part);
        word.text.chars().all(|c| c.is_alphanumeric() || "()[]{}".contains(c))
            && !TOKEN_NAMES.contains(&&*word.text)
            && distinct.iter().any(|part| self.singles.get(part) == Some(&true))
            && (distinct.iter().all(is_known) || names.all_textbook && distinct.len() <= 2)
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
