//! Finds the terminals in a text, where a word is [characters](Grammar::is_of_characters).
//!
//! Most texts can be cut into terminals in one way only, and are then words like any other. For the
//! rest each character is a token, and a terminal may cover several.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::word::split_at_spaces;
use super::{MAX_TOKENS, ParseError, Parser, Tree, Word};
use crate::effort::Effort;
use crate::grammar::{Characters, Grammar, Meaning, Rule, Symbol, Terminal};

/// In terminals tried.
const EFFORT: usize = 50_000_000;
/// Stands for a space, as `␊` and its like stand for the control characters.
const SPACE: char = '␣';
const CONTROL_PICTURES: u32 = 0x2400;

/// For each character, the terminals that start there, with their lengths. The longest is first.
pub(super) type Matches = Arc<[Vec<(Terminal, u32)>]>;

impl Word {
    /// The text as it stands, unless it is not in the language and reads as a list of terminals.
    pub(super) fn read_text(typed: &str, grammar: &Grammar) -> Result<Word, ParseError> {
        let symbols = grammar.symbols();
        let meant = |c: char| match (c, (c as u32).wrapping_sub(CONTROL_PICTURES)) {
            (SPACE, _) => ' ',
            (_, code @ 0..0x20) => char::from(code as u8),
            _ => c,
        };
        let of_typed =
            |typed: &str| Word::of_text(&String::from_iter(typed.chars().map(meant)), grammar);
        let (text, sign) = (of_typed(typed), typed.trim());
        let is_known = text.as_ref().is_ok_and(|it| !it.terminals.contains(&None));
        if sign == "ε" && symbols.terminal(sign).is_none()
            || !is_known && symbols.empty_sign.as_deref() == Some(sign)
        {
            return Word::of_text("", grammar);
        }
        let listed = Word::as_typed(typed, grammar)
            .ok()
            .filter(|_| typed.contains(char::is_whitespace) || typed.starts_with('"'));
        let Some(listed) = listed else { return text };
        let pieces = listed.texts.iter().zip(&listed.terminals).map(|(piece, terminal)| {
            let is_one = || {
                of_typed(piece).is_ok_and(|it| {
                    it.texts.len() == 1 || it.matches_at(0).any(|found| found.1 == it.texts.len())
                })
            };
            terminal.map(|it| symbols.example(it)).or_else(|| is_one().then(|| piece.clone()))
        });
        // A text that has only what the grammar has is no list unless each terminal stands alone.
        let is_apart = !is_known
            || listed.texts.len()
                == split_at_spaces(sign, |it| symbols.terminal(it).is_some()).len();
        let is_in =
            |word: &Word| Parser::new(grammar).map_or(true, |it| it.accepts(word) != Ok(false));
        match pieces.collect::<Option<String>>() {
            Some(joined) if is_apart && !(is_known && text.as_ref().is_ok_and(is_in)) => {
                of_typed(&joined)
            }
            _ => text,
        }
    }

    /// What cannot be seen into is matched by its name.
    pub(crate) fn of_text(text: &str, grammar: &Grammar) -> Result<Word, ParseError> {
        let characters = Vec::from_iter(text.chars().take(MAX_TOKENS + 1));
        if characters.len() > MAX_TOKENS {
            return Err(ParseError::WordTooLong);
        }
        let matches = matches(&characters, grammar).ok_or(ParseError::TableTooLarge)?;
        // The number of ways to each place, up to two.
        let mut ways = vec![0; characters.len() + 1];
        ways[0] = 1;
        for (at, found) in matches.iter().enumerate() {
            for end in found.iter().map(|it| at + it.1 as usize) {
                ways[end] = (ways[end] + ways[at]).min(2);
            }
        }
        // A character inside a terminal is known, although none starts there.
        let mut covering = None;
        let covered = matches.iter().enumerate().map(|(at, found)| {
            let own = found.first().map(|&(terminal, length)| (terminal, at + length as usize));
            covering = covering.into_iter().chain(own).max_by_key(|it| it.1).filter(|it| it.1 > at);
            covering.map(|it| it.0)
        });
        let word = Word {
            texts: characters.iter().map(char::to_string).collect(),
            terminals: covered.collect(),
            other: None,
            is_text: true,
            is_read: true,
            matches: Some(matches),
        };
        Ok(if ways[characters.len()] > 1 { word } else { word.cut(None) })
    }

    /// This word with one token for each terminal. That is the word itself, unless it is a text that can
    /// be cut into terminals in several ways. Then the tree says which, or else any is taken.
    ///
    /// ```
    /// use greibach_core::notation::{ReadOptions, read};
    /// use greibach_core::parse::{Parser, Word};
    ///
    /// let reading = read(r#"root ::= "ab" "c" | "a" "bc" "d""#, &ReadOptions::default());
    /// let grammar = reading.grammar().unwrap();
    /// let word = Word::read("abc", grammar).unwrap();
    /// let tree = Parser::new(grammar).unwrap().tree(&word).unwrap();
    /// assert_eq!(word.cut(tree.as_ref()).tokens(), ["ab", "c"]);
    /// ```
    pub fn cut(&self, tree: Option<&Tree>) -> Word {
        let Some(matches) = &self.matches else { return self.clone() };
        let mut word = Word { is_text: true, is_read: true, ..Word::default() };
        let mut at = 0;
        for (terminal, end) in
            tree.and_then(|it| along(matches, it)).unwrap_or_else(|| farthest(matches))
        {
            word.texts.push(self.texts[at..end].concat());
            word.terminals.push(terminal);
            at = end;
        }
        word
    }

