//! What ABNF, GBNF and the two standard EBNFs share: a text is cut into pieces, and the pieces are
//! gathered into definitions.

use super::items::{Definition, Item};
use super::writing::Statement;
use crate::notation::TokenKind;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;
use crate::notation::quoting::is_blank;

pub(super) type Fault = (Span, &'static str);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Name,
    Quoted,
    /// Characters given by their numbers.
    Number,
    Class,
    /// Something that is described, and not defined.
    Prose,
    Count,
    /// What stands between a head and its body.
    Defines,
    Sign,
    Comment,
}

#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    /// Something blank is before it.
    pub is_spaced: bool,
    /// Its column, if it is the first of its line.
    pub indent: Option<usize>,
}

impl<'a> Piece<'a> {
    pub fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    /// Without its quotes or brackets.
    pub fn inside(&self) -> &'a str {
        let mut chars = self.text.chars();
        chars.next();
        chars.next_back();
        chars.as_str()
    }

    pub fn is_sign(&self, among: &str) -> bool {
        self.kind == Kind::Sign && among.contains(self.text)
    }
}

pub(super) struct Pieces<'a> {
    pub all: Vec<Piece<'a>>,
    pub comments: Vec<Piece<'a>>,
}

impl<'a> Pieces<'a> {
    /// `next` gives the kind and the length of the piece that a text starts with, or what it expected.
    pub fn cut(
        text: &'a str,
        next: fn(&str) -> Result<(Kind, usize), &'static str>,
    ) -> Result<Self, Fault> {
        let mut pieces = Pieces { all: Vec::new(), comments: Vec::new() };
        let (mut end, mut indent) = (0, Some(0));
        loop {
            let rest = text[end..].trim_start_matches(is_blank);
            let start = text.len() - rest.len();
            let Some(first) = rest.chars().next() else { return Ok(pieces) };
            indent = text[end..start].rfind(['\n', '\r']).map(|at| start - end - at - 1).or(indent);
            let (kind, length) = match end == 0 && rest.starts_with("# notation:") {
                true => (Kind::Comment, line(rest)),
                false => next(rest).map_err(|what| (start..start + first.len_utf8(), what))?,
            };
            let piece =
                Piece { kind, text: &rest[..length], start, is_spaced: start > end, indent };
            if kind == Kind::Comment {
                pieces.comments.push(piece);
            } else {
                pieces.all.push(piece);
                indent = None;
            }
            end = start + length;
        }
    }

    pub fn is_head(&self, at: usize) -> bool {
        matches!(self.all.get(at..at + 2), Some([name, sign]) if name.kind == Kind::Name && sign.kind == Kind::Defines)
    }

    pub fn heads(&self) -> impl Iterator<Item = &'a str> {
        (0..self.all.len()).filter(|&at| self.is_head(at)).map(|at| self.all[at].text)
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.all.iter().any(|piece| piece.kind == kind)
    }

    /// Each rule, from its head up to the next head.
    pub fn rules(&self) -> Result<Vec<&[Piece<'a>]>, Fault> {
        let (mut rules, mut end) = (Vec::new(), self.all.len());
        for (at, piece) in self.all.iter().enumerate().rev() {
            if self.is_head(at) {
                rules.push(&self.all[at..end]);
                end = at;
            } else if at == 0 {
                return Err((piece.span(), "a rule, which starts with a name and a defining sign"));
            } else if piece.kind == Kind::Defines && !self.is_head(at - 1) {
                return Err((piece.span(), "the name of a rule before this sign"));
            }
        }
        rules.reverse();
        Ok(rules)
    }

    /// `spelled` gives the name that the grammar has for a head.
    pub fn statements(&self, mut spelled: impl FnMut(&str) -> String) -> Option<Vec<Statement>> {
        let statement = |rule: &[Piece]| {
            let end = rule[rule.len() - 1].span().end;
            let (whole, body) = (rule[0].start..end, rule[1].span().end..end);
            Statement {
                name: spelled(rule[0].text),
                whole,
                body,
                is_decorated: false,
                has_end: false,
                mark: "",
            }
        };
        Some(self.rules().ok()?.into_iter().map(statement).collect())
    }

    pub fn mark(&self, builder: &mut Builder) {
        self.comments.iter().for_each(|it| builder.mark(it.span(), TokenKind::Comment));
        let signs = self.all.iter().filter(|it| it.kind == Kind::Defines || it.is_sign(",;."));
        signs.for_each(|it| builder.mark(it.span(), TokenKind::Punctuation));
    }
}

pub(super) fn definition(head: &Piece, mut items: Vec<(Item, Span)>) -> Definition {
    items.shrink_to_fit();
    Definition { name: head.text.into(), span: head.span(), items }
}

pub(super) fn report(outcome: Result<(), Fault>, builder: &mut Builder) {
    if let Err((span, what)) = outcome {
        builder.error(span, Problem::Expected(what));
    }
}

/// The length of the start of `text` in which every character `is_part`.
pub(super) fn run(text: &str, is_part: impl Fn(char) -> bool) -> usize {
    text.find(|c| !is_part(c)).unwrap_or(text.len())
}

pub(super) fn line(text: &str) -> usize {
    run(text, |c| c != '\n' && c != '\r')
}

/// The length of a name, which may have hyphens inside it.
pub(super) fn name(text: &str) -> usize {
    let mut end = 0;
    loop {
        let hyphens = run(&text[end..], |c| c == '-');
        match run(&text[end + hyphens..], |c| c.is_alphanumeric() || c == '_') {
            0 => return end,
            letters => end += hyphens + letters,
        }
    }
}

/// The length from the first character to `closer`, which must be on the same line.
pub(super) fn enclosed(text: &str, closer: char, has_escapes: bool) -> Result<usize, &'static str> {
    let mut chars = text.char_indices().skip(1).take_while(|it| it.1 != '\n');
    while let Some((at, c)) = chars.next() {
        if c == closer {
            return Ok(at + c.len_utf8());
        } else if c == '\\' && has_escapes {
            chars.next();
        }
    }
    Err("a sign on this line that closes this one")
}

/// The length of a `/* comment */`.
pub(super) fn block_comment(text: &str) -> Result<(Kind, usize), &'static str> {
    Ok((Kind::Comment, text[2..].find("*/").ok_or("a `*/` that ends this comment")? + 4))
}

/// A count that is too large for a number is refused later, as any large one is.
pub(super) fn number(digits: &str) -> Option<usize> {
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
}
