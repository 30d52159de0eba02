//! Turns the bodies of rules into items. Each use of a template with new arguments becomes a rule.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::lexer::Token;
use super::{Failure, File, Rule, Tokens, expected};
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::{Excerpt, Problem};
use crate::notation::tools::antlr::vocabulary::Vocabulary;
use crate::notation::tools::class::Class;
use crate::notation::tools::items::{Count, Definition, Item};
use crate::notation::{MAX_NESTING, TokenKind};

/// Templates may add about this many bytes of text, beside some for each byte that there is.
const SPARE: usize = 1 << 20;

/// An item, with its spelling for the name of a template's instance.
type Value = (Item, String);

pub(super) fn definitions(
    text: &str,
    file: &File,
    vocabulary: &Vocabulary,
    builder: &mut Builder,
) -> Result<Vec<Definition>, Failure> {
    let plain = file.rules.iter().filter(|(_, rule)| rule.parameters.is_empty());
    let mut expansion = Expansion {
        text,
        file,
        vocabulary,
        builder,
        waiting: plain.map(|(name, rule)| (name.to_string(), rule, Vec::new())).collect(),
        instances: FxHashSet::default(),
        room: SPARE + 2 * text.len(),
        has_told_of_case: false,
    };
    let mut definitions = Vec::new();
    while let Some((name, rule, arguments)) = expansion.waiting.pop_front() {
        for body in &rule.bodies {
            if !arguments.is_empty() {
                let length = body.first().zip(body.last()).map_or(0, |(a, z)| z.1.end - a.1.start);
                expansion.spend(name.len() + length, &rule.span)?;
            }
            let items = expansion.items(body, rule, &arguments)?;
            definitions.push(Definition { name: name.clone(), span: rule.span.clone(), items });
        }
    }
    Ok(definitions)
}

/// The count that `tokens` start with, if any, and how many of them it takes.
pub(super) fn count(tokens: &Tokens) -> Result<Option<(Count, usize)>, Failure> {
    Ok(match tokens {
        [(Token::Sign("~"), _), (Token::Number(least), span), after @ ..] => {
            let (most, length) = match after {
                [(Token::Sign(".."), _), (Token::Number(most), _), ..] => (most, 4),
                _ => (least, 2),
            };
            let number = |digits: &str| {
                digits.parse().map_err(|_| (span.clone(), Problem::Expected("a count from 0 up")))
            };
            Some((Count { least: number(least)?, most: Some(number(most)?) }, length))
        }
        [(Token::Sign(sign), _), ..] => sign.chars().find_map(Count::of_sign).map(|it| (it, 1)),
        _ => None,
    })
}

struct Expansion<'a> {
    text: &'a str,
    file: &'a File<'a>,
    vocabulary: &'a Vocabulary<'a>,
    builder: &'a mut Builder,
    waiting: VecDeque<(String, &'a Rule<'a>, Vec<Value>)>,
    instances: FxHashSet<String>,
    room: usize,
    has_told_of_case: bool,
}

