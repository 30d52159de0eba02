//! A grammar character by character.
//!
//! The classes cut all characters into *kinds*, within which no terminal can tell two apart. With a
//! terminal for each kind, every text is one row of terminals, and has the trees that it had before.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::{after, before};
use super::{Characters, Grammar, Meaning, OrderedSet, Rule, Shorthand, Symbol, Symbols, Terminal};
use crate::effort::Effort;

/// In symbols made, and in ranges looked at.
const EFFORT: usize = 20_000_000;

impl Grammar {
    /// This grammar with its strings cut into characters, and its classes into parts that do not overlap.
    /// `None` if it is not [of characters](Grammar::is_of_characters), has nothing to cut, or would be
    /// too large.
    ///
    /// ```
    /// use greibach_core::notation::{ReadOptions, read};
    ///
    /// let reading = read("root ::= \"no\" | [^n]", &ReadOptions::default());
    /// let spelled = reading.grammar().unwrap().spelled().unwrap();
    /// let names = spelled.terminals().into_iter().map(|it| spelled.symbols().name(it));
    /// assert_eq!(Vec::from_iter(names), ["n", "o", "[^no]"]);
    /// ```
    pub fn spelled(&self) -> Option<Grammar> {
        let is_needed = self.is_of_characters() && self.first_overlapping().is_some();
        let [spelled] = is_needed.then(|| Grammar::spelled_alike([self]))??;
        Some(spelled)
    }

    /// A terminal that, as a text, may have something in common with another.
    pub(crate) fn first_overlapping(&self) -> Option<Terminal> {
        let symbols = &self.symbols;
        let is_one =
            |it| symbols.meaning(it).is_none() && symbols.name(it).chars().nth(1).is_none();
        self.terminals().into_iter().find(|&it| !symbols.is_spelled && !is_one(it))
    }

    /// The grammars spelled with the same kinds, so that terminals with one name mean the same.
    pub(crate) fn spelled_alike<const N: usize>(grammars: [&Grammar; N]) -> Option<[Grammar; N]> {
        let effort = &mut Effort(EFFORT);
        let sets = grammars.iter().flat_map(|grammar| {
            grammar.terminals().into_iter().flat_map(|it| places(&grammar.symbols, it)).flatten()
        });
        let kinds = Kinds::new(sets.collect(), effort)?;
        let spelled = grammars.iter().map(|grammar| spell(grammar, &kinds, effort));
        spelled.collect::<Option<Vec<_>>>()?.try_into().ok()
    }
}

/// What may stand at each place of a terminal's text. `None` if that is not known.
fn places(symbols: &Symbols, terminal: Terminal) -> Option<Vec<Characters>> {
    if let Some(Meaning::Class(class)) = symbols.meaning(terminal) {
        return Some(vec![class.clone()]);
    }
    let (text, has_any_case) = symbols.text(terminal)?;
    let place = |c| if has_any_case { Characters::in_any_case(c) } else { Characters::of([c]) };
    Some(text.chars().map(place).collect())
}

struct Kinds {
    all: Vec<Characters>,
    /// The kinds that make up each set.
    of: FxHashMap<Characters, Vec<usize>>,
}

impl Kinds {
    fn new(sets: OrderedSet<Characters>, effort: &mut Effort) -> Option<Kinds> {
        // A stretch runs from one cut to the next.
        let ranges = sets.iter().flat_map(Characters::ranges);
        let mut cuts =
            Vec::from_iter(ranges.flat_map(|it| [Some(*it.start()), after(*it.end())]).flatten());
        cuts.sort_unstable();
        cuts.dedup();
        let mut owners = vec![Vec::new(); cuts.len()];
        for (number, set) in sets.iter().enumerate() {
            for range in set.ranges() {
                let [from, to] = [
                    cuts.partition_point(|it| it < range.start()),
                    cuts.partition_point(|it| it <= range.end()),
                ];
                effort.spend(to - from)?;
                owners[from..to].iter_mut().for_each(|it| it.push(number));
            }
        }
        let (mut seen, mut stretches) = (OrderedSet::default(), Vec::new());
        for (at, owners) in owners.iter().enumerate().filter(|it| !it.1.is_empty()) {
            let kind = seen.insert_full(owners).0;
            stretches.resize(seen.len(), Vec::new());
            stretches[kind]
                .push(cuts[at]..=cuts.get(at + 1).and_then(|&it| before(it)).unwrap_or(char::MAX));
        }
        let mut kinds = vec![Vec::new(); sets.len()];
        for (kind, owners) in seen.into_iter().enumerate() {
            owners.iter().for_each(|&set| kinds[set].push(kind));
        }
        let all = stretches.into_iter().map(Characters::new).collect();
        Some(Kinds { all, of: sets.into_iter().zip(kinds).collect() })
    }
}

