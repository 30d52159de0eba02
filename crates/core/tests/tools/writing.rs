//! What a terminal means comes out as it went in.

use greibach_core::analysis::Form;
use greibach_core::language::{Comparison, compare};
use greibach_core::notation::{Notation, ReadOptions, WriteError, Written, read, write};
use greibach_core::tables::{Analysis, Class};
use greibach_core::trace::Budget;
use greibach_core::transform::{Method, Options, convert};

use crate::{grammar, shared};

fn through(text: &str, form: Form, notation: Notation) -> Result<Written, WriteError> {
    let mut options = Options::new(form);
    options.method = (form == Form::NoLeftRecursion).then_some(Method::InPlace);
    let conversion = convert(grammar(&read(text, &ReadOptions::default())), &options).unwrap();
    write(conversion.result().unwrap(), notation)
}

fn in_place(text: &str, notation: Notation) -> Written {
    through(text, Form::NoLeftRecursion, notation).unwrap()
}

fn as_it_is(text: &str, notation: Notation) -> Written {
    write(grammar(&read(text, &ReadOptions::default())), notation).unwrap()
}

const SUM: &str = "start: sum // all\n?sum: sum \"+\"i NUMBER -> add\n  | NUMBER // one\nNUMBER: /[0-9]+/\n%ignore \" \"\n";

