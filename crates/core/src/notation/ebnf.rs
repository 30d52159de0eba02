//! EBNF: groups `( )`, options `[ ]` and `?`, and repetitions `{ }`, `*` and `+`. Each becomes a
//! helper with plain rules.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{Builder, Span};
use super::find::{Document, Statement};
use super::lexical::{Kind, Piece, span_of};
use super::problem::Problem;
use super::{MAX_NESTING, TokenKind};
use crate::grammar::Shorthand;

pub(super) const OPENERS: [&str; 3] = ["(", "[", "{"];
pub(super) const CLOSERS: [&str; 3] = [")", "]", "}"];
pub(super) const POSTFIX: [&str; 3] = ["*", "+", "?"];
/// Heads that tell a linguist's grammar.
pub(super) const PHRASES: [&str; 3] = ["NP", "VP", "DP"];

pub(super) fn is_one_of(piece: &Piece, signs: &[&str]) -> bool {
    piece.kind == Kind::Bare && signs.contains(&&*piece.text)
}

/// Cuts the bare pieces of a body at the signs of EBNF, unless they are defined names.
pub(super) fn signs_apart<'a>(body: &[Piece<'a>], heads: &FxHashSet<&str>) -> Vec<Piece<'a>> {
    let apart = |piece: &Piece<'a>| match heads.contains(&*piece.text) {
        true => vec![piece.clone()],
        false => piece.cut_at(&['(', ')', '[', ']', '{', '}', '*', '+', '?', ',']),
    };
    let mut pieces: Vec<Piece> = Vec::new();
    for mut piece in body.iter().flat_map(apart) {
        // The `^` of a raised sign goes with that sign.
        let raised = |last: &mut Piece| {
            last.kind == Kind::Bare && last.text.ends_with('^') && last.span.end == piece.span.start
        };
        if let Some(last) = pieces.pop_if(|last| is_one_of(&piece, &POSTFIX) && raised(last)) {
            pieces.extend(last.before_sign());
            piece.span.start -= 1;
        }
        pieces.push(piece);
    }
    pieces
}

/// The author quotes signs that are terminals, so those that are bare are not.
pub(super) fn quotes_signs(document: &Document) -> bool {
    let quoted = || document.pieces().filter(|piece| piece.is_written_in_quotes());
    quoted().any(|piece| piece.text.contains(|c: char| c.is_ascii_punctuation() && c != '_'))
        || (quoted().next().is_some()
            && document.statements.iter().all(|s| s.arrow.text.ends_with('=') && !document.angled))
}

/// Linguists put what is optional in parentheses: `NP -> (Det) N`.
pub(super) fn is_phrase_structure(document: &Document) -> bool {
    document.statements.iter().any(|statement| PHRASES.contains(&&*statement.head.text))
        && !quotes_signs(document)
}

/// Replaces each shorthand by a helper, whose rules follow the statement that it is in.
pub(super) fn expand<'a>(text: &str, document: &mut Document<'a>, builder: &mut Builder) {
    let known = document.heads();
    let bodies: Vec<_> =
        document.statements.iter().map(|statement| signs_apart(&statement.body, &known)).collect();
    let taken = known.iter().copied().chain(bodies.iter().flatten().map(|piece| &*piece.text));
    let mut expander = Expander {
        text,
        builder,
        strict: quotes_signs(document),
        has_phrases: is_phrase_structure(document),
        heads: known.iter().copied().map(String::from).collect(),
        names: HelperNames::new(taken),
        made: Vec::new(),
        last: None,
        has_stray_sign: false,
    };
    for (mut statement, pieces) in std::mem::take(&mut document.statements).into_iter().zip(bodies)
    {
        statement.body = expander.body(&statement, pieces).unwrap_or_default();
        statement.body.shrink_to_fit();
        document.statements.push(statement);
        document.statements.append(&mut expander.made);
    }
}

/// Names the helpers of a head `S_group`, `S_opt`, `S_rep`, `S_rep2` and so on.
pub(super) struct HelperNames {
    taken: FxHashSet<String>,
    counters: FxHashMap<String, usize>,
}

impl HelperNames {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> HelperNames {
        let may_clash = |name: &&str| ["_group", "_opt", "_rep"].iter().any(|it| name.contains(it));
        let taken = names.filter(may_clash).map(String::from).collect();
        HelperNames { taken, counters: FxHashMap::default() }
    }

