//! Cuts a typed word into tokens.

use std::cell::LazyCell;

use super::ParseError;
use super::text::Matches;
use crate::grammar::{Grammar, Terminal, Trie};
use crate::notation::{plain_form, quote, unquote};

/// The most tokens that a word may have.
pub const MAX_TOKENS: usize = 25_000;

/// A sequence of tokens, each of which may or may not be a terminal of the grammar.
#[derive(Clone, Debug, Default, Eq)]
pub struct Word {
    pub(super) texts: Vec<String>,
    pub(super) terminals: Vec<Option<Terminal>>,
    pub(super) other: Option<Box<Word>>,
    /// It is its tokens joined.
    pub(super) is_text: bool,
    /// It was read from that text, and not made of terminals.
    pub(super) is_read: bool,
    /// Where the tokens are characters that can be cut into terminals in several ways.
    pub(super) matches: Option<Matches>,
}

/// Words are equal if their tokens are, however they were typed.
impl PartialEq for Word {
    fn eq(&self, other: &Word) -> bool {
        self.texts == other.texts
            && self.terminals == other.terminals
            && self.matches == other.matches
    }
}

impl Word {
    /// Splits `text` at its spaces, or if it has none, into the grammar's terminals with longer ones
    /// preferred. `ε` and a blank text are the empty word. A terminal that has a space in it is
    /// written in double quotes.
    ///
    /// A piece between spaces that is no terminal is split too, if it is wholly made of terminals.
    /// But it stays one unknown token where it would be cut between two letters or digits, as `ifx`.
    ///
    /// What cannot be split so is read as a grammar is: `∗` is `*`, the grammar's name for ε is the empty
    /// word, and a closing `$` only marks the end.
    ///
    /// In a grammar [of characters](Grammar::is_of_characters) the text counts as it stands, with `␣` for
    /// a space and `␊` and its like for the control characters. But if that is not in the language, and is
    /// a list of terminals or characters with spaces between them, those are joined.
    pub fn read(text: &str, grammar: &Grammar) -> Result<Word, ParseError> {
        if grammar.is_of_characters() {
            return Word::read_text(text, grammar);
        }
        let is_known = |word: &Word| word.terminals.iter().all(Option::is_some);
        let typed = Word::as_typed(text, grammar)?;
        if is_known(&typed) {
            return Ok(typed);
        }
        let symbols = grammar.symbols();
        let as_terminal = |c: char| symbols.terminal(c.encode_utf8(&mut [0; 4])).is_some();
        let plain = |c: char| plain_form(c).filter(|_| !as_terminal(c)).unwrap_or_else(|| c.into());
        let plain: String = text.trim().chars().map(plain).collect();
        let unmarked = plain.strip_suffix('$').filter(|rest| !rest.is_empty() && !as_terminal('$'));
        let plain = unmarked.unwrap_or(&plain).trim();
        let word = Word::as_typed(plain, grammar)?;
        let is_empty = symbols.empty_sign.as_deref() == Some(plain);
        Ok(if is_empty && !is_known(&word) { Word::default() } else { word })
    }

    pub(super) fn as_typed(text: &str, grammar: &Grammar) -> Result<Word, ParseError> {
        let symbols = grammar.symbols();
        let text = text.trim();
        let is_terminal = |text: &str| symbols.terminal(text).is_some();
        let trie = LazyCell::new(|| Trie::new(symbols.terminals().map(|t| symbols.name(t))));
        let (texts, other) =
            if text.is_empty() || text == "ε" || matches!(text, "λ" | "ϵ") && !is_terminal(text)
            {
                (Vec::new(), None)
            } else if text.contains(char::is_whitespace) || quoted(text, is_terminal).is_some() {
                split_pieces(split_at_spaces(text, is_terminal), is_terminal, || &trie)
            } else {
                split_by_terminals(text, &trie)
            };
        if texts.len() > MAX_TOKENS {
            return Err(ParseError::WordTooLong);
        }
        let word = |texts: Vec<String>, other| Word {
            terminals: texts.iter().map(|text| symbols.terminal(text)).collect(),
            texts,
            other,
            ..Word::default()
        };
        let other = other.filter(|other| other.len() <= MAX_TOKENS);
        Ok(word(texts, other.map(|other| Box::new(word(other, None)))))
    }

