//! Each book's worked examples. docs/methods.md names the notes that they were checked against.

use greibach_core::analysis::{Fault, Form, faults};
use greibach_core::grammar::{Grammar, Names};
use greibach_core::trace::{PassKind, Reason};
use greibach_core::transform::{Book, Options, convert, search_orders, way_out};

use crate::support::{converted, grammar};

fn following(book: Book, form: Form) -> Options {
    let mut options = Options::new(form);
    options.book = Some(book);
    options
}

/// `;` stands for a line break.
fn lines(text: &str) -> Grammar {
    grammar(&text.replace("; ", "\n"))
}

#[track_caller]
fn check(book: Book, form: Form, given: &str, expected: &str) {
    let result = converted(&lines(given), &following(book, form));
    assert_eq!(result, lines(expected), "{result}");
}

#[test]
fn sipser_removes_one_rule_a_step() {
    let given = "S -> ASA | aB; A -> B | S; B -> b | ε";
    let conversion = convert(&lines(given), &following(Book::Sipser, Form::Chomsky)).unwrap();
    let all = "A S A | a B | a | S A | A S";
    for (step, expected) in [
        "S0 -> S; S -> A S A | a B; A -> B | S; B -> b | ε".into(),
        "S0 -> S; S -> A S A | a B | a; A -> B | S | ε; B -> b".into(),
        format!("S0 -> S; S -> {all} | S; A -> B | S; B -> b"),
        format!("S0 -> S; S -> {all}; A -> B | S; B -> b"),
        format!("S0 -> {all}; S -> {all}; A -> B | S; B -> b"),
        format!("S0 -> {all}; S -> {all}; A -> S | b; B -> b"),
        format!("S0 -> {all}; S -> {all}; A -> b | {all}; B -> b"),
    ]
    .iter()
    .enumerate()
    {
        assert_eq!(conversion.trace().grammar_at(step + 1), lines(expected), "step {}", step + 1);
    }
    let all = "A A1 | U B | a | S A | A S";
    let expected = format!("S0 -> {all}; S -> {all}; A -> b | {all}; A1 -> S A; U -> a; B -> b");
    check(Book::Sipser, Form::Chomsky, given, &expected);
}

#[test]
fn sipser_always_adds_a_start_symbol_and_keeps_what_is_useless() {
    check(Book::Sipser, Form::Chomsky, "S -> a; B -> b", "S0 -> a; S -> a; B -> b");
}

#[test]
fn hopcroft_and_ullmans_two_examples() {
    check(
        Book::HopcroftUllman,
        Form::Chomsky,
        "S -> bA | aB; A -> bAA | aS | a; B -> aBB | bS | b",
        "S -> C_b A | C_a B; A -> C_a S | C_b D1 | a; B -> C_b S | C_a D2 | b; D1 -> A A; D2 -> B B; C_a -> a; C_b -> b",
    );
    let third = ["a", "a B3", "b A3 A2", "b A3 A2 B3"];
    let second: Vec<_> = third.iter().map(|it| format!("{it} A1")).chain(["b".into()]).collect();
    let first: Vec<_> = second.iter().map(|it| format!("{it} A3")).collect();
    let helper = first.iter().flat_map(|it| [format!("{it} A3 A2"), format!("{it} A3 A2 B3")]);
    let helper: Vec<_> = helper.collect();
    let [first, second, helper] = [first, second, helper].map(|bodies| bodies.join(" | "));
    check(
        Book::HopcroftUllman,
        Form::Greibach,
        "A1 -> A2 A3; A2 -> A3 A1 | b; A3 -> A1 A2 | a",
        &format!("A1 -> {first}; A2 -> {second}; A3 -> {}; B3 -> {helper}", third.join(" | ")),
    );
}

#[test]
fn the_renaming_is_a_step_of_its_own_and_may_swap_names() {
    let options = following(Book::HopcroftUllman, Form::Greibach);
    let conversion = convert(&lines("A2 -> A_1 B; A_1 -> a; B -> b"), &options).unwrap();
    let trace = conversion.trace();
    assert!(matches!(trace.steps()[0].reason(), Reason::Rename { .. }));
    assert_eq!(trace.grammar_at(0).to_string(), "A2 -> A_1 B\nA_1 -> a\nB -> b\n");
    assert_eq!(trace.grammar_at(1).to_string(), "A_1 -> A2 A3\nA2 -> a\nA3 -> b\n");
}

