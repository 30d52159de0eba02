//! yacc and bison files. Only the rules and the start symbol count; precedence is not applied.

mod lexer;

use rustc_hash::{FxHashMap, FxHashSet};

use super::TokenKind;
use super::builder::{Builder, Span};
use super::problem::Problem;
use super::quoting::quote;
use super::renaming::{
    Names, WriteError, Written, check_all_have_rules, identifier, is_identifier, start_first,
};
use crate::analysis::productive;
use crate::grammar::{Grammar, Symbol};
use lexer::Token;

/// It has the line `%%` or an action, and a colon where another notation has its arrow.
pub(super) fn looks_like(text: &str) -> bool {
    let mut lines =
        text.split(['\n', '\r']).map(|line| line.trim_matches(super::quoting::is_blank));
    let has_action = |line: &str| {
        line.split_once('{').is_some_and(|(_, code)| code.trim_start().starts_with("$$"))
    };
    let is_excerpt = lines.clone().any(has_action)
        && text.contains(':')
        && !text.contains("->")
        && !text.contains("::=");
    is_excerpt
        || lines.any(|line| {
            line.strip_prefix("%%")
                .is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with('/'))
        }) && lines.any(|line| line.contains(':'))
}

type Tokens<'a> = [(Token<'a>, Span)];

pub(super) fn read(text: &str, builder: &mut Builder) {
    let tokens = lexer::tokens(text, builder);
    let mut sections = tokens.split(|(token, _)| *token == Token::Directive("%%"));
    let first = sections.next().unwrap_or_default();
    let (declarations, rules) = sections.next().map_or((&[][..], first), |rules| (first, rules));
    let is_precedence = |(token, _): &&(Token, Span)| {
        matches!(
            token,
            Token::Directive("%left" | "%right" | "%nonassoc" | "%precedence" | "%prec")
        )
    };
    if let Some((_, span)) = tokens.iter().find(is_precedence) {
        builder.warn(span.clone(), Problem::Precedence);
    }

    let starts: Vec<_> =
        (0..rules.len()).filter_map(|at| Some((at, at + head_length(&rules[at..])?))).collect();
    let heads: FxHashSet<_> = starts
        .iter()
        .filter_map(|&(at, _)| if let Token::Name(name) = rules[at].0 { Some(name) } else { None })
        .collect();
    if let Some((_, span)) =
        rules.first().filter(|_| starts.first().is_none_or(|first| first.0 > 0))
    {
        builder.error(
            span.clone(),
            Problem::Expected("a rule: a name, a colon, and its alternatives"),
        );
    }
    let reader = Reader { heads, aliases: aliases(text, declarations) };
    let mut done = 0;
    for (index, &(at, body)) in starts.iter().enumerate() {
        // A type such as `a::b` after an arrow has what looks like a head in it.
        if let (Token::Name(name), span) = &rules[at]
            && at >= done
        {
            let end = starts[index + 1..]
                .iter()
                .map(|next| next.0)
                .find(|&next| next >= body)
                .unwrap_or(rules.len());
            reader.alternatives(
                builder.nonterminal(name, span.clone()),
                &rules[body - 1..end],
                builder,
            );
            done = end;
        }
    }
    if let Some([_, (Token::Name(name), span)]) =
        declarations.windows(2).find(|pair| pair[0].0 == Token::Directive("%start"))
    {
        if !reader.heads.contains(name) {
            builder.error(span.clone(), Problem::UnknownStart((*name).into()));
        }
        builder.start = Some(builder.nonterminal(name, span.clone()));
    }
}

/// The number of tokens of `name :`, `name[alias] :` or, as in grmtools, `name -> Type :`.
fn head_length(tokens: &Tokens) -> Option<usize> {
    let is = |at: usize, sign| tokens.get(at).is_some_and(|(token, _)| *token == Token::Sign(sign));
    let is_colon = |&at: &usize| is(at, ':') && !is(at + 1, ':') && !is(at - 1, ':');
    let Token::Name(_) = tokens[0].0 else { return None };
    let colon = match () {
        () if is(1, '-') && is(2, '>') => (3..tokens.len().min(200)).find(is_colon),
        () => Some(if is(1, '[') { 4 } else { 1 }).filter(is_colon),
    };
    colon.map(|colon| colon + 1)
}