fn spell(grammar: &Grammar, kinds: &Kinds, effort: &mut Effort) -> Option<Grammar> {
    let (old, mut symbols) =
        (&grammar.symbols, grammar.symbols.with_terminals_of(&Symbols::default()));
    (symbols.joins_terminals, symbols.is_spelled) = (true, true);
    let terminals = Vec::from_iter(kinds.all.iter().map(|kind| match kind.only() {
        Some(c) => symbols.intern_terminal(c.encode_utf8(&mut [0; 4])),
        None => symbols.add_terminal(kind.to_string(), Meaning::Class(kind.clone())),
    }));
    let (mut made, mut choices, mut bodies) =
        (Vec::new(), FxHashMap::default(), FxHashMap::default());
    for terminal in grammar.terminals() {
        let Some(places) = places(old, terminal) else {
            let kept =
                symbols.add_terminal(old.name(terminal).into(), old.meaning(terminal)?.clone());
            bodies.insert(terminal, vec![kept.into()]);
            continue;
        };
        let mut body = Vec::new();
        for set in places {
            let members = &kinds.of[&set];
            body.push(match members[..] {
                [only] => terminals[only].into(),
                _ => *choices.entry(set).or_insert_with_key(|set| {
                    let head = symbols.add_helper(set.to_string());
                    made.extend(members.iter().map(|&it| Rule::new(head, [terminals[it].into()])));
                    Symbol::from(head)
                }),
            });
        }
        bodies.insert(terminal, body);
    }

    let mut groups = Vec::from_iter(choices.into_values().filter_map(Symbol::nonterminal));
    groups.sort_unstable();
    let groups = groups.into_iter().map(|it| (it, Shorthand::Group, symbols.name(it).to_owned()));
    symbols.shorthands = Arc::new(groups.chain(old.shorthands.iter().cloned()).collect());

    let mut inline = Vec::new();
    for rule in grammar.rules() {
        let parts = rule
            .body
            .iter()
            .map(|it| it.terminal().map_or(std::slice::from_ref(it), |it| &bodies[&it]));
        effort.spend(parts.clone().map(<[_]>::len).sum())?;
        inline.push(Rule::new(rule.head, Vec::from_iter(parts.flatten().copied())));
    }
    // Two rules that come out alike are two trees. They stay apart by helpers for their terminals.
    let mut seen = FxHashSet::default();
    let alike: FxHashSet<_> = inline.iter().filter(|&rule| !seen.insert(rule)).cloned().collect();
    let mut helpers = FxHashMap::default();
    for (rule, written) in inline.iter_mut().zip(grammar.rules()).filter(|it| alike.contains(it.0))
    {
        let apart = |&symbol: &Symbol| match symbol.terminal() {
            None => symbol,
            Some(it) if old.meaning(it).is_none() && bodies[&it].len() == 1 => bodies[&it][0],
            Some(it) => *helpers.entry(it).or_insert_with(|| {
                let head = symbols.add_helper(format!("\"{}\"", old.name(it)));
                made.push(Rule::new(head, &bodies[&it][..]));
                Symbol::from(head)
            }),
        };
        rule.body = written.body.iter().map(apart).collect();
    }
    inline.append(&mut made);
    Some(Grammar::new(symbols, grammar.start, inline))
}
