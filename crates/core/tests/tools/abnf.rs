//! ABNF, by RFC 5234 and RFC 7405.

use greibach_core::notation::{Notation, ReadOptions, read, write};

use crate::{decides, grammar, read_as, shared, told};

#[track_caller]
fn quietly(text: &str, accepted: &[&str], rejected: &[&str]) {
    let reading = read_as(Notation::Abnf, text);
    assert_eq!(told(&reading), "", "{text}");
    decides(&reading, accepted, rejected);
}

#[test]
fn a_count_repeats_what_follows_it() {
    quietly("row = \"go\" *step\nstep = \"up\"", &["go", "go up up"], &["go go up"]);
    quietly("row = 2*3\"o\" *1\"x\"", &["o o", "o o o x"], &["o", "o o o o", "o o x x"]);
    quietly("row = 2(\"o\" / \"x\") [\"!\"] 0<nothing>", &["o x", "x x !"], &["o"]);
}

#[test]
fn a_sign_for_the_empty_word_does_not_change_the_notation() {
    let mut options = ReadOptions::default();
    options.epsilon = Some("#".into());
    decides(&read("row = \"go\" *step\nstep = \"up\"", &options), &["go up up"], &["go go up"]);
}

#[test]
fn names_have_no_case_and_take_more_alternatives() {
    quietly("row = CELL\ncell = \"o\"\nCell =/ \"x\" ; one more", &["o", "x"], &["o x"]);
    assert!(told(&read_as(Notation::Abnf, "a = \"o\" / \"x\"\nA = \"y\"")).contains("twice"));
}

#[test]
fn characters_have_numbers() {
    quietly("row = %x61-63 %d111.107 %b110001", &["b ok 1"], &["ok 1"]);
    assert!(read_as(Notation::Abnf, "row = %x63-61").grammar().is_none());
}

#[test]
fn the_core_rules_are_supplied_unless_they_are_defined() {
    quietly("pair = 1HEXDIG hexdig", &["0 f", "A 9"], &["0"]);
    quietly("pair = 2HEXDIG\ndigit = \"7\"", &["7 f"], &["7"]);
    quietly("pair = 2BIT\nBIT =/ \"2\"", &["0 2"], &["2"]);
    assert!(told(&read_as(Notation::Abnf, "word = 1*VCHAR")).contains("`%x21-7E`"));
}

#[test]
fn a_string_has_either_case_unless_it_says_otherwise() {
    quietly("tag = \"v\" 1*ALPHA", &["v V", "Vv"], &["w v"]);
    quietly("tag = %s\"v\" 1*ALPHA", &["v V"], &["V v"]);
}

#[test]
fn an_excerpt_may_be_indented_and_cross_a_page() {
    let text = "   row = \"o\"\n         1*cell\n\nDoe      Informational      [Page 3]\n\u{c}\n\
                RFC 9999      Rows      May 2031\n\n   cell\n      = \"x\"\n";
    quietly(text, &["o x x"], &["o"]);
    assert!(read_as(Notation::Abnf, "row = %x61\nsome prose").grammar().is_none());
}

#[test]
fn a_list_of_http_has_commas() {
    quietly("row = 1#(\"o\" [\"x\"]) \"!\"", &["o !", "o x , o !"], &["!", "o o !"]);
    quietly("row = #2\"o\"", &["ε", "o , o"], &["o , o , o"]);
}

#[test]
fn other_notations_with_an_equals_sign_are_left_alone() {
    for text in ["S = aSb / ab", "S = 0S1 / 01", "E = E * T / T", "S = \"a\" S | \"b\"", "S = 1*S"]
    {
        assert_ne!(read(text, &ReadOptions::default()).notation(), Notation::Abnf, "{text}");
    }
}

#[test]
fn what_is_written_reads_back() {
    let written = |text| write(grammar(&read(text, &ReadOptions::default())), Notation::Abnf);
    for text in ["S -> '(' S ')' S | ε", "S -> 'a' 'A' T\nT -> '\"' | 'né' | 'a;b'"] {
        let reading = read_as(Notation::Abnf, &written(text).unwrap().text);
        assert_eq!(told(&reading), "");
        assert_eq!(grammar(&reading), grammar(&read(text, &ReadOptions::default())));
    }
    let clashing = written("row -> Row Row\nRow -> 'o'").unwrap();
    assert_eq!(clashing.renamed.len(), 1);
    quietly(&clashing.text, &["o o"], &["o"]);
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn the_grammars_of_rfcs_are_read() {
    let uri = read_as(Notation::Abnf, &shared("other-tools/uri.abnf"));
    decides(&uri, &["a : // b : 8 0 / c ? d", "a :"], &["8 : b"]);
    grammar(&read_as(Notation::Abnf, &shared("other-tools/abnf.abnf")));
}
