//! Writes Gramatron's JSON. Its `construct_automata.py` takes this if the grammar is in Greibach form
//! and has no ε-rule, for which Gramatron has no sign; we write `''`. Its `gnf_converter.py` must not be
//! run on it, as that names its helpers with capitals, whether they are in use or not.

use serde_json::Value;

use super::quoted;
use crate::analysis::Form;
use crate::grammar::{Grammar, Meaning, Rule, Symbol, Symbols, Terminal};
use crate::notation::problem::listed;
use crate::notation::renaming::{
    Names, check_all_have_rules, identifier, is_identifier, start_first,
};
use crate::notation::tools::items::Item;
use crate::notation::tools::lark::regex_in;
use crate::notation::{WriteError, Written};

pub(in crate::notation) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    let groups = start_first(grammar)?;
    check_all_have_rules(grammar)?;
    let has_later_terminal =
        |rule: &Rule| rule.body.iter().skip(1).any(|it| it.terminal().is_some());
    let terminals_lead = !grammar.rules().iter().any(has_later_terminal);
    let is_quotable = |name: &str| {
        let reads_back = |body: String| {
            let items = quoted::items(&body).unwrap_or_default();
            items.first().is_some_and(|(item, _)| *item == Item::Terminal(name.into()))
        };
        !name.contains('\'') || name == "'" || terminals_lead && reads_back(format!("'{name}'"))
    };
    let (symbols, terminals) = (grammar.symbols(), grammar.terminals());
    let names_of = |such: &dyn Fn(Terminal) -> bool| {
        Vec::from_iter(
            terminals.iter().filter(|&&it| such(it)).map(|&it| symbols.name(it).to_owned()),
        )
    };
    let undefined = names_of(&|it| symbols.text(it).is_none() && regex(symbols, it).is_none());
    if !undefined.is_empty() {
        return Err(WriteError::NoDefinition(undefined));
    }
    let holds = |symbol: Symbol, name: &str| match symbol.terminal() {
        Some(it) if symbols.is_opaque(it) => true,
        Some(it) if name == symbols.name(it) => symbols
            .text(it)
            .is_some_and(|(text, _)| text != quoted::LINE_BREAK && is_quotable(text)),
        Some(_) => true,
        None => is_identifier(name) && name != "Start",
    };
    let names = Names::choose(grammar, true, holds, identifier)?;
    let spell = |symbol: Symbol, name: &str| match symbol.terminal() {
        Some(it) => match (regex(symbols, it), symbols.text(it)) {
            (Some(regex), _) => format!("r'{regex}'"),
            (_, Some((text, _))) if name == symbols.name(it) => format!("'{text}'"),
            _ => format!("'{name}'"),
        },
        None => name.to_owned(),
    };
    let mut text = format!("{{\n  \"Start\": [\"{}\"]", names.of(grammar.start()));
    for rules in groups {
        let bodies = names.bodies(rules, spell, " ", "''");
        let bodies: Vec<_> = bodies.into_iter().map(|it| Value::from(it).to_string()).collect();
        text += &format!(
            ",\n  \"{}\": [\n    {}\n  ]",
            names.of(rules[0].head),
            bodies.join(",\n    ")
        );
    }
    let mut written = names.written(text + "\n}\n")?;
    let cased = names_of(&|it| symbols.text(it).is_some_and(|it| it.1));
    if !cased.is_empty() {
        written
            .warnings
            .push(format!("Gramatron has {} only in the case that is written", listed(&cased)));
    }
    if !Form::Greibach.holds(grammar) {
        written
            .warnings
            .push("Gramatron needs Greibach form; convert the grammar to that first".into());
    } else if grammar.rules().iter().any(|rule| rule.body.is_empty()) {
        written
            .warnings
            .push("Gramatron has no empty word; convert the grammar with that word dropped".into());
    }
    Ok(written)
}

/// What stands between the quotes of `r'…'`.
fn regex(symbols: &Symbols, terminal: Terminal) -> Option<String> {
    let name = symbols.name(terminal);
    match symbols.meaning(terminal)? {
        Meaning::Class(class) => Some(class.to_string()),
        Meaning::Regex if symbols.joins_terminals => Some(name.into()),
        Meaning::Regex => {
            regex_in(name).filter(|it| it.1.is_empty()).map(|it| it.0.replace('\'', r"\x27"))
        }
        _ => None,
    }
}
