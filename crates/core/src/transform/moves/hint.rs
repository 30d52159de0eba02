//! A good next move. The hints come in the order of the passes, so following them ends.

use super::offers::shared_prefix;
use super::{Action, Move};
use crate::analysis::left_recursion::recursion_groups;
use crate::analysis::obstacles::obstacles;
use crate::analysis::{Condition, Fault, Form, Obstacle, faults, nullable};
use crate::grammar::{Grammar, Rule};
use crate::trace::{PassKind, Reason};
use crate::transform::{Options, PassName, convert};

/// A move towards the form of the options. `None` if the grammar has it, or if no single move leads
/// on, as from Greibach form to the forms that need a construction.
pub fn next_move(grammar: &Grammar, options: &Options) -> Option<Move> {
    let options = options.settled().ok()?;
    faults(grammar, options.form, options.free_start).next()?;
    let stages: &[Form] = match options.form {
        Form::Clean => &[Form::NoEmpty, Form::NoUnit, Form::Reduced],
        Form::Chomsky => &[Form::NoEmpty, Form::NoUnit, Form::Chomsky],
        Form::WeakGreibach => &[Form::NoEmpty, Form::NoLeftRecursion, Form::WeakGreibach],
        Form::Greibach | Form::TwoGreibach | Form::DoubleGreibach => {
            &[Form::NoEmpty, Form::NoLeftRecursion, Form::WeakGreibach, Form::Greibach]
        }
        Form::Ll1 => &[Form::NoLeftRecursion, Form::LeftFactored, Form::Ll1],
        ref form => std::slice::from_ref(form),
    };
    let needs_free_start = options.form == Form::Chomsky && options.free_start;
    if needs_free_start && Condition::FreeStart.broken_by(grammar).is_some() {
        return Some(Move::new(Action::NewStart, ""));
    }
    let (index, fault) = stages.iter().find_map(|&form| faults(grammar, form, false).next())?;
    let (symbols, rule) = (grammar.symbols(), &grammar.rules()[index]);
    let on_rule = |action, part| Some(Move::on(action, symbols, rule, part));
    match fault {
        Fault::Empty | Fault::EmptyStart => {
            Some(Move::new(Action::RemoveEmpty, symbols.name(rule.head)))
        }
        Fault::Unit => on_rule(Action::RemoveUnit, 0..0),
        Fault::Unproductive(dead) => Some(Move::new(Action::Drop, symbols.name(dead))),
        Fault::Unreachable => Some(Move::new(Action::Drop, symbols.name(rule.head))),
        Fault::LeftRecursive(_) => against_recursion(grammar, &options),
        Fault::NoTerminalFirst => {
            let groups = recursion_groups(grammar, &nullable(grammar));
            let leading = grammar.rules().iter().filter(|rule| rule.leading().is_some());
            let lowest = leading.min_by_key(|rule| groups[rule.head.index()])?;
            Some(Move::on(Action::Substitute, symbols, lowest, 0..1))
        }
        Fault::Misplaced(terminal) => {
            let at = rule.body.iter().rposition(|&symbol| symbol == terminal.into())?;
            on_rule(Action::NamePart, at..at + 1)
        }
        Fault::TooLong(_) | Fault::NotBinary => on_rule(Action::NamePart, 1..rule.body.len()),
        Fault::SameBeginning(_) => {
            let rules = grammar.rules().iter().filter(|other| other.head == rule.head).take(1000);
            let lengths = rules.map(|rule| (shared_prefix(grammar, rule), rule)).chain([(1, rule)]);
            let (length, rule) = lengths.max_by_key(|it| it.0)?;
            Some(Move::on(Action::Factor, symbols, rule, 0..length))
        }
        Fault::Clash(..) => against_clashes(grammar),
        Fault::StartInBody | Fault::NoTerminalLast | Fault::EmptyWord => None,
    }
}

/// The next step of the ordering pass, in the order of the heads.
fn against_recursion(grammar: &Grammar, options: &Options) -> Option<Move> {
    let (symbols, rules) = (grammar.symbols(), grammar.rules());
    for (kind, index, _) in obstacles(grammar) {
        match kind {
            Obstacle::Unproductive => {
                return Some(Move::new(Action::Drop, symbols.name(rules[index].head)));
            }
            Obstacle::NullablePrefix | Obstacle::NullableCycle => {
                let (index, _) = faults(grammar, Form::NoEmpty, false).next()?;
                return Some(Move::new(Action::RemoveEmpty, symbols.name(rules[index].head)));
            }
            Obstacle::UnitCycle => {}
        }
    }
    let groups = recursion_groups(grammar, &nullable(grammar));
    let mut rank = vec![usize::MAX; groups.len()];
    rules.iter().enumerate().for_each(|(at, rule)| rank[rule.head.index()] = at);
    let ranks = |rule: &Rule| {
        let (head, leading) = (rule.head.index(), rule.leading()?.index());
        (groups[head] == groups[leading] && rank[leading] <= rank[head]).then_some((
            rank[head],
            rank[leading],
            rule.body.len() > 1,
        ))
    };
    let (_, rule) = rules.iter().filter_map(|it| Some((ranks(it)?, it))).min_by_key(|it| it.0)?;
    let route = options.row().ok()?.passes(options.form);
    let with_empty = route.iter().any(|pass| pass.kind == PassKind::LeftRecursion);
    Some(match (rule.leading() == Some(rule.head), rule.body.len(), with_empty) {
        (false, ..) => Move::on(Action::Substitute, symbols, rule, 0..1),
        (true, 1, _) => Move::on(Action::RemoveUnit, symbols, rule, 0..0),
        (true, _, true) => Move::new(Action::RemoveRecursionWithEmpty, symbols.name(rule.head)),
        (true, _, false) => Move::new(Action::RemoveRecursion, symbols.name(rule.head)),
    })
}

/// The first step of a try that is known to succeed.
fn against_clashes(grammar: &Grammar) -> Option<Move> {
    let passes = Some(vec![PassName::Unreachable, PassName::Clashes]);
    let conversion = convert(grammar, &Options { passes, ..Options::new(Form::Ll1) }).ok()?;
    let (trace, symbols) = (conversion.trace(), conversion.trace().symbols());
    trace.steps().iter().find_map(|step| match *step.reason() {
        Reason::DropUnreachable { ref nonterminals, .. } => {
            Some(Move::new(Action::Drop, symbols.name(nonterminals[0])))
        }
        Reason::SubstituteAt { position, .. } => {
            let rule = trace.rule(step.removed()[0]);
            Some(Move::on(Action::Substitute, symbols, rule, position..position + 1))
        }
        _ => None,
    })
}
