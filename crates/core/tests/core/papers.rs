//! The worked examples of Bals's thesis and of COT 4420, Lecture 12.

use greibach_core::analysis::Form;
use greibach_core::parse::{Cyk, Word};
use greibach_core::trace::{Budget, Figure, PassKind};
use greibach_core::transform::{Method, Options, convert};

use crate::support::{converted, figures, grammar, keeping_unreachable, options};

pub const EXAMPLE_2_1: &str = "A1 -> A2 b | A3 c\nA2 -> a\nA3 -> A1 A3 | A3 A4 | b\nA4 -> c";
pub const LECTURE: &str = "S -> SS | BC\nB -> CB | a\nC -> SB | b";

#[test]
fn bals_example_2_1_gives_its_fifteen_rules() {
    let result = converted(&grammar(EXAMPLE_2_1), &keeping_unreachable(Form::WeakGreibach));
    let printed = "A1 -> ab | abA3c | abA3B3c | bc | bB3c
                   A2 -> a
                   A3 -> abA3 | abA3B3 | b | bB3
                   A4 -> c
                   B3 -> cA3 | cA3B3 | c | cB3";
    assert_eq!(result, grammar(printed));
    assert_eq!(result.rules().len(), 15);
}

#[test]
fn bals_example_2_1_after_the_ordering_pass() {
    let conversion = convert(&grammar(EXAMPLE_2_1), &Options::new(Form::Greibach)).unwrap();
    let trace = conversion.trace();
    let ordering = trace.passes().iter().find(|pass| pass.kind == PassKind::Ordering).unwrap();
    let printed = "A1 -> A2b | A3c
                   A2 -> a
                   A3 -> abA3 | abA3B3 | b | bB3
                   A4 -> c
                   B3 -> cA3 | cA3B3 | A4 | A4B3";
    assert_eq!(trace.grammar_at(ordering.steps.end), grammar(printed));
}

#[test]
fn a_helper_may_start_with_an_earlier_helper() {
    let source = grammar("A1 -> A1 a | A2 | b\nA2 -> A1 | c");
    let ordered = converted(&source, &Options::new(Form::NoLeftRecursion));
    let b2 =
        ordered.groups().find(|rules| ordered.symbols().name(rules[0].head()) == "B2").unwrap();
    assert_eq!(ordered.symbols().name(b2[0].body()[0]), "B1");
    assert!(Form::WeakGreibach.holds(&converted(&source, &Options::new(Form::WeakGreibach))));
}

#[test]
fn lecture_empty_rules() {
    let source = grammar("S -> ABaC\nA -> BC\nB -> b | λ\nC -> D | λ\nD -> d");
    let printed =
        "S -> ABaC | BaC | AaC | ABa | aC | Ba | Aa | a\nA -> BC | B | C\nB -> b\nC -> D\nD -> d";
    assert_eq!(converted(&source, &Options::new(Form::NoEmpty)), grammar(printed));
}

#[test]
fn lecture_unit_rules_with_their_graph() {
    let source = grammar("S -> Aa | B\nB -> A | bb\nA -> a | bc | B");
    let conversion = convert(&source, &keeping_unreachable(Form::NoUnit)).unwrap();
    let printed = "S -> Aa | bb | bc | a\nB -> bb | bc | a\nA -> a | bc | bb";
    assert_eq!(conversion.result().unwrap(), &grammar(printed));

    let [Figure::Graph { edges, .. }] = conversion.trace().steps()[0].figures() else { panic!() };
    let name = |n| source.symbols().name(n);
    let edges: Vec<_> = edges.iter().map(|&(from, to)| [name(from), name(to)]).collect();
    assert_eq!(edges, [["S", "B"], ["B", "A"], ["A", "B"]]);
}

#[test]
fn lecture_useless_symbols() {
    let source = grammar("S -> aS | A | C\nA -> a\nB -> aa\nC -> aCb");
    let productive = converted(&source, &keeping_unreachable(Form::Reduced));
    assert_eq!(productive, grammar("S -> aS | A\nA -> a\nB -> aa"));
    assert_eq!(converted(&source, &Options::new(Form::Reduced)), grammar("S -> aS | A\nA -> a"));
}

#[test]
fn lecture_greibach_form_has_76_rules() {
    let result = converted(&grammar(LECTURE), &options(Form::Greibach, Some(Method::ViaCnf)));
    assert_eq!(figures(&result), [5, 76, 10, 502]);
    let counts: Vec<_> =
        result.groups().map(|g| (result.symbols().name(g[0].head()), g.len())).collect();
    assert_eq!(counts, [("S", 14), ("B", 7), ("C", 6), ("Z_S", 21), ("Z_C", 28)]);
}

#[test]
fn lecture_table_for_aabbb() {
    let source = grammar("S -> AB\nA -> BB | a\nB -> AB | b");
    let word = Word::read("aabbb", &source).unwrap();
    let table = Cyk::new(&source, Budget::default()).unwrap().table(&word).unwrap();
    let cell =
        |span| table.cell(span).into_iter().map(|n| source.symbols().name(n)).collect::<String>();
    let rows: Vec<Vec<_>> = (0..5).map(|i| (i + 1..=5).map(|j| cell(i..j)).collect()).collect();
    let printed: [&[&str]; 5] = [
        &["A", "", "SB", "A", "SB"],
        &["A", "SB", "A", "SB"],
        &["B", "A", "SB"],
        &["B", "A"],
        &["B"],
    ];
    assert_eq!(rows, printed);
    assert!(table.accepts());
    let middles: Vec<_> = table.splits(source.start(), 0..5).map(|split| split.middle).collect();
    assert_eq!(middles, [1, 4]);
}
