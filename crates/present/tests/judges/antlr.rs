//! ANTLR's own interpreter decides sampled words, and its tool takes what we write.

use std::collections::HashMap;

use greibach_core::grammar::{Grammar, Symbol};
use greibach_core::notation::{Notation, ReadOptions, antlr_name, read, write};
use greibach_core::parse::{Parser, Word};

use crate::consume;

/// Where Debian's `antlr4` has its classes.
pub const CLASSES: &str = "/usr/share/java/antlr4.jar:/usr/share/java/antlr4-runtime.jar:\
    /usr/share/java/antlr3-runtime.jar:/usr/share/java/stringtemplate4.jar";

const JUDGE: &str = r#"import java.nio.file.*;
import java.util.*;
import org.antlr.v4.runtime.*;
public class Judge {
  public static void main(String[] arguments) throws Exception {
    var grammar = new org.antlr.v4.tool.Grammar(Files.readString(Path.of("Judged.g4")));
    for (String line : Files.readAllLines(Path.of("antlr-words.txt"))) {
      List<Token> tokens = new ArrayList<>();
      for (String name : line.isEmpty() ? new String[0] : line.split(" ")) {
        int type = grammar.getTokenType(name);
        tokens.add(new CommonToken(type > 0 ? type : grammar.getTokenType("'" + name + "'"), name));
      }
      var stream = new CommonTokenStream(new ListTokenSource(tokens));
      var parser = grammar.createParserInterpreter(stream);
      parser.removeErrorListeners();
      parser.setErrorHandler(new BailErrorStrategy());
      boolean accepts = false;
      try {
        parser.parse(grammar.getRule(arguments[0]).index);
        accepts = stream.LA(1) == Token.EOF;
      } catch (org.antlr.v4.runtime.misc.ParseCancellationException rejected) {
      }
      System.out.println(accepts + " " + line);
    }
  }
}"#;

const OWN: &str = "grammar Own;
all : rows+=row (';' rows+=row)*? EOF ;
row : <assoc=right> row '^' row # Power | row (PLUS | '-') row # Sum | '+'? ID # Name ;
PLUS : '+' ; ID : [a-z]+ ;";

/// A text of our own, and the shared files with this ending if there are any.
pub fn texts(own: &str, ending: &str) -> Vec<String> {
    let files = std::env::var("GREIBACH_GRAMMARS").into_iter().flat_map(|folder| {
        std::fs::read_dir(format!("{folder}/other-tools")).unwrap().map(|it| it.unwrap().path())
    });
    let files = files.filter(|path| path.extension().is_some_and(|its| its == ending));
    files.map(|path| std::fs::read_to_string(path).unwrap()).chain([own.to_owned()]).collect()
}

/// Words of the language and near misses, one a line, and the same with our verdict before each.
pub fn samples(grammar: &Grammar) -> (String, String) {
    // The first rule of each head that was seen to derive a word. These end any derivation.
    let mut way_out = HashMap::new();
    while let Some(rule) = grammar.rules().iter().find(|rule| {
        let mut needed = rule.body().iter().filter_map(|symbol| symbol.nonterminal());
        !way_out.contains_key(&rule.head()) && needed.all(|n| way_out.contains_key(&n))
    }) {
        way_out.insert(rule.head(), rule);
    }
    let groups: HashMap<_, _> = grammar.groups().map(|rules| (rules[0].head(), rules)).collect();
    let mut state = 1u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    let (parser, terminals) = (Parser::new(grammar).unwrap(), grammar.terminals());
    let (mut words, mut verdicts) = (String::new(), String::new());
    for round in 0..200 {
        let (mut word, mut waiting, mut free) = (Vec::new(), vec![grammar.start().into()], round);
        while let Some(symbol) = waiting.pop() {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(head) if free > 0 => {
                    free -= 1;
                    waiting.extend(groups[&head][below(groups[&head].len())].body().iter().rev());
                }
                Symbol::Nonterminal(head) => waiting.extend(way_out[&head].body().iter().rev()),
            }
        }
        match round % 4 {
            1 if !word.is_empty() => _ = word.remove(below(word.len())),
            2 => word.insert(below(word.len() + 1), terminals[below(terminals.len())]),
            _ => {}
        }
        let word = Word::from_terminals(&word, grammar);
        let line = word.tokens().join(" ");
        words += &format!("{line}\n");
        verdicts += &format!("{} {line}\n", parser.accepts(&word).unwrap());
    }
    (words, verdicts)
}

#[track_caller]
pub fn agree(ours: &str, theirs: &str) {
    ours.lines().zip(theirs.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    assert_eq!(ours.lines().count(), theirs.lines().count());
}

#[test]
fn antlr_decides_words_as_we_do() {
    for text in texts(OWN, "g4") {
        let reading = read(&text, &ReadOptions::default());
        assert_eq!(reading.notation(), Notation::Antlr);
        let grammar = reading.grammar().unwrap();
        let (words, ours) = samples(grammar);
        consume("true", &[], "Judged.g4", &text);
        consume("true", &[], "Judge.java", JUDGE);
        let arguments = ["-cp", CLASSES, "Judge.java", grammar.symbols().name(grammar.start())];
        agree(&ours, &consume("java", &arguments, "antlr-words.txt", &words));
    }
}

#[test]
fn antlr_takes_what_we_write() {
    let own = read(OWN, &ReadOptions::default()).grammar().unwrap().clone();
    for grammar in [crate::hostile::grammar(), crate::example(1), own] {
        let text = write(&grammar, Notation::Antlr).unwrap().text;
        let file = format!("{}.g4", antlr_name(&text).unwrap());
        let said = consume("antlr4", &["-encoding", "UTF-8", "-o", "antlr"], &file, &text);
        assert!(!said.contains("error"), "{said}");
    }
}

#[test]
fn we_warn_of_just_the_left_recursion_that_antlr_refuses() {
    for rules in [
        "s : s | 'a' ;",
        "s : s 'a'? | 'b' ;",
        "s : s 'a' ;",
        "s : s s 'b' | ;",
        "s : n s 'a' | 'b' ; n : 'n' | ;",
        "s : s 'a' | ;",
        "s : s s | 'a' | s ('b' | s) ;",
    ] {
        let reading = read(&format!("grammar Recursive; {rules}"), &ReadOptions::default());
        let written = write(reading.grammar().unwrap(), Notation::Antlr).unwrap();
        let said =
            consume("sh", &["-c", "antlr4 -o antlr $0 || true"], "Recursive.g4", &written.text);
        let numbers = said.split("error(").skip(1).map(|rest| &rest[..3]);
        assert_eq!(written.warnings.is_empty(), !said.contains("error("), "{rules}\n{said}");
        numbers.for_each(|number| {
            assert!(written.warnings.concat().contains(number), "{rules}\n{said}")
        });
    }
}