impl Expansion<'_> {
    fn spend(&mut self, bytes: usize, span: &Span) -> Result<(), Failure> {
        let refusal = Problem::TooMany(
            "the templates",
            SPARE + 2 * self.text.len(),
            "bytes; they may never stop growing",
        );
        let room = self.room.checked_sub(bytes);
        self.room = room.ok_or((span.clone(), refusal))?;
        Ok(())
    }

    fn items(
        &mut self,
        mut rest: &Tokens,
        rule: &Rule,
        arguments: &[Value],
    ) -> Result<Vec<(Item, Span)>, Failure> {
        let mut items = Vec::new();
        while let [(token, first), after @ ..] = rest {
            let (item, length) = match (token, after) {
                (Token::Sign("|"), _) => (Item::Bar, 1),
                (Token::Sign("("), _) => (Item::Open(Count::ONCE), 1),
                (Token::Sign(")"), _) => (Item::Close(Count::ONCE), 1),
                (Token::Sign("["), _) => (Item::Open(Count::OPTIONAL), 1),
                (Token::Sign("]"), _) => (Item::Close(Count::OPTIONAL), 1),
                (Token::Sign("->"), [(Token::Rule(_), alias), after @ ..])
                    if matches!(after, [] | [(Token::Sign("|" | ")" | "]"), _), ..]) =>
                {
                    self.builder.mark(first.start..alias.end, TokenKind::Comment);
                    rest = after;
                    continue;
                }
                _ => match count(rest)? {
                    Some((count, length)) => (Item::Suffix(count), length),
                    None => self.value(rest, rule, arguments)?,
                },
            };
            items.push((item, first.start..rest[length - 1].1.end));
            rest = &rest[length..];
        }
        items.shrink_to_fit();
        Ok(items)
    }

    /// The symbol that `tokens` start with, and how many of them it takes.
    fn value(
        &mut self,
        tokens: &Tokens,
        rule: &Rule,
        arguments: &[Value],
    ) -> Result<(Item, usize), Failure> {
        let last = &tokens[tokens.len() - 1].1;
        // The templates whose closing brace is yet to come, each with its arguments so far.
        let mut open: Vec<(String, &Span, Vec<Value>)> = Vec::new();
        let mut at = 0;
        loop {
            let (mut value, length) = self.atom(&tokens[at..], last, rule, arguments)?;
            let span = &tokens[at].1;
            at += length;
            if let (Item::Name(name), Some((Token::Sign("{"), _))) = (&value.0, tokens.get(at)) {
                if open.len() == MAX_NESTING {
                    return Err((span.clone(), Problem::TooDeep));
                }
                open.push((name.clone(), span, Vec::new()));
                at += 1;
                continue;
            }
            loop {
                let Some((name, span, mut given)) = open.pop() else { return Ok((value.0, at)) };
                given.push(value);
                at += 1;
                match tokens.get(at - 1) {
                    Some((Token::Sign(","), _)) => break open.push((name, span, given)),
                    Some((Token::Sign("}"), _)) => value = self.instance(&name, span, given)?,
                    _ => return Err(expected(self.text, "`,` or `}`", &tokens[at - 1..], last)),
                }
            }
        }
    }

    fn instance(&mut self, name: &str, span: &Span, given: Vec<Value>) -> Result<Value, Failure> {
        let spellings: Vec<_> = given.iter().map(|it| &*it.1).collect();
        let instance = format!("{name}{{{}}}", spellings.join(","));
        self.spend(instance.len(), span)?;
        // One that is not defined may be imported. It gets the warning of any rule that is missing.
        if let Some(template) = self.file.rules.get(name) {
            let (name, count) = (Excerpt::from(name), template.parameters.len());
            if count != given.len() {
                let message = format!(
                    "expected as many arguments as {name} has parameters, which is {count}"
                );
                return Err((span.clone(), Problem::Syntax(message)));
            }
            if self.instances.insert(instance.clone()) {
                self.waiting.push_back((instance.clone(), template, given));
            }
        }
        Ok((Item::Name(instance.clone()), instance))
    }

    fn atom(
        &mut self,
        tokens: &Tokens,
        last: &Span,
        rule: &Rule,
        arguments: &[Value],
    ) -> Result<(Value, usize), Failure> {
        let text = self.text;
        let refuse =
            || expected(text, "a name, a string in double quotes or a pattern", tokens, last);
        let [(token, span), after @ ..] = tokens else { return Err(refuse()) };
        let spelling = &text[span.clone()];
        let key = token.key(spelling).unwrap_or_default();
        let item = match (token, after) {
            (Token::Rule(name), _) => match rule.parameters.get_index_of(name) {
                Some(index) => {
                    self.spend(arguments[index].1.len(), span)?;
                    return Ok((arguments[index].clone(), 1));
                }
                None => Item::Name(spelling.into()),
            },
            (Token::Terminal(_), _) => Item::Token(spelling.into()),
            (
                Token::String { text: from, .. },
                [(Token::Sign(".."), _), (Token::String { text: to, .. }, end), ..],
            ) => {
                let span = span.start..end.end;
                let range = from.parse::<char>().ok().zip(to.parse().ok()).filter(|(a, z)| a <= z);
                let what = "a range from one character up to another";
                let (from, to) = range.ok_or((span.clone(), Problem::Expected(what)))?;
                let class = Class { ranges: vec![from..=to], is_negated: false };
                // As an argument it stands in another place, whose text is no name for it.
                return Ok(((Item::class(class, &text[span.clone()]), text[span].into()), 3));
            }
            (Token::String { text, ignores_case }, _) => {
                let has_case = *ignores_case
                    && text.contains(char::is_alphabetic)
                    && self.vocabulary.token_of(&key).is_none();
                if has_case && !std::mem::replace(&mut self.has_told_of_case, true) {
                    let how = "one terminal; a word to parse must have it in just the case that it has here";
                    self.builder.warn(span.clone(), Problem::ReadAs(spelling.into(), how));
                }
                self.vocabulary.item(&key, text, *ignores_case, '"')
            }
            (Token::Pattern, _) => match self.vocabulary.token_of(&key) {
                Some(name) => Item::Token(name.into()),
                None => Item::regex(key),
            },
            _ => return Err(refuse()),
        };
        Ok(((item, spelling.into()), 1))
    }
}