#[test]
fn only_the_rules_that_changed_are_written_anew() {
    let written = in_place(SUM, Notation::Lark);
    let new = "?sum: NUMBER sum_tail // one\nsum_tail: \"+\" NUMBER sum_tail\n    | // empty\n";
    assert_eq!(written.text, format!("start: sum // all\n{new}NUMBER: /[0-9]+/\n%ignore \" \"\n"));
    assert!(
        matches!(&written.warnings[..], [only] if only.contains("`sum`") && only.contains("aliases"))
    );

    let abnf = "  list = list \",\" 1*DIGIT ; more\r\n  List =/ \"Nil\" [%s\"x\"]\r\n  other = 2*3list\r\n";
    let new = "  list = \"Nil\" [%s\"x\"] list-tail ; more\r\n  list-tail = \",\" 1*DIGIT list-tail / \"\"\r\n";
    assert_eq!(in_place(abnf, Notation::Abnf).text, format!("{new}  other = 2*3list\r\n"));
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn a_file_without_left_recursion_stays_as_it_is() {
    for name in ["c.gbnf", "json.gbnf", "uri.abnf", "lark.lark", "pascal.g4", "json.g4"] {
        let text = shared(&format!("other-tools/{name}"));
        let written = in_place(&text, read(&text, &ReadOptions::default()).notation());
        assert_eq!((written.text, written.warnings), (text, Vec::new()));
    }
}

#[test]
fn imports_and_templates_stay_while_they_are_true() {
    let text = "start: list{atom} opt{atom}\nlist{x}: list{x} \",\" x | x\nopt{x}: x?\n%import .other.atom\n";
    let written = in_place(text, Notation::Lark).text;
    assert!(
        written.ends_with("\nopt{x}: x?\n%import .other.atom\n") && !written.contains("list{"),
        "{written}"
    );
    assert!(written.lines().next().unwrap().ends_with(" opt{atom}"), "{written}");
}

#[test]
fn a_new_start_symbol_takes_the_name_of_the_old() {
    let written = through("root ::= [a-c] root | \"\"", Form::Greibach, Notation::Gbnf).unwrap();
    assert_eq!(written.text.lines().filter(|line| line.starts_with("root ::= ")).count(), 1);
    assert!(
        written.text.contains("[a-c] root-v2") && !written.text.contains("\"b\""),
        "{}",
        written.text
    );
}

#[test]
fn the_old_start_symbol_of_abnf_differs_in_more_than_case() {
    let text = through("Row = %x61 Row / \"\"", Form::Greibach, Notation::Abnf).unwrap().text;
    assert!(text.starts_with("Row = ") && text.contains("\nrow-v2 = "), "{text}");
}

#[test]
fn tokens_are_translated_or_named() {
    let gbnf = in_place(SUM, Notation::Gbnf).text;
    assert!(
        gbnf.contains("number ::= [0-9]+\n") && gbnf.contains("root ::= gap? start-v2\n"),
        "{gbnf}"
    );
    let antlr = in_place(SUM, Notation::Antlr).text;
    assert!(antlr.ends_with("IGNORED : ' ' -> skip ;\nNUMBER : [0-9]+ ;\n"), "{antlr}");

    let hard = "start: WORD /a(?=b)/\nWORD: /\\bx/\n%ignore /(?<!a) /";
    let names = ["WORD".to_owned(), "/a(?=b)/".to_owned()];
    for notation in [Notation::Gbnf, Notation::Gramatron] {
        let refusal = through(hard, Form::Reduced, notation).unwrap_err();
        assert!(matches!(refusal, WriteError::NoDefinition(it) if names.starts_with(&it)));
    }
    for notation in [Notation::Antlr, Notation::Abnf, Notation::Nltk, Notation::Yacc, Notation::Bnf]
    {
        let Written { text, warnings, .. } = in_place(hard, notation);
        assert!(
            warnings[0].contains("`WORD` and `/a(?=b)/`") && !text.contains("?="),
            "{text}{warnings:?}"
        );
    }
}

#[test]
fn what_belongs_to_a_rule_stays_with_it() {
    let lark = in_place("start: e\n!e: e \"да\"i | \"x\"", Notation::Lark).text;
    assert!(lark.contains("\n!e_tail: \"да\"i e_tail"), "{lark}");
    let antlr = "grammar G; s : e EOF ; e : e N | N ; catch [E x] { } finally { }";
    assert!(in_place(antlr, Notation::Antlr).text.contains("finally { }\n"));
    let abnf = in_place("e = e \"+\" / %x61\nE-TAIL = \"q\"", Notation::Abnf).text;
    assert_eq!(abnf.to_lowercase().matches("e-tail =").count(), 1, "{abnf}");

    assert_eq!(
        as_it_is("# notation: abnf\nrow = \"o\"", Notation::Abnf).text,
        "; ABNF\nrow = \"o\""
    );

    let unused = through(
        "grammar G; // all\nold : 'if' ; s : 'x' EOF | s N ;",
        Form::Reduced,
        Notation::Antlr,
    )
    .unwrap();
    assert!(!unused.text.contains("s :") && unused.warnings[0].contains("`x`"), "{unused:?}");
    let first_gone = through(
        "// start: s\ngrammar G; // all\nold : 'if' ; s : 'x' EOF ;",
        Form::Reduced,
        Notation::Antlr,
    );
    assert!(first_gone.unwrap().text.ends_with("// all\n s : 'x' EOF ;"));
}

#[test]
fn the_commands_of_a_lexer_are_translated_or_named() {
    let text = "grammar G; s : N D EOF ; N : [0-9] ; H : '0x' -> type(N) ; D : '.' -> channel(0) ;
        W : ' '* -> skip ; M : '#' -> more ;";
    let Written { text, warnings, .. } = as_it_is(text, Notation::Lark);
    assert!(text.ends_with("N: \"0\"..\"9\" | H\nW: \" \"+\n%ignore W\n"), "{text}");
    assert!(warnings[0].contains("`M`"), "{warnings:?}");
}

#[test]
fn spaces_and_exceptions_are_kept() {
    let book =
        as_it_is("{'<start>': ['<d> + <d> <d>', '+'], '<d>': ['0 1', '- 2']}", Notation::Gbnf).text;
    assert!(
        book.ends_with("root ::= d \" + \" d \" \" d | \"+\"\nd ::= \"0 \" \"1\" | \"- \" \"2\"\n"),
        "{book}"
    );
    let Written { text, warnings, .. } =
        as_it_is("r ::= (c - '-')+\nc ::= #x9 | [#x20-#xFF]", Notation::Gbnf);
    assert!(text.contains(r#"root ::= ("\t" | [ -,.-ÿ])+"#) && warnings.is_empty(), "{text}");
}

#[test]
fn antlr_reads_the_whole_input() {
    let source = read("s -> 'a' s 'b' | ε", &ReadOptions::default());
    let text = write(grammar(&source), Notation::Antlr).unwrap().text;
    assert!(text.starts_with("// start: start\ngrammar Grammar;\n\nstart\n    : s EOF "), "{text}");
    assert_eq!(read(&text, &ReadOptions::default()).grammar(), source.grammar());
    assert_eq!(as_it_is(&text, Notation::Antlr).text, text);
    let own =
        in_place("grammar G;\nall : e EOF ;\ne : e '+' e | N ;\nN : [0-9] ;", Notation::Antlr);
    assert!(own.text.starts_with("grammar G;\nall : e EOF ;\ne : N e_tail"), "{}", own.text);
    assert!(own.warnings[0].contains("precedence"));
}

#[test]
fn bison_gets_no_token_that_c_defines() {
    let text = as_it_is("s -> 'NULL' | 'FILE' 'INT_MAX' 'NAME'", Notation::Yacc).text;
    assert!(text.starts_with("%token NAME\n%start") && text.contains("\"NULL\""), "{text}");
}

#[test]
fn terminals_that_mean_different_things_are_not_matched_by_name() {
    let is_equal = |texts: [&str; 2]| {
        let [first, second] = texts.map(|text| read(text, &ReadOptions::default()));
        matches!(compare(grammar(&first), grammar(&second)).unwrap(), Comparison::Equal(_))
    };
    assert!(!is_equal(["root ::= [^b]", "root ::= \"[^b]\""]));
    assert!(!is_equal(["s = %i\"a\"", "s = %s\"a\""]));
    assert!(!is_equal(["start: N\nN: /[0-9]/", "start: \"N\"\n%ignore \" \""]));
    assert!(!is_equal(["start: \"a\"i", "start: \"a\"\n%ignore \" \""]));
    assert!(is_equal(["s ::= 'ab' [0-9]", "s ::= 'a' 'b' [0-9]"]));
    assert!(is_equal(["root ::= [^b]", "S -> \"[^b]\""]));
}

#[test]
fn a_repetition_is_expanded_as_its_tool_does() {
    let holds = |text, class| {
        Analysis::like_its_tool(grammar(&read(text, &ReadOptions::default())), Budget::default())
            .holds(class)
    };
    assert_eq!(holds("start: X* name\nname: X | \"y\"\nX: \"x\"", Class::Lalr1), Ok(true));
    assert_eq!(holds("start: X+ \"a\" | X* \"b\"\nX: \"x\"", Class::Lalr1), Ok(true));
    assert_eq!(holds("grammar G; s : X+ Y ;", Class::Ll1), Ok(true));
    assert_eq!(holds("root ::= [0-9]+ \".\"", Class::Ll1), Ok(true));
    assert_eq!(holds("root ::= \"ab\" | \"ac\"", Class::Ll1), Ok(false));
}
