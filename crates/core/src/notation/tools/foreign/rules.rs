//! The rules of nearley, CUP, Lemon and BNFC's labelled BNF, each by its own manual.

use super::Format;
use super::lexer::{Token, Token::*, tokens};
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;
use crate::notation::tools::class::Class;
use crate::notation::tools::items::{Count, Definition, Item, Undefined};
use crate::notation::tools::lower::lower;
use crate::notation::{Notation, TokenKind};

type Tokens<'a> = [(Token<'a>, Span)];
type Outcome = Result<(), (Span, Problem)>;

struct Reader<'a> {
    text: &'a str,
    builder: &'a mut Builder,
    definitions: Vec<Definition>,
    start: Option<(String, Span)>,
    /// One of each kind.
    told: Vec<&'static str>,
}

pub(super) fn read(text: &str, format: Format, builder: &mut Builder) {
    let is_unsure = format == Format::PerhapsNearley;
    let format = if is_unsure { Format::Nearley } else { format };
    builder.notation = match format {
        Format::Nearley => Notation::Ebnf,
        Format::Bnfc => Notation::Bnf,
        _ => Notation::Yacc,
    };
    let Some(tokens) = tokens(text, format, builder) else { return };
    if let Some((_, span)) = tokens.iter().find(|it| is_unsure && it.0 == Name("null")) {
        builder.warn(
            span.clone(),
            Problem::ReadAs("null".into(), "ε, as in nearley; quote it if it is a terminal"),
        );
    }
    let mut reader =
        Reader { text, builder, definitions: Vec::new(), start: None, told: Vec::new() };
    let mut statements = tokens.split(|it| it.0 == Sign(';'));
    let outcome = match format {
        Format::Nearley => reader.nearley(&tokens),
        Format::Lemon => reader.lemon(&tokens),
        Format::Cup => statements.try_for_each(|statement| reader.cup(statement)),
        _ => statements.try_for_each(|statement| reader.bnfc(statement)),
    };
    if let Err((span, problem)) = outcome {
        return reader.builder.error(span, problem);
    }
    let Reader { definitions, start, .. } = reader;
    let undefined =
        if format == Format::Nearley && !text.contains("@builtin") && !text.contains("@include") {
            Undefined::Warned
        } else {
            Undefined::Terminal
        };
    lower(text, &definitions, undefined, builder);
    if let Some((name, span)) = start {
        builder.start = builder.symbols.nonterminal(&name);
        if builder.start.is_none() {
            builder.error(span, Problem::UnknownStart(name.as_str().into()));
        }
    }
}

fn expected(span: &Span, what: &'static str) -> Outcome {
    Err((span.clone(), Problem::Expected(what)))
}

