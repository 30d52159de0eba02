//! Cuts the strings of a dictionary into symbols, all in one style.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::shapes::{Body, Found};
use super::values::Piece;
use super::{Parsed, quoted};
use crate::grammar::Meaning;
use crate::grammar::Trie;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;
use crate::notation::tools::items::{Count, Definition, Item};

const EMPTY: &[&str] = &["ε", "ϵ", "λ", "Λ", "epsilon", "Epsilon", "EPSILON", "eps", "lambda"];
/// Alone in a body, these are ε to some authors.
const MAYBE_EMPTY: &[&str] =
    &["e", "E", "#", "$", "&", "@", "^", "~", "_", "empty", "EPS", "ɛ", "∈"];
/// Textbooks have these terminals even where they write no spaces.
const TOKENS: &[&str] = &["id", "num", "int", "number", "digit", "true", "false"];

#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// The Fuzzing Book's `"(<expr>)"`, with or without its `?`, `*` and `+`.
    Angled { is_ebnf: bool },
    /// Gramatron's `"'(' EXPR ')'"`.
    Quoted,
    /// `"( expr )"`.
    Spaced,
    /// `"aSb"`.
    Compact,
}

pub(super) fn cut(
    found: &Found,
    is_called_ebnf: bool,
    builder: &mut Builder,
) -> Parsed<Vec<Definition>> {
    let heads = found.rules.iter().map(|rule| &rule.head.text);
    let heads: FxHashSet<&str> = heads.chain(&found.nonterminals).map(|it| &**it).collect();
    let terminals: FxHashSet<&str> = found.terminals.iter().map(|it| &**it).collect();
    let strings = || {
        found.rules.iter().flat_map(|rule| &rule.bodies).filter_map(|body| match body {
            Body::Text(piece) | Body::Choice(piece) => Some(&*piece.text),
            Body::Symbols(..) => None,
        })
    };
    let has_letters = heads.iter().all(|head| is_letter(head));
    let style = if heads.iter().any(|head| is_angled(head)) {
        // No infix operator ends a body.
        let repeats = |text: &str| {
            text.strip_suffix(['?', '*', '+']).is_some_and(|rest| rest.ends_with(['>', ')']))
        };
        Style::Angled { is_ebnf: is_called_ebnf || strings().any(repeats) }
    } else if strings().any(quoted::has_quoted_word) {
        Style::Quoted
    } else if has_letters
        && !strings().flat_map(|it| it.split('|')).any(|it| it.trim().contains(char::is_whitespace))
    {
        Style::Compact
    } else {
        Style::Spaced
    };
    let short = heads.iter().chain(&terminals).copied().filter(|name| name.len() <= 32);
    let mut cutter = Cutter {
        style,
        is_called_ebnf,
        has_letters,
        names: Trie::new(short),
        heads,
        terminals,
        items: Vec::new(),
        told: Vec::new(),
        builder,
    };
    let mut definitions = Vec::new();
    for rules in &found.rules {
        let Piece { text: name, span, .. } = &rules.head;
        if rules.bodies.is_empty() {
            cutter.builder.nonterminal(name, span.clone());
        }
        for body in &rules.bodies {
            cutter.body(body)?;
            cutter.items.push((Item::Bar, span.end..span.end));
        }
        if cutter.items.pop().is_some() {
            let items = std::mem::take(&mut cutter.items);
            definitions.push(Definition { name: name.clone(), span: span.clone(), items });
        }
    }
    if matches!(style, Style::Spaced | Style::Compact) {
        cutter.doubt_empty_signs(&definitions);
        check_is_grammar(found, &definitions)?;
    }
    Ok(definitions)
}

/// Most JSON is no grammar: its keys are small words, which its values do not use.
fn check_is_grammar(found: &Found, all: &[Definition]) -> Parsed<()> {
    let mut items = all.iter().flat_map(|it| &it.items);
    let is_data = found.start.is_none()
        && all.iter().all(|it| it.name.starts_with(char::is_lowercase) && it.name.len() > 1)
        && !items.any(|(item, _)| matches!(item, Item::Name(_)));
    match all {
        [first, _, ..] if is_data => {
            Err((first.span.clone(), Problem::Expected("a grammar, but no value here uses a key")))
        }
        _ => Ok(()),
    }
}

/// A name such as `S`, `A1` or `E'`.
fn is_letter(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(char::is_uppercase)
        && (chars.as_str().starts_with('_') || chars.all(|c| c.is_numeric() || "'′".contains(c)))
}

fn is_angled(name: &str) -> bool {
    let inside = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    inside.is_some_and(|it| !it.is_empty() && !it.contains(['<', '>', ' ']))
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "_'′".contains(c)
}

struct Cutter<'a> {
    style: Style,
    is_called_ebnf: bool,
    /// Each head is a capital, perhaps with an index.
    has_letters: bool,
    heads: FxHashSet<&'a str>,
    terminals: FxHashSet<&'a str>,
    /// The heads and the listed terminals.
    names: Trie,
    items: Vec<(Item, Span)>,
    told: Vec<&'static str>,
    builder: &'a mut Builder,
}

