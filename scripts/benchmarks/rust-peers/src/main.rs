//! `rust-peers PARSER TOKENS` decides `abab…` in `S -> S S | a S b | a b`, and prints the time in
//! milliseconds as JSON. Each parser does the least that its interface allows for a verdict.

use std::time::Instant;

fn gearley(word: &str) -> bool {
    let mut grammar = cfg::earley::Grammar::new();
    let (s, a, b) = grammar.sym();
    grammar.rule(s).rhs([s, s]).rhs([a, s, b]).rhs([a, b]);
    grammar.set_start(s);
    let grammar = gearley::grammar::InternalGrammar::from_grammar(&grammar);
    let mut recognizer =
        gearley::recognizer::Recognizer::new(&grammar, gearley::forest::NullForest);
    let reads = |token| {
        recognizer.begin_earleme();
        recognizer.scan(if token == 'a' { a } else { b }, ());
        recognizer.end_earleme()
    };
    word.chars().all(reads) && recognizer.is_finished()
}

fn earlgrey(word: &str) -> bool {
    let symbols = earlgrey::GrammarBuilder::default()
        .nonterm("S")
        .terminal("a", |t| t == "a")
        .terminal("b", |t| t == "b");
    let rules = symbols.rule("S", &["S", "S"]).rule("S", &["a", "S", "b"]).rule("S", &["a", "b"]);
    earlgrey::EarleyParser::new(rules.into_grammar("S").expect("a grammar"))
        .parse(word.chars().map(String::from))
        .is_ok()
}

fn santiago(word: &str) -> bool {
    let tokens =
        santiago::lexer_rules!("DEFAULT" | "a" = string "a"; "DEFAULT" | "b" = string "b";);
    let grammar: santiago::grammar::Grammar<()> = santiago::grammar!(
        "S" => rules "S" "S"; "S" => rules "A" "S" "B"; "S" => rules "A" "B"; "A" => lexemes "a"; "B" => lexemes "b";
    );
    let columns =
        santiago::parser::earley(&grammar, &santiago::lexer::lex(&tokens, word).expect("tokens"));
    // Its states are private, and its trees too many, so the verdict is read from the last column's text.
    let whole = format!("• [0-{}]", word.len());
    columns.last().is_some_and(|last| {
        last.to_string().lines().any(|state| state.contains("\"S\" :=") && state.ends_with(&whole))
    })
}

fn bnf(word: &str) -> bool {
    let grammar: bnf::Grammar =
        "<S> ::= <S> <S> | 'a' <S> 'b' | 'a' 'b'".parse().expect("a grammar");
    grammar.build_parser().expect("a parser").parse_input(word).next().is_some()
}

fn main() {
    let arguments: Vec<_> = std::env::args().collect();
    let parse = match arguments[1].as_str() {
        "gearley" => gearley,
        "earlgrey" => earlgrey,
        "santiago" => santiago,
        _ => bnf,
    };
    let word = "ab".repeat(arguments[2].parse::<usize>().expect("a number") / 2);
    let began = Instant::now();
    let accepted = u8::from(parse(&word));
    println!("{{\"time\": {}, \"accepted\": {accepted}}}", began.elapsed().as_secs_f64() * 1e3);
}
