//! The JSON notation: `{"start": "S", "rules": [{"head": "S", "body": [{"t": "a"}, {"n": "S"}]}]}`.
//!
//! Values are taken apart one level at a time, as raw slices of the text. That gives each its place,
//! lets all mistakes be reported at once, and never recurses.

use std::collections::BTreeMap;

use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::builder::{Builder, Span};
use super::problem::Problem;
use super::quoting::is_blank;
use super::tools;
use crate::grammar::{Characters, Grammar, Meaning, Rule, Symbol};

/// A text with no `version` is of version 1.
const VERSION: &str = "1";

/// JSON has no comments, but people put a line or two above it.
fn below_comments(text: &str) -> &str {
    let mut rest = text.trim_start_matches(is_blank);
    while rest.starts_with('#') || rest.starts_with("//") {
        rest = rest.trim_start_matches(|c| !matches!(c, '\n' | '\r')).trim_start_matches(is_blank);
    }
    rest
}

pub(super) fn looks_like(text: &str) -> bool {
    let inside = below_comments(text).strip_prefix('{');
    inside.is_some_and(|rest| rest.trim().is_empty() || rest.trim_start().starts_with(['"', '}']))
}

pub(super) fn read(text: &str, builder: &mut Builder) {
    let json = below_comments(text);
    match serde_json::from_str(json) {
        Ok(top) => Reader { text, builder }.grammar(top).unwrap_or_default(),
        Err(error) => {
            let lines = json.split_inclusive('\n').take(error.line().saturating_sub(1));
            let line_start = text.len() - json.len() + lines.map(str::len).sum::<usize>();
            let at = text.floor_char_boundary(line_start + error.column().saturating_sub(1));
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            let cause = cause.replace("EOF while parsing", "the text ends in the middle of");
            builder.error(at..at, Problem::Syntax(format!("expected valid JSON: {cause}")));
        }
    }
}

type Object<'a> = BTreeMap<String, &'a RawValue>;

struct Reader<'a> {
    text: &'a str,
    builder: &'a mut Builder,
}

/// Each function returns `None` after it has reported an error.
impl<'a> Reader<'a> {
    fn grammar(&mut self, top: &'a RawValue) -> Option<()> {
        let fields = self.object(top, "an object with `start` and `rules`")?;
        if let Some(version) = fields.get("version").filter(|version| version.get() != VERSION) {
            self.builder.error(self.span(version), Problem::NewerJson(version.get().into()));
            return None;
        }
        if let Some(start) = fields.get("start")
            && let Some(name) = self.name(start)
        {
            self.builder.start = Some(self.builder.nonterminal(&name, self.span(start)));
        }
        let rules = self.field(top, &fields, "rules", "a list `rules` in this object")?;
        for rule in self.list(rules, "a list of rules")? {
            self.rule(rule);
        }
        self.builder.symbols.joins_terminals =
            fields.get("characters").is_some_and(|it| it.get() == "true");
        // An earlier file may have a field of this name that is its author's own.
        let meanings = fields.get("meanings").and_then(|it| serde_json::from_str(it.get()).ok());
        for (name, value) in meanings.into_iter().flat_map(BTreeMap::<String, Value>::into_iter) {
            if let Some((terminal, meaning)) =
                self.builder.symbols.terminal(&name).zip(meaning(&value))
            {
                self.builder.symbols.define(terminal, meaning);
            }
        }
        Some(())
    }

    fn rule(&mut self, rule: &'a RawValue) -> Option<()> {
        let fields = self.object(rule, "a rule: an object with `head` and `body`")?;
        let head = self.field(rule, &fields, "head", "a `head` in this rule").and_then(|head| {
            let name = self.name(head)?;
            Some(self.builder.nonterminal(&name, self.span(head)))
        });
        let body = self.field(rule, &fields, "body", "a `body` in this rule")?;
        let body = self.list(body, "a list of symbols, which is empty for ε")?;
        let body: Vec<_> = body.into_iter().map(|symbol| self.symbol(symbol)).collect();
        self.builder.rule(head?, body.into_iter().collect::<Option<_>>()?, self.span(rule));
        Some(())
    }

