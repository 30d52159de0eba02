//! The literals of Python, which take in those of JSON, and the few calls with which the Fuzzing Book
//! lists characters. Nothing is run: any other expression is [`Kind::Code`].

use std::ops::Range;

use super::{Parsed, past_comments};
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;
use crate::notation::quoting::escaped_char;
use crate::notation::{MAX_NESTING, TokenKind};

/// The most characters that one `crange` may give.
const LONGEST_RANGE: u32 = 256;
/// The ranges of a text may give this many characters, beside one for each of its bytes.
const SPARE: usize = 100_000;

pub(super) struct Value {
    pub kind: Kind,
    pub span: Span,
}

pub(super) enum Kind {
    Text(Piece),
    /// A list, a tuple or a set.
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
    /// `None` or `null`.
    Nothing,
    /// The Fuzzing Book's `opts(…)`.
    Options,
    Code,
}

/// A string, or a part of one.
#[derive(Clone)]
pub(super) struct Piece {
    pub text: String,
    pub span: Span,
    /// The source has just this text at the span, with no escapes.
    is_verbatim: bool,
}

impl Piece {
    pub fn span_of(&self, range: Range<usize>) -> Span {
        match self.is_verbatim {
            true => self.span.start + range.start..self.span.start + range.end,
            false => self.span.clone(),
        }
    }

    /// `part` must be a slice of the text.
    pub fn part(&self, part: &str) -> Piece {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        let span = self.span_of(start..start + part.len());
        Piece { text: part.into(), span, is_verbatim: self.is_verbatim }
    }
}

impl Value {
    pub fn text(&self) -> Option<&Piece> {
        if let Kind::Text(piece) = &self.kind { Some(piece) } else { None }
    }

    pub fn list(&self) -> Option<&[Value]> {
        if let Kind::List(list) = &self.kind { Some(list) } else { None }
    }

    pub fn map(&self) -> Option<&[(Value, Value)]> {
        if let Kind::Map(map) = &self.kind { Some(map) } else { None }
    }
}

/// The dictionary whose brace is at `at`.
pub(super) fn read(text: &str, at: usize, builder: &mut Builder) -> Parsed<Value> {
    Reader { text, at, room: SPARE + text.len(), builder }.operand(0)
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    room: usize,
    builder: &'a mut Builder,
}

