//! An answer that is a set of nonterminals.

use greibach_core::grammar::{Nonterminal, Symbols};
use greibach_present::{Label, Text, text};

/// Reads `{A, B}`, `A and B`, `A B` or `AB`. The empty set is `∅`, `{}`, `-` or `none`. A name may be typed as
/// it is set, so `Ta` is `T_a` unless there is a `Ta` too.
pub fn read(
    typed: &str,
    symbols: &Symbols,
    known: &[Nonterminal],
) -> Result<Vec<Nonterminal>, Text> {
    let as_set = |&nonterminal: &Nonterminal| {
        let label = Label::of(symbols, nonterminal);
        let (base, index) = label.whole_parts();
        (format!("{base}{index}"), nonterminal)
    };
    let names: Vec<_> = known
        .iter()
        .map(as_set)
        .chain(known.iter().map(|&n| (symbols.name(n).to_owned(), n)))
        .collect();
    let is_filler = |c: char| c.is_whitespace() || ",;{}∅Ø-–".contains(c);
    // `N = {A, B}` names the set.
    let listed =
        typed.split_once('=').map(|(_, set)| set.trim()).filter(|set| set.starts_with('{'));
    let (mut rest, mut found) = (listed.unwrap_or(typed.trim()), Vec::new());
    if rest.eq_ignore_ascii_case("none") && symbols.nonterminal(rest).is_none() {
        return Ok(found);
    }
    loop {
        let longest = names
            .iter()
            .filter(|(name, _)| rest.starts_with(name))
            .max_by_key(|(name, _)| name.len());
        rest = match (longest, rest.strip_prefix(is_filler).or(rest.strip_prefix("and "))) {
            (Some((name, nonterminal)), _) => {
                found.extend(Some(nonterminal).filter(|nonterminal| !found.contains(nonterminal)));
                &rest[name.len()..]
            }
            (None, Some(rest)) => rest,
            (None, None) if rest.is_empty() => return Ok(found),
            (None, None) => {
                let unknown = Label::terminal(rest.split(is_filler).next().unwrap_or(rest));
                return Err(text![unknown, " is not a nonterminal of this grammar."]);
            }
        };
    }
}

/// The members of `these` that are not among `those`.
pub fn without(these: &[Nonterminal], those: &[Nonterminal]) -> Vec<Nonterminal> {
    these.iter().copied().filter(|member| !those.contains(member)).collect()
}
