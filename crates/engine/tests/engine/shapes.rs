//! The two shapes of the CYK table, and what is too long for its place.

use greibach_engine::export::{Document, Export};
use greibach_engine::rules::{Rules, Subject};
use greibach_engine::table::{Cells, Verdict};
use greibach_engine::table_shape::Shape;

use super::Session;

#[test]
fn every_cell_has_one_place_and_the_arrows_lead_to_the_top() {
    for (tokens, is_pyramid) in (1..12).flat_map(|tokens| [(tokens, false), (tokens, true)]) {
        let shape = Shape { tokens, is_pyramid };
        let mut count = 0;
        for (row, column) in (0..=tokens).flat_map(|row| (0..=tokens).map(move |at| (row, at))) {
            let Some(span) = shape.cell(row, column) else { continue };
            count += 1;
            assert_eq!(shape.place(span), (row, column));
            assert_eq!(shape.beside(span, -1, 0).is_some(), row > 0);
        }
        assert_eq!(count, tokens * (tokens + 1) / 2);
    }
}

#[test]
fn the_export_of_a_pyramid_stands_on_its_word() {
    let document = Document::Pyramid("abb".into());
    let exported = Session::new("S -> AB\nA -> BB | a\nB -> AB | b").ask(Export {
        document,
        format: "csv".into(),
        empty: 'ε',
    });
    let text = exported.text.replace(['\u{feff}', '"'], "");
    assert_eq!(text.lines().collect::<Vec<_>>(), ["3,A,,", "2,S, B,A,", "1,A,B,B", ",a,b,b"]);
}

#[test]
fn a_cell_counts_the_entries_that_it_has_no_room_for() {
    for (count, name) in (1..12).flat_map(|count| ["N", "a_rather_long_name"].map(|it| (count, it)))
    {
        let mut session =
            Session::new(&(0..count).map(|n| format!("{name}{n} -> x\n")).collect::<String>());
        let width = session.ask(Verdict("x".into())).cell_width;
        let cells = Cells { word: "x".into(), is_pyramid: false, rows: 0..1, columns: 0..1, width };
        let lines = &session.ask(cells).cells[0][0];
        assert!(lines.len() <= 2 && lines.iter().all(|line| line.width() < width));
        let text: String = lines.iter().map(ToString::to_string).collect();
        let more = text.split_once('+').map_or("0", |(_, more)| more.trim_end_matches(" more"));
        assert_eq!(text.matches(name).count() + more.parse::<usize>().unwrap(), count, "{text}");
    }
}

#[test]
fn a_long_body_wraps_and_loses_no_symbol() {
    let body: Vec<_> = (0..40).map(|n| format!("word{n}")).collect();
    let mut session = Session::new(&format!("Start -> x | {} | y", body.join(" ")));
    for width in [0, 8, 18, 40] {
        let rows =
            session.ask(Rules { subject: Subject::Given, width, first: None, count: 99 }).rows;
        let rules = || rows.iter().flat_map(|row| &row.rules);
        let shown =
            rules().filter(|it| it.0 == 1).flat_map(|it| &it.1.body).map(|it| it.name.clone());
        assert_eq!(shown.collect::<Vec<_>>(), body);
        assert!(rules().all(|it| it.1.body.len() < 2 || it.1.body_text().width() < width as f32));
        assert!(rows.windows(2).all(|pair| pair[0].unfinished == pair[1].resumed));
    }
}
