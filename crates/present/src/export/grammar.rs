//! Grammars, where the core's writers alone do not serve.

use greibach_core::analysis::Form;
use greibach_core::grammar::{Grammar, Symbol};
use greibach_core::notation::{
    Notation, ReadOptions, TokenKind, WriteError, Written, antlr_name, read, write,
};
use greibach_core::tables::{Analysis, Class};
use greibach_core::trace::Budget;
use greibach_core::transform::{Method, Options};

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

/// The method for a result that is written in this notation, where the user has left that open.
pub fn method_for(options: &Options, notation: Notation) -> Option<Method> {
    use Notation::{Abnf, Antlr, Gbnf, Gramatron, Lark, Yacc};
    let is_open = options.method.is_none()
        && options.passes.is_none()
        && options.moves.is_none()
        && options.order.is_empty()
        && options.route().is_ok_and(|route| route.book.is_none());
    let is_for_a_tool = matches!(notation, Abnf | Antlr | Gbnf | Gramatron | Lark | Yacc);
    (is_open && is_for_a_tool && options.form == Form::NoLeftRecursion).then_some(Method::InPlace)
}

/// The warning for a text whose tool could build its LALR(1) table before the conversion, and now cannot.
pub fn lost_table(given: &Grammar, text: &str, notation: Notation) -> Option<String> {
    let is_lalr =
        |it: &Grammar| Analysis::like_its_tool(it, Budget::default()).holds(Class::Lalr1).ok();
    let mut options = ReadOptions::default();
    options.notation = Some(notation).filter(|it| matches!(it, Notation::Lark | Notation::Yacc));
    options.notation.filter(|_| is_lalr(given) == Some(true))?;
    (is_lalr(read(text, &options).grammar()?) == Some(false)).then(|| {
        "the grammar was LALR(1), and this one is not: an LALR parser will resolve its conflicts by shifting, and may reject texts that it took before".into()
    })
}

/// What one must know to hand a text of this notation to its tool.
pub fn usage(text: &str, notation: Notation) -> Option<String> {
    match notation {
        Notation::Antlr => antlr_name(text).map(|name| format!("ANTLR needs this in a file named {name}.g4")),
        Notation::Gramatron => Some(
            "Gramatron's construct_automata.py takes this as it is; skip its gnf_converter.py, whose new names clash with these".into(),
        ),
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
