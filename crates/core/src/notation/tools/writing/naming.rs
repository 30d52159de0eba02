//! The names of the rules. Those of the original file stay, but for the one that the start symbol needs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Lexer, Original, Tool};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::notation::WriteError;
use crate::notation::renaming::{Names, identifier};

/// The name that the start symbol is to have. In its own file, a new one takes the name of the old.
pub(super) fn entry<'a>(
    grammar: &'a Grammar,
    tool: &Tool,
    original: Option<&Original>,
) -> Option<&'a str> {
    let (symbols, start) = (grammar.symbols(), grammar.start());
    let Some(original) = original else { return tool.entry };
    let is_stated = |name: &&str| original.statements.iter().any(|it| it.name == *name);
    let own = if symbols.is_helper(start) { symbols.first_start } else { Some(start) };
    let fixed = tool.entry.filter(|name| tool.lexer == Lexer::None || is_stated(name));
    fixed.or(own.map(|it| symbols.name(it)).filter(is_stated))
}

/// `entry` has the name that only one nonterminal may have, and which that is.
pub(super) fn names<'a>(
    grammar: &'a Grammar,
    tool: &Tool,
    entry: Option<(&str, Option<Nonterminal>)>,
    original: Option<&Original>,
    intact: &FxHashSet<Nonterminal>,
) -> Result<Names<'a>, WriteError> {
    let symbols = grammar.symbols();
    let stated: FxHashSet<_> =
        original.iter().flat_map(|it| &it.statements).map(|it| &*it.name).collect();
    // Without a lexer, names that differ only in case are one: in ABNF, and to llguidance. The file's own
    // has it, or else the first.
    let key = |name: &str| name.to_lowercase().replace('_', "-");
    let mut heads = if tool.lexer == Lexer::None { grammar.nonterminals() } else { Vec::new() };
    heads.sort_by_cached_key(|&it| usize::from(!stated.contains(symbols.name(it))));
    let owners: FxHashMap<_, _> =
        heads.into_iter().rev().map(|it| (key(symbols.name(it)), it)).collect();
    let holds = |symbol: Symbol, name: &str| match (symbol.nonterminal(), entry) {
        (None, _) => true,
        (it, Some((entry, start))) if it == start || name == entry => it == start && name == entry,
        (Some(it), _)
            if name == symbols.name(it) && (intact.contains(&it) || stated.contains(name)) =>
        {
            true
        }
        (Some(it), _) => {
            (tool.holds)(name)
                && !stated.contains(name)
                && entry.is_none_or(|entry| !entry.0.eq_ignore_ascii_case(name))
                && owners.get(&key(name)).is_none_or(|&owner| owner == it)
        }
    };
    Names::choose(grammar, true, holds, |symbol, name, attempt| match entry {
        Some((entry, start)) if symbol.nonterminal() == start => Ok(entry.into()),
        _ => Ok((tool.rule_name)(&identifier(
            symbol,
            &name.replace(['<', '>', '{', '}', '(', ')', '"'], "_"),
            attempt,
        )?)),
    })
}
