//! Proves a refactoring, one nonterminal at a time.
//!
//! Nonterminals with the same name are taken for the same, and stand as letters. All others are written
//! out. If they recurse only at one end, the bodies of a nonterminal then form a regular set, and two
//! automata tell whether it has the same in both grammars.
//!
//! Where that fails, first symbols are replaced too, until a terminal comes first. That set is regular
//! as well, and neither substitution at the front nor the removal of left recursion changes it.
//!
//! Both sets are the ways to cut the top off a tree, below its root. So a grammar keeps its language if
//! each nonterminal gets one of them as its bodies, and two grammars that then look alike are equal.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::extents::Extents;
use crate::analysis::graph::{component_numbers, on_cycle};
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, OrderedSet, Rule, Symbol};

/// Two nonterminals may share a name by chance. Those that fail are written out in the next round.
const ROUNDS: usize = 4;
const EFFORT_FOR_A_SYMBOL: usize = 1000;
const MOST_EFFORT: usize = 40_000_000;

/// The terminals of the two grammars must have the same numbers.
pub(super) fn holds(grammars: [&Grammar; 2]) -> bool {
    let size = grammars[0].size() + grammars[1].size();
    let effort = &mut Effort((EFFORT_FOR_A_SYMBOL * size).min(MOST_EFFORT));
    let mut sides = grammars.map(Side::new);
    let [first, second] = grammars.map(Grammar::symbols);
    let starts = grammars.map(Grammar::start);
    let named =
        first.nonterminals().filter_map(|it| Some([it, second.nonterminal(first.name(it))?]));
    let mut pairs = Vec::from_iter(
        named.filter(|pair| (0..2).all(|at| !sides[at].bodies(pair[at]).is_empty())),
    );
    if pairs.iter().all(|pair| pair[0] != starts[0] && pair[1] != starts[1]) {
        pairs.push(starts);
    }
    for _ in 0..ROUNDS {
        for (at, side) in sides.iter_mut().enumerate() {
            side.letters = pairs.iter().zip(0..).map(|(pair, number)| (pair[at], number)).collect();
        }
        let (mut needed, mut failed, mut at) =
            (OrderedSet::from_iter([starts]), FxHashSet::default(), 0);
        while let Some(&pair) = needed.get_index(at) {
            // An automaton that grows far past its grammar has met a recursion in the middle.
            let mut ways = [false, true].into_iter();
            let letters = ways.find_map(|is_deep| {
                let [one, other] = [0, 1]
                    .map(|at| sides[at].automaton(pair[at], is_deep, 1000 + 20 * size, effort));
                same_words([&one?, &other?], effort)
            });
            match letters {
                Some(letters) => needed.extend(letters.into_iter().map(|it| pairs[it])),
                None if at == 0 || effort.0 == 0 => return false,
                None => _ = failed.insert(pair),
            }
            at += 1;
        }
        if failed.is_empty() {
            return true;
        }
        pairs.retain(|pair| !failed.contains(pair));
    }
    false
}

struct Side<'a> {
    extents: Extents<'a>,
    /// For a nonterminal that can start with itself, all those that it can start with and that lead back.
    loops: FxHashMap<usize, Vec<Nonterminal>>,
    group_of: Vec<usize>,
    /// The number of each nonterminal that stands as a letter.
    letters: FxHashMap<Nonterminal, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Letter {
    Terminal(usize),
    Shared(usize),
}

/// It starts in state 0 and accepts in state 1. An edge without a letter reads nothing.
struct Automaton {
    edges: Vec<Vec<(Option<Letter>, usize)>>,
    /// The state at which each nonterminal that is written out begins, by the state after it.
    entries: FxHashMap<(Nonterminal, usize), usize>,
    waiting: Vec<(Nonterminal, usize, usize)>,
}

impl Automaton {
    fn state(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }
}

