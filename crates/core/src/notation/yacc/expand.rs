//! Makes definitions of the rules. Each use of one of Menhir's rules with parameters becomes a
//! nonterminal of its own, named like the use: `list(item)`.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::Declarations;
use super::rules::{Part, Rule};
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::{Excerpt, Problem};
use crate::notation::tools::items::{Count, Definition, Item};

/// The languages of Menhir's standard library.
pub(super) const LIBRARY: &str = "option(X): | X ioption(X): | X boption(X): | X loption(X): | X
    pair(X, Y): X Y separated_pair(X, S, Y): X S Y preceded(O, X): O X terminated(X, C): X C
    delimited(O, X, C): O X C list(X): | X list(X) nonempty_list(X): X | X nonempty_list(X)
    separated_list(S, X): | separated_nonempty_list(S, X)
    separated_nonempty_list(S, X): X | X S separated_nonempty_list(S, X)
    endrule(X): X midrule(X): X anonymous(X): X embedded(X): X rev(X): X flatten(X): X
    append(X, Y): X Y epsilon:";

/// Expansion may make this many bytes of names, beside some for each byte of the text.
const SPARE: usize = 2_000_000;

type Items = Vec<(Item, Span)>;

struct Use<'a> {
    name: String,
    rule: &'a Rule<'a>,
    arguments: Vec<Item>,
    /// The place of the use, for a rule that is not in the text.
    at: Option<usize>,
}

/// An open bracket.
struct Call {
    callee: Option<String>,
    span: Span,
    arguments: Vec<Item>,
    outer: Items,
}

struct Expansion<'a> {
    /// The rules of each name, and whether they are the library's.
    rules: FxHashMap<&'a str, (Vec<&'a Rule<'a>>, bool)>,
    declarations: &'a Declarations<'a>,
    waiting: VecDeque<Use<'a>>,
    made: FxHashSet<String>,
    anonymous: Vec<Definition>,
    limit: usize,
    room: usize,
}

pub(super) fn expand<'a>(
    text: &str,
    rules: &'a [Rule<'a>],
    library: &'a [Rule<'a>],
    declarations: &'a Declarations<'a>,
    builder: &mut Builder,
) -> Option<Vec<Definition>> {
    let plain = rules.iter().filter(|rule| rule.parameters.is_empty());
    let limit = SPARE + 16 * text.len();
    let mut expansion = Expansion {
        rules: FxHashMap::default(),
        declarations,
        waiting: plain
            .map(|rule| Use { name: rule.name.into(), rule, arguments: Vec::new(), at: None })
            .collect(),
        made: FxHashSet::default(),
        anonymous: Vec::new(),
        limit,
        room: limit,
    };
    for rule in rules {
        expansion.rules.entry(rule.name).or_default().0.push(rule);
    }
    for rule in library {
        expansion.rules.entry(rule.name).or_insert((vec![rule], true));
    }
    let mut definitions = Vec::new();
    while let Some(used) = expansion.waiting.pop_front() {
        match expansion.body(&used) {
            Ok(mut items) => {
                items.shrink_to_fit();
                let span = used.at.map_or(used.rule.span.clone(), |at| at..at);
                definitions.push(Definition { name: used.name, span, items });
            }
            Err((span, problem)) => {
                builder.error(span, problem);
                return None;
            }
        }
    }
    definitions.append(&mut expansion.anonymous);
    (!builder.has_errors()).then_some(definitions)
}

