//! GBNF, as llama.cpp reads it.

use greibach_core::notation::{Notation, ReadOptions, read, write};
use greibach_core::transform::{Method, Options, convert};

use crate::{decides, grammar, read_as, shared, told};

#[track_caller]
fn quietly(text: &str, accepted: &[&str], rejected: &[&str]) {
    let reading = read_as(Notation::Gbnf, text);
    assert_eq!(told(&reading), "", "{text}");
    decides(&reading, accepted, rejected);
}

#[test]
fn the_start_is_root_wherever_it_stands() {
    quietly("cell ::= \"o\" # one\nroot ::= cell cell", &["o o"], &["o"]);
}

#[test]
fn counts_classes_and_escapes_are_read() {
    quietly(r#"root ::= "o"{2,3} "x"{2,} "y"{1}"#, &["o o x x x y"], &["o x x y", "o o x y"]);
    quietly(r#"root ::= [a-c\]+-] "\x41\u00e9""#, &["b Aé", "] Aé", "- Aé"], &["Aé"]);
    assert!(read_as(Notation::Gbnf, r#"root ::= "\q""#).grammar().is_none());
}

#[test]
fn a_body_goes_on_only_after_a_bar_or_in_parentheses() {
    quietly("root ::=\n \"a\" |\n (\"b\"\n \"c\")\n", &["a", "b c"], &["ε", "b"]);
    assert!(told(&read_as(Notation::Gbnf, "root ::= \"a\"{2}\n  \"b\"")).contains("next line"));
}

#[test]
fn a_later_definition_replaces_an_earlier_one() {
    let reading = read_as(Notation::Gbnf, "root ::= [a-b]\nroot ::= [b-c]");
    assert!(told(&reading).contains("replaced"));
    decides(&reading, &["c"], &["b c"]);
}

#[test]
fn informal_grammars_with_a_root_are_left_alone() {
    for text in
        ["root ::= a root b | c", "root ::= \"n\" [sign]", "root ::= [sign] \"1\"\nsign ::= \"-\""]
    {
        assert_ne!(read(text, &ReadOptions::default()).notation(), Notation::Gbnf, "{text}");
    }
}

#[test]
fn a_class_is_written_back_after_a_conversion() {
    let reading = read_as(Notation::Gbnf, r#"root ::= root [^"\\] | . "." | "[^x]""#);
    for &method in Method::ALL {
        let mut options = Options::new(method.form());
        options.method = Some(method);
        let converted = convert(grammar(&reading), &options).unwrap();
        let text = write(converted.result().unwrap(), Notation::Gbnf).unwrap().text;
        for part in [r#" [^"\\]"#, " .", r#" ".""#, r#" "[^x]""#] {
            assert!(text.contains(part), "{part} in\n{text}");
        }
    }
}

#[test]
fn the_classes_of_other_notations_are_translated() {
    for (text, class) in [("a = %x20-7E", "[ -~]"), ("a ::= [^#x5D#xA]", r"[^\n\]]")] {
        let written = write(grammar(&read(text, &ReadOptions::default())), Notation::Gbnf).unwrap();
        assert!(written.text.ends_with(&format!("root ::= {class}\n")), "{}", written.text);
    }
}

#[test]
fn its_own_class_has_no_code_of_the_w3c() {
    let source = read("# notation: gbnf\nroot ::= [^#x41]", &ReadOptions::default());
    decides(&source, &["A"], &["#", "x", "4"]);
    let written = write(grammar(&source), Notation::Gbnf).unwrap().text;
    assert_eq!(read(&written, &ReadOptions::default()).grammar(), source.grammar());
}

#[test]
fn the_start_is_renamed_to_root() {
    let source = read("S -> root 'x' | ε\nroot -> 'o' S", &ReadOptions::default());
    let written = write(grammar(&source), Notation::Gbnf).unwrap();
    assert_eq!(written.renamed.len(), 2);
    quietly(written.text.split_once('\n').unwrap().1, &["ε", "o o x x"], &["o"]);
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn real_files_are_read_and_written_back() {
    for name in ["c", "japanese", "json"] {
        let reading = read_as(Notation::Gbnf, &shared(&format!("other-tools/{name}.gbnf")));
        let text = write(grammar(&reading), Notation::Gbnf).unwrap().text;
        let again = read_as(Notation::Gbnf, &text);
        assert_eq!(grammar(&again).size(), grammar(&reading).size());
        assert_eq!(again.diagnostics().len(), reading.diagnostics().len());
    }
}