impl Reader<'_> {
    fn define(&mut self, name: &str, span: &Span) {
        self.definitions.push(Definition {
            name: name.into(),
            span: span.clone(),
            items: Vec::new(),
        });
    }

    fn push(&mut self, item: Item, span: &Span) {
        if let Some(definition) = self.definitions.last_mut() {
            definition.items.push((item, span.clone()));
        }
    }

    fn pass_over(&mut self, tokens: &Tokens) {
        if let (Some(first), Some(last)) = (tokens.first(), tokens.last()) {
            self.builder.mark(first.1.start..last.1.end, TokenKind::Comment);
        }
    }

    fn leave_out(&mut self, span: Span, so: &'static str) {
        if !self.told.contains(&so) {
            self.told.push(so);
            self.builder.warn(span.clone(), Problem::LeftOut(self.text[span].into(), so));
        }
    }

    fn precedence(&mut self, span: &Span) {
        self.leave_out(
            span.clone(),
            "precedence is not applied and the grammar may have more parse trees",
        );
    }

    fn nearley(&mut self, mut rest: &Tokens) -> Outcome {
        while let [(token, span), ..] = rest {
            let (item, length) = match rest {
                [(Sign('@'), _), (Name(directive), name), _, ..] => {
                    if matches!(*directive, "builtin" | "include") {
                        self.leave_out(
                            span.start..name.end,
                            "the names that it defines were read as terminals",
                        );
                    }
                    self.pass_over(&rest[..3]);
                    (None, 3)
                }
                [(Name(name), _), (Arrow, arrow), ..] => {
                    self.builder.mark(arrow.clone(), TokenKind::Punctuation);
                    self.define(name, span);
                    (None, 2)
                }
                [(Name(_), _), (Token::Class(_), next), ..] if span.end == next.start => {
                    let message = "nearley's macros are not read; write out a rule for each use";
                    return Err((span.start..next.end, Problem::Refused(message.into())));
                }
                _ if self.definitions.is_empty() => {
                    return expected(span, "a rule of nearley: a name and `->`");
                }
                [(Literal(_), _), (Name("i"), flag), ..] if span.end == flag.start => {
                    self.leave_out(
                        flag.clone(),
                        "the literal before it matches only as it is written",
                    );
                    let Literal(value) = token else { break };
                    (Some(Item::Terminal(value.clone())), 2)
                }
                [(Sign('%'), _), (Name(name), _), ..] => (Some(Item::Token((*name).into())), 2),
                [(Sign(':'), _), (Sign(sign @ ('?' | '*' | '+')), _), ..] => {
                    (Count::of_sign(*sign).map(Item::Suffix), 2)
                }
                _ => {
                    let item = match token {
                        Name("null") => Item::Terminal(String::new()),
                        Name(name) => Item::Name((*name).into()),
                        Literal(value) => Item::Terminal(value.clone()),
                        Token::Class(text) => class(text).map_or(Item::pattern(*text), Item::Class),
                        // Under its own spelling it would be the same terminal as `"."`.
                        Sign('.') => Item::class(
                            Class { ranges: vec!['\n'..='\n'], is_negated: true },
                            r"[^\n]",
                        ),
                        Sign('|') => Item::Bar,
                        Sign('(') => Item::Open(Count::ONCE),
                        Sign(')') => Item::Close(Count::ONCE),
                        _ => return expected(span, "a symbol of nearley, `|`, or `{% … %}`"),
                    };
                    (Some(item), 1)
                }
            };
            if let Some(item) = item {
                self.push(item, &(span.start..rest[length - 1].1.end));
            }
            rest = &rest[length..];
        }
        Ok(())
    }

    fn cup(&mut self, statement: &Tokens) -> Outcome {
        let Some(arrow) = statement.iter().position(|it| it.0 == Arrow) else {
            match statement {
                [.., (Name("start"), _), (Name("with"), _), (Name(name), span)] => {
                    self.start = Some(((*name).into(), span.clone()));
                }
                [(Name("precedence"), span), ..] => self.precedence(span),
                _ => {}
            }
            self.pass_over(statement);
            return Ok(());
        };
        let ([(Name(head), span)], mut rest) = (&statement[..arrow], &statement[arrow + 1..])
        else {
            return expected(
                &statement[arrow].1,
                "one name before the `::=` of CUP, and `;` before that",
            );
        };
        self.define(head, span);
        while let [(token, span), after @ ..] = rest {
            rest = match (token, after) {
                (Sign(':'), [(Name(_), last), after @ ..])
                | (Sign('%'), [(Name("prec"), _), (Name(_), last), after @ ..]) => {
                    self.builder.mark(span.start..last.end, TokenKind::Comment);
                    after
                }
                (Name(_) | Sign('|'), _) => {
                    self.push(
                        if let Name(name) = token { Item::Name((*name).into()) } else { Item::Bar },
                        span,
                    );
                    after
                }
                _ => return expected(span, "a symbol of CUP, an action, `|` or `;`"),
            };
        }
        Ok(())
    }

    fn lemon(&mut self, mut rest: &Tokens) -> Outcome {
        while let [(token, span), after @ ..] = rest {
            let through = |is_last: fn(&Token) -> bool| {
                rest.iter().position(|it| is_last(&it.0)).map_or(rest.len(), |at| at + 1)
            };
            let length = match (token, after) {
                (Name(_), _) => {
                    let length = through(|token| *token == Sign('.'));
                    self.lemon_rule(&rest[..length])?;
                    rest = &rest[length..];
                    continue;
                }
                (Code, _) => 1,
                (Sign('['), [(Name(_), _), (Sign(']'), _), ..]) => 3,
                (Sign('%'), [(Name(directive), name), arguments @ ..]) => {
                    match (*directive, arguments) {
                        ("left" | "right" | "nonassoc", _) => {
                            self.precedence(&(span.start..name.end));
                            through(|token| *token == Sign('.'))
                        }
                        ("token", _) => through(|token| *token == Sign('.')),
                        ("fallback" | "wildcard", _) => {
                            self.leave_out(span.start..name.end, "no token stands in for another");
                            through(|token| *token == Sign('.'))
                        }
                        ("if" | "ifdef" | "ifndef" | "token_class", _) => {
                            let message = format!(
                                "Lemon's `%{directive}` is not read; give the rules that `lemon -g` prints"
                            );
                            return Err((span.start..name.end, Problem::Refused(message)));
                        }
                        ("start_symbol", [(Name(start), span), ..]) => {
                            self.start = Some(((*start).into(), span.clone()));
                            3
                        }
                        ("type" | "destructor", _) => rest.len().min(4),
                        _ => rest.len().min(3),
                    }
                }
                _ => return expected(span, "a rule or a declaration of Lemon"),
            };
            self.pass_over(&rest[..length]);
            rest = &rest[length..];
        }
        Ok(())
    }

    fn lemon_rule(&mut self, rule: &Tokens) -> Outcome {
        let ([(Name(head), span), (Arrow, _), body @ .., (Sign('.'), _)]
        | [
            (Name(head), span),
            (Sign('('), _),
            _,
            (Sign(')'), _),
            (Arrow, _),
            body @ ..,
            (Sign('.'), _),
        ]) = rule
        else {
            return expected(
                &rule[0].1,
                "a rule of Lemon: a name, `::=`, its symbols and a full stop",
            );
        };
        self.define(head, span);
        let (mut rest, mut is_open) = (body, false);
        while let [(token, span), after @ ..] = rest {
            rest = after;
            match (token, after) {
                (Sign('('), [(Name(_), _), (Sign(')'), last), after @ ..]) => {
                    self.builder.mark(span.start..last.end, TokenKind::Comment);
                    rest = after;
                }
                // `A|B` is one symbol that is either token.
                (Name(name), _) => {
                    let goes_on = matches!(after, [(Sign('|'), _), (Name(_), _), ..]);
                    if goes_on && !is_open {
                        self.push(Item::Open(Count::ONCE), &(span.start..span.start));
                    }
                    self.push(Item::Name((*name).into()), span);
                    if goes_on {
                        self.push(Item::Bar, &after[0].1);
                        rest = &after[1..];
                    } else if is_open {
                        self.push(Item::Close(Count::ONCE), &(span.end..span.end));
                    }
                    is_open = goes_on;
                }
                _ => return expected(span, "a symbol of Lemon, or a full stop"),
            }
        }
        Ok(())
    }

    fn bnfc(&mut self, statement: &Tokens) -> Outcome {
        let [(first, span), rest @ ..] = statement else { return Ok(()) };
        let is_labelled = matches!(rest, [(Sign('.'), _), ..]);
        match (first, rest) {
            _ if is_labelled => self.bnfc_rule(&rest[1..], span)?,
            (Name("rules"), _) => self.bnfc_rule(rest, span)?,
            (Sign('[' | '('), _) => {
                let label =
                    statement.iter().position(|it| it.0 == Sign('.')).map_or(0, |at| at + 1);
                self.bnfc_rule(&statement[label..], span)?;
            }
            (Name("coercions"), [(Name(name), at), (Name(levels), count)]) => {
                let Some(levels) =
                    levels.parse::<usize>().ok().filter(|&it| it <= 50 && name.len() < 100)
                else {
                    return expected(count, "at most 50 levels for the `coercions` of BNFC");
                };
                let level = |level: usize| {
                    if level == 0 { name.to_string() } else { format!("{name}{level}") }
                };
                for from in 0..levels {
                    self.define(&level(from), at);
                    self.push(Item::Name(level(from + 1)), count);
                }
                self.define(&level(levels), at);
                for item in
                    [Item::Terminal("(".into()), Item::Name(level(0)), Item::Terminal(")".into())]
                {
                    self.push(item, count);
                }
            }
            (Name(kind @ ("separator" | "terminator")), [what @ .., (Literal(sign), at)]) => {
                let is_nonempty = matches!(what, [(Name("nonempty"), _), ..]);
                let Some((name, _, [])) = category(&what[usize::from(is_nonempty)..]) else {
                    return expected(span, "a category and a literal after this macro of BNFC");
                };
                let (list, one, sign) =
                    (format!("[{name}]"), Item::Name(name), Item::Terminal(sign.clone()));
                let mut items = match (*kind, is_nonempty) {
                    ("terminator", true) => vec![one.clone(), sign.clone()],
                    ("separator", true) => vec![one.clone()],
                    ("separator", false) if sign != Item::Terminal(String::new()) => {
                        vec![Item::Bar, one.clone()]
                    }
                    _ => Vec::new(),
                };
                items.extend([Item::Bar, one, sign, Item::Name(list.clone())]);
                self.define(&list, span);
                items.into_iter().for_each(|item| self.push(item, &(at.end..at.end)));
            }
            (Name("entrypoints"), _) => {
                self.start = self.start.take().or(category(rest).map(|it| (it.0, it.1)))
            }
            (Name("layout"), _) => {
                self.leave_out(span.clone(), "braces and semicolons must be written")
            }
            (Name("comment" | "token" | "position" | "internal" | "define"), _) => {
                self.pass_over(statement)
            }
            _ => {
                return expected(
                    span,
                    "a rule of BNFC: a label, a full stop, a category and `::=`",
                );
            }
        }
        Ok(())
    }

    fn bnfc_rule(&mut self, rule: &Tokens, label: &Span) -> Outcome {
        let Some((head, span, [(Arrow, _), body @ ..])) = category(rule) else {
            return expected(label, "a category and `::=` after this label of BNFC");
        };
        self.builder.mark(label.start..span.start, TokenKind::Comment);
        self.define(&head, &span);
        let mut rest = body;
        while let [(token, span), after @ ..] = rest {
            let (item, span, after) = match (token, category(rest)) {
                (_, Some((name, span, after))) => (Item::Name(name), span, after),
                (Literal(value), _) => (Item::Terminal(value.clone()), span.clone(), after),
                (Sign('|'), _) => (Item::Bar, span.clone(), after),
                _ => return expected(span, "a category of BNFC, a literal or `;`"),
            };
            self.push(item, &span);
            rest = after;
        }
        Ok(())
    }
}

