//! Finds the parser rules of a `.g4` file, and passes over the rest.

use super::WHOLE_INPUT;
use super::ends::EOF;
use super::lexer::{Failure, Lexer, Token};
use super::vocabulary::Vocabulary;
use crate::notation::TokenKind;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::{Excerpt, Problem};
use crate::notation::tools::items::{Count, Definition, Item};
use crate::notation::tools::writing::Statement;

/// The terminal for `.`, which must not share its name with that for `'.'`.
pub(super) const ANY: &str = "<any token>";

#[derive(Default)]
pub(super) struct File<'a> {
    pub rules: Vec<Definition>,
    pub vocabulary: Vocabulary<'a>,
    pub lexer_header: Option<Span>,
    pub is_parser_grammar: bool,
    pub name: Option<&'a str>,
    /// Where each of the rules is.
    pub statements: Vec<Statement>,
    pub lexer_rules: Vec<LexerRule<'a>>,
    pub has_any_case: bool,
    /// The start rule, if a rule of ours around it was passed over.
    pub wrapped: Option<String>,
}

pub(super) struct LexerRule<'a> {
    pub name: &'a str,
    pub body: Span,
    /// Where the rule has that option itself.
    pub has_any_case: Option<bool>,
    pub is_in_mode: bool,
}

pub(super) fn parse<'a>(text: &'a str, builder: &mut Builder) -> Result<File<'a>, Failure> {
    let mut lexer = Lexer::new(text);
    let (token, span) = lexer.next()?;
    let file = File::default();
    let mut parser = Parser {
        text,
        lexer,
        token,
        span,
        builder,
        file,
        told: Vec::new(),
        passed: 0,
        is_in_mode: false,
    };
    while parser.token != Token::End {
        parser.statement()?;
    }
    parser.lexer.comments.into_iter().for_each(|it| parser.builder.mark(it, TokenKind::Comment));
    Ok(parser.file)
}

struct Parser<'a, 'b> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    span: Span,
    builder: &'b mut Builder,
    file: File<'a>,
    /// The warnings given so far.
    told: Vec<&'static str>,
    /// How many tokens were passed over.
    passed: usize,
    is_in_mode: bool,
}

