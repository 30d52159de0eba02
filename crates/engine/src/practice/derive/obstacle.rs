//! Why a word makes no exercise, and which one would.

use greibach_core::analysis::productive;
use greibach_core::grammar::Terminal;
use greibach_core::language::{Ambiguity, shortest_ambiguous_word, shortest_words};
use greibach_core::parse::Word;
use greibach_present::{Label, counted, text};

use crate::practice::Obstacle;
use crate::table::spell;
use crate::{Answered, Loaded, sentence};

const MOST_TOKENS: usize = 40;

pub fn obstacle(loaded: &Loaded, typed: &String, twice: bool) -> Answered<Option<Obstacle>> {
    let (grammar, word) = (loaded.grammar()?, loaded.word(typed)?);
    let without_offer = |why| Ok(Some(Obstacle { why, offer: None }));
    if !productive(grammar).contains(grammar.start()) {
        return without_offer("This grammar derives no word at all. Change the grammar.".into());
    }
    let spelled = spell(&word, 0..word.tokens().len());
    let fault = if word.tokens().len() > MOST_TOKENS {
        format!("This word is too long to derive by hand: the limit is {MOST_TOKENS} tokens.")
            .into()
    } else if let Some(at) = word.terminals().iter().position(Option::is_none) {
        let token = Label::terminal(&word.tokens()[at]);
        text![token, " is not a terminal of this grammar, so the word has no derivation."]
    } else if word.cut(None) != word {
        text![
            "The text ",
            spelled,
            " can be cut into terminals in several ways, so a derivation cannot be checked against it."
        ]
    } else {
        let forest = &loaded.trees(typed)?.forest;
        if forest.is_empty() {
            text!["The word ", spelled, " is not in the language, so it has no derivation."]
        } else if twice && forest.len() == 1 && forest.cycle().is_none() {
            text!["The word ", spelled, " has only one parse tree, so it shows no ambiguity."]
        } else {
            return Ok(None);
        }
    };
    let fault = match word.other_splitting() {
        Some(other) => text![
            fault,
            " It can also be split as ",
            spell(other, 0..other.tokens().len()),
            "; put spaces between its tokens to choose."
        ],
        None => fault,
    };
    let fits = |word: &Vec<Terminal>| word.len() <= MOST_TOKENS;
    let (advice, other) = if twice {
        match loaded.ambiguity.get(&(), || shortest_ambiguous_word(grammar).map_err(sentence))? {
            Ambiguity::Word(word) => (" Type a word that has two trees.", Some(word).filter(fits)),
            Ambiguity::NoneUpTo(length @ 1..) if !grammar.is_of_characters() => {
                let length = counted(length, "token");
                return without_offer(text![
                    fault,
                    format!(
                        " No word of up to {length} has two trees, so the grammar may be unambiguous. Take another grammar."
                    )
                ]);
            }
            _ => (" Type a word that has two trees, or take another grammar.", None),
        }
    } else {
        (" Type another word.", shortest_words(grammar, 6).words.into_iter().rfind(fits))
    };
    let offer = other.map(|other| {
        let other = Word::from_terminals(&other, grammar);
        (spell(&other, 0..other.tokens().len()), other.to_string())
    });
    Ok(Some(Obstacle { why: text![fault, advice], offer }))
}