/// BNFC's `Name` or `[Name]`, and what follows it.
fn category<'a, 'b>(tokens: &'b Tokens<'a>) -> Option<(String, Span, &'b Tokens<'a>)> {
    let depth = tokens.iter().take_while(|it| it.0 == Sign('[')).count();
    let (own, rest) = tokens.split_at_checked(2 * depth + 1)?;
    let Name(name) = own[depth].0 else { return None };
    let name = format!("{}{name}{}", "[".repeat(depth), "]".repeat(depth));
    let is_closed = own[depth + 1..].iter().all(|it| it.0 == Sign(']'));
    is_closed.then(|| (name, own[0].1.start..own[2 * depth].1.end, rest))
}

/// A class of JavaScript. `None` where it has an escape for many characters, such as `\s`.
fn class(text: &str) -> Option<Class> {
    let inner = &text[1..text.len() - 1];
    let mut class = Class { ranges: Vec::new(), is_negated: inner.starts_with('^') };
    let (mut chars, mut is_range) = (inner.chars().skip(class.is_negated.into()).peekable(), false);
    while let Some(c) = chars.next() {
        let c = match (c, chars.next_if(|_| c == '\\')) {
            ('-', _) if !is_range && !class.ranges.is_empty() && chars.peek().is_some() => {
                is_range = true;
                continue;
            }
            (_, Some('d')) => {
                class.ranges.push('0'..='9');
                continue;
            }
            (_, Some(letter)) if letter.is_alphanumeric() => {
                char::from(b"\n\r\t\x0b\x0c"["nrtvf".find(letter)?])
            }
            (c, escaped) => escaped.unwrap_or(c),
        };
        let from = if std::mem::take(&mut is_range) { *class.ranges.pop()?.start() } else { c };
        class.ranges.push(from..=c);
    }
    Some(class)
        .filter(|class| !class.ranges.is_empty() && class.ranges.iter().all(|it| !it.is_empty()))
}
