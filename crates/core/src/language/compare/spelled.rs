//! Compares by text where a notation has no tokens. In GBNF, `"ab" "c"` and `"a" "bc"` are one word.

use std::borrow::Cow;

use super::{Comparison, Judgement, Proof, by_terminals};
use crate::grammar::{Grammar, Terminal};
use crate::parse::{Parser, Word};
use crate::trace::OverBudget;

/// Whether two different sequences of their terminals may be the same word.
pub(in crate::language) fn matters(grammars: [&Grammar; 2]) -> bool {
    grammars.iter().any(|it| it.is_of_characters())
        && grammars.iter().any(|it| it.first_overlapping().is_some())
}

/// The verdict by terminals, where that is also the one by texts. Any other is sought character by character.
pub(super) fn judge(grammars: [&Grammar; 2], empty_counts: bool) -> Result<Judgement, OverBudget> {
    let [first, second] = [0, 1].map(|at| with_meanings_of(grammars[at], grammars[1 - at]));
    let grammars = [&*first, &*second];
    let judgement = by_terminals([&first, &apart_from(&second, &first)], empty_counts)?;
    let is_settled = matches!(
        judgement.comparison,
        Comparison::Equal(_) | Comparison::Undecided { unseen: None, .. }
    );
    if is_settled || !matters(grammars) {
        return Ok(judgement);
    }
    let Some([one, other]) = Grammar::spelled_alike(grammars) else {
        let comparison = Comparison::Undecided { length: 0, samples: 0, unseen: None };
        return Ok(Judgement { comparison, ..judgement });
    };
    let comparison = match by_terminals([&one, &apart_from(&other, &one)], empty_counts)?.comparison
    {
        Comparison::Equal(_) => Comparison::Equal(Proof::Spelled),
        Comparison::Different { witness, in_first, is_shortest } => {
            match in_tokens(&witness.tokens().concat(), grammars[usize::from(!in_first)]) {
                Some(witness) => Comparison::Different { witness, in_first, is_shortest },
                None => Comparison::Undecided { length: 0, samples: 0, unseen: None },
            }
        }
        undecided => undecided,
    };
    Ok(Judgement { comparison, ..judgement })
}

/// A text of the grammar, cut into its terminals. `None` if it is too long to parse.
fn in_tokens(text: &str, grammar: &Grammar) -> Option<Word> {
    let word = Word::of_text(text, grammar).ok()?;
    Some(word.cut(Some(&Parser::new(grammar).ok()?.tree(&word).ok()??)))
}

/// Where a terminal is only a name, it is taken for what the other grammar means by that name.
fn with_meanings_of<'a>(grammar: &'a Grammar, other: &Grammar) -> Cow<'a, Grammar> {
    let (own, theirs) = (grammar.symbols(), other.symbols());
    let has_lexer = |it: &Grammar| {
        it.symbols().source.as_ref().is_some_and(|it| ["antlr", "lark"].contains(&it.notation))
    };
    let is_literal = grammar.is_of_characters()
        || has_lexer(grammar) && (has_lexer(other) || other.is_of_characters());
    let lent = |it: Terminal| Some((it, theirs.meaning(theirs.terminal(own.name(it))?)?.clone()));
    let lent = Vec::from_iter(
        own.terminals().filter(|&it| !is_literal && own.meaning(it).is_none()).filter_map(lent),
    );
    if lent.is_empty() {
        return Cow::Borrowed(grammar);
    }
    let mut symbols = own.clone();
    lent.into_iter().for_each(|(it, meaning)| symbols.define(it, meaning));
    Cow::Owned(Grammar::new(symbols, grammar.start(), grammar.rules().to_vec()))
}

/// With another name for each terminal whose name means something else in `other`.
fn apart_from<'a>(grammar: &'a Grammar, other: &Grammar) -> Cow<'a, Grammar> {
    let (own, theirs) = (grammar.symbols(), other.symbols());
    let mut apart = Cow::Borrowed(grammar);
    for terminal in own.terminals() {
        let twin = theirs.terminal(own.name(terminal));
        if twin.is_some_and(|twin| theirs.meaning(twin) != own.meaning(terminal)) {
            apart.to_mut().rename_terminal(terminal, theirs);
        }
    }
    apart
}