impl<'a> Parser<'a, '_> {
    fn take(&mut self) -> Result<(Token<'a>, Span), Failure> {
        let (token, span) = self.lexer.next()?;
        Ok((std::mem::replace(&mut self.token, token), std::mem::replace(&mut self.span, span)))
    }

    /// Takes a token that says nothing of the language.
    fn pass(&mut self) -> Result<Token<'a>, Failure> {
        self.builder.mark(self.span.clone(), TokenKind::Comment);
        self.passed += 1;
        Ok(self.take()?.0)
    }

    fn pass_if(&mut self, token: Token) -> Result<bool, Failure> {
        Ok(self.token == token && self.pass().map(|_| true)?)
    }

    fn pass_one(&mut self, token: Token, what: &str) -> Result<(), Failure> {
        if self.pass_if(token)? { Ok(()) } else { Err(self.expected(what)) }
    }

    fn pass_name(&mut self) -> Result<(), Failure> {
        match self.token {
            Token::Name(_) => self.pass().map(drop),
            _ => Err(self.expected("a name")),
        }
    }

    /// Passes over a list up to and with `end`, and returns where that ends. No list holds a colon.
    fn pass_through(&mut self, end: &'static str) -> Result<usize, Failure> {
        while !matches!(self.token, Token::Sign(":" | ";") | Token::End)
            && self.token != Token::Sign(end)
        {
            self.pass()?;
        }
        let at = self.span.end;
        self.pass_one(Token::Sign(end), &format!("`{end}`")).map(|()| at)
    }

    fn expected(&self, what: &str) -> Failure {
        let found = Excerpt::from(&self.text[self.span.clone()]);
        let problem = match self.token {
            Token::End => Problem::Syntax(format!("expected {what} before the end of the text")),
            Token::Sign("^" | "!" | "->" | "=>") => Problem::Refused(format!(
                "{found} in a parser rule is ANTLR 3, and only ANTLR 4 is read; delete the tree \
                 operators, rewrites and syntactic predicates"
            )),
            _ => Problem::Syntax(format!("expected {what}, but found {found}")),
        };
        (self.span.clone(), problem)
    }

    fn left_out(&mut self, span: Span, effect: &'static str) {
        if !self.told.contains(&effect) {
            self.told.push(effect);
            self.builder.warn(span.clone(), Problem::LeftOut(self.text[span].into(), effect));
        }
    }

    fn statement(&mut self) -> Result<(), Failure> {
        let name = match self.token {
            Token::Sign("@") => return self.named_action(),
            Token::Sign(";") => return self.pass().map(drop),
            Token::Name(name) => name,
            _ => return Err(self.expected("the name of a rule")),
        };
        self.lexer.in_lexer_rule = is_token(name);
        let span = self.take()?.1;
        match (name, &self.token) {
            ("options" | "tokens" | "channels", Token::Action) => {
                self.file.has_any_case |= self.case_option() == Some(true);
                self.pass()?;
            }
            ("catch", Token::Brackets) | ("finally", Token::Action) => {
                self.pass_if(Token::Brackets)?;
                self.file
                    .statements
                    .last_mut()
                    .into_iter()
                    .for_each(|it| it.whole.end = self.span.end);
                self.pass_one(Token::Action, "a block in braces")?;
            }
            ("lexer", Token::Name("grammar")) => {
                self.file.lexer_header = Some(span.start..self.span.end)
            }
            ("parser", Token::Name("grammar")) => self.file.is_parser_grammar = true,
            ("grammar" | "mode", &Token::Name(own)) => {
                self.is_in_mode = name == "mode";
                let is_lexers =
                    self.file.lexer_header.as_ref().is_some_and(|it| it.end == span.end);
                if name == "grammar" && !is_lexers {
                    self.file.name = Some(own);
                }
                self.pass_through(";")?;
            }
            ("import", Token::Name(_)) => {
                let end = self.pass_through(";")?;
                self.left_out(span.start..end, "the rules of that grammar are missing");
            }
            ("fragment", &Token::Name(name)) => {
                self.lexer.in_lexer_rule = true;
                self.pass()?;
                self.lexer_rule(name, true)?;
            }
            ("public" | "private" | "protected", Token::Name(_)) => {}
            _ if is_token(name) => self.lexer_rule(name, false)?,
            _ => return self.parser_rule(name, span),
        }
        self.builder.mark(span, TokenKind::Comment);
        Ok(())
    }

    /// `@header {…}` or `@lexer::members {…}`.
    fn named_action(&mut self) -> Result<(), Failure> {
        self.pass()?;
        self.pass_name()?;
        if self.pass_if(Token::Sign("::"))? {
            self.pass_name()?;
        }
        self.pass_one(Token::Action, "an action in braces")
    }

    fn lexer_rule(&mut self, name: &'a str, is_fragment: bool) -> Result<(), Failure> {
        let mut has_any_case = None;
        if self.pass_if(Token::Name("options"))? {
            has_any_case = self.case_option();
            self.pass_one(Token::Action, "options in braces")?;
        }
        let start = self.span.end;
        self.pass_one(Token::Sign(":"), "`:` after the name of a rule")?;
        if let Token::Literal(literal) = self.token.clone() {
            self.pass()?;
            while self.pass_if(Token::Action)? {
                self.pass_if(Token::Sign("?"))?;
            }
            if !is_fragment && matches!(self.token, Token::Sign(";" | "->")) {
                self.file.vocabulary.define(literal, name);
            }
        }
        let body = start..self.pass_through(";")? - 1;
        self.file.lexer_rules.push(LexerRule {
            name,
            body,
            has_any_case,
            is_in_mode: self.is_in_mode,
        });
        Ok(())
    }

    /// What the block of options here says of `caseInsensitive`.
    fn case_option(&self) -> Option<bool> {
        let value = self.text[self.span.clone()].split_once("caseInsensitive")?.1;
        Some(value.trim_start().strip_prefix('=')?.trim_start().starts_with("true"))
    }

    fn parser_rule(&mut self, name: &str, span: Span) -> Result<(), Failure> {
        self.pass_if(Token::Brackets)?;
        while self.token != Token::Sign(":") {
            match self.token {
                Token::Sign("@") => self.named_action()?,
                Token::Name("returns" | "locals") => {
                    self.pass()?;
                    self.pass_one(Token::Brackets, "declarations in square brackets")?;
                }
                Token::Name("options") => {
                    self.pass()?;
                    self.pass_one(Token::Action, "options in braces")?;
                }
                Token::Name("throws") | Token::Sign("," | ".") => {
                    self.pass()?;
                    self.pass_name()?;
                }
                _ => return Err(self.expected("`:` after the name of a rule")),
            }
        }
        let (start, passed) = (self.span.end, self.passed);
        self.punctuation()?;
        let mut items = Vec::new();
        while self.token != Token::Sign(";") {
            self.element(&mut items)?;
        }
        let whole = span.start..self.span.end;
        if let [(Item::Name(inner), _), (Item::Name(_), end)] = &items[..]
            && self.text[end.clone()] == *EOF
            && self.text[end.end..].trim_start().starts_with(WHOLE_INPUT)
        {
            self.file.wrapped.get_or_insert(inner.clone());
            self.builder.mark(whole, TokenKind::Comment);
            return self.take().map(drop);
        }
        let is_end = |it: &(Item, Span)| matches!(&it.0, Item::Name(name) if name == EOF);
        self.file.statements.push(Statement {
            name: name.into(),
            whole,
            body: start..self.span.start,
            is_decorated: self.passed > passed
                || items.iter().any(is_end) && !items.last().is_some_and(is_end),
            has_end: items.iter().any(is_end),
            mark: "",
        });
        items.shrink_to_fit();
        self.file.rules.push(Definition { name: name.into(), span, items });
        self.punctuation()
    }

    fn punctuation(&mut self) -> Result<(), Failure> {
        self.builder.mark(self.span.clone(), TokenKind::Punctuation);
        self.take().map(drop)
    }

    fn element(&mut self, items: &mut Vec<(Item, Span)>) -> Result<(), Failure> {
        let mut span = self.span.clone();
        let item = match self.token.clone() {
            Token::Name(name) => {
                self.take()?;
                if matches!(self.token, Token::Sign("=" | "+=")) {
                    self.builder.mark(span, TokenKind::Comment);
                    return self.pass().map(drop);
                }
                if !is_token(name) {
                    self.pass_if(Token::Brackets)?;
                    Item::Name(name.into())
                } else if name == EOF {
                    Item::Name(name.into())
                } else {
                    self.file.vocabulary.use_token(name);
                    Item::Token(name.into())
                }
            }
            Token::Literal(text) => {
                self.take()?;
                if self.token == Token::Sign("..") {
                    let problem = Problem::Expected("a range only in a lexer rule; give it a name");
                    return Err((self.span.clone(), problem));
                }
                self.file.vocabulary.use_literal(span.clone());
                Item::Terminal(text)
            }
            Token::Action => {
                self.pass()?;
                if self.token == Token::Sign("?") {
                    let effect = "the grammar may have words that the predicates would reject";
                    self.left_out(span.start..self.span.end, effect);
                    self.pass()?;
                }
                return Ok(());
            }
            Token::Sign("<") => return self.pass_through(">").map(drop),
            Token::Sign("#") => return self.pass().and_then(|_| self.pass_name()),
            Token::Sign("(") => {
                self.take()?;
                self.block_options()?;
                Item::Open(Count::ONCE)
            }
            Token::Sign("~") => Item::pattern(self.negated_set(&mut span)?),
            Token::Sign(".") => self.take().map(|_| Item::pattern(ANY))?,
            Token::Sign(")") => self.take().map(|_| Item::Close(Count::ONCE))?,
            Token::Sign("|") => self.take().map(|_| Item::Bar)?,
            Token::Sign(sign @ ("?" | "*" | "+")) => {
                self.take()?;
                // Being not greedy chooses among the trees of a word.
                self.pass_if(Token::Sign("?"))?;
                Item::Suffix(sign.chars().find_map(Count::of_sign).unwrap_or(Count::ONCE))
            }
            Token::Sign(":") | Token::End => return Err(self.expected("`;` to end the rule")),
            _ => return Err(self.expected("a name, a literal in single quotes or `;`")),
        };
        items.push((item, span));
        Ok(())
    }

    /// What may stand before a colon at the start of a group.
    fn block_options(&mut self) -> Result<(), Failure> {
        if self.pass_if(Token::Name("options"))? {
            self.pass_one(Token::Action, "options in braces")?;
        }
        while self.token == Token::Sign("@") {
            self.named_action()?;
        }
        self.pass_if(Token::Sign(":")).map(drop)
    }

    /// The spelling of `~A` or `~(A | 'b')` without its layout. The span grows to hold it.
    fn negated_set(&mut self, span: &mut Span) -> Result<String, Failure> {
        self.take()?;
        let is_group = self.token == Token::Sign("(");
        let mut members = Vec::new();
        loop {
            if is_group {
                self.take()?;
            }
            if !matches!(self.token, Token::Name(_) | Token::Literal(_)) {
                return Err(self.expected("a token or a literal in the set after `~`"));
            }
            members.push(&self.text[self.span.clone()]);
            span.end = self.take()?.1.end;
            if self.token == Token::Sign("<") {
                self.pass_through(">")?;
            }
            match self.token {
                _ if !is_group => return Ok(format!("~{}", members[0])),
                Token::Sign("|") => {}
                Token::Sign(")") => break,
                _ => return Err(self.expected("`|` or `)` in the set after `~`")),
            }
        }
        span.end = self.take()?.1.end;
        Ok(format!("~({})", members.join("|")))
    }
}

fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}