    /// Another way to split the text that this word was read from into terminals, if there is one.
    /// With the terminals `a`, `b` and `ab`, the text `abb` is `ab b`, and this is `a b b`.
    pub fn other_splitting(&self) -> Option<&Word> {
        self.other.as_deref()
    }

    /// The word made of these terminals of the grammar. In a grammar of characters, the token for a class
    /// is one of its members.
    pub fn from_terminals(terminals: &[Terminal], grammar: &Grammar) -> Word {
        let (symbols, is_text) = (grammar.symbols(), grammar.is_of_characters());
        let text =
            |&it: &Terminal| if is_text { symbols.example(it) } else { symbols.name(it).into() };
        Word {
            texts: terminals.iter().map(text).collect(),
            terminals: terminals.iter().copied().map(Some).collect(),
            is_text,
            ..Word::default()
        }
    }

    /// The text of each token.
    pub fn tokens(&self) -> &[String] {
        &self.texts
    }

    /// The terminal that each token is, if it is one. For a text that has no one [cut](Word::cut), a
    /// terminal that covers it.
    pub fn terminals(&self) -> &[Option<Terminal>] {
        &self.terminals
    }
}

/// Displays with spaces between the tokens, or as a text, in a way that [`Word::read`] reads back.
impl std::fmt::Display for Word {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.is_text && !self.texts.is_empty() {
            return f.write_str(&self.shown_text());
        }
        let spell = |text: &String| {
            let is_odd = text == "ε"
                || text.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"');
            if is_odd { quote(text, '"') } else { text.clone() }
        };
        let tokens: Vec<_> = self.texts.iter().map(spell).collect();
        f.write_str(&if tokens.is_empty() { "ε".to_owned() } else { tokens.join(" ") })
    }
}

/// The quoted terminal that `text` starts with. Any other `"` is a character like the rest.
fn quoted(text: &str, is_terminal: impl Fn(&str) -> bool) -> Option<(String, usize)> {
    let (name, length) = unquote(text.starts_with('"').then_some(text)?)?;
    let ends_token = text[length..].chars().next().is_none_or(char::is_whitespace);
    (ends_token && is_terminal(&name)).then_some((name, length))
}

pub(super) fn split_at_spaces(
    mut text: &str,
    is_terminal: impl Fn(&str) -> bool + Copy,
) -> Vec<String> {
    let mut tokens = Vec::new();
    while !text.is_empty() && tokens.len() <= MAX_TOKENS {
        let end = text.find(char::is_whitespace).unwrap_or(text.len());
        let (token, length) =
            quoted(text, is_terminal).unwrap_or_else(|| (text[..end].to_owned(), end));
        tokens.push(token);
        text = text[length..].trim_start();
    }
    tokens
}

/// The tokens, and those of another splitting.
type Splittings = (Vec<String>, Option<Vec<String>>);

fn split_pieces<'a>(
    pieces: Vec<String>,
    is_terminal: impl Fn(&str) -> bool,
    terminals: impl Fn() -> &'a Trie,
) -> Splittings {
    // Who puts spaces between some tokens puts one between two names.
    let joins_words = |pair: &[String]| {
        pair[0].ends_with(char::is_alphanumeric) && pair[1].starts_with(char::is_alphanumeric)
    };
    let fits = |tokens: &Vec<String>| {
        tokens.iter().all(|token| is_terminal(token)) && !tokens.windows(2).any(joins_words)
    };
    let (mut tokens, mut other) = (Vec::new(), None::<Vec<String>>);
    for piece in pieces {
        if tokens.len() > MAX_TOKENS {
            break;
        }
        let may_split = !is_terminal(&piece) && !piece.chars().all(char::is_alphanumeric);
        let split = may_split.then(|| split_by_terminals(&piece, terminals()));
        let (first, second) = split.filter(|it| fits(&it.0)).unwrap_or((vec![piece], None));
        match &mut other {
            Some(other) => other.extend_from_slice(&first),
            None => other = second.filter(fits).map(|second| [&tokens[..], &second].concat()),
        }
        tokens.extend(first);
    }
    (tokens, other)
}