    /// The terminals that start at a token, each with where it ends.
    pub(super) fn matches_at(&self, start: usize) -> impl Iterator<Item = (Terminal, usize)> + '_ {
        let found = self.matches.iter().filter_map(move |all| all.get(start)).flatten();
        let only = self.terminals.get(start).copied().flatten().filter(|_| self.matches.is_none());
        found.map(move |it| (it.0, start + it.1 as usize)).chain(only.map(|it| (it, start + 1)))
    }

    /// As one line, in which every character can be seen.
    pub(super) fn shown_text(&self) -> String {
        let shown = |c: char| match c {
            ' ' => SPACE,
            '\0'..' ' => char::from_u32(CONTROL_PICTURES + c as u32).unwrap_or(c),
            _ => c,
        };
        self.texts.concat().chars().map(shown).collect()
    }

    /// Refuses to reject a text that may have a part which the grammar does not spell out.
    pub(super) fn check_rejection(&self, grammar: &Grammar) -> Result<(), ParseError> {
        let old = grammar.symbols();
        if !self.is_read || !grammar.is_of_characters() {
            return Ok(());
        }
        // Who types nothing but terminals, with the name of a token or a pattern among them, means those.
        let is_known = !self.terminals.contains(&None);
        let is_named = is_known
            && self
                .terminals
                .iter()
                .flatten()
                .any(|&it| it.index() < old.terminal_count() && old.is_unseen(it));
        let may_match =
            |&it: &Terminal| old.is_unseen(it) && !is_named && (!is_known || old.is_opaque(it));
        if !grammar.terminals().iter().any(may_match) {
            return Ok(());
        }
        let mut symbols = old.clone();
        let one =
            symbols.add_terminal("any".into(), Meaning::Class(Characters::default().complement()));
        let any = symbols.add_unseen();
        let widened = |&it: &Symbol| {
            if it.terminal().is_some_and(|it| old.is_unseen(it)) { any.into() } else { it }
        };
        let rules = grammar
            .rules()
            .iter()
            .map(|it| Rule::new(it.head, Vec::from_iter(it.body.iter().map(widened))));
        let rules = rules.chain([Rule::new(any, []), Rule::new(any, [one.into(), any.into()])]);
        let widened = Grammar::new(symbols, grammar.start(), rules.collect());
        let parser = Parser::new(&widened).map_err(|_| ParseError::TooMuchWork)?;
        match parser.accepts(&Word::of_text(&self.texts.concat(), &widened)?)? {
            true => Err(ParseError::Unseen),
            false => Ok(()),
        }
    }
}

fn matches(text: &[char], grammar: &Grammar) -> Option<Matches> {
    let (symbols, effort) = (grammar.symbols(), &mut Effort(EFFORT));
    let folded = |c: char| Characters::in_any_case(c).members().next();
    let (mut classes, mut strings) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
    for terminal in symbols.terminals() {
        let (string, has_any_case) =
            symbols.text(terminal).unwrap_or((symbols.name(terminal), false));
        match (symbols.meaning(terminal), string.chars().next()) {
            (Some(Meaning::Class(class)), _) => classes.push((terminal, class)),
            (_, Some(first)) => {
                strings.entry(folded(first)).or_default().push((terminal, string, has_any_case))
            }
            _ => {}
        }
    }
    let at = |start: usize| {
        let mut found = Vec::new();
        for &(terminal, string, has_any_case) in
            strings.get(&folded(text[start])).into_iter().flatten()
        {
            let is_same = |(own, typed): &(char, &char)| {
                own == *typed || has_any_case && Characters::in_any_case(*own).contains(**typed)
            };
            let same = string.chars().zip(&text[start..]).take_while(is_same);
            let (length, bytes) =
                same.fold((0, 0), |sum, (own, _)| (sum.0 + 1, sum.1 + own.len_utf8()));
            effort.spend(1 + length as usize)?;
            found.extend((bytes == string.len()).then_some((terminal, length)));
        }
        effort.spend(classes.len())?;
        found.extend(classes.iter().filter(|it| it.1.contains(text[start])).map(|it| (it.0, 1)));
        found.sort_by_cached_key(|it| usize::MAX - it.1 as usize);
        Some(found)
    };
    (0..text.len()).map(at).collect()
}

/// Terminals, each with where it ends. `None` is a character that fits none.
type Cuts = Vec<(Option<Terminal>, usize)>;

fn along(matches: &Matches, tree: &Tree) -> Option<Cuts> {
    let mut at = 0;
    let leaves = tree.nodes().iter().filter_map(|node| node.symbol.terminal());
    let cuts = leaves.map(|leaf| {
        at += matches.get(at)?.iter().find(|it| it.0 == leaf)?.1 as usize;
        Some((Some(leaf), at))
    });
    cuts.collect::<Option<_>>().filter(|_| at == matches.len())
}

/// Gets as far as terminals can, before it takes a character as unknown.
fn farthest(matches: &Matches) -> Cuts {
    let (mut came_by, mut reached) = (vec![None; matches.len() + 1], 0);
    for (at, found) in matches.iter().enumerate() {
        let is_reached = at == 0 || came_by[at].is_some();
        for &(terminal, length) in found.iter().filter(|_| is_reached) {
            came_by[at + length as usize].get_or_insert((Some(terminal), at));
            reached = reached.max(at + length as usize);
        }
        if reached == at {
            (came_by[at + 1], reached) = (Some((None, at)), at + 1);
        }
    }
    let (mut cuts, mut end) = (Vec::new(), matches.len());
    while let Some((terminal, start)) = came_by[end] {
        cuts.push((terminal, end));
        end = start;
    }
    cuts.reverse();
    cuts
}
