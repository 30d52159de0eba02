//! What the EBNFs of the W3C and of ISO share: exceptions, strings without escapes, and names without
//! rules, which are terminals.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Class;
use super::items::{Count, Definition, Item, Undefined};
use super::lower::lower;
use super::pieces::{Fault, Kind, Pieces};
use crate::grammar::Characters;
use crate::notation::TokenKind;
use crate::notation::builder::{Builder, Span};
use crate::notation::problem::Problem;

type Items = [(Item, Span)];
/// Strings, and the characters of large classes.
type Choices = (Vec<String>, Characters);

pub(super) fn finish(
    text: &str,
    pieces: Pieces,
    all: Vec<Definition>,
    builder: &mut Builder,
) -> Result<(), Fault> {
    pieces.mark(builder);
    let escape = pieces.all.iter().find(|it| match it.kind {
        Kind::Quoted => [r"\n", r"\t", r"\r", r"\r\n", r"\\"].contains(&it.inside()),
        Kind::Class => [r"\n", r"\t", r"\r", r"\s", r"\d", r"\w", r"\x", r"\u"]
            .iter()
            .any(|escape| it.text.contains(escape)),
        _ => false,
    });
    if let Some(piece) = escape {
        let sense = "it stands, since a backslash starts no escape in this EBNF";
        builder.warn(piece.span(), Problem::ReadAs(piece.text.into(), sense));
    }
    drop(pieces);
    let mut bodies: FxHashMap<_, Vec<_>> = FxHashMap::default();
    all.iter().for_each(|it| bodies.entry(&*it.name).or_default().push(&it.items[..]));
    let mut exceptions = Exceptions { bodies, steps: 100_000 + text.len(), left_out: None };
    let (mut plain, mut empty) = (Vec::new(), None);
    for Definition { name, span, items } in &all {
        let mut items = exceptions.removed(items, builder)?;
        for (item, span) in &mut items {
            if let Item::Name(name) = item
                && !exceptions.bodies.contains_key(&**name)
                && ["ε", "ϵ", "λ", "epsilon", "empty"].contains(&&*name.to_ascii_lowercase())
            {
                empty = empty.or(name.eq_ignore_ascii_case("empty").then(|| span.clone()));
                *item = Item::Terminal(String::new());
            }
        }
        items.shrink_to_fit();
        plain.push(Definition { name: name.clone(), span: span.clone(), items });
    }
    if let Some(span) = empty {
        let sense = "ε; quote it if it is a terminal";
        builder.warn(span.clone(), Problem::ReadAs(text[span].into(), sense));
    }
    if let Some(span) = exceptions.left_out.take() {
        let effect = "the grammar may derive words that its exceptions forbid";
        builder.warn(span.clone(), Problem::LeftOut(text[span].into(), effect));
    }
    // Rules that only exceptions use are now unreachable, which casts no doubt on the start symbol.
    let is_sure = all.iter().flat_map(|it| &it.items).any(|it| it.0 == Item::Except)
        && 2 * exceptions.reached(&all[0].name) > exceptions.bodies.len();
    drop(all);
    lower(text, &plain, Undefined::Terminal, builder);
    if is_sure {
        builder.start = builder.symbols.nonterminal(&plain[0].name);
    }
    Ok(())
}

struct Exceptions<'a> {
    bodies: FxHashMap<&'a str, Vec<&'a Items>>,
    /// What may still be spent on working them out, which keeps the time linear.
    steps: usize,
    /// The first that could not be worked out.
    left_out: Option<Span>,
}

