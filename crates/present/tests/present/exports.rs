//! A name stays text in every export. Real parsers read what we write.

use greibach_core::notation::{Notation, ReadOptions, read};
use greibach_core::transform::Method;
use greibach_present::export;
use pulldown_cmark::{Event, Tag};

use crate::hostile::{self, NAMES};

#[test]
fn svg_has_the_names_as_text_and_no_element_of_theirs() {
    for drawing in hostile::drawings() {
        let svg = export::svg(&drawing, 'ε');
        let document = roxmltree::Document::parse(&svg).unwrap();
        let ours = ["", "svg", "style", "marker", "path", "rect", "g", "text", "tspan"];
        assert!(document.descendants().all(|node| ours.contains(&node.tag_name().name())));
        let text: String = document
            .descendants()
            .filter(|node| node.is_text())
            .filter_map(|node| node.text())
            .collect();
        assert!(NAMES[..5].iter().all(|name| text.contains(name)), "{text}");
    }
}

#[test]
fn markdown_has_no_markup_but_ours() {
    let markdown = hostile::solution(&hostile::grammar(), Method::Classic).markdown('λ');
    let mut text = String::new();
    for event in pulldown_cmark::Parser::new_ext(&markdown, pulldown_cmark::Options::all()) {
        match event {
            Event::Text(part) | Event::Code(part) => text += &part,
            Event::Start(Tag::Paragraph | Tag::Heading { .. } | Tag::CodeBlock(_))
            | Event::End(_) => {}
            other => panic!("{other:?}"),
        }
    }
    assert!(NAMES[..10].iter().all(|name| text.contains(name)));
}

#[test]
fn no_cell_of_the_csv_is_a_formula() {
    let text = export::table_csv(&hostile::table()).unwrap();
    let rows: Vec<_> = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(text.as_bytes())
        .into_records()
        .map(Result::unwrap)
        .collect();
    assert_eq!((rows.len(), &rows[0][14], &rows[0][8]), (17, "'@SUM(1)", "a,b=c"));
    assert!(rows.iter().flatten().all(|field| !field.starts_with(['=', '+', '-', '@'])));
}

#[test]
fn latex_has_no_command_of_the_users() {
    let [tree, forest] = hostile::drawings().map(|drawing| export::forest(&drawing, 'ε'));
    for latex in [
        tree,
        forest,
        export::table_latex(&hostile::table()).unwrap(),
        hostile::solution(&hostile::grammar(), Method::Classic).latex('ε'),
    ] {
        assert!(latex.contains("missing") && !latex.contains("\\input") && !latex.contains('%'));
    }
}

#[test]
fn a_solution_has_every_step_and_the_chosen_sign() {
    let markdown =
        hostile::solution(&crate::grammar("S -> S a | ε"), Method::Classic).markdown('λ');
    assert!(
        markdown.contains("## λ-rules")
            && markdown.contains("- S → S a\n")
            && !markdown.contains('ε'),
        "{markdown}"
    );
}

#[test]
fn a_grammar_is_written_with_the_chosen_sign_and_reads_back() {
    let grammar_of = |text: &str| read(text, &ReadOptions::default()).grammar().unwrap().clone();
    let written = |text, notation| export::grammar(&grammar_of(text), notation, 'λ').unwrap().text;
    assert_eq!(written("S -> \"| ε |\" S | ε", Notation::Plain), "S -> \"| ε |\" S | λ\n");
    assert!(written("S -> a S | ε", Notation::Latex).contains("\\mid \\lambda"));
    for (text, notation) in
        [("S -> a `λ` | ε\n`λ` -> b", Notation::Plain), ("S -> a S | ε", Notation::Latex)]
    {
        assert_eq!(grammar_of(&written(text, notation)), grammar_of(text));
    }
}
