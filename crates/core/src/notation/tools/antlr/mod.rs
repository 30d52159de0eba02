//! ANTLR 4, by `ANTLRv4Parser.g4` and the tool's manual. The parser rules are the grammar, and the
//! tokens are its terminals. A lexer grammar may stand before or after its parser grammar.

mod ends;
mod lexer;
mod lexicon;
mod parser;
mod signs;
pub(super) mod vocabulary;
mod write;

pub(in crate::notation) use signs::looks_like;
pub(in crate::notation) use write::{grammar_name, write};

pub(super) use lexicon::lexicon;

use super::items::{Item, Undefined};
use super::lower::lower;
use crate::notation::builder::Builder;
use crate::notation::problem::Problem;

/// A first line that names the start rule, which ANTLR itself leaves to the caller.
const START_COMMENT: &str = "// start: ";
/// Follows the `EOF` of a rule that we put around the start rule. That rule is no part of the grammar.
const WHOLE_INPUT: &str = "// the whole input";

pub(in crate::notation) fn read(text: &str, builder: &mut Builder) {
    let mut file = match parser::parse(text, builder) {
        Ok(file) => file,
        Err((span, problem)) => return builder.error(span, problem),
    };
    if file.rules.is_empty() {
        let problem = if file.lexer_header.is_some() || !file.lexer_rules.is_empty() {
            Problem::Refused(
                "this is an ANTLR lexer grammar, which only defines tokens; give the parser \
                 grammar that uses it, alone or together with this text"
                    .into(),
            )
        } else {
            Problem::Expected("a parser rule, such as `list : ITEM list | ;`")
        };
        return builder.error(file.lexer_header.unwrap_or(0..0), problem);
    }

    let named = text.lines().next().and_then(|line| line.strip_prefix(START_COMMENT));
    let position = |name: &str| file.rules.iter().position(|rule| rule.name == name.trim());
    let named = named.and_then(position).or(file.wrapped.as_deref().and_then(position));
    let by_end = ends::settle(&mut file.rules, named, builder);

    let lacks_lexer = file.is_parser_grammar && file.lexer_rules.is_empty();
    if let Some(span) = file.vocabulary.first_mixed().filter(|_| lacks_lexer) {
        let remark = "the lexer grammar is not here, so a literal and the name of its token were \
                      read as two terminals; add that grammar's text to join them";
        builder.warn(span, Problem::Remark(remark.into()));
    }
    for (item, span) in file.rules.iter_mut().flat_map(|rule| &mut rule.items) {
        if let Item::Terminal(name) = item
            && text[span.clone()].starts_with('\'')
        {
            *item = file.vocabulary.item(name, name, false, '\'');
        }
    }
    lower(text, &file.rules, Undefined::Warned, builder);
    builder.start = by_end.map(|index| builder.symbols.intern_nonterminal(&file.rules[index].name));
}