impl<'a> Expansion<'a> {
    fn body(&mut self, used: &Use<'a>) -> Result<Items, (Span, Problem)> {
        let bound: FxHashMap<_, _> =
            used.rule.parameters.iter().copied().zip(&used.arguments).collect();
        let (mut items, mut calls) = (Items::new(), Vec::<Call>::new());
        self.spend(
            used.name.len() + used.arguments.len(),
            &used.at.map_or(used.rule.span.clone(), |at| at..at),
        )?;
        for (part, span) in &used.rule.parts {
            let mut span = used.at.map_or(span.clone(), |at| at..at);
            let item = match part {
                Part::Name(name) => match (bound.get(name), self.rules.get(name)) {
                    (Some(&argument), _) => argument.clone(),
                    (_, Some((rules, true))) if rules[0].parameters.is_empty() => {
                        self.call(name, Vec::new(), &span)?
                    }
                    (_, Some((_, false))) => Item::Name((*name).into()),
                    (_, Some(_)) if !calls.is_empty() => Item::Name((*name).into()),
                    _ if self.declarations.nonterminals.contains(name) => {
                        Item::Name((*name).into())
                    }
                    _ => Item::Token((*name).into()),
                },
                Part::Literal(_, value) => Item::Terminal(value.clone()),
                Part::Bar => Item::Bar,
                Part::Suffix(count) => Item::Suffix(*count),
                Part::Open(callee) => {
                    let callee = callee
                        .map(|name| bound.get(name).map_or(name, |it| spelling(it)).to_owned());
                    let outer =
                        if callee.is_some() { std::mem::take(&mut items) } else { Vec::new() };
                    let (is_group, cost) =
                        (callee.is_none(), callee.as_ref().map_or(0, String::len));
                    self.spend(cost, &span)?;
                    calls.push(Call { callee, span: span.clone(), arguments: Vec::new(), outer });
                    if !is_group {
                        continue;
                    }
                    Item::Open(Count::ONCE)
                }
                Part::Comma | Part::Close => match (calls.pop(), part) {
                    (Some(Call { callee: None, .. }), Part::Close) => Item::Close(Count::ONCE),
                    (Some(mut call @ Call { callee: Some(_), .. }), _) => {
                        call.arguments.push(self.argument(std::mem::take(&mut items), &span)?);
                        if matches!(part, Part::Comma) {
                            calls.push(call);
                            continue;
                        }
                        (items, span) = (call.outer, call.span);
                        self.call(&call.callee.unwrap_or_default(), call.arguments, &span)?
                    }
                    _ => return Err((span, Problem::Expected("a symbol, an action, `|` or `;`"))),
                },
            };
            self.spend(4 + spelling(&item).len(), &span)?;
            items.push((item, span));
        }
        match calls.pop() {
            Some(call) => Err((call.span, Problem::Expected("a bracket that closes this one"))),
            None => Ok(items),
        }
    }

    /// One symbol for what stands between two commas.
    fn argument(&mut self, mut items: Items, end: &Span) -> Result<Item, (Span, Problem)> {
        if let [(Item::Name(_) | Item::Terminal(_) | Item::Token(_), _)] = items[..] {
            return Ok(items.remove(0).0);
        }
        let name =
            format!("({})", items.iter().map(|it| spelling(&it.0)).collect::<Vec<_>>().join(" "));
        self.spend(name.len(), end)?;
        if self.made.insert(name.clone()) {
            let at = items.first().map_or(end.start, |it| it.1.start);
            self.anonymous.push(Definition { name: name.clone(), span: at..at, items });
        }
        Ok(Item::Name(name))
    }

    fn call(
        &mut self,
        callee: &str,
        arguments: Vec<Item>,
        span: &Span,
    ) -> Result<Item, (Span, Problem)> {
        let name =
            format!("{callee}({})", arguments.iter().map(spelling).collect::<Vec<_>>().join(","));
        if self.made.insert(name.clone()) {
            let fits = |rule: &&Rule| rule.parameters.len() == arguments.len();
            let Some((rules, is_library)) =
                self.rules.get(callee).filter(|it| it.0.iter().all(fits)).cloned()
            else {
                let message = format!(
                    "expected a rule for {} with as many parameters as it has arguments here",
                    Excerpt::from(callee)
                );
                return Err((span.clone(), Problem::Syntax(message)));
            };
            self.spend(rules.len().saturating_mul(name.len()), span)?;
            let at = is_library.then_some(span.start);
            self.waiting.extend(rules.into_iter().map(|rule| Use {
                name: name.clone(),
                rule,
                arguments: arguments.clone(),
                at,
            }));
        }
        Ok(Item::Name(name))
    }

    fn spend(&mut self, cost: usize, span: &Span) -> Result<(), (Span, Problem)> {
        self.room = self.room.checked_sub(cost).ok_or_else(|| {
            let unit = "bytes; they may grow without end";
            (span.clone(), Problem::TooMany("the rules with parameters", self.limit, unit))
        })?;
        Ok(())
    }
}

fn spelling(item: &Item) -> &str {
    match item {
        Item::Name(name) | Item::Terminal(name) | Item::Token(name) => name,
        Item::Open(_) => "(",
        Item::Close(_) => ")",
        Item::Suffix(Count::OPTIONAL) => "?",
        Item::Suffix(Count::ANY) => "*",
        Item::Suffix(_) => "+",
        _ => "|",
    }
}