    fn symbol(&mut self, symbol: &'a RawValue) -> Option<Symbol> {
        const SYMBOL: &str = r#"a terminal `{"t": "a"}` or a nonterminal `{"n": "S"}`"#;
        let fields = self.object(symbol, SYMBOL)?;
        match (fields.get("t"), fields.get("n")) {
            (Some(t), None) => {
                let name = self.name(t)?;
                if let Some(opaque) = fields.get("opaque")
                    && self.expect(opaque.get().parse().ok(), opaque, "`true` or `false`")?
                {
                    let terminal = self.builder.symbols.intern_terminal(&name);
                    if self.builder.symbols.meaning(terminal).is_none() {
                        self.builder.symbols.define(terminal, tools::meaning_of(&name));
                    }
                }
                Some(self.builder.terminal(&name, self.span(t)))
            }
            (None, Some(n)) => {
                self.name(n).map(|name| self.builder.nonterminal(&name, self.span(n)).into())
            }
            _ => self.expect(None, symbol, SYMBOL),
        }
    }

    fn object(&mut self, value: &'a RawValue, what: &'static str) -> Option<Object<'a>> {
        self.expect(serde_json::from_str(value.get()).ok(), value, what)
    }

    fn list(&mut self, value: &'a RawValue, what: &'static str) -> Option<Vec<&'a RawValue>> {
        self.expect(serde_json::from_str(value.get()).ok(), value, what)
    }

    fn name(&mut self, value: &RawValue) -> Option<String> {
        let name = serde_json::from_str(value.get()).ok().filter(|name: &String| !name.is_empty());
        self.expect(name, value, "a name: a string that is not empty")
    }

    fn field(
        &mut self,
        object: &RawValue,
        fields: &Object<'a>,
        key: &str,
        what: &'static str,
    ) -> Option<&'a RawValue> {
        self.expect(fields.get(key).copied(), object, what)
    }

    fn expect<T>(&mut self, found: Option<T>, at: &RawValue, what: &'static str) -> Option<T> {
        if found.is_none() {
            self.builder.error(self.span(at), Problem::Expected(what));
        }
        found
    }

    fn span(&self, value: &RawValue) -> Span {
        let start = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        start..start + value.get().len()
    }
}

fn meaning(value: &Value) -> Option<Meaning> {
    let text = |key: &str| value.get(key)?.as_str().filter(|it| !it.is_empty()).map(Box::from);
    let class = || {
        let ranges: Vec<[char; 2]> = serde_json::from_value(value.get("class")?.clone()).ok()?;
        Some(Meaning::Class(Characters::new(ranges.into_iter().map(|[first, last]| first..=last))))
    };
    match value.as_str() {
        Some("token") => Some(Meaning::Token),
        Some("regex") => Some(Meaning::Regex),
        Some("pattern") => Some(Meaning::Pattern),
        _ => text("text")
            .map(Meaning::Text)
            .or(text("any_case").map(Meaning::AnyCase))
            .or_else(class),
    }
}

fn described(meaning: &Meaning) -> Value {
    match meaning {
        Meaning::Text(text) => json!({"text": text}),
        Meaning::AnyCase(text) => json!({"any_case": text}),
        Meaning::Class(class) => {
            json!({"class": Vec::from_iter(class.ranges().iter().map(|it| [it.start(), it.end()]))})
        }
        Meaning::Token => "token".into(),
        Meaning::Regex => "regex".into(),
        Meaning::Pattern => "pattern".into(),
    }
}

/// One rule a line.
pub(super) fn write(grammar: &Grammar) -> String {
    let name = |symbol: Symbol| Value::from(grammar.symbols().name(symbol));
    let symbol = |&symbol: &Symbol| {
        let key = if symbol.terminal().is_some() { 't' } else { 'n' };
        let is_opaque = symbol.terminal().is_some_and(|it| grammar.symbols().is_opaque(it));
        let opaque = if is_opaque { r#", "opaque": true"# } else { "" };
        format!(r#"{{"{key}": {}{opaque}}}"#, name(symbol))
    };
    let rule = |rule: &Rule| {
        let body: Vec<_> = rule.body.iter().map(symbol).collect();
        format!("\n  {{\"head\": {}, \"body\": [{}]}}", name(rule.head.into()), body.join(", "))
    };
    let rules: Vec<_> = grammar.rules().iter().map(rule).collect();
    let start = name(grammar.start().into());
    let meanings = grammar.terminals().into_iter().filter_map(|it| {
        Some(format!("\n  {}: {}", name(it.into()), described(grammar.symbols().meaning(it)?)))
    });
    let meanings = Vec::from_iter(meanings).join(",");
    let mut more =
        String::from(if grammar.is_of_characters() { ", \"characters\": true" } else { "" });
    if !meanings.is_empty() {
        more += &format!(", \"meanings\": {{{meanings}\n}}");
    }
    format!(
        "{{\"version\": {VERSION}, \"start\": {start}, \"rules\": [{}\n]{more}}}\n",
        rules.join(",")
    )
}