/// After `%token LE "<="` the two are one terminal.
fn aliases<'a>(text: &str, declarations: &'a Tokens<'a>) -> FxHashMap<&'a str, &'a str> {
    let statements = declarations.chunk_by(|_, next| !matches!(next.0, Token::Directive(_)));
    let mut aliases = FxHashMap::default();
    for statement in statements.filter(|statement| statement[0].0 == Token::Directive("%token")) {
        let mut name = None;
        for (token, span) in statement {
            match token {
                Token::Name(word) if !word.starts_with(char::is_numeric) => name = Some(*word),
                // What is in single quotes is a token of its own.
                Token::Literal(alias) if text[span.clone()].starts_with('"') => {
                    aliases.extend(name.take().map(|name| (alias.as_str(), name)))
                }
                Token::Sign('>') => name = None,
                _ => {}
            }
        }
    }
    aliases
}

struct Reader<'a> {
    heads: FxHashSet<&'a str>,
    aliases: FxHashMap<&'a str, &'a str>,
}

impl Reader<'_> {
    /// `tokens` start with the colon.
    fn alternatives(
        &self,
        head: crate::grammar::Nonterminal,
        tokens: &Tokens,
        builder: &mut Builder,
    ) {
        for alternative in tokens.chunk_by(|_, next| next.0 != Token::Sign('|')) {
            builder.mark(alternative[0].1.clone(), TokenKind::Punctuation);
            let (mut body, mut place) = (Vec::new(), None::<Span>);
            let (mut rest, mut is_ended) = (alternative[1..].iter(), false);
            while let Some((token, span)) = rest.next() {
                // A declaration may stand between rules.
                if is_ended && matches!(token, Token::Directive(_)) {
                    break;
                } else if is_ended && *token != Token::Sign(';') {
                    builder.error(
                        span.clone(),
                        Problem::Expected("the next rule after `;`: a name and a colon"),
                    );
                    break;
                }
                is_ended |= *token == Token::Sign(';');
                let symbol = match token {
                    Token::Name(name) if self.heads.contains(name) => {
                        builder.nonterminal(name, span.clone()).into()
                    }
                    Token::Name(name) => builder.terminal(name, span.clone()),
                    Token::Literal(name) if !name.is_empty() => builder.terminal(
                        self.aliases.get(name.as_str()).unwrap_or(&name.as_str()),
                        span.clone(),
                    ),
                    _ => {
                        match token {
                            Token::Directive("%prec" | "%dprec" | "%expect" | "%expect-rr") => {
                                _ = rest.next()
                            }
                            Token::Sign('[') => {
                                _ = rest.find(|(token, _)| *token == Token::Sign(']'))
                            }
                            Token::Sign('<') => {
                                _ = rest.find(|(token, _)| *token == Token::Sign('>'))
                            }
                            Token::Directive("%empty" | "%merge" | "%")
                            | Token::Sign(';' | '?') => {}
                            _ => builder.error(
                                span.clone(),
                                Problem::Expected("a symbol, an action, `|` or `;`"),
                            ),
                        }
                        continue;
                    }
                };
                body.push(symbol);
                place = Some(place.map_or(span.start, |place| place.start)..span.end);
            }
            builder.rule(head, body, place.unwrap_or(alternative[0].1.clone()));
        }
    }
}

pub(super) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    if !productive(grammar).contains(grammar.start()) {
        return Err(WriteError::EmptyLanguage);
    }
    check_all_have_rules(grammar)?;
    let is_free = |name: &str| is_identifier(name) && name != "error" && !name.starts_with("YY");
    let holds = |symbol: Symbol, name: &str| {
        if symbol.terminal().is_some() {
            name.chars().all(|c| c == ' ' || c.is_ascii_graphic())
        } else {
            is_free(name)
        }
    };
    let names = Names::choose(grammar, false, holds, identifier)?;
    // A capitalised name is declared. Any other could clash with a keyword of C.
    let is_declared =
        |name: &str| is_free(name) && name.len() > 1 && name.starts_with(char::is_uppercase);
    let spell = |symbol: Symbol, name: &str| match symbol.terminal() {
        Some(_) if !is_declared(name) => quote(name, if name.len() == 1 { '\'' } else { '"' }),
        _ => name.to_owned(),
    };
    let tokens = grammar
        .terminals()
        .into_iter()
        .map(|terminal| names.of(terminal))
        .filter(|name| is_declared(name));
    let mut text: String = tokens.map(|name| format!("%token {name}\n")).collect();
    text.push_str(&format!("%start {}\n\n%%\n", names.of(grammar.start())));
    for rules in start_first(grammar)? {
        text.push_str(&format!(
            "\n{}\n  : {}\n  ;\n",
            names.of(rules[0].head),
            names.bodies(rules, spell, " ", "%empty").join("\n  | ")
        ));
    }
    names.written(text)
}
