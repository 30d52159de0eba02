//! The numbers that a book gives to rules and to states.

use std::collections::BTreeSet;

use greibach_core::grammar::Grammar;
use greibach_core::notation::{Reading, TokenKind};
use greibach_core::tables::{Analysis, Class, Table};
use greibach_core::trace::Budget;

use super::Analysed;

/// The number that each rule has at the beginning or the end of its line, if all have their own.
pub fn typed_numbers(reading: &Reading, text: &str) -> Option<Vec<usize>> {
    let tokens = reading.tokens();
    let is_in_symbol = |at: usize| {
        let token = tokens.get(tokens.partition_point(|token| token.span.end <= at));
        token.is_some_and(|it| it.span.start <= at && matches!(it.kind, TokenKind::Symbol(_)))
    };
    let (mut seen, mut numbers) = (BTreeSet::new(), Vec::new());
    for place in reading.places() {
        let start = text.get(..place.span.start)?.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let line = text[start..].split(['\n', '\r']).next()?;
        let words = || line.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
        let (first, last) = (words().next()?, words().next_back()?);
        let ends = [(first, line.find(first)?), (last, line.rfind(last)?)];
        let mut bare = ends.into_iter().filter(|(_, at)| !is_in_symbol(start + at));
        let number =
            bare.find_map(|it| it.0.trim_start_matches(['r', 'R', 'p', 'P']).parse().ok())?;
        seen.insert(number).then(|| numbers.push(number))?;
    }
    Some(numbers)
}

impl Analysed {
    /// With the `typed` numbers of the rules, if there are any. Where the grammar is augmented already,
    /// its LR tables start from its own first rule. With `merges`, a state of LALR(1) is named for the
    /// states of LR(1) that it stands for.
    pub fn as_in_books(
        grammar: &Grammar,
        budget: Budget,
        typed: Option<Vec<usize>>,
        merges: bool,
    ) -> Analysed {
        let mut whole =
            Analysed { merges, ..Analysed::new(Analysis::like_its_tool(grammar, budget)) };
        let typed = typed.filter(|numbers| numbers.len() == whole.grammar().rules().len());
        let grammar = whole.grammar();
        let first = grammar.rules().iter().position(|rule| rule.head() == grammar.start());
        // `S → E` is more often a rule like any other, which a book augments in its turn.
        let is_marked = |&first: &usize| {
            grammar.symbols().name(grammar.start()).ends_with(['\'', '0', '₀'])
                || typed.as_ref().is_some_and(|numbers| numbers[first] == 0)
        };
        if let Some((first, inner)) = first.filter(is_marked).zip(grammar.unaugmented()) {
            let mut inner = Analysed::new(Analysis::new(&inner, budget));
            if let Some(numbers) = &typed {
                inner.numbers = [&numbers[..first], &numbers[first + 1..]].concat();
            }
            (inner.new_start, inner.is_augmented) = (whole.label(grammar.start()), true);
            whole.unaugmented = Some(Box::new(Analysed { merges, ..inner }));
        }
        Analysed { numbers: typed.unwrap_or(whole.numbers), ..whole }
    }

    /// What the table of this class is of. Its rules, states and sentences must come from there too.
    pub fn of(&self, class: Class) -> &Analysed {
        self.unaugmented.as_deref().filter(|_| class != Class::Ll1).unwrap_or(self)
    }

    /// The indices of these rules, by their numbers.
    pub(super) fn in_numbered_order(&self, mut rules: Vec<usize>) -> Vec<usize> {
        rules.sort_by_key(|&rule| self.numbers[rule]);
        rules.dedup();
        rules
    }

    pub(super) fn state(&self, table: &Table, state: usize) -> String {
        let merged = || merged_names(table, self.analysis.table(Class::Lr1).ok()?);
        let names = (self.merges && table.class() == Class::Lalr1)
            .then(|| self.merged_names.get_or_init(merged).as_ref());
        names.flatten().map_or_else(|| state.to_string(), |names| names[state].clone())
    }
}

/// `36` for the state that stands for 3 and 6, or `3·6` where the automaton has more than ten.
fn merged_names(merged: &Table, canonical: &Table) -> Option<Vec<String>> {
    const MOST: usize = 4;
    let (mut parts, mut pending) = (vec![BTreeSet::new(); merged.rows()], vec![(0, 0)]);
    while let Some((state, own)) = pending.pop() {
        if parts[state].insert(own) {
            let onwards = merged.transitions(state);
            for (symbol, target) in canonical.transitions(own) {
                pending.push((onwards.iter().find(|it| it.0 == symbol)?.1, target));
            }
        }
    }
    let name = |states: &BTreeSet<usize>| {
        let shown = Vec::from_iter(states.iter().take(MOST).map(usize::to_string));
        let more = if states.len() > MOST { "…" } else { "" };
        shown.join(if canonical.rows() > 10 { "·" } else { "" }) + more
    };
    Some(parts.iter().map(name).collect())
}
