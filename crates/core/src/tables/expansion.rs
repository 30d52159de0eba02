//! Writes out the shorthands of EBNF as the tool does that a grammar is for. Whether a table has a
//! conflict depends on that, although the language does not.

use rustc_hash::FxHashMap;

use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, OrderedSet, Rule, Shorthand, Symbol};

/// In symbols made.
const EFFORT: usize = 2_000_000;

/// How the repetitions, options and groups of a grammar became plain rules for its tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expansion {
    /// As reading does: each has a helper, with `R → x R | ε` for `x*` and `R → x | x R` for `x+`.
    Helpers,
    /// The same, with one helper for all that are alike, as in Menhir.
    Shared,
    /// The same, but `x+` is `x x*`, as for a parser that works from the top.
    Loops,
    /// As in Lark: options and groups are multiplied out, `x+` is `P → x | P x`, and `x*` is `P` or nothing.
    Multiplied,
}

type Bodies = Vec<Vec<Symbol>>;

/// `None` if there are no shorthands. What would grow too large keeps its helpers.
pub(super) fn expanded(grammar: &Grammar) -> Option<(Grammar, Expansion)> {
    grammar.symbols().shorthands_as_read().first()?;
    let way = match grammar.symbols().source.as_ref().map(|it| it.notation) {
        None => Expansion::Helpers,
        Some("lark") => Expansion::Multiplied,
        Some("yacc") => Expansion::Shared,
        Some(_) => Expansion::Loops,
    };
    let result = (way != Expansion::Helpers).then(|| expand(grammar, way)).flatten();
    Some(result.map_or_else(|| (grammar.clone(), Expansion::Helpers), |it| (it, way)))
}

fn expand(grammar: &Grammar, way: Expansion) -> Option<Grammar> {
    let (mut symbols, effort) = (grammar.symbols().clone(), &mut Effort(EFFORT));
    let rules_of: FxHashMap<_, _> = grammar.groups().map(|it| (it[0].head, it)).collect();
    // What stands in the place of a helper, and the rules that take the place of its own.
    let mut places: FxHashMap<Nonterminal, Bodies> = FxHashMap::default();
    let mut rules: FxHashMap<Nonterminal, Vec<Rule>> = FxHashMap::default();
    let mut known = FxHashMap::default();
    for (helper, kind, written) in grammar.symbols().shorthands_as_read() {
        let (helper, kind) = (*helper, *kind);
        let operand = rules_of.get(&helper).and_then(|rules| kind.operand(rules));
        let Some(operand) = operand.filter(|_| helper != grammar.start()) else { continue };
        let once = multiplied(operand, &places, effort)?;
        let with = |head, before: &[Symbol], after: &[Symbol]| {
            Vec::from_iter(once.iter().map(|body| Rule::new(head, [before, body, after].concat())))
        };
        let is_optional = matches!(kind, Shorthand::Optional | Shorthand::Repeated);
        let mut place = match (way, kind) {
            (Expansion::Loops, Shorthand::AtLeastOnce) => {
                let more = symbols.add_helper(format!("{}_more", symbols.name(helper)));
                let own = [helper, more].map(|head| with(head, &[], &[more.into()])).concat();
                rules.insert(helper, [own, vec![Rule::new(more, [])]].concat());
                continue;
            }
            (Expansion::Loops, _) => continue,
            // A range is one terminal to Lark.
            (Expansion::Multiplied, Shorthand::Group) if written.starts_with('"') => continue,
            (Expansion::Multiplied, Shorthand::Group | Shorthand::Optional) => once,
            (Expansion::Multiplied, _) => {
                let first = *known.entry((0, once.clone())).or_insert(helper);
                let own = || [with(first, &[], &[]), with(first, &[first.into()], &[])].concat();
                rules.entry(first).or_insert_with(own);
                vec![vec![first.into()]]
            }
            _ => match *known.entry((kind as u8, once)).or_insert(helper) {
                first if first == helper => continue,
                first => vec![vec![first.into()]],
            },
        };
        place.extend((is_optional && way == Expansion::Multiplied).then(Vec::new));
        places.insert(helper, place);
        rules.entry(helper).or_default();
    }

    let mut all = OrderedSet::default();
    for own in grammar.groups() {
        match rules.remove(&own[0].head) {
            Some(new) => all.extend(new),
            None => {
                let bodies = multiplied(own.iter().map(Rule::body), &places, effort)?;
                all.extend(bodies.into_iter().map(|body| Rule::new(own[0].head, body)));
            }
        }
    }
    symbols.is_converted = true;
    Some(Grammar::new(symbols, grammar.start(), all.into_iter().collect()))
}

fn multiplied<'a>(
    bodies: impl IntoIterator<Item = &'a [Symbol]>,
    places: &FxHashMap<Nonterminal, Bodies>,
    effort: &mut Effort,
) -> Option<Bodies> {
    let mut all = OrderedSet::default();
    for body in bodies {
        let mut starts = vec![Vec::new()];
        for &symbol in body {
            let Some(ends) = symbol.nonterminal().and_then(|it| places.get(&it)) else {
                effort.spend(starts.len() - 1)?;
                starts.iter_mut().for_each(|start| start.push(symbol));
                continue;
            };
            let mut longer = OrderedSet::default();
            for (start, end) in
                starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)))
            {
                effort.spend(1 + start.len() + end.len())?;
                longer.insert([&start[..], end].concat());
            }
            starts = longer.into_iter().collect();
        }
        all.extend(starts);
    }
    Some(all.into_iter().collect())
}