impl<'a> Side<'a> {
    fn new(grammar: &'a Grammar) -> Side<'a> {
        let (extents, count) = (Extents::new(grammar), grammar.symbols().nonterminal_count());
        let rules = extents.rules_of.iter().flatten();
        let edges = Vec::from_iter(rules.filter_map(|it| Some((it.head, it.leading()?))));
        let (group_of, is_looped) = (component_numbers(count, &edges), on_cycle(count, &edges));
        let mut loops: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for member in grammar.symbols().nonterminals().filter(|it| is_looped[it.index()]) {
            loops.entry(group_of[member.index()]).or_default().push(member);
        }
        Side { extents, loops, group_of, letters: FxHashMap::default() }
    }

    /// The rules that derive some word.
    fn bodies(&self, head: Nonterminal) -> &[&'a Rule] {
        &self.extents.rules_of[head.index()]
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        self.extents.length(&[symbol]) == 0
    }

    fn automaton(
        &self,
        root: Nonterminal,
        is_deep: bool,
        most_states: usize,
        effort: &mut Effort,
    ) -> Option<Automaton> {
        let mut automaton = Automaton {
            edges: vec![Vec::new(); 2],
            entries: FxHashMap::default(),
            waiting: Vec::new(),
        };
        match is_deep {
            true => self.up_from_the_first_terminal(root, &mut automaton, effort)?,
            false => self
                .bodies(root)
                .iter()
                .try_for_each(|it| self.path(0, it.body(), 1, &mut automaton, effort))?,
        }
        while let Some((head, entry, exit)) = automaton.waiting.pop() {
            // `ends` has the state after each member of the loop, which goes on as a first symbol.
            let members = self.loops.get(&self.group_of[head.index()]);
            let ends: FxHashMap<_, _> =
                members.into_iter().flatten().map(|&it| (it, automaton.state())).collect();
            ends.get(&head).into_iter().for_each(|&end| automaton.edges[end].push((None, exit)));
            for rule in
                members.map_or(&[head][..], Vec::as_slice).iter().flat_map(|&it| self.bodies(it))
            {
                let after_first = rule.leading().and_then(|it| ends.get(&it));
                let (from, rest) =
                    after_first.map_or((entry, rule.body()), |&end| (end, &rule.body[1..]));
                self.path(
                    from,
                    rest,
                    *ends.get(&rule.head).unwrap_or(&exit),
                    &mut automaton,
                    effort,
                )?;
            }
            (automaton.edges.len() <= most_states).then_some(())?;
        }
        Some(automaton)
    }

    /// Each nonterminal on the way down to the first terminal has a state for having been read.
    fn up_from_the_first_terminal(
        &self,
        root: Nonterminal,
        automaton: &mut Automaton,
        effort: &mut Effort,
    ) -> Option<()> {
        let (mut ends, mut waiting) = (FxHashMap::default(), vec![root]);
        let end = *ends.entry(root).or_insert_with(|| automaton.state());
        automaton.edges[end].push((None, 1));
        automaton.edges[0].extend(self.is_nullable(root.into()).then_some((None, 1)));
        while let Some(head) = waiting.pop() {
            for body in self.bodies(head).iter().map(|it| it.body()) {
                for (at, &symbol) in body.iter().enumerate() {
                    let (from, rest) = symbol.nonterminal().map_or((0, &body[at..]), |first| {
                        let end = ends.entry(first).or_insert_with(|| {
                            waiting.push(first);
                            automaton.state()
                        });
                        (*end, &body[at + 1..])
                    });
                    self.path(from, rest, ends[&head], automaton, effort)?;
                    if !self.is_nullable(symbol) {
                        break;
                    }
                }
            }
        }
        Some(())
    }

    /// A nonterminal that ends its own body comes back to the same entry, as its exit is the same.
    fn path(
        &self,
        from: usize,
        body: &[Symbol],
        to: usize,
        automaton: &mut Automaton,
        effort: &mut Effort,
    ) -> Option<()> {
        effort.spend(1 + body.len())?;
        let mut next = to;
        for &symbol in body.iter().rev() {
            let letter = match symbol {
                Symbol::Terminal(it) => Letter::Terminal(it.index()),
                Symbol::Nonterminal(it) => match self.letters.get(&it) {
                    Some(&number) => Letter::Shared(number),
                    None => {
                        let new = automaton.edges.len();
                        let entry = *automaton.entries.entry((it, next)).or_insert(new);
                        if entry == new {
                            automaton.state();
                            automaton.waiting.push((it, entry, next));
                        }
                        next = entry;
                        continue;
                    }
                },
            };
            let state = automaton.state();
            automaton.edges[state].push((Some(letter), next));
            next = state;
        }
        automaton.edges[from].push((None, next));
        Some(())
    }
}

/// The shared nonterminals that the two read, if they accept the same.
fn same_words(automata: [&Automaton; 2], effort: &mut Effort) -> Option<OrderedSet<usize>> {
    let (mut letters, mut at) = (OrderedSet::default(), 0);
    let mut pairs = OrderedSet::from_iter([[vec![0], vec![0]]]);
    while let Some(pair) = pairs.get_index(at) {
        let (mut moves, mut accepts) = (Vec::new(), [false; 2]);
        for side in 0..2 {
            let (mut waiting, mut seen) = (pair[side].clone(), FxHashSet::default());
            while let Some(state) = waiting.pop() {
                if !seen.insert(state) {
                    continue;
                }
                accepts[side] |= state == 1;
                for &(letter, target) in &automata[side].edges[state] {
                    effort.spend(1)?;
                    match letter {
                        Some(letter) => moves.push((letter, side, target)),
                        None => waiting.push(target),
                    }
                }
            }
        }
        (accepts[0] == accepts[1]).then_some(())?;
        moves.sort_unstable();
        moves.dedup();
        for moves in moves.chunk_by(|a, b| a.0 == b.0) {
            if let Letter::Shared(number) = moves[0].0 {
                letters.insert(number);
            }
            pairs.insert(
                [0, 1].map(|side| moves.iter().filter(|it| it.1 == side).map(|it| it.2).collect()),
            );
        }
        at += 1;
    }
    Some(letters)
}
