//! The files of other tools, and the limits that large inputs meet.

use crate::{file, run};

#[test]
fn a_tool_gets_only_its_left_recursion_removed() {
    let text = "start: sum\nsum: sum \"+\" N? | N\nN: /[0-9]+/\n";
    let convert = |more: &[&str]| {
        run(&[&["convert", "-", "--to", "no-left-recursion"], more].concat(), text).out
    };
    let own = convert(&["--format", "lark"]);
    assert_eq!(
        own,
        "start: sum\nsum: N sum_tail\nsum_tail: \"+\" N? sum_tail\n    | // empty\nN: /[0-9]+/\n"
    );
    assert!(convert(&[]).contains("B_sum"));
    let classic = convert(&["--format", "lark", "--method", "classic"]);
    assert!(classic.contains("b_sum") && classic.ends_with("N: /[0-9]+/\n"), "{classic}");
}

#[test]
fn a_note_says_how_to_hand_the_file_over() {
    assert!(
        run(&["show", "-", "--format", "gramatron"], "S -> a")
            .err
            .contains("construct_automata.py")
    );
    assert!(
        run(&["show", "-", "--format", "antlr"], "grammar Row; s : A EOF ;").err.contains("Row.g4")
    );
}

#[test]
fn what_would_fail_in_silence_is_warned_of() {
    let convert =
        |text| run(&["convert", "-", "--to", "no-left-recursion", "--format", "lark"], text).err;
    assert!(convert("start: e \"+\" \"b\"\ne: e \"+\" \"a\" | \"a\"").contains("was LALR(1)"));
    assert_eq!(convert("start: e \"b\"\ne: e \"+\" \"a\" | \"a\""), "");
    assert!(
        run(&["show", &file("small.abnf", "row = \"go\"")], "").err.contains("--notation abnf")
    );
}

#[test]
fn verdicts_are_of_characters() {
    let both = r#"root ::= "ab" | "a" "b""#;
    let found = run(&["analyse", "-", "--format", "json"], both).json();
    assert_eq!(found["ambiguity"]["witness"], serde_json::json!(["a", "b"]));
    assert_eq!(run(&["parse", "-", "ab", "--count"], both).out, "2\n");
    assert!(run(&["parse", "-", "a b"], both).err.contains("With its spaces"));
    let given = file("once.gbnf", r#"root ::= "ab""#);
    assert_eq!(
        run(&["compare", &given, "-", "--demand", "unambiguous", "--format", "json"], both).json()
            ["demand"],
        "no"
    );
    for (first, second) in [
        ("root ::= [^b]", "root ::= \"[^b]\""),
        ("s = %i\"a\"", "s = %s\"a\""),
        ("s = %s\"a\"", "s = %s\"A\""),
    ] {
        let marked =
            run(&["compare", &file("first.txt", first), "-", "--format", "json"], second).json();
        assert_eq!(marked["verdict"], "different", "{marked}");
    }
}

#[test]
fn no_sentence_claims_a_word_in_an_empty_language() {
    let said = run(&["analyse", "-"], "S -> A a S | B a S b\nA -> a\nB -> a").out;
    assert!(said.contains("One token is not enough") && !said.contains("some word"), "{said}");
}

#[test]
fn what_is_too_large_exits_3_with_its_figure() {
    let classes: String = (0..20_000).map(|n| format!("A{n} -> [a-z] | [A-Z]\n")).collect();
    let (passes, word) = (["unit"; 65].join(","), "a".repeat(25_000));
    for (arguments, input, figure) in [
        (&["show", "-"][..], &*classes, "characters"),
        (&["show", "-"], "%token A\n%start s\n%%\ns: f(A) {}\nf(x): x {} | f(f(x)) {}", "bytes"),
        (&["convert", "-", "--passes", &passes], "S -> a", "64"),
        (&["parse", "-", &word], "S -> S S | a", "20 billion"),
        (&["parse", "-", &word[..1000], "--count"], "S -> S S | a", "20 billion"),
    ] {
        let refused = run(arguments, input);
        assert!(refused.status == 3 && refused.err.contains(figure), "{}", refused.err);
    }
}

#[test]
fn a_long_word_of_a_deterministic_grammar_has_its_tree() {
    let parse = |flag| run(&["parse", "-", &"a".repeat(25_000), flag], "S -> S a | ε").out;
    assert_eq!(parse("--count"), "1\n");
    assert_eq!(parse("--tree"), format!("{}(S){}\n", "(S ".repeat(25_000), " a)".repeat(25_000)));
}
