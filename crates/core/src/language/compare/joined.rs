//! Several grammars side by side, with the same terminals and with their nonterminals kept apart.

use crate::analysis::equal::equal_classes;
use crate::effort::Effort;
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};

/// The same grammar, with the terminals of `other` under the numbers that they have there.
pub(super) fn with_terminals_of(grammar: &Grammar, other: &Grammar) -> Grammar {
    let mut symbols = grammar.symbols().with_terminals_of(other.symbols());
    let mut renumbered = |&symbol: &Symbol| {
        symbol
            .terminal()
            .map_or(symbol, |old| symbols.intern_terminal(grammar.symbols().name(old)).into())
    };
    let rules = grammar
        .rules()
        .iter()
        .map(|rule| {
            Rule::new(rule.head, rule.body.iter().map(&mut renumbered).collect::<Box<[_]>>())
        })
        .collect();
    Grammar::new(symbols, grammar.start(), rules)
}

#[derive(Default)]
pub(super) struct Joined {
    pub rules: Vec<Rule>,
    pub count: usize,
    /// The start symbols of the grammars for the first language, and for the second.
    pub starts: [Vec<usize>; 2],
}

impl Joined {
    /// Adds a grammar for one of the languages. A rule that only keeps ε is left out.
    pub fn add(&mut self, side: usize, grammar: &Grammar) {
        let mut numbers = vec![0; grammar.symbols().nonterminal_count()];
        for nonterminal in grammar.nonterminals() {
            numbers[nonterminal.index()] = self.count;
            self.count += 1;
        }
        let start = grammar.start();
        let start_is_free =
            grammar.rules().iter().flat_map(Rule::nonterminals).all(|used| used != start);
        let moved = |old: Nonterminal| Nonterminal::at(numbers[old.index()]);
        let kept = grammar
            .rules()
            .iter()
            .filter(|rule| !(start_is_free && rule.head == start && rule.body.is_empty()));
        self.rules.extend(kept.map(|rule| {
            let body = rule
                .body
                .iter()
                .map(|&symbol| symbol.nonterminal().map_or(symbol, |old| moved(old).into()));
            Rule::new(moved(rule.head), body.collect::<Box<[_]>>())
        }));
        self.starts[side].push(numbers[start.index()]);
    }

    /// Whether a start symbol of each side has the same value.
    pub fn meets<T: PartialEq>(&self, values: &[T]) -> bool {
        self.starts[0]
            .iter()
            .any(|&first| self.starts[1].iter().any(|&second| values[first] == values[second]))
    }

    /// Whether merging the nonterminals with the same rules merges the two sides.
    pub fn merges(&self) -> bool {
        let rules: Vec<_> = self.rules.iter().collect();
        equal_classes(self.count, &rules, &mut Effort(100_000 + 40 * rules.len()))
            .is_some_and(|classes| self.meets(&classes))
    }
}
