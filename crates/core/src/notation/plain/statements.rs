//! Finds the rules among the lines: a head, an arrow, and alternatives that may go on below.

use rustc_hash::FxHashSet;

use super::lexer::{Kind, Lexer, Line, Piece, span_of};
use super::preamble::{Declarations, is_title, take_declarations};
use super::{comments, preamble, terminators};
use crate::notation::TokenKind;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;

#[derive(Default)]
pub(in crate::notation) struct Document<'a> {
    pub statements: Vec<Statement<'a>>,
    pub declared: Declarations<'a>,
    /// Nonterminals are written `<name>`.
    pub angled: bool,
    /// One sign ends every rule.
    pub terminated: bool,
    /// By the notation's own rule, nothing but a head is a nonterminal.
    pub only_heads: bool,
}

impl<'a> Document<'a> {
    /// Those of all bodies.
    pub fn pieces(&self) -> impl Iterator<Item = &Piece<'a>> {
        self.statements.iter().flat_map(|statement| &statement.body)
    }

    pub fn bare_pieces(&self) -> impl Iterator<Item = &Piece<'a>> {
        self.pieces().filter(|piece| piece.kind == Kind::Bare)
    }
}

pub(in crate::notation) struct Statement<'a> {
    pub head: Piece<'a>,
    pub arrow: Piece<'a>,
    /// The alternatives, with bars between them.
    pub body: Vec<Piece<'a>>,
    /// Lines that were joined to the line above them, where a bar may be missing.
    pub(super) joined: Vec<Span>,
    indent: usize,
    /// The arrow ends its line, and each line below is an alternative.
    listed: bool,
}

impl<'a> Statement<'a> {
    pub fn new(head: Piece<'a>, arrow: Piece<'a>, body: Vec<Piece<'a>>) -> Self {
        Statement { head, arrow, body, joined: Vec::new(), indent: 0, listed: false }
    }

    /// Each alternative with its span. An empty one has the span of the sign before it.
    pub fn alternatives(&self) -> impl Iterator<Item = (&[Piece<'a>], Span)> {
        let signs =
            [&self.arrow].into_iter().chain(self.body.iter().filter(|p| p.kind == Kind::Bar));
        let alternatives = self.body.split(|piece| piece.kind == Kind::Bar).zip(signs);
        alternatives.map(|(pieces, sign)| (pieces, span_of(pieces).unwrap_or(sign.span.clone())))
    }
}

pub(in crate::notation) fn parse<'a>(text: &'a str, builder: &mut Builder) -> Document<'a> {
    let mut lines = Line::all(text);
    comments::strip_line_starts(&mut lines, builder);
    if let Some(line) = lines.iter().find(|line| preamble::is_transition(line.text)) {
        builder.error(line.span(), Problem::SomethingElse("the transition table of an automaton"));
        return Document::default();
    }
    preamble::take_colon_title(&mut lines, builder);
    let mut declared = take_declarations(&mut lines, builder);
    let lexer = Lexer::for_lines(&lines);
    let mut lexed: Vec<_> = lines.iter().map(|line| lexer.pieces(line)).collect();

    let is_rule = |pieces: &[Piece]| pieces.get(1).is_some_and(|piece| piece.kind == Kind::Arrow);
    let heads: FxHashSet<_> =
        lexed.iter().filter(|p| is_rule(p)).map(|p| p[0].text.to_string()).collect();
    for (line, pieces) in lines.iter().zip(&mut lexed) {
        comments::strip_trailing(line, pieces, &heads, builder);
    }
    terminators::strip_rule_numbers(&mut lexed, builder);
    let titles = count_titles(&lines, &lexed);
    lines[..titles].iter().for_each(|line| builder.mark(line.span(), TokenKind::Comment));

    if declared.start.is_none() {
        declared.start = lines[..titles].iter().find_map(|line| preamble::start_in(line, &heads));
    }

    let mut assembly = Assembly { text, builder, statements: Vec::new(), broken: false };
    let mut rest = lines.iter().zip(lexed).skip(titles).peekable();
    while let Some((line, mut pieces)) = rest.next() {
        // A head may have a line to itself, above its arrow.
        let below =
            |(_, next): &(_, Vec<Piece>)| next.first().is_some_and(|p| p.kind == Kind::Arrow);
        if pieces.len() == 1
            && !is_end(&pieces)
            && let Some((_, next)) = rest.next_if(below)
        {
            pieces.extend(next);
        }
        assembly.line(line.indent, pieces);
    }
    let mut statements = assembly.statements;

    let terminated = terminators::strip(&mut statements, builder);
    // In BNF and with terminators, a line break is known to mean nothing.
    let is_free_form =
        terminated || lexer.angled || statements.iter().any(|s| s.arrow.text == "::=");
    for span in statements.iter().flat_map(|s| &s.joined).filter(|_| !is_free_form) {
        builder.warn(span.clone(), Problem::JoinedLine);
    }
    Document { statements, declared, angled: lexer.angled, terminated, only_heads: false }
}

fn count_titles(lines: &[Line], lexed: &[Vec<Piece>]) -> usize {
    let has_arrow = |pieces: &Vec<Piece>| pieces.iter().any(|piece| piece.kind == Kind::Arrow);
    let Some(first) = lexed.iter().position(has_arrow).filter(|&first| first > 0) else { return 0 };
    let above = first - usize::from(lexed[first][0].kind == Kind::Arrow);
    let symbols: FxHashSet<&str> =
        lexed[first..].iter().flatten().map(|piece| &*piece.text).collect();
    lines[..above]
        .iter()
        .take_while(|line| is_title(line.text, |word| symbols.contains(word)))
        .count()
}

