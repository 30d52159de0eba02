//! Grammars, where the core's writers alone do not serve.

use greibach_core::analysis::{Form, LeftRecursion, left_recursive};
use greibach_core::grammar::{Grammar, Symbol};
use greibach_core::notation::{Notation, ReadOptions, TokenKind, WriteError, Written, read, write};

/// As [`write`], but the notations that have a sign for the empty word use `empty`. Plain text keeps
/// ε where a nonterminal has that sign as its name.
pub fn grammar(grammar: &Grammar, notation: Notation, empty: char) -> Result<Written, WriteError> {
    let mut written = write(grammar, notation)?;
    match (notation, empty) {
        // A name never has a command in it.
        (Notation::Latex, 'λ') => written.text = written.text.replace("\\varepsilon", "\\lambda"),
        (Notation::Plain, 'λ') if grammar.symbols().nonterminal("λ").is_none() => {
            // A name may have an ε in it, so the reader says which are the empty word.
            let reading = read(&written.text, &ReadOptions::default());
            for token in reading.tokens().iter().filter(|token| token.kind == TokenKind::Empty) {
                written.text.replace_range(token.span.clone(), "λ");
            }
        }
        _ => {}
    }
    Ok(written)
}

/// Why the tool that reads this notation will not take the grammar, and what to do about it.
pub fn unfit(grammar: &Grammar, notation: Notation) -> Option<&'static str> {
    let recursion = || left_recursive(grammar).into_iter().map(|(_, kind)| kind);
    match notation {
        Notation::Gbnf if recursion().next().is_some() => {
            Some("GBNF does not allow left recursion; remove that first")
        }
        Notation::Antlr if recursion().any(|kind| kind != LeftRecursion::Direct) => {
            Some("ANTLR allows only direct left recursion; remove the left recursion first")
        }
        Notation::Gramatron if !Form::Greibach.holds(grammar) => {
            Some("Gramatron needs Greibach form; convert the grammar to that first")
        }
        Notation::Gramatron if grammar.rules().iter().any(|rule| rule.body().is_empty()) => {
            Some("Gramatron has no empty word; convert the grammar with that word dropped")
        }
        _ => None,
    }
}

/// Plain text with no quotes round its terminals, as a book prints it. `None` unless that reads back
/// as the same grammar, with no warning.
pub fn unquoted(grammar: &Grammar, text: &str) -> Option<String> {
    const LONGEST: usize = 100_000;
    let reading = (text.len() <= LONGEST).then(|| read(text, &ReadOptions::default()))?;
    let (mut bare, mut done) = (String::new(), 0);
    for token in reading.tokens() {
        if let TokenKind::Symbol(terminal @ Symbol::Terminal(_)) = token.kind {
            bare.extend([text.get(done..token.span.start)?, reading.symbols().name(terminal)]);
            done = token.span.end;
        }
    }
    bare.push_str(&text[done..]);
    let again = read(&bare, &ReadOptions::default());
    (again.grammar() == Some(grammar) && again.diagnostics().is_empty()).then_some(bare)
}
