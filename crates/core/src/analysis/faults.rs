//! The rules that keep a grammar from having a form.

use super::graph::components;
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
    let recursive =
        if form == Form::NoLeftRecursion { recursive_corners(grammar) } else { Vec::new() };
    grammar.rules().iter().enumerate().filter_map(move |(index, rule)| {
        let useless = used.as_ref().and_then(|(productive, reachable)| {
            let dead =
                rule.nonterminals().find(|&n| !productive.contains(n)).map(Fault::Unproductive);
            dead.or((!reachable.contains(rule.head)).then_some(Fault::Unreachable))
        });
        let shape = match rule.body() {
            [] if matches!(form, Form::NoUnit | Form::Reduced | Form::NoLeftRecursion) => None,
            [] if rule.head != start => Some(Fault::Empty),
            [] => (!start_is_free).then_some(Fault::EmptyStart),
            body => body_fault(form, body),
        };
        let start_in_body =
            (free_start && form == Form::Chomsky && uses_start(rule)).then_some(Fault::StartInBody);
        let recursion = recursive.get(index).copied().flatten().map(Fault::LeftRecursive);
        Some((index, shape.or(useless).or(start_in_body).or(recursion)?))
    })
}

fn body_fault(form: Form, body: &[Symbol]) -> Option<Fault> {
    let nonterminals = |symbols: &[Symbol], most| {
        let misplaced = symbols.iter().find_map(|symbol| symbol.terminal()).map(Fault::Misplaced);
        misplaced.or((symbols.len() > most).then_some(Fault::TooLong(most)))
    };
    match (form, body) {
        (Form::NoUnit | Form::Clean | Form::Chomsky, [Symbol::Nonterminal(_)]) => Some(Fault::Unit),
        (Form::NoEmpty | Form::NoUnit | Form::Reduced | Form::Clean | Form::NoLeftRecursion, _)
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
    let corners = |rule| super::left_recursion::corners(rule, &nullable);
    let edges: Vec<_> = grammar
        .rules()
        .iter()
        .flat_map(|rule| corners(rule).map(|corner| (rule.head, corner)))
        .collect();
    let mut group_of = vec![0; grammar.symbols().nonterminal_count()];
    for (number, group) in components(group_of.len(), &edges).into_iter().enumerate() {
        group.into_iter().for_each(|member| group_of[member.index()] = number);
    }
    grammar
        .rules()
        .iter()
        .map(|rule| {
            corners(rule).find(|corner| group_of[corner.index()] == group_of[rule.head.index()])
        })
        .collect()
}