#[test]
fn linzs_examples() {
    check(
        Book::Linz,
        Form::NoEmpty,
        "S -> ABaC; A -> BC; B -> b | λ; C -> D | λ; D -> d",
        "S -> ABaC | BaC | AaC | ABa | aC | Aa | Ba | a; A -> B | C | BC; B -> b; C -> D; D -> d",
    );
    check(
        Book::Linz,
        Form::NoUnit,
        "S -> Aa | B; B -> A | bb; A -> a | bc | B",
        "S -> a | bc | bb | Aa; A -> a | bb | bc; B -> a | bb | bc",
    );
    check(
        Book::Linz,
        Form::Chomsky,
        "S -> ABa; A -> aab; B -> Ac",
        "S -> A D1; D1 -> B B_a; A -> B_a D2; D2 -> B_a B_b; B -> A B_c; B_a -> a; B_b -> b; B_c -> c",
    );
}

#[test]
fn linz_reaches_greibach_form_by_direct_substitution() {
    let direct = |given, expected| check(Book::LinzDirect, Form::Greibach, given, expected);
    direct("S -> AB; A -> aA | bB | b; B -> b", "S -> aAB | bBB | bB; A -> aA | bB | b; B -> b");
    direct("S -> abSb | aa", "S -> a B_b S B_b | a B_a; B_a -> a; B_b -> b");
}

#[test]
fn those_two_drop_the_empty_word_and_share_nothing() {
    for book in [Book::HopcroftUllman, Book::Linz] {
        check(book, Form::NoEmpty, "S -> aSb | ε", "S -> aSb | ab");
        // The book has no route here, and its language is still the one without ε.
        check(book, Form::Binary, "S -> a | ε", "S -> a");
        let result = converted(
            &lines("S -> SSS | SSA | SAS | SAA | ASS | a; A -> a"),
            &following(book, Form::Chomsky),
        );
        assert_eq!(result.nonterminals().len(), 2 + 5);
    }
}

#[test]
fn lange_and_leiss_split_first() {
    let given = "E -> T | E + T; T -> F | T * F; F -> a I | b I | ( E ); I -> 0 I | 1 I | ε";
    check(
        Book::LangeLeiss,
        Form::Binary,
        given,
        "E -> T | E X1; T -> F | T X2; F -> a I | b I | ( X3; I -> 0 I | 1 I | ε; X1 -> + T; X2 -> * F; X3 -> E )",
    );
    let conversion = convert(&lines(given), &following(Book::LangeLeiss, Form::Chomsky)).unwrap();
    let kinds: Vec<_> = conversion.trace().passes().iter().map(|pass| pass.kind).collect();
    use PassKind::*;
    assert_eq!(kinds, [Start, ChomskyTerminals, Split, Empty, Unit]);

    let primary = "n | v | T_open X4";
    let factor = format!("{primary} | F X3");
    let term = format!("{factor} | T X2");
    let expression = format!("{term} | E X1 | A T");
    let mut options = following(Book::LangeLeiss, Form::Chomsky);
    options.names = Some(Names::Subscripts);
    let given = "E -> T | E A T | A T; T -> F | T M F; F -> P | F x P; P -> n | v | ( E ); A -> p | m; M -> t | d";
    let expected = format!(
        "E0 -> {expression}; E -> {expression}; T -> {term}; F -> {factor}; P -> {primary}; A -> p | m; M -> t | d; \
         X1 -> A T; X2 -> M F; X3 -> T_x P; X4 -> E T_close; T_x -> x; T_open -> \"(\"; T_close -> \")\""
    );
    assert_eq!(converted(&lines(given), &options), lines(&expected));
}

#[test]
fn thirty_nullable_symbols_lead_to_lange_and_leiss() {
    let body: String = (1..=30).map(|i| format!(" A{i}")).collect();
    let parts: String = (1..=30).map(|i| format!("A{i} -> a{i} | ε\n")).collect();
    let source = grammar(&format!("S ->{body}\n{parts}"));
    let found = way_out(&source, &following(Book::Linz, Form::Chomsky)).unwrap();
    assert_eq!((found.book, found.drop_empty_word), (Some(Book::LangeLeiss), true));
    let result = converted(&source, &found);
    assert!(Form::Chomsky.holds(&result) && result.size() < 3000, "{}", result.size());
}

