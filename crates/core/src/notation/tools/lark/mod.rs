//! Lark, by its grammar reference and `load_grammar.py`. The rules are the grammar, and what Lark
//! calls terminals are terminals by their names.

mod expand;
mod lexer;
mod lexicon;
mod signs;
mod write;

pub(in crate::notation) use signs::looks_like;
pub(in crate::notation) use write::write;

pub(super) use lexicon::{lexicon, regex_in};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::antlr::vocabulary::Vocabulary;
use super::items::Undefined;
use super::lower::lower;
use super::writing::Statement;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::{Excerpt, Problem};
use crate::notation::{Notation, TokenKind};
use lexer::Token;

/// The first line of what we write, since a grammar without literals has no sign of Lark.
const MARKER: &str = "// notation: lark";
const START: &str = "start";

type Failure = (Span, Problem);
type Tokens<'a> = [(Token<'a>, Span)];

/// A rule or a template, with a body for its definition and for each `%extend`.
struct Rule<'a> {
    span: Span,
    parameters: IndexMap<&'a str, (), FxBuildHasher>,
    bodies: Vec<&'a Tokens<'a>>,
}

struct Terminal<'a> {
    priority: i32,
    bodies: Vec<&'a Tokens<'a>>,
    /// It extends one that is imported.
    is_extension: bool,
}

#[derive(Default)]
struct File<'a> {
    rules: IndexMap<&'a str, Rule<'a>, FxBuildHasher>,
    terminals: IndexMap<&'a str, Terminal<'a>, FxBuildHasher>,
    /// The lines of `%ignore`, `%declare` and `%import`.
    directives: Vec<&'a Tokens<'a>>,
    statements: Vec<Statement>,
    imports_rules: bool,
}

pub(in crate::notation) fn read(text: &str, builder: &mut Builder) {
    if let Err((span, problem)) = try_read(text, builder) {
        builder.error(span, problem);
    }
}

fn try_read(text: &str, builder: &mut Builder) -> Result<(), Failure> {
    let tokens = lexer::tokens(text, builder)?;
    let file = File::of(text, &tokens, builder);
    if builder.has_errors() {
        return Ok(());
    }
    if file.rules.values().all(|rule| !rule.parameters.is_empty()) {
        let what = "a rule with its name in lower case, such as `start: \"a\" start |`; a name in \
                    capitals defines a terminal in Lark";
        return Err((0..0, Problem::Expected(what)));
    }
    let mut vocabulary = Vocabulary::default();
    // In Lark, the last terminal with a literal has it.
    for (name, terminal) in file.terminals.iter().rev().filter(|it| !it.1.is_extension) {
        if let [[(token, span)]] = terminal.bodies[..] {
            token.key(&text[span.clone()]).into_iter().for_each(|it| vocabulary.define(it, name));
        }
    }
    for (token, _) in file.rules.values().flat_map(|rule| &rule.bodies).copied().flatten() {
        if let Token::Terminal(name) = token {
            vocabulary.use_token(name);
        }
    }
    let definitions = expand::definitions(text, &file, &vocabulary, builder)?;
    let has_start = file.rules.get(START).is_some_and(|rule| rule.parameters.is_empty());
    drop(file);
    drop(tokens);
    lower(text, &definitions, Undefined::Warned, builder);
    if has_start {
        builder.start = Some(builder.symbols.intern_nonterminal(START));
    }
    Ok(())
}

fn statements(text: &str) -> Option<Vec<Statement>> {
    let builder = &mut Builder::new(Notation::Lark);
    let tokens = lexer::tokens(text, builder).ok()?;
    Some(File::of(text, &tokens, builder).statements)
}