impl<'a> Reader<'a> {
    /// Moves to the next word, and returns the text from there.
    fn rest(&mut self) -> &'a str {
        let rest = past_comments(&self.text[self.at..]);
        let end = self.text.len() - rest.len();
        if self.text[self.at..end].contains(['#', '/']) {
            self.builder.mark(self.at..end, TokenKind::Comment);
        }
        self.at = end;
        rest
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_there = self.rest().starts_with(sign);
        if is_there {
            self.builder.mark(self.at..self.at + 1, TokenKind::Punctuation);
            self.at += 1;
        }
        is_there
    }

    fn expected<T>(&self, what: &'static str) -> Parsed<T> {
        Err((self.at..self.at, Problem::Expected(what)))
    }

    fn value(&mut self, depth: usize) -> Parsed<Value> {
        let mut value = self.operand(depth)?;
        while self.eat('+') {
            let more = self.operand(depth)?;
            value.span.end = more.span.end;
            value.kind = match (value.kind, more.kind) {
                (Kind::List(mut list), Kind::List(more)) => {
                    list.extend(more);
                    Kind::List(list)
                }
                (Kind::Text(piece), Kind::Text(more)) => made(piece.text + &more.text, &value.span),
                _ => Kind::Code,
            };
        }
        if self.rest().starts_with(|c: char| c.is_alphabetic() || "*%.-".contains(c)) {
            self.skip_code()?;
            value = Value { kind: Kind::Code, span: value.span.start..self.at };
        }
        Ok(value)
    }

    fn operand(&mut self, depth: usize) -> Parsed<Value> {
        let (rest, start) = (self.rest(), self.at);
        if depth == MAX_NESTING {
            return Err((start..start, Problem::TooDeep));
        }
        let kind = if self.eat('{') {
            self.braces(depth + 1)?
        } else if self.eat('[') {
            Kind::List(self.elements(']', depth + 1)?.0)
        } else if self.eat('(') {
            match self.elements(')', depth + 1)? {
                (mut one, false) if one.len() == 1 => one.remove(0).kind,
                (all, _) => Kind::List(all),
            }
        } else if starts_string(rest) {
            let mut piece = self.string()?;
            while starts_string(self.rest()) {
                let more = self.string()?;
                piece.text += &more.text;
                (piece.span.end, piece.is_verbatim) = (more.span.end, false);
            }
            Kind::Text(piece)
        } else {
            self.named(rest, depth + 1)?
        };
        Ok(Value { kind, span: start..self.at })
    }

    /// The values up to the closing sign, and whether a comma was among them.
    fn elements(&mut self, closing: char, depth: usize) -> Parsed<(Vec<Value>, bool)> {
        let (mut all, mut has_comma) = (Vec::new(), false);
        while !self.eat(closing) {
            all.push(self.value(depth)?);
            if self.eat(',') {
                has_comma = true;
            } else if !self.rest().starts_with(closing) {
                return self.expected("a comma or the closing bracket");
            }
        }
        Ok((all, has_comma))
    }

    fn braces(&mut self, depth: usize) -> Parsed<Kind> {
        let mut entries = Vec::new();
        while !self.eat('}') {
            let key = self.value(depth)?;
            if !self.eat(':') {
                if !entries.is_empty() || !self.eat(',') && !self.rest().starts_with('}') {
                    return self.expected("a colon after the key");
                }
                let others = self.elements('}', depth)?.0;
                return Ok(Kind::List([key].into_iter().chain(others).collect()));
            }
            entries.push((key, self.value(depth)?));
            if !self.eat(',') && !self.rest().starts_with('}') {
                return self.expected("a comma or the closing brace");
            }
        }
        Ok(Kind::Map(entries))
    }

    fn named(&mut self, rest: &str, depth: usize) -> Parsed<Kind> {
        const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
        let start = self.at;
        let length = rest.find(|c: char| !c.is_alphanumeric() && !"_.".contains(c));
        let name = &rest[..length.unwrap_or(rest.len())];
        self.at += name.len();
        let constant = match name.trim_start_matches("string.") {
            "None" | "null" => return Ok(Kind::Nothing),
            "srange" | "crange" | "list" if self.eat('(') => return self.characters(name, depth),
            "START_SYMBOL" => "<start>",
            "digits" => "0123456789",
            "octdigits" => "01234567",
            "hexdigits" => "0123456789abcdefABCDEF",
            "ascii_letters" => LETTERS,
            "ascii_lowercase" => &LETTERS[..26],
            "ascii_uppercase" => &LETTERS[26..],
            "punctuation" => r##"!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~"##,
            "whitespace" => " \t\n\r\x0b\x0c",
            _ => {
                self.skip_code()?;
                if self.at == start {
                    return self.expected("a string, a list or a dictionary");
                }
                return Ok(if name == "opts" { Kind::Options } else { Kind::Code });
            }
        };
        Ok(made(constant.into(), &(start..self.at)))
    }

    /// The rest of a call of `srange`, `crange` or `list`.
    fn characters(&mut self, function: &str, depth: usize) -> Parsed<Kind> {
        let start = self.at;
        let arguments = self.elements(')', depth)?.0;
        let span = start..self.at;
        let texts: Vec<_> = arguments.iter().map(|it| it.text().map(|it| &*it.text)).collect();
        let characters: Vec<char> = match (function == "crange", &texts[..]) {
            (false, [Some(all)]) => all.chars().collect(),
            (true, [Some(first), Some(last)]) => match (first.parse::<char>(), last.parse()) {
                (Ok(first), Ok(last)) if u32::from(last) < u32::from(first) + LONGEST_RANGE => {
                    (first..=last).collect()
                }
                (Ok(_), Ok(_)) => {
                    let most = LONGEST_RANGE as usize;
                    return Err((
                        span,
                        Problem::TooMany("the range's members", most, "characters"),
                    ));
                }
                _ => return Ok(Kind::Code),
            },
            _ => return Ok(Kind::Code),
        };
        let refusal = Problem::TooMany("the ranges", SPARE + self.text.len(), "characters");
        self.room = self.room.checked_sub(characters.len()).ok_or((span.clone(), refusal))?;
        let value = |c: char| Value { kind: made(c.into(), &span), span: span.clone() };
        Ok(Kind::List(characters.into_iter().map(value).collect()))
    }

    /// Moves to the comma, colon or bracket that ends an expression.
    fn skip_code(&mut self) -> Parsed<()> {
        let mut depth = 0_usize;
        while let Some(c) = self.rest().chars().next() {
            match c {
                '"' | '\'' => {
                    self.string()?;
                    continue;
                }
                ',' | ':' | ')' | ']' | '}' if depth == 0 => break,
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
            self.at += c.len_utf8();
        }
        Ok(())
    }

    fn string(&mut self) -> Parsed<Piece> {
        let opening = self.at;
        let is_raw = self.text[opening..].starts_with(['r', 'R']);
        let quoted = self.text[opening..].trim_start_matches(PREFIXES);
        let is_triple = quoted.starts_with("\"\"\"") || quoted.starts_with("'''");
        let (mark, mut rest) = quoted.split_at(if is_triple { 3 } else { 1 });
        let (start, mut text) = (self.text.len() - rest.len(), String::new());
        while !rest.starts_with(mark) {
            let Some(c) = rest.chars().next().filter(|c| is_triple || !matches!(c, '\n' | '\r'))
            else {
                return Err((opening..start, Problem::Expected("a quote that closes this string")));
            };
            rest = &rest[c.len_utf8()..];
            if c != '\\' {
                text.push(c);
            } else if is_raw {
                let length = usize::from(rest.starts_with(['\\', '"', '\'']));
                text.extend(["\\", &rest[..length]]);
                rest = &rest[length..];
            } else {
                let (c, length) = escape(rest).unwrap_or((Some('\\'), 0));
                text.extend(c);
                rest = &rest[length..];
            }
        }
        let span = start..self.text.len() - rest.len();
        self.at = span.end + mark.len();
        Ok(Piece { is_verbatim: self.text[span.clone()] == text, text, span })
    }
}

const PREFIXES: [char; 3] = ['r', 'R', 'u'];

fn starts_string(text: &str) -> bool {
    text.strip_prefix(PREFIXES).unwrap_or(text).starts_with(['"', '\''])
}

/// A string that the source does not spell out.
fn made(text: String, span: &Span) -> Kind {
    Kind::Text(Piece { text, span: span.clone(), is_verbatim: false })
}

/// What the text after a backslash stands for, and how much of it does.
fn escape(text: &str) -> Option<(Option<char>, usize)> {
    match text.starts_with(['\n', '\r']) {
        true => Some((None, if text.starts_with("\r\n") { 2 } else { 1 })),
        false => escaped_char(text, "abfnrtv\\'\"/xuU7").map(|(c, length)| (Some(c), length)),
    }
}
