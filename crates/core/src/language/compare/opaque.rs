//! Keeps a difference from resting on what a terminal stands for.
//!
//! An [opaque](crate::grammar::Symbols::is_opaque) terminal is matched by its name. That is enough for
//! a proof of equality, but `[^b]` and `a` have different names and a word in common.

use crate::grammar::{Grammar, Meaning, Rule, Symbol, Symbols, Terminal};
use crate::parse::{Parser, Word};

/// The opaque terminal by which a word of `has` may also be one of `lacks`.
pub(super) fn in_doubt(witness: &Word, has: &Grammar, lacks: &Grammar) -> Option<String> {
    let first_opaque = |terminals: Vec<Terminal>, owner: &Grammar| {
        let found = terminals.into_iter().find(|&it| is_hidden(owner.symbols(), it));
        found.map(|it| owner.symbols().name(it).to_owned())
    };
    let own = first_opaque(witness.terminals().iter().flatten().copied().collect(), has);
    own.or_else(|| {
        first_opaque(lacks.terminals(), lacks).filter(|_| {
            may_derive(
                lacks,
                witness.terminals().iter().flatten().map(|&it| has.symbols().name(it)),
            )
        })
    })
}

/// Whether it does so if each opaque terminal matches any tokens. A class matches one at least.
fn may_derive<'a>(grammar: &Grammar, names: impl Iterator<Item = &'a str>) -> bool {
    let mut symbols = grammar.symbols().clone();
    let tokens: Vec<_> = names.map(|it| symbols.intern_terminal(it)).collect();
    let (some, any) = (symbols.add_unseen(), symbols.add_unseen());
    let widened = |&symbol: &Symbol| match symbol.terminal().filter(|&it| is_hidden(&symbols, it)) {
        Some(class) if is_class(symbols.name(class)) => some.into(),
        Some(_) => any.into(),
        None => symbol,
    };
    let rules = grammar.rules().iter();
    let mut rules: Vec<_> = rules
        .map(|rule| Rule::new(rule.head, rule.body.iter().map(widened).collect::<Box<[_]>>()))
        .collect();
    rules.extend([Rule::new(any, []), Rule::new(any, [some.into()])]);
    rules.extend(tokens.iter().map(|&token| Rule::new(some, [token.into(), any.into()])));
    let widened = Grammar::new(symbols, grammar.start(), rules);
    let word = Word::from_terminals(&tokens, &widened);
    Parser::new(&widened).map_or(true, |parser| parser.accepts(&word) != Ok(false))
}

/// Whether the terminal matches more than its name says.
fn is_hidden(symbols: &Symbols, terminal: Terminal) -> bool {
    match symbols.is_spelled {
        true => symbols.is_unseen(terminal),
        false => {
            symbols.is_opaque(terminal)
                || matches!(symbols.meaning(terminal), Some(Meaning::AnyCase(_)))
        }
    }
}

fn is_class(name: &str) -> bool {
    name.starts_with(['[', '~', '%']) || name == "."
}