struct Assembly<'a, 'b> {
    text: &'a str,
    builder: &'b mut Builder,
    statements: Vec<Statement<'a>>,
    /// The last rule had an error, so the lines that continue it are passed over.
    broken: bool,
}

impl<'a> Assembly<'a, '_> {
    fn line(&mut self, indent: usize, mut pieces: Vec<Piece<'a>>) {
        pieces.retain(|piece| {
            piece.problem().map(|problem| self.builder.error(piece.span.clone(), problem)).is_none()
        });
        let Some(first) = pieces.first().cloned() else { return };
        let arrow = pieces.iter().position(|piece| piece.kind == Kind::Arrow);
        if arrow.is_some_and(|arrow| arrow > 0) {
            return self.rules(indent, pieces);
        }

        let is_sign = matches!(first.kind, Kind::Bar | Kind::Arrow);
        match self.statements.last_mut().filter(|_| !self.broken) {
            Some(above) if is_sign => {
                // yacc's `/* empty */` says that it is meant.
                let is_bare = |between: &str| between.trim().is_empty();
                if above.body.is_empty()
                    && is_bare(&self.text[above.arrow.span.end..first.span.start])
                {
                    self.builder.warn(first.span, Problem::EmptyBeforeBar);
                }
                // A bar at the end of one line and the start of the next is one bar.
                above.body.pop_if(|piece| piece.kind == Kind::Bar);
                above.listed = false;
                pieces[0].kind = Kind::Bar;
                above.body.extend(pieces);
            }
            Some(above) if above.continues_with(indent, &pieces) => above.extend(pieces),
            _ if first.kind == Kind::Arrow => self.builder.error(first.span, Problem::NoHead),
            _ if first.kind == Kind::Bar && self.broken => {}
            _ if first.kind == Kind::Bar => {
                self.builder.error(first.span, Problem::NothingToContinue)
            }
            _ => {
                let end = first.span.end;
                let span = pieces.get(1).map_or(end..end, |next| next.span.clone());
                self.builder.error(span, Problem::NoArrow((*first.text).into()));
                self.broken = true;
            }
        }
    }

    /// A line with an arrow: one rule, or several with `,`, `;` or `.` between them.
    fn rules(&mut self, indent: usize, pieces: Vec<Piece<'a>>) {
        let mut before: Vec<Piece> = Vec::new();
        let mut started = false;
        for piece in pieces {
            if piece.kind != Kind::Arrow {
                before.push(piece);
                continue;
            }
            if started {
                let Some(head) = terminators::take_next_head(&mut before, self.builder) else {
                    self.builder
                        .error(piece.span.clone(), Problem::SecondArrow((*piece.text).into()));
                    continue;
                };
                self.finish_body(std::mem::replace(&mut before, vec![head]));
            }
            started = true;
            let head = self.head(std::mem::take(&mut before));
            self.broken = head.is_none();
            let statement = |head| Statement { indent, ..Statement::new(head, piece, Vec::new()) };
            self.statements.extend(head.map(statement));
        }
        self.finish_body(before);
    }

    fn finish_body(&mut self, body: Vec<Piece<'a>>) {
        if let Some(statement) = self.statements.last_mut().filter(|_| !self.broken) {
            statement.listed = body.is_empty();
            statement.body = body;
        }
    }

    fn head(&mut self, mut pieces: Vec<Piece<'a>>) -> Option<Piece<'a>> {
        let span = span_of(&pieces)?;
        let found = self.text[span.clone()].into();
        let problem = match &pieces[..] {
            [head]
                if head.kind == Kind::Named || head.kind == Kind::Bare && is_name(&head.text) =>
            {
                return pieces.pop();
            }
            [_] => Problem::BadHead(found),
            _ if pieces
                .iter()
                .any(|piece| piece.kind == Kind::Bare && piece.text.ends_with(':')) =>
            {
                Problem::BadHead(found)
            }
            words if words.iter().all(|word| word.kind == Kind::Bare && word.text.len() > 3) => {
                Problem::SpacedHead(found)
            }
            _ => Problem::ContextSensitive(found),
        };
        self.builder.error(span, problem);
        None
    }
}

/// Whether a line has nothing but the sign that ends a rule.
fn is_end(pieces: &[Piece]) -> bool {
    matches!(pieces, [only] if only.is_bare(";") || only.is_bare("."))
}

fn is_name(text: &str) -> bool {
    let starts_well = text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '[' | '$'));
    starts_well && !super::epsilon::is_sign(text)
}

impl<'a> Statement<'a> {
    /// Whether a line with no arrow and no leading bar belongs to this rule.
    fn continues_with(&self, indent: usize, pieces: &[Piece]) -> bool {
        let is_open = self.body.last().is_some_and(|piece| piece.kind == Kind::Bar);
        indent > self.indent || is_open || is_end(pieces)
    }

    fn extend(&mut self, pieces: Vec<Piece<'a>>) {
        let Some(span) = span_of(&pieces) else { return };
        if !is_end(&pieces) && self.body.last().is_some_and(|piece| piece.kind != Kind::Bar) {
            if self.listed {
                self.body.push(Piece {
                    kind: Kind::Bar,
                    text: "|".into(),
                    span: span.start..span.start,
                });
            } else {
                self.joined.push(span);
            }
        }
        self.body.extend(pieces);
    }
}
