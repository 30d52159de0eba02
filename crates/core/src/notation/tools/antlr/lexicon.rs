//! The lexer rules of a `.g4` file, for a writer to translate.

use super::lexer::{Lexer, Token};
use super::parser;
use crate::grammar::Characters;
use crate::notation::Notation;
use crate::notation::builder::Builder;
use crate::notation::tools::class::{Class, take_escaped};
use crate::notation::tools::items::Count;
use crate::notation::tools::writing::lexicon::{Lexicon, Part};

pub(in crate::notation::tools) fn lexicon(text: &str) -> Option<Lexicon> {
    let file = parser::parse(text, &mut Builder::new(Notation::Antlr)).ok()?;
    let mut lexicon = Lexicon { has_any_case: file.has_any_case, ..Lexicon::default() };
    let mut retyped = Vec::new();
    for rule in &file.lexer_rules {
        let (body, has_any_case) =
            (&text[rule.body.clone()], rule.has_any_case.unwrap_or(file.has_any_case));
        let tokens = tokens(body)?;
        let arrow = tokens.iter().position(|it| it.0 == Token::Sign("->")).unwrap_or(tokens.len());
        let (pattern, commands) = tokens.split_at(arrow);
        let commands = String::from_iter(commands.iter().skip(1).map(|it| it.1));
        let is_plain = ["", "channel(0)", "channel(DEFAULT_TOKEN_CHANNEL)"].contains(&&*commands);
        let argument =
            |of| commands.strip_prefix(of)?.strip_suffix(')').filter(|it| !it.contains(','));
        let is_ignored = commands == "skip" || !is_plain && argument("channel(").is_some();
        let is_sayable =
            !rule.is_in_mode && (is_plain || is_ignored || argument("type(").is_some());
        let parts = is_sayable.then(|| parts(pattern, has_any_case)).flatten();
        lexicon.ignored.extend(is_ignored.then(|| (rule.name.into(), rule.name.into())));
        lexicon.left_out.extend((!is_sayable && !is_ignored).then(|| rule.name.into()));
        retyped.extend(argument("type(").map(|token| (token.to_owned(), rule.name)));
        lexicon.definitions.entry(rule.name.into()).or_insert(parts);
    }
    for (token, rule) in retyped {
        if let Some(parts) = lexicon.definitions.entry(token).or_insert(Some(Vec::new())) {
            parts.extend(
                (!parts.is_empty())
                    .then_some(Part::Bar)
                    .into_iter()
                    .chain([Part::Name(rule.into())]),
            );
        }
    }
    Some(lexicon)
}

type Spelled<'a> = (Token<'a>, &'a str);

fn tokens(body: &str) -> Option<Vec<Spelled<'_>>> {
    let (mut lexer, mut tokens) = (Lexer::new(body), Vec::new());
    lexer.in_lexer_rule = true;
    loop {
        match lexer.next().ok()? {
            (Token::End, _) => return Some(tokens),
            (token, span) => tokens.push((token, &body[span])),
        }
    }
}

/// `None` for a predicate, a property of Unicode or `EOF`.
fn parts(mut rest: &[Spelled], has_any_case: bool) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    let cased = |set: Characters| if has_any_case { set.with_both_cases() } else { set };
    while let [(token, spelling), after @ ..] = rest {
        let (part, after) = match (token, after) {
            (Token::Action, [(_, "?"), ..]) | (Token::Sign("?" | "+"), [(_, "?"), ..]) => {
                return None;
            }
            (Token::Action, _) => (Part::Text(String::new(), false), after),
            (Token::Brackets, _) | (Token::Literal(_), [(_, ".."), ..]) => {
                set(rest).map(|(set, after)| (Part::Class(cased(set)), after))?
            }
            (Token::Sign("~"), [(_, "("), ..]) => {
                let (mut all, mut after) = (Characters::default(), after);
                while let [(_, "(" | "|"), more @ ..] = after {
                    (all, after) = set(more).map(|(set, after)| (all.union(&set), after))?;
                }
                (Part::Class(cased(all).complement()), after.get(1..)?)
            }
            (Token::Sign("~"), _) => {
                set(after).map(|(set, after)| (Part::Class(cased(set).complement()), after))?
            }
            (Token::Literal(text), _) => (Part::Text(text.clone(), has_any_case), after),
            (Token::Name(name), _) => (Part::Name((*name).into()), after),
            (Token::Sign("."), _) => (Part::Class(Characters::default().complement()), after),
            (Token::Sign("*"), [(_, "?"), after @ ..]) => (Part::Lazy, after),
            (Token::Sign("("), _) => (Part::Open, after),
            (Token::Sign(")"), _) => (Part::Close, after),
            (Token::Sign("|"), _) => (Part::Bar, after),
            _ => (Part::Repeat(spelling.chars().find_map(Count::of_sign)?), after),
        };
        parts.extend((*token != Token::Action).then_some(part));
        rest = after;
    }
    Some(parts)
}

/// The class, range or character that `tokens` start with, and what follows it.
fn set<'t, 'a>(tokens: &'t [Spelled<'a>]) -> Option<(Characters, &'t [Spelled<'a>])> {
    Some(match tokens {
        [(Token::Literal(from), _), (_, ".."), (Token::Literal(to), _), after @ ..] => {
            (Characters::new([from.parse().ok()?..=to.parse().ok()?]), after)
        }
        [(Token::Literal(only), _), after @ ..] => (Characters::of([only.parse().ok()?]), after),
        [(Token::Brackets, spelling), after @ ..] => {
            // `^` is a character like any other here.
            let inside = spelling[1..spelling.len() - 1].to_owned();
            let inside = if inside.starts_with('^') { format!("\\{inside}") } else { inside };
            (Class::read(&inside, |text| take_escaped(text, "nrtbfu{"))?.characters(), after)
        }
        _ => return None,
    })
}
