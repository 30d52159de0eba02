//! Makes plain rules of EBNF. Each group, option, repetition and small class becomes a helper.

use rustc_hash::FxHashMap;

use super::atoms::{Atom, Atoms};
use super::items::{Count, Definition, Item, Undefined};
use crate::grammar::{Nonterminal, Shorthand, Source, Symbol};
use crate::notation::builder::{Builder, Span};
use crate::notation::ebnf::HelperNames;
use crate::notation::problem::Problem;
use crate::notation::{MAX_NESTING, TokenKind};

/// Counts may add this many symbols to a grammar, beside some for each byte of its text.
const SPARE: usize = 200_000;

/// The first definition is the start symbol, unless the builder has another.
pub(in crate::notation) fn lower(
    text: &str,
    all: &[Definition],
    undefined: Undefined,
    builder: &mut Builder,
) {
    all.iter().for_each(|it| _ = builder.symbols.intern_nonterminal(&it.name));
    let used = all.iter().flat_map(|it| &it.items).filter_map(|(item, _)| match item {
        Item::Name(name) | Item::Terminal(name) | Item::Token(name) | Item::Meant(name, _) => {
            Some(&**name)
        }
        _ => None,
    });
    let mut lowering = Lowering {
        text,
        atoms: Atoms::new(text, all, undefined),
        names: HelperNames::new(all.iter().map(|it| &*it.name).chain(used)),
        classes: FxHashMap::default(),
        room: limit(text),
        made: Vec::new(),
        builder,
    };
    for definition in all {
        if lowering.builder.is_over_a_limit {
            break;
        }
        let head = lowering.builder.nonterminal(&definition.name, definition.span.clone());
        let bodies = lowering.bodies(definition).unwrap_or_default();
        let own = bodies.into_iter().map(|(body, span)| (head, body, span));
        for (head, body, span) in own.chain(std::mem::take(&mut lowering.made)) {
            lowering.builder.rule(head, body, span);
        }
    }
    let (notation, classes) = (lowering.builder.notation.name(), lowering.atoms.classes());
    builder.symbols.source = Some(Source { notation, text: text.into(), classes }.into());
}

fn limit(text: &str) -> usize {
    SPARE + 2 * text.len()
}

type Body = (Vec<Symbol>, Span);

struct Lowering<'a> {
    text: &'a str,
    builder: &'a mut Builder,
    atoms: Atoms<'a>,
    names: HelperNames,
    /// The helper for each small class.
    classes: FxHashMap<Vec<Symbol>, Nonterminal>,
    room: usize,
    /// The rules of the helpers, which follow those of their definition.
    made: Vec<(Nonterminal, Vec<Symbol>, Span)>,
}

/// What stands between two brackets, or a whole definition.
struct Frame {
    opening: Option<(Count, Span)>,
    done: Vec<Operand>,
    body: Body,
    /// The class that is all of the body.
    class: Option<Operand>,
    /// It waits for what it repeats.
    prefix: Option<(Count, Span)>,
}

/// One thing that a suffix can follow.
struct Operand {
    bodies: Vec<Body>,
    /// Those of a small class, in place of bodies.
    members: Option<Vec<Symbol>>,
    span: Span,
}

impl Operand {
    fn of(body: Body) -> Operand {
        Operand { span: body.1.clone(), bodies: vec![body], members: None }
    }
}

impl Frame {
    fn new(opening: Option<(Count, Span)>, at: usize) -> Frame {
        Frame { opening, done: Vec::new(), body: (Vec::new(), at..at), class: None, prefix: None }
    }

    fn end_body(&mut self, at: usize) {
        let body = std::mem::replace(&mut self.body, (Vec::new(), at..at));
        self.done.push(self.class.take().unwrap_or_else(|| Operand::of(body)));
    }
}