#[test]
fn the_dragon_books_five_lines_in_its_order() {
    let given = lines("E -> E + T | T; T -> T * F | F; F -> ( E ) | id");
    for options in [following(Book::Dragon, Form::NoLeftRecursion), Options::new(Form::Ll1)] {
        assert_eq!(
            converted(&given, &options).to_string().replace('"', ""),
            "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n"
        );
    }
}

#[test]
fn the_dragon_book_lets_a_harmless_empty_rule_stay() {
    let expected = "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε";
    check(Book::Dragon, Form::NoLeftRecursion, "S -> Aa | b; A -> Ac | Sd | ε", expected);
}

#[test]
fn what_would_defeat_it_is_said_and_prepared() {
    use PassKind::*;
    for (given, expected) in [
        ("S -> NSa | b; N -> n | ε", &[Obstacles, Empty, LeftRecursion][..]),
        ("S -> A | Sa | b; A -> S", &[Obstacles, Unit, LeftRecursion]),
        ("S -> A | b; A -> Aa", &[Obstacles, Unproductive, LeftRecursion]),
    ] {
        let conversion =
            convert(&lines(given), &following(Book::Dragon, Form::NoLeftRecursion)).unwrap();
        let kinds: Vec<_> = conversion.trace().passes().iter().map(|pass| pass.kind).collect();
        assert_eq!(kinds, expected);
    }
}

#[test]
fn factoring_takes_the_longest_prefix_first() {
    let check = |given, expected| check(Book::Dragon, Form::LeftFactored, given, expected);
    check("S -> iEtS | iEtSeS | a; E -> b", "S -> i E t S S' | a; S' -> e S | ε; E -> b");
    check("S -> 0SS1S | 0SS0S | 01 | 1", "S -> 0 S'' | 1; S' -> 1 S | 0 S; S'' -> S S S' | 1");
}

#[test]
fn ll1_substitutes_where_that_helps_and_else_leaves_the_clash() {
    let to_ll1 = |text| converted(&lines(text), &Options::new(Form::Ll1));
    assert_eq!(to_ll1("S -> A | B; A -> ab; B -> ac"), lines("S -> a S'; S' -> b | c"));
    assert_eq!(to_ll1("S -> Aab; A -> a | ε"), lines("S -> a S'; S' -> a b | b"));
    assert_eq!(to_ll1("S -> aS | A; A -> b | ε"), lines("S -> aS | A; A -> b | ε"));
    let hopeless = "S -> A | B; A -> aAb | c; B -> aBd | f";
    let result = to_ll1(hopeless);
    assert_eq!(result, lines(hopeless));
    let clashes: Vec<_> = faults(&result, Form::Ll1, false).collect();
    let token = result.symbols().terminal("a");
    assert_eq!(clashes, [(0, Fault::Clash(1, token)), (1, Fault::Clash(0, token))]);
}

#[test]
fn helpers_are_named_in_the_chosen_style() {
    let named = |names, text| {
        let mut options = Options::new(Form::NoLeftRecursion);
        options.names = names;
        let result = converted(&lines(text), &options);
        result.symbols().name(result.rules().last().unwrap().head()).to_owned()
    };
    let styles = [
        None,
        Some(Names::Subscripts),
        Some(Names::Primes),
        Some(Names::Letters),
        Some(Names::Automatic),
    ];
    assert_eq!(styles.map(|it| named(it, "A -> AB | a; B -> b")), ["B_A", "B_A", "A'", "Z", "A'"]);
    assert_eq!(styles.map(|it| named(it, "A -> AZ | a; Z -> b")), ["B_A", "B_A", "A'", "Y", "B_A"]);
}

#[test]
fn the_best_order_is_measured_on_the_books_route() {
    let source = lines("S -> AB | ε; A -> BS | b | Sa; B -> SA | a");
    let mut options = following(Book::Linz, Form::Greibach);
    let found = search_orders(&source, &options).unwrap().unwrap();
    for sized in [found.best, found.current, found.worst] {
        options.order = sized.order;
        assert_eq!(converted(&source, &options).size() as u64, sized.size);
    }
}
