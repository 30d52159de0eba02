//! The notation of NLTK's `CFG.fromstring`: terminals are in quotes, with no escapes, and every bare
//! name is a nonterminal.

use super::builder::Builder;
use super::detect::marker;
use super::lexical::epsilon::is_epsilon_name;
use super::problem::Problem;
use super::quoting::is_blank;
use super::renaming::{Names, WriteError, Written, is_simply_quotable, simply_quoted};
use super::{Notation, TokenKind};
use crate::grammar::{Grammar, Symbol};

pub(super) fn may_be(text: &str) -> bool {
    text.contains("->") && (text.contains('"') || text.contains('\''))
}

/// Whether a text that reads as NLTK is meant so. Mostly the plain notation gives the same grammar.
pub(super) fn is_likely(text: &str, grammar: &Grammar) -> bool {
    let undefined = &grammar.nonterminals()[grammar.groups().count()..];
    match undefined
        .iter()
        .map(|&nonterminal| grammar.symbols().name(nonterminal))
        .collect::<Vec<_>>()[..]
    {
        [] => {
            !text.contains('\\')
                && (text.contains("%start") || !text.contains('"') && text.contains(" '"))
        }
        ref names => {
            text.contains("%start")
                && names.iter().all(|name| name.len() > 1 && !is_epsilon_name(name))
        }
    }
}

fn name_length(text: &str) -> usize {
    let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '/');
    // Most names are all ASCII, which needs no decoding.
    let plain =
        text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    let mut ends =
        text[plain..].char_indices().map(|(at, c)| (plain + at, c)).filter(|&(at, c)| {
            !(is_word(c) || (at > 0 && matches!(c, '^' | '<' | '>' | '-')))
                || text[at..].starts_with("->")
        });
    ends.next().map_or(text.len(), |(at, _)| at)
}

pub(super) fn read(text: &str, builder: &mut Builder) {
    let mut reader = Reader { text, at: 0, builder };
    while reader.at < text.len() {
        if let Err(expected) = reader.line() {
            reader.builder.error(reader.at..reader.at, Problem::Expected(expected));
        }
        reader.at +=
            reader.rest().find(['\n', '\r']).map_or(reader.rest().len(), |length| length + 1);
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    builder: &'a mut Builder,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips space, and a backslash that continues the line. Returns the next character of the line.
    fn peek(&mut self) -> Option<char> {
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b' ' | b'\t') => {
                    self.at += 1;
                    continue;
                }
                Some(b'\n' | b'\r') | None => return None,
                Some(&byte) if byte.is_ascii_graphic() && byte != b'\\' => {
                    return Some(byte.into());
                }
                Some(_) => {}
            }
            let rest = self.rest().trim_start_matches(|c| is_blank(c) && !matches!(c, '\n' | '\r'));
            let continued = ["\\\r\n", "\\\n"].iter().find_map(|sign| rest.strip_prefix(sign));
            self.at = self.text.len() - continued.unwrap_or(rest).len();
            if continued.is_none() {
                return rest.chars().next().filter(|c| !matches!(c, '\n' | '\r'));
            }
        }
    }

    fn take(&mut self, sign: &str) -> bool {
        let is_there = self.peek().is_some() && self.rest().starts_with(sign);
        if is_there {
            self.builder.mark(self.at..self.at + sign.len(), TokenKind::Punctuation);
            self.at += sign.len();
        }
        is_there
    }

    fn nonterminal(
        &mut self,
        expected: &'static str,
    ) -> Result<crate::grammar::Nonterminal, &'static str> {
        let length = self
            .peek()
            .map(|_| name_length(self.rest()))
            .filter(|&length| length > 0)
            .ok_or(expected)?;
        self.at += length;
        Ok(self
            .builder
            .nonterminal(&self.text[self.at - length..self.at], self.at - length..self.at))
    }

    fn line(&mut self) -> Result<(), &'static str> {
        if self.peek().is_none_or(|c| c == '#') {
            self.builder.mark(
                self.at..self.at + self.rest().find(['\n', '\r']).unwrap_or(self.rest().len()),
                TokenKind::Comment,
            );
            return Ok(());
        }
        if self.take("%") {
            self.take("start").then_some(()).ok_or("`%start`, the only directive")?;
            self.builder.start = Some(self.nonterminal("the name of the start symbol")?);
            return self.peek().map_or(Ok(()), |_| Err("the end of the line"));
        }
        let head = self.nonterminal("a nonterminal to start the rule")?;
        self.take("->").then_some(()).ok_or("an arrow `->`")?;
        loop {
            self.peek();
            let (mut body, from, mut to) = (Vec::new(), self.at, self.at);
            while let Some(c) = self.peek().filter(|&c| c != '|') {
                if matches!(c, '"' | '\'') {
                    let length = self.rest()[1..]
                        .find([c, '\n', '\r'])
                        .filter(|&n| self.rest()[1 + n..].starts_with(c))
                        .ok_or("a closing quote on this line")?;
                    let name = Some(&self.rest()[1..=length]).filter(|name| !name.is_empty());
                    body.extend(
                        name.map(|name| self.builder.terminal(name, self.at..self.at + length + 2)),
                    );
                    self.at += length + 2;
                } else {
                    body.push(self.nonterminal("a nonterminal, a quoted terminal or `|`")?.into());
                }
                to = self.at;
            }
            self.builder.rule(head, body, from..to);
            if !self.take("|") {
                return Ok(());
            }
        }
    }
}

pub(super) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    if grammar.rules().is_empty() {
        return Err(WriteError::EmptyLanguage);
    }
    let holds = |symbol: Symbol, name: &str| {
        if symbol.terminal().is_some() {
            is_simply_quotable(name)
        } else {
            name.is_ascii() && name_length(name) == name.len()
        }
    };
    let names = Names::of_tokens(grammar, true, holds)?;
    let spell = |symbol: Symbol, name: &str| {
        if symbol.terminal().is_some() { simply_quoted(name) } else { name.to_owned() }
    };
    let lines = grammar.groups().map(|rules| {
        format!(
            "{} -> {}",
            names.of(rules[0].head),
            names.bodies(rules, spell, " ", "").join(" | ")
        )
    });
    let rules: String = lines.map(|line| format!("{}\n", line.trim_end())).collect();
    let text = format!("{}%start {}\n{rules}", marker(Notation::Nltk), names.of(grammar.start()));
    names.written(text)
}