impl Lowering<'_> {
    /// `None` after an error.
    fn bodies(&mut self, definition: &Definition) -> Option<Vec<Body>> {
        let (head, mut outer) = (&*definition.name, Vec::new());
        let mut frame = Frame::new(None, definition.span.end);
        let mut items = definition.items.iter().peekable();
        while let Some((item, span)) = items.next() {
            self.builder.afford_rules(self.made.len().max(definition.items.len() / 2), span)?;
            if let Some((_, prefix)) = frame.prefix.as_ref().filter(|_| !starts_operand(item)) {
                return self
                    .fail(prefix, Problem::Expected("something to repeat after this count"));
            }
            if !matches!(
                item,
                Item::Terminal(_)
                    | Item::Name(_)
                    | Item::Token(_)
                    | Item::Meant(..)
                    | Item::Class(_)
            ) {
                self.builder.mark(span.clone(), TokenKind::Punctuation);
            }
            let mut operand = match *item {
                Item::Bar => {
                    frame.end_body(span.end);
                    continue;
                }
                Item::Prefix(count) => {
                    frame.prefix = Some((count, span.clone()));
                    continue;
                }
                Item::Suffix(_) => {
                    return self
                        .fail(span, Problem::Expected("something to repeat before this sign"));
                }
                Item::Open(_) if outer.len() == MAX_NESTING => {
                    return self.fail(span, Problem::TooDeep);
                }
                Item::Open(count) => {
                    let inner = Frame::new(Some((count, span.clone())), span.end);
                    outer.push(std::mem::replace(&mut frame, inner));
                    continue;
                }
                Item::Close(count) => {
                    let Some((_, opening)) = frame.opening.take().filter(|it| it.0 == count) else {
                        return self.fail(
                            span,
                            Problem::Expected("an opening bracket of this kind before it"),
                        );
                    };
                    frame.end_body(span.end);
                    let inner = std::mem::replace(&mut frame, outer.pop()?);
                    let bodies = self.alternatives(head, inner)?;
                    let group = Operand { bodies, members: None, span: opening.start..span.end };
                    self.repeated(head, group, count)?
                }
                _ => self.atom(item, span),
            };
            while let Some((Item::Suffix(count), sign)) =
                items.next_if(|it| matches!(it.0, Item::Suffix(_)))
            {
                self.builder.mark(sign.clone(), TokenKind::Punctuation);
                operand.span.end = sign.end;
                operand = self.repeated(head, operand, *count)?;
            }
            if let Some((count, sign)) = frame.prefix.take() {
                operand.span.start = sign.start;
                operand = self.repeated(head, operand, count)?;
            }
            let is_alone = frame.body.1.is_empty()
                && items.peek().is_none_or(|next| matches!(next.0, Item::Bar | Item::Close(_)));
            if is_alone && operand.members.as_ref().is_some_and(|it| it.len() > 1) {
                frame.class = Some(operand);
            } else {
                let start =
                    if frame.body.1.is_empty() { operand.span.start } else { frame.body.1.start };
                frame.body.1 = start..operand.span.end;
                frame.body.0.extend(self.sequence(head, operand)?);
            }
        }
        match (frame.opening.take(), frame.prefix.take()) {
            (Some((_, span)), _) => {
                self.fail(&span, Problem::Expected("a bracket that closes this one"))
            }
            (_, Some((_, span))) => {
                self.fail(&span, Problem::Expected("something to repeat after this count"))
            }
            _ => {
                frame.end_body(0);
                self.alternatives(head, frame)
            }
        }
    }

    fn fail<T>(&mut self, span: &Span, problem: Problem) -> Option<T> {
        self.builder.error(span.clone(), problem);
        None
    }

    fn atom(&mut self, item: &Item, span: &Span) -> Operand {
        let (bodies, members) = match self.atoms.symbols(item, span, self.builder) {
            Atom::One(symbol) => (vec![(Vec::from_iter(symbol), span.clone())], None),
            Atom::Members(members) => (Vec::new(), Some(members)),
        };
        Operand { bodies, members, span: span.clone() }
    }

    /// The bodies of an operand, with a class written out.
    fn written_out(&mut self, operand: Operand) -> Option<Vec<Body>> {
        let Some(members) = operand.members else { return Some(operand.bodies) };
        self.builder.afford_members(members.len(), &operand.span)?;
        Some(members.into_iter().map(|it| (vec![it], operand.span.clone())).collect())
    }

    /// The symbols that stand for an operand in a body.
    fn sequence(&mut self, head: &str, mut operand: Operand) -> Option<Vec<Symbol>> {
        let (members, span) = (operand.members.clone(), operand.span.clone());
        if operand.bodies.len() == 1 {
            return Some(operand.bodies.remove(0).0);
        } else if let Some(&[only]) = members.as_deref() {
            return Some(vec![only]);
        } else if let Some(&known) = members.as_ref().and_then(|it| self.classes.get(it)) {
            return Some(vec![known.into()]);
        }
        let bodies = self.written_out(operand)?;
        let helper = self.helper(head, Shorthand::Group, bodies, &span);
        self.classes.extend(members.map(|members| (members, helper)));
        Some(vec![helper.into()])
    }

    /// A class that is a whole alternative needs no helper, unless it shares a character with another
    /// alternative. That character then has two trees, and one rule would hide it.
    fn alternatives(&mut self, head: &str, frame: Frame) -> Option<Vec<Body>> {
        let mut uses: FxHashMap<Symbol, usize> = FxHashMap::default();
        for it in frame.done.iter().filter(|_| self.builder.symbols.joins_terminals) {
            let single = it.bodies.iter().map(|body| &body.0).filter(|body| body.len() == 1);
            single.chain(&it.members).flatten().for_each(|&it| *uses.entry(it).or_default() += 1);
        }
        let mut bodies = Vec::new();
        for operand in frame.done {
            if operand.members.iter().flatten().any(|it| uses.get(it) > Some(&1)) {
                let span = operand.span.clone();
                bodies.push((self.sequence(head, operand)?, span));
            } else {
                bodies.append(&mut self.written_out(operand)?);
            }
        }
        Some(bodies)
    }

    fn repeated(&mut self, head: &str, operand: Operand, count: Count) -> Option<Operand> {
        let span = operand.span.clone();
        let kind = match count {
            Count::ONCE => return Some(operand),
            Count::OPTIONAL => Shorthand::Optional,
            Count::ANY => Shorthand::Repeated,
            Count::SOME => Shorthand::AtLeastOnce,
            _ => return Some(Operand::of((self.counted(head, operand, count)?, span))),
        };
        let bodies = self.written_out(operand)?;
        Some(Operand::of((vec![self.helper(head, kind, bodies, &span).into()], span)))
    }

    /// `x{2,4}` is `x x (x x?)?`, which has one tree for each number of `x`.
    fn counted(&mut self, head: &str, operand: Operand, count: Count) -> Option<Vec<Symbol>> {
        let span = operand.span.clone();
        let Some(optional) = count.most.unwrap_or(count.least).checked_sub(count.least) else {
            return self
                .fail(&span, Problem::Expected("a count whose least is not above its most"));
        };
        let once = self.sequence(head, operand)?;
        let cost = count
            .least
            .saturating_add(optional.saturating_mul(4))
            .saturating_mul(once.len().max(1));
        let Some(room) = self.room.checked_sub(cost) else {
            return self.fail(&span, Problem::TooMany("the counts", limit(self.text), "symbols"));
        };
        self.room = room;
        let mut rest = match count.most {
            None => Some(self.helper(
                head,
                Shorthand::Repeated,
                vec![(once.clone(), span.clone())],
                &span,
            )),
            Some(_) => None,
        };
        for _ in 0..optional {
            let body = once.iter().copied().chain(rest.map(Symbol::from)).collect();
            rest = Some(self.helper(head, Shorthand::Optional, vec![(body, span.clone())], &span));
        }
        Some(once.repeat(count.least).into_iter().chain(rest.map(Symbol::from)).collect())
    }

    fn helper(
        &mut self,
        head: &str,
        kind: Shorthand,
        bodies: Vec<Body>,
        span: &Span,
    ) -> Nonterminal {
        let name = self.names.next(head, kind);
        self.builder.symbols.add_shorthand(&name, kind, &self.text[span.clone()]);
        let helper = self.builder.symbols.intern_nonterminal(&name);
        let (ends, goes_on) = (
            kind != Shorthand::Repeated,
            matches!(kind, Shorthand::Repeated | Shorthand::AtLeastOnce),
        );
        for (body, span) in bodies {
            let again = goes_on.then(|| [&body[..], &[helper.into()]].concat());
            let rules = ends.then_some(body).into_iter().chain(again);
            self.made.extend(rules.map(|body| (helper, body, span.clone())));
        }
        if matches!(kind, Shorthand::Repeated | Shorthand::Optional) {
            self.made.push((helper, Vec::new(), span.clone()));
        }
        helper
    }
}

fn starts_operand(item: &Item) -> bool {
    !matches!(item, Item::Bar | Item::Close(_) | Item::Suffix(_) | Item::Prefix(_))
}