impl Cutter<'_> {
    /// Warns once of each kind of reading.
    fn tell(&mut self, text: &str, span: Span, reading: &'static str) {
        if !self.told.contains(&reading) {
            self.told.push(reading);
            self.builder.warn(span, Problem::ReadAs(text.into(), reading));
        }
    }

    fn body(&mut self, body: &Body) -> Parsed<()> {
        let before = self.items.len();
        let span = match body {
            Body::Symbols(symbols, span) => {
                symbols.iter().for_each(|it| self.symbol(&it.text, it.span.clone()));
                span
            }
            Body::Text(piece) | Body::Choice(piece) if self.style == Style::Quoted => {
                let unclosed =
                    Problem::Expected("a closing quote for each terminal in this string");
                for (item, range) in
                    quoted::items(&piece.text).ok_or((piece.span.clone(), unclosed))?
                {
                    let item = match item {
                        Item::Name(name) if self.is_empty_sign(&name) => {
                            Item::Terminal(String::new())
                        }
                        item => item,
                    };
                    self.items.push((item, piece.span_of(range)));
                }
                &piece.span
            }
            Body::Text(piece) => {
                if piece.text.contains('|') && piece.text.len() > 1 && !self.is_angled() {
                    let reading = "one alternative, with `|` as a terminal; give each alternative a string of its own";
                    self.tell(&piece.text, piece.span.clone(), reading);
                }
                self.string(piece);
                &piece.span
            }
            Body::Choice(piece) => {
                for alternative in piece.text.split('|') {
                    self.string(&piece.part(alternative.trim()));
                    self.items.push((Item::Bar, piece.span.end..piece.span.end));
                }
                self.items.pop();
                &piece.span
            }
        };
        if self.items.len() == before {
            self.items.push((Item::Terminal(String::new()), span.clone()));
        }
        Ok(())
    }

    fn is_angled(&self) -> bool {
        matches!(self.style, Style::Angled { .. })
    }

    fn is_empty_sign(&self, text: &str) -> bool {
        let is_word = text.is_ascii() && (self.is_angled() || self.terminals.contains(text));
        EMPTY.contains(&text) && !is_word && !self.heads.contains(text)
    }

    fn symbol(&mut self, text: &str, span: Span) {
        let looks_like_head = if self.is_angled() {
            is_angled(text)
        } else {
            self.has_letters && is_letter(text) && !self.terminals.contains(text)
        };
        let item = match text {
            _ if self.is_empty_sign(text) => Item::Terminal(String::new()),
            _ if self.heads.contains(text) || looks_like_head => Item::Name(text.into()),
            _ => Item::Terminal(text.into()),
        };
        self.items.push((item, span));
    }

    fn string(&mut self, piece: &Piece) {
        if let Style::Angled { is_ebnf } = self.style {
            return self.angled(piece, is_ebnf);
        }
        if !piece.text.is_empty() && piece.text.trim().is_empty() {
            self.tell(&piece.text, piece.span.clone(), "a terminal; an empty string is ε");
            return self.symbol(&piece.text, piece.span.clone());
        }
        for word in piece.text.split_whitespace() {
            let word = piece.part(word);
            let text = &*word.text;
            let is_head = |part: &str| self.heads.contains(part);
            if self.heads.contains(text)
                || self.terminals.contains(text)
                || self.is_empty_sign(text)
            {
                self.symbol(text, word.span.clone());
            } else if self.style == Style::Compact {
                self.compact(&word);
            } else if text.split(|c| !is_in_name(c)).any(is_head) {
                self.names_and_signs(&word);
            } else if text.contains(|c: char| !c.is_uppercase())
                && text.matches(char::is_uppercase).any(is_head)
            {
                self.tell(
                    text,
                    word.span.clone(),
                    "several symbols; in a list of symbols it would be one",
                );
                self.compact(&word);
            } else {
                let mut starts = text.char_indices().filter(|(_, c)| c.is_uppercase());
                if starts.any(|(at, _)| self.names.prefixes(&text[at..]).next().is_some()) {
                    self.tell(
                        text,
                        word.span.clone(),
                        "one terminal; put spaces in it if it is several symbols",
                    );
                }
                self.symbol(text, word.span.clone());
            }
        }
    }

    /// `(expr)+term`.
    fn names_and_signs(&mut self, word: &Piece) {
        let mut at = 0;
        while at < word.text.len() {
            let rest = &word.text[at..];
            let name = rest.find(|c| !is_in_name(c)).unwrap_or(rest.len());
            let end = word.text.ceil_char_boundary(at + name.max(1));
            self.symbol(&word.text[at..end], word.span_of(at..end));
            at = end;
        }
    }

    /// The longest known name, or else one character.
    fn compact(&mut self, word: &Piece) {
        let (text, mut at) = (&*word.text, 0);
        while at < text.len() {
            let rest = &text[at..];
            let mut length = self.names.prefixes(rest).max();
            if length.is_none() && !text[..at].ends_with(|c: char| c.is_ascii_lowercase()) {
                let run =
                    &rest[..rest.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(rest.len())];
                let span = word.span_of(at..at + run.len());
                let (least, most) =
                    (run.bytes().min().unwrap_or(0), run.bytes().max().unwrap_or(0));
                if TOKENS.contains(&run) {
                    self.tell(run, span, "one terminal; put spaces in it if it is several symbols");
                    length = Some(run.len());
                } else if most - least > 3 || run == "if" {
                    // The letters of an exercise are neighbours, and those of a word are not.
                    self.tell(run, span, "several symbols; in a list of symbols it would be one");
                }
            }
            let end = text.ceil_char_boundary(at + length.unwrap_or(1));
            self.symbol(&text[at..end], word.span_of(at..end));
            at = end;
        }
    }

    fn angled(&mut self, piece: &Piece, is_ebnf: bool) {
        let text = &*piece.text;
        let count_at = |at: usize| text[at..].chars().next().and_then(Count::of_sign);
        // Only brackets that a sign follows are a group.
        let (mut groups, mut open) = (FxHashSet::default(), Vec::new());
        for (at, bracket) in text.match_indices(['(', ')']).filter(|_| is_ebnf) {
            if bracket == "(" {
                open.push(at);
            } else if let Some(opening) = open.pop().filter(|_| count_at(at + 1).is_some()) {
                groups.extend([opening, at]);
            }
        }
        let (mut literal, mut at) = (0, 0);
        while let Some(c) = text[at..].chars().next() {
            let name = (c == '<').then(|| text[at + 1..].find(['<', '>'])).flatten();
            let name = name.map(|length| &text[at..at + length + 2]);
            let (item, end) = match name.filter(|it| is_angled(it) || self.heads.contains(it)) {
                Some(name) => (Item::Name(name.into()), at + name.len()),
                None if groups.contains(&at) && c == '(' => (Item::Open(Count::ONCE), at + 1),
                None if groups.contains(&at) => (Item::Close(Count::ONCE), at + 1),
                None => {
                    at += c.len_utf8();
                    continue;
                }
            };
            self.literal(piece, literal..at);
            let count = count_at(end).filter(|_| !matches!(item, Item::Open(_)));
            self.items.push((item, piece.span_of(at..end)));
            at = end;
            if let Some(count) = count {
                let (sign, span) = (&text[at..=at], piece.span_of(at..at + 1));
                if is_ebnf {
                    if !self.is_called_ebnf {
                        self.tell(sign, span.clone(), "a sign of EBNF, as `convert_ebnf_grammar` reads it, and not as a terminal");
                    }
                    self.items.push((Item::Suffix(count), span));
                    at += 1;
                } else if sign == "?" || !text[at + 1..].starts_with('<') {
                    self.tell(
                        sign,
                        span,
                        "a terminal; if it is a sign of EBNF, put `EBNF` in the dictionary's name",
                    );
                }
            }
            literal = at;
        }
        self.literal(piece, literal..at);
    }

    /// The text between two nonterminals. Spaces part the tokens of a word, so they do that here too.
    fn literal(&mut self, piece: &Piece, range: Range<usize>) {
        let text = &piece.text[range.clone()];
        if text.len() == piece.text.len() && text.trim().is_empty() {
            return self.symbol(text, piece.span.clone());
        }
        if text.contains(' ') {
            let reading = "symbols with spaces between them; the spaces are part of a word, but not of the terminals' names";
            self.tell(&piece.text, piece.span_of(range.clone()), reading);
        }
        let mut rest = text;
        while let Some(word) = rest.split(' ').find(|word| !word.is_empty()) {
            let after = rest.trim_start_matches(' ')[word.len()..].trim_start_matches(' ');
            let spaced = &rest[..rest.len() - after.len()];
            self.symbol(word, piece.part(word).span);
            if let Some((item @ Item::Terminal(_), _)) = self.items.last_mut()
                && spaced != word
                && *item == Item::Terminal(word.into())
            {
                *item = Item::Meant(word.into(), Meaning::Text(spaced.into()).into());
            }
            rest = after;
        }
        if !rest.is_empty() {
            self.items.push((Item::Terminal(rest.into()), piece.span_of(range)));
        }
    }

    /// A sign that is only ever a whole body may be meant as ε.
    fn doubt_empty_signs(&mut self, all: &[Definition]) {
        let (mut alone, mut others) = (Vec::new(), FxHashSet::default());
        for body in all.iter().flat_map(|it| it.items.split(|(item, _)| *item == Item::Bar)) {
            for (item, span) in body {
                match item {
                    Item::Terminal(name) if body.len() == 1 && MAYBE_EMPTY.contains(&&**name) => {
                        alone.push((&**name, span));
                    }
                    Item::Terminal(name) => _ = others.insert(&**name),
                    _ => {}
                }
            }
        }
        let is_doubtful = |name: &str| {
            let is_in_alphabet = name == "e" && others.contains("d");
            !(is_in_alphabet || others.contains(name) || self.terminals.contains(name))
        };
        let doubtful = alone.into_iter().find(|(name, _)| is_doubtful(name));
        if let Some((name, span)) = doubtful.filter(|_| !others.contains("")) {
            self.tell(name, span.clone(), "a terminal; an empty string is ε");
        }
    }
}