/// Takes the longest terminal that leaves a rest which can be split too. Where none does, it takes
/// the longest, or a character as an unknown token.
fn split_by_terminals(text: &str, terminals: &Trie) -> Splittings {
    let mut splits_from = vec![false; text.len() + 1];
    splits_from[text.len()] = true;
    for (at, _) in text.char_indices().rev() {
        splits_from[at] = terminals.prefixes(&text[at..]).any(|length| splits_from[at + length]);
    }

    let go_on = |mut tokens: Vec<String>, mut at: usize| {
        while at < text.len() && tokens.len() <= MAX_TOKENS {
            let best = terminals.prefixes(&text[at..]).max_by_key(|&n| (splits_from[at + n], n));
            let end = text.ceil_char_boundary(at + best.unwrap_or(1));
            tokens.push(text[at..end].to_owned());
            at = end;
        }
        tokens
    };
    let tokens = go_on(Vec::new(), 0);
    let mut at = 0;
    for (index, token) in tokens.iter().enumerate().filter(|_| splits_from[0]) {
        let shorter = terminals.prefixes(&text[at..]).filter(|&n| n < token.len());
        if let Some(length) = shorter.filter(|&n| splits_from[at + n]).max() {
            let before = [&tokens[..index], &[text[at..at + length].to_owned()]].concat();
            return (tokens, Some(go_on(before, at + length)));
        }
        at += token.len();
    }
    (tokens, None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    fn tokens(word: &str) -> Vec<String> {
        let grammar = grammar(r#"S -> "a" "ab" "bc" "id" "+" "x y" "ε""#);
        let word = Word::read(word, &grammar).unwrap();
        assert_eq!(Word::read(&word.to_string(), &grammar).unwrap(), word);
        word.texts
    }

    #[test]
    fn a_word_is_read_as_its_grammar_is() {
        let tokens = |text, word| Word::read(word, &grammar(text)).unwrap().texts.join(" ");
        assert_eq!(tokens("E → E E ∗ | o", "o o ∗"), "o o *");
        assert_eq!(tokens("E → E E \"∗\" | o", "𝑜𝑜∗"), "o o ∗");
        assert_eq!(tokens("S → aSb | ab", "aabb$"), "a a b b");
        assert_eq!(tokens("S → aS | a$", "a a $"), "a a $");
        assert_eq!(tokens("S → 0S1 | e", "e"), "");
        assert_eq!(tokens("S → aSb | eps", "eps"), "");
        assert_eq!(tokens("S → 0S1 | ε", "e"), "e");
        assert_eq!(tokens("S → aSb | e", "e"), "e");
    }

    #[test]
    fn splits_at_spaces_or_by_terminals() {
        assert_eq!(tokens("id+id"), ["id", "+", "id"]);
        assert_eq!(tokens("abc"), ["a", "bc"]);
        assert_eq!(tokens("ab?a"), ["ab", "?", "a"]);
        assert_eq!(tokens(" a  idid "), ["a", "idid"]);
        assert_eq!(tokens(r#"a "x y""#), ["a", "x y"]);
        assert_eq!(tokens(r#""ε""#), ["ε"]);
        assert!(tokens("ε").is_empty());
    }

    #[test]
    fn splits_the_pieces_between_spaces() {
        assert_eq!(tokens("id+id + aa"), ["id", "+", "id", "+", "aa"]);
        assert_eq!(tokens("id+? ida"), ["id+?", "ida"]);
    }

    #[test]
    fn tells_of_a_second_splitting() {
        let grammar = grammar(r#"S -> "x" "=" "==" "=>""#);
        let other =
            |text| Word::read(text, &grammar).unwrap().other_splitting().map(Word::to_string);
        assert_eq!(other("x==x").as_deref(), Some("x = = x"));
        assert_eq!(other("x ==x x=").as_deref(), Some("x = = x x ="));
        assert_eq!(other("==").as_deref(), Some("= ="));
        assert_eq!([other("x == x"), other("x=>x"), other("x==?")], [None, None, None]);
    }

    #[test]
    fn refuses_a_word_over_the_limit() {
        let word = "a".repeat(MAX_TOKENS + 1);
        assert_eq!(Word::read(&word, &grammar("S -> a")), Err(ParseError::WordTooLong));
    }
}
