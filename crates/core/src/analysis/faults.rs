//! The rules that keep a grammar from having a form.

use rustc_hash::FxHashMap;

use super::left_recursion::{corners, recursion_groups};
use super::lookahead::{Clash, clashes};
use super::{Form, nullable, productive, reachable};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol, Terminal};

/// Why a rule breaks a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The body is ε, and the head is not the start symbol.
    Empty,
    /// The body is ε, and the head is a start symbol that is in a body.
    EmptyStart,
    /// The body is one nonterminal.
    Unit,
    /// This nonterminal of the body derives no word.
    Unproductive(Nonterminal),
    /// The start symbol does not lead to the head.
    Unreachable,
    /// The body can start with this nonterminal, which is the head or leads back to it.
    LeftRecursive(Nonterminal),
    /// The body does not start with a terminal.
    NoTerminalFirst,
    /// The body does not end with a terminal.
    NoTerminalLast,
    /// This terminal stands where only a nonterminal may.
    Misplaced(Terminal),
    /// The body has more than this many nonterminals.
    TooLong(usize),
    /// The body has the start symbol, where that was ruled out.
    StartInBody,
    /// The body has more than two symbols.
    NotBinary,
    /// The rule with this index has the same head, and starts with the same symbol.
    SameBeginning(usize),
    /// The rule with this index has the same head, and fits the same next token. `None` is the end of
    /// the input.
    Clash(usize, Option<Terminal>),
    /// The body is ε, in a form that is taken to have no such rule, not even for the start symbol.
    EmptyWord,
}

/// The index of each rule that breaks `form`, with its first fault. With `free_start`, Chomsky form
/// allows the start symbol in no body.
pub fn faults(
    grammar: &Grammar,
    form: Form,
    free_start: bool,
) -> impl Iterator<Item = (usize, Fault)> + '_ {
    let start = grammar.start();
    let uses_start = move |rule: &Rule| rule.body.contains(&start.into());
    let start_is_free = !grammar.rules().iter().any(uses_start);
    let used = matches!(form, Form::Reduced | Form::Clean)
        .then(|| (productive(grammar), reachable(grammar)));
    let recursive = match form {
        Form::NoLeftRecursion | Form::Ll1 => recursive_corners(grammar),
        _ => Vec::new(),
    };
    let rivalries = match form {
        Form::LeftFactored => same_beginnings(grammar),
        Form::Ll1 => clashing(grammar),
        _ => Vec::new(),
    };
    grammar.rules().iter().enumerate().filter_map(move |(index, rule)| {
        let useless = used.as_ref().and_then(|(productive, reachable)| {
            let dead =
                rule.nonterminals().find(|&n| !productive.contains(n)).map(Fault::Unproductive);
            dead.or((!reachable.contains(rule.head)).then_some(Fault::Unreachable))
        });
        let shape = match rule.body() {
            [] if form.allows_empty_rules() => None,
            [] if rule.head != start => Some(Fault::Empty),
            [] => (!start_is_free).then_some(Fault::EmptyStart),
            body => body_fault(form, body),
        };
        let start_in_body =
            (free_start && form == Form::Chomsky && uses_start(rule)).then_some(Fault::StartInBody);
        let recursion = recursive.get(index).copied().flatten().map(Fault::LeftRecursive);
        let rivalry = rivalries.get(index).copied().flatten();
        Some((index, shape.or(useless).or(start_in_body).or(recursion).or(rivalry)?))
    })
}

fn body_fault(form: Form, body: &[Symbol]) -> Option<Fault> {
    let nonterminals = |symbols: &[Symbol], most| {
        let misplaced = symbols.iter().find_map(|symbol| symbol.terminal()).map(Fault::Misplaced);
        misplaced.or((symbols.len() > most).then_some(Fault::TooLong(most)))
    };
    match (form, body) {
        (Form::NoUnit | Form::Clean | Form::Chomsky, [Symbol::Nonterminal(_)]) => Some(Fault::Unit),
        (Form::Binary, _) => (body.len() > 2).then_some(Fault::NotBinary),
        (Form::NoEmpty | Form::NoUnit | Form::Reduced | Form::Clean, _)
        | (Form::NoLeftRecursion | Form::LeftFactored | Form::Ll1, _)
        | (_, [Symbol::Terminal(_)]) => None,
        (Form::Chomsky, _) => nonterminals(body, 2),
        (_, [Symbol::Nonterminal(_), ..]) => Some(Fault::NoTerminalFirst),
        (Form::WeakGreibach, _) => None,
        (Form::Greibach, _) => nonterminals(&body[1..], usize::MAX),
        (Form::TwoGreibach, _) => nonterminals(&body[1..], 2),
        (Form::DoubleGreibach, [_, between @ .., Symbol::Terminal(_)]) => nonterminals(between, 3),
        (Form::DoubleGreibach, _) => Some(Fault::NoTerminalLast),
    }
}

/// For each rule, a nonterminal that it can start with and that is on a cycle with its head.
fn recursive_corners(grammar: &Grammar) -> Vec<Option<Nonterminal>> {
    let nullable = nullable(grammar);
    let group_of = recursion_groups(grammar, &nullable);
    let recursive = |rule: &Rule| {
        let group = group_of[rule.head.index()];
        corners(rule, &nullable).find(|corner| group_of[corner.index()] == group)
    };
    grammar.rules().iter().map(recursive).collect()
}

fn same_beginnings(grammar: &Grammar) -> Vec<Option<Fault>> {
    let mut found = vec![None; grammar.rules().len()];
    let mut earliest = FxHashMap::default();
    for (index, rule) in grammar.rules().iter().enumerate() {
        let Some(&symbol) = rule.body.first() else { continue };
        let first = *earliest.entry((rule.head, symbol)).or_insert(index);
        if first != index {
            found[index] = Some(Fault::SameBeginning(first));
            found[first].get_or_insert(Fault::SameBeginning(index));
        }
    }
    found
}

fn clashing(grammar: &Grammar) -> Vec<Option<Fault>> {
    let terminals: Vec<_> = grammar.symbols().terminals().collect();
    let fault = |Clash { other, token }| Fault::Clash(other, terminals.get(token).copied());
    clashes(grammar).into_iter().map(|clash| clash.map(fault)).collect()
}