    pub fn next(&mut self, head: &str, kind: Shorthand) -> String {
        let role = match kind {
            Shorthand::Group => "group",
            Shorthand::Optional => "opt",
            _ => "rep",
        };
        let stem = format!("{}_{role}", head.chars().take(60).collect::<String>());
        let counter = self.counters.entry(stem.clone()).or_default();
        let mut names = std::iter::repeat_with(|| {
            *counter += 1;
            if *counter == 1 { stem.clone() } else { format!("{stem}{counter}") }
        });
        names.find(|name| !self.taken.contains(name)).unwrap_or_default()
    }
}

struct Expander<'a, 'b> {
    text: &'b str,
    builder: &'b mut Builder,
    /// Every bare sign is one of EBNF.
    strict: bool,
    /// Parentheses mean that something is optional.
    has_phrases: bool,
    heads: FxHashSet<String>,
    names: HelperNames,
    made: Vec<Statement<'a>>,
    /// The kind and the span of the last helper.
    last: Option<(Option<Shorthand>, Span)>,
    has_stray_sign: bool,
}

impl<'a> Expander<'a, '_> {
    /// `None` after an error.
    fn body(
        &mut self,
        statement: &Statement<'a>,
        pieces: Vec<Piece<'a>>,
    ) -> Option<Vec<Piece<'a>>> {
        // The brackets that are open, each with what stands before it.
        let mut open: Vec<(Piece, Vec<Piece>)> = Vec::new();
        let mut done: Vec<Piece> = Vec::new();
        let mut pieces = pieces.into_iter().peekable();
        while let Some(piece) = pieces.next() {
            let (mut inner, mut kind, mut span) = (vec![piece.clone()], None, piece.span.clone());
            if is_one_of(&piece, &OPENERS) {
                if open.len() == MAX_NESTING {
                    return self.fail(piece.span, Problem::TooDeep);
                }
                open.push((piece, std::mem::take(&mut done)));
                continue;
            } else if let Some(which) = CLOSERS.iter().position(|sign| piece.is_bare(sign)) {
                let Some((opener, before)) =
                    open.pop().filter(|(opener, _)| opener.text == OPENERS[which])
                else {
                    return self.fail(
                        piece.span,
                        Problem::Syntax(format!(
                            "expected a `{}` before this `{}`",
                            OPENERS[which], CLOSERS[which]
                        )),
                    );
                };
                (inner, span) =
                    (std::mem::replace(&mut done, before), opener.span.start..piece.span.end);
                kind = Some([Shorthand::Group, Shorthand::Optional, Shorthand::Repeated][which]);
                let has_operator = inner.iter().any(|piece| piece.kind == Kind::Bar)
                    || pieces.peek().is_some_and(|next| self.is_postfix(next, &span));
                if which == 0 && !has_operator && self.has_phrases {
                    kind = Some(Shorthand::Optional);
                } else if which == 0 && !has_operator {
                    // Where terminals are not quoted, brackets that group nothing are terminals.
                    let brackets =
                        [opener, piece].map(|bracket| Some(bracket).filter(|_| !self.strict));
                    done.extend(
                        brackets[0].clone().into_iter().chain(inner).chain(brackets[1].clone()),
                    );
                    continue;
                }
                if let [only] = &inner[..]
                    && which == 1
                    && self.strict
                    && only.kind == Kind::Bare
                    && only.span.len() + 2 == span.len()
                    && !self.heads.contains(&*only.text)
                    && only.text.contains(|c: char| c.is_lowercase() || c.is_ascii_digit())
                {
                    let sense =
                        "one optional terminal; write out the alternatives of a character class";
                    self.builder.warn(only.span.clone(), only.doubt(sense));
                }
                // `{{ }}` and `[[ ]]` mean what the single brackets do.
                if let [only] = &inner[..]
                    && self.last == Some((kind, span.start + 1..span.end - 1))
                    && !has_operator
                {
                    done.push(only.clone());
                    continue;
                }
                [opener.span, piece.span]
                    .into_iter()
                    .for_each(|span| self.builder.mark(span, TokenKind::Punctuation));
            } else if piece.kind == Kind::Bar || (self.strict && piece.is_bare(",")) {
                done.extend(Some(piece).filter(|piece| piece.kind == Kind::Bar));
                continue;
            } else if self.is_unsupported(&piece) || self.is_count(&piece, pieces.peek()) {
                return self.fail(piece.span.clone(), Problem::NotEbnf((*piece.text).into()));
            } else if self.is_stray_sign(&piece)
                && !std::mem::replace(&mut self.has_stray_sign, true)
            {
                self.builder.warn(
                    piece.span.clone(),
                    piece.doubt("a terminal, though the others are quoted"),
                );
            }

            while let Some(sign) = pieces.next_if(|next| self.is_postfix(next, &span)) {
                if let Some(kind) = kind.filter(|&kind| kind != Shorthand::Group) {
                    inner = vec![self.helper(statement, kind, inner, &span)];
                }
                kind = POSTFIX.iter().position(|it| sign.text == *it).map(|which| {
                    [Shorthand::Repeated, Shorthand::AtLeastOnce, Shorthand::Optional][which]
                });
                span.end = sign.span.end;
                self.builder.mark(sign.span, TokenKind::Punctuation);
            }
            done.extend(match kind {
                Some(kind) => Some(self.helper(statement, kind, inner, &span)),
                None => inner.pop(),
            });
        }
        match open.pop() {
            Some((opener, _)) => self.fail(
                opener.span,
                Problem::Syntax(format!("expected a bracket that closes this `{}`", opener.text)),
            ),
            None => Some(done),
        }
    }

    fn fail<T>(&mut self, span: Span, problem: Problem) -> Option<T> {
        self.builder.error(span, problem);
        None
    }

    fn is_postfix(&self, piece: &Piece, operand: &Span) -> bool {
        is_one_of(piece, &POSTFIX) && (self.strict || piece.span.start == operand.end)
    }

    /// The `3` of `3 * x`.
    fn is_count(&self, piece: &Piece, next: Option<&Piece>) -> bool {
        let is_number = piece.kind == Kind::Bare && piece.text.bytes().all(|b| b.is_ascii_digit());
        self.strict && is_number && next.is_some_and(|next| next.is_bare("*"))
    }

    /// Character classes, ranges and exceptions, which would otherwise pass for terminals.
    fn is_unsupported(&self, piece: &Piece) -> bool {
        let is_range = piece.text.split('-').count() > 1
            && piece.text.split('-').all(|end| (1..=2).contains(&end.len()));
        let is_name = piece.text.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            || (super::lexical::epsilon::is_epsilon_name(&piece.text)
                && !"?*-./^~!".contains(&*piece.text));
        piece.kind == Kind::Bare
            && (is_range || self.strict && !is_name && !self.is_stray_sign(piece))
    }

    /// A sign that no EBNF has a use for, so that only its quotes can be missing.
    fn is_stray_sign(&self, piece: &Piece) -> bool {
        self.strict && piece.kind == Kind::Bare && piece.text.chars().all(|c| "=:;<>%".contains(c))
    }

    fn helper(
        &mut self,
        statement: &Statement<'a>,
        kind: Shorthand,
        inner: Vec<Piece<'a>>,
        span: &Span,
    ) -> Piece<'a> {
        let name = self.names.next(&statement.head.text, kind);
        self.builder.symbols.add_shorthand(&name, kind, &self.text[span.clone()]);

        self.last = Some((Some(kind), span.clone()));

        // A piece that is not in the text has no width.
        let made = |kind, text: &str, at: usize| Piece {
            kind,
            text: text.to_owned().into(),
            span: at..at,
        };
        let mut alternatives: Vec<Vec<Piece>> = Vec::new();
        for pieces in inner.split(|piece| piece.kind == Kind::Bar) {
            let again = made(Kind::Named, &name, span_of(pieces).map_or(span.end, |span| span.end));
            alternatives.extend((kind != Shorthand::Repeated).then(|| pieces.to_vec()));
            alternatives.extend(
                matches!(kind, Shorthand::Repeated | Shorthand::AtLeastOnce)
                    .then(|| [pieces, &[again]].concat()),
            );
        }
        alternatives
            .extend(matches!(kind, Shorthand::Repeated | Shorthand::Optional).then(Vec::new));
        let body = alternatives.join(&made(Kind::Bar, "|", span.start));
        self.made.push(Statement::new(
            made(Kind::Named, &name, span.start),
            made(Kind::Arrow, "", span.start),
            body,
        ));
        made(Kind::Named, &name, span.start)
    }
}