impl<'a> File<'a> {
    fn of(text: &str, tokens: &'a Tokens<'a>, builder: &mut Builder) -> File<'a> {
        let mut file = File::default();
        for line in tokens.split(|it| it.0 == Token::Newline).filter(|line| !line.is_empty()) {
            if let Err(failure) = file.statement(text, line, builder) {
                builder.error(failure.0, failure.1);
            }
        }
        file
    }

    fn statement(
        &mut self,
        text: &str,
        line: &'a Tokens<'a>,
        builder: &mut Builder,
    ) -> Result<(), Failure> {
        let whole = line[0].1.start..line[line.len() - 1].1.end;
        let (directive, rest) = match line[0].0 {
            Token::Directive(name) => (name, &line[1..]),
            _ => ("", line),
        };
        match directive {
            "" | "%override" | "%extend" => {}
            "%ignore" | "%declare" | "%import" => {
                let is_rule = |it: &(Token, Span)| matches!(it.0, Token::Rule(_));
                let list = rest.iter().position(|it| it.0 == Token::Sign("("));
                let names = &rest[list.unwrap_or(rest.len().saturating_sub(1))..];
                if directive == "%import" && !self.imports_rules && names.iter().any(is_rule) {
                    self.imports_rules = true;
                    let effect = "the rules of that grammar are missing";
                    builder
                        .warn(whole.clone(), Problem::LeftOut(text[whole.clone()].into(), effect));
                }
                self.directives.push(line);
                builder.mark(whole, TokenKind::Comment);
                return Ok(());
            }
            _ => {
                let what = "`%import`, `%ignore`, `%declare`, `%override` or `%extend`";
                return Err(expected(text, what, line, &whole));
            }
        }

        let rest = match rest {
            [(Token::Sign("!"), _), (Token::Sign("?"), _), rest @ ..]
            | [(Token::Sign("?"), _), (Token::Sign("!"), _), rest @ ..]
            | [(Token::Sign("?" | "!"), _), rest @ ..] => rest,
            _ => rest,
        };
        let [(head @ (Token::Rule(name) | Token::Terminal(name)), span), rest @ ..] = rest else {
            return Err(expected(text, "the name of a rule or of a terminal", rest, &whole));
        };
        let (mut rest, mut parameters) = (rest, IndexMap::default());
        if let [(Token::Sign("{"), _), ..] = rest {
            while let [(Token::Sign("{" | ","), _), (Token::Rule(name), _), after @ ..] = rest {
                parameters.insert(*name, ());
                rest = after;
            }
            let [(Token::Sign("}"), _), after @ ..] = rest else {
                return Err(expected(text, "parameters in lower case and `}`", rest, &whole));
            };
            rest = after;
        }
        let mut priority = 0;
        if let [(Token::Sign("."), _), (Token::Number(number), _), after @ ..] = rest {
            (priority, rest) = (number.parse().unwrap_or_default(), after);
        }
        let [(Token::Sign(":"), colon), body @ ..] = rest else {
            return Err(expected(text, "`:` after the name of a rule", rest, &whole));
        };

        if let Token::Terminal(_) = head {
            let is_foreign = |it: &(Token, Span)| matches!(it.0, Token::Rule(_)) || it.0 == *head;
            if let Some(at) = body.iter().position(is_foreign).filter(|&at| {
                // An alias is no use of a rule.
                at == 0 || body[at - 1].0 != Token::Sign("->")
            }) {
                let what = "no rule or recursion in a terminal, which has its name in capitals";
                return Err(expected(text, what, &body[at..], &whole));
            }
            let is_extension = directive == "%extend";
            match self.terminals.get_mut(name) {
                Some(terminal) if is_extension => terminal.bodies.push(body),
                _ => {
                    _ = self
                        .terminals
                        .insert(name, Terminal { priority, bodies: vec![body], is_extension })
                }
            }
            builder.mark(whole, TokenKind::Comment);
            return Ok(());
        }
        builder.mark(whole.start..span.start, TokenKind::Comment);
        builder.mark(span.end..colon.start, TokenKind::Comment);
        builder.mark(colon.clone(), TokenKind::Punctuation);
        self.statements.push(Statement {
            name: (*name).into(),
            body: colon.end..whole.end,
            whole,
            is_decorated: body.iter().any(|it| it.0 == Token::Sign("->")),
            has_end: false,
            mark: if line.iter().take(3).any(|it| it.0 == Token::Sign("!")) { "!" } else { "" },
        });
        match self.rules.get_mut(name) {
            Some(rule) if directive != "%override" => rule.bodies.push(body),
            _ => {
                _ = self
                    .rules
                    .insert(name, Rule { span: span.clone(), parameters, bodies: vec![body] })
            }
        }
        Ok(())
    }
}

/// Complains of the first of `rest`, or of the end of `whole` if there is none.
fn expected(text: &str, what: &str, rest: &Tokens, whole: &Span) -> Failure {
    match rest.first() {
        Some((_, span)) => {
            let found = Excerpt::from(&text[span.clone()]);
            (span.clone(), Problem::Syntax(format!("expected {what}, but found {found}")))
        }
        None => (whole.end..whole.end, Problem::Syntax(format!("expected {what}"))),
    }
}