impl Exceptions<'_> {
    /// How many heads `start` leads to, as the rules are written.
    fn reached(&self, start: &str) -> usize {
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![start]);
        while let Some(name) = waiting.pop() {
            let Some(bodies) = self.bodies.get(name).filter(|_| seen.insert(name)) else {
                continue;
            };
            for (item, _) in bodies.iter().copied().flatten() {
                if let Item::Name(used) = item {
                    waiting.push(used.as_str());
                }
            }
        }
        seen.len()
    }

    /// `A - B` becomes the difference where both are choices among terminals, and `A` elsewhere.
    fn removed(
        &mut self,
        items: &Items,
        builder: &mut Builder,
    ) -> Result<Vec<(Item, Span)>, Fault> {
        let (mut done, mut rest) = (Vec::<(Item, Span)>::new(), items);
        while let Some(((item, sign), after)) = rest.split_first() {
            rest = after;
            if *item != Item::Except {
                done.push((item.clone(), sign.clone()));
                continue;
            }
            if done.last().is_none_or(|it| matches!(it.0, Item::Bar | Item::Open(_))) {
                return Err((sign.clone(), "something before the `-` of an exception"));
            }
            let length =
                operand_length(rest).ok_or((sign.clone(), "a whole exception after `-`"))?;
            let (excepted, after) = rest.split_at(length);
            rest = after;
            let span = sign.start..excepted.last().map_or(sign.end, |it| it.1.end);
            let Some((start, kept)) = self.difference(&done, excepted) else {
                builder.mark(span.clone(), TokenKind::Comment);
                self.left_out.get_or_insert(span);
                continue;
            };
            let whole = done[start].1.start..span.end;
            let mut choice = vec![Item::Open(Count::ONCE)];
            let (strings, class) = kept;
            let class = class.example().map(|_| Item::class(Class::of(&class), &class.to_string()));
            let kept = strings.into_iter().map(Item::Terminal).chain(class);
            choice.extend(kept.flat_map(|it| [it, Item::Bar]));
            choice.pop();
            choice.push(match choice.is_empty() {
                true => Item::Class(Class::default()),
                false => Item::Close(Count::ONCE),
            });
            done.truncate(start);
            done.extend(choice.into_iter().map(|item| (item, whole.clone())));
        }
        Ok(done)
    }

    /// Where the last operand of `done` starts, and which of its terminals are not `excepted`.
    fn difference(&mut self, done: &Items, excepted: &Items) -> Option<(usize, Choices)> {
        let (mut start, mut depth) = (done.len(), 0);
        while start == done.len() || depth < 0 {
            self.steps = self.steps.checked_sub(1)?;
            start = start.checked_sub(1)?;
            depth += nesting(&done[start].0);
        }
        if matches!(done[..start].last(), Some((Item::Prefix(_), _))) || excepted.is_empty() {
            return None;
        }
        let ((mut kept, class), (gone, lost)) =
            (self.choices(&done[start..])?, self.choices(excepted)?);
        let class = class
            .without(&lost.union(&Characters::of(gone.iter().filter_map(|it| it.parse().ok()))));
        let mut gone = FxHashSet::from_iter(gone);
        kept.retain(|it| {
            !it.parse().is_ok_and(|c| lost.contains(c) || class.contains(c))
                && gone.insert(it.clone())
        });
        Some((start, (kept, class)))
    }

    /// The terminals that some items offer, if each of their words is one terminal.
    fn choices(&mut self, items: &Items) -> Option<Choices> {
        let (mut found, mut seen, mut bodies) = (Vec::new(), FxHashSet::default(), vec![items]);
        let (mut large, mut at) = (Vec::new(), 0);
        while let Some(&body) = bodies.get(at) {
            let mut is_after_operand = false;
            for (item, _) in body {
                let is_joint = matches!(item, Item::Bar | Item::Close(_));
                if is_joint != is_after_operand {
                    return None;
                }
                is_after_operand = !matches!(item, Item::Bar | Item::Open(_));
                let before = found.len() + bodies.len();
                match item {
                    // A long name would cost more than its one step.
                    Item::Terminal(name) | Item::Name(name) if name.len() > 100 => return None,
                    Item::Terminal(name) => found.push(name.clone()),
                    Item::Class(class) => match class.members() {
                        Some(members) => found.extend(members.iter().map(char::to_string)),
                        None => {
                            self.steps = self.steps.saturating_sub(class.ranges.len());
                            large.extend_from_slice(class.characters().ranges());
                        }
                    },
                    Item::Name(name) if seen.insert(name) => {
                        bodies.extend(self.bodies.get(&**name).filter(|it| it.len() < self.steps)?)
                    }
                    Item::Name(_) | Item::Bar | Item::Open(Count::ONCE) | Item::Close(_) => {}
                    _ => return None,
                }
                self.steps = self.steps.saturating_sub(1 + found.len() + bodies.len() - before);
                if self.steps == 0 {
                    return None;
                }
            }
            at += is_after_operand.then_some(1)?;
        }
        Some((found, Characters::new(large)))
    }
}

fn nesting(item: &Item) -> isize {
    isize::from(matches!(item, Item::Open(_))) - isize::from(matches!(item, Item::Close(_)))
}

/// The length of the operand that `items` start with. `None` if its brackets do not close.
fn operand_length(items: &Items) -> Option<usize> {
    let (mut depth, mut is_whole) = (0, false);
    for (at, (item, _)) in items.iter().enumerate() {
        let is_end = matches!(item, Item::Bar | Item::Close(_));
        if depth == 0 && (is_end || (is_whole && !matches!(item, Item::Suffix(_)))) {
            return Some(at);
        }
        depth += nesting(item);
        is_whole = !matches!(item, Item::Prefix(_));
    }
    (depth == 0).then_some(items.len())
}
