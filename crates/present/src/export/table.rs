//! The CYK table. As in the page, a cell's row is its first token and its column its last,
//! unless it is a pyramid.

use greibach_core::parse::Table;

use super::TooLarge;
use super::grid::{grid_csv, grid_latex};
use crate::{Label, Text, grouped, text};

/// The header, and then a row for each token.
fn rows(table: &Table, most: usize) -> Result<Vec<Vec<Text>>, TooLarge> {
    let tokens = table.word().tokens();
    if tokens.len() > most {
        return Err(TooLarge(format!(
            "this export of the table has a limit of {} tokens",
            grouped(most)
        )));
    }
    let cell = |first: usize, last: usize| match table.cell(first..last + 1) {
        _ if last < first => Text::default(),
        cell if cell.is_empty() => "∅".into(),
        cell => Text::join(Label::all(table.grammar().symbols(), &cell), ", "),
    };
    let header = [Text::default()]
        .into_iter()
        .chain(tokens.iter().map(|token| Label::terminal(token).into()))
        .collect();
    let row = |first: usize| {
        [(first + 1).to_string().into()]
            .into_iter()
            .chain((0..tokens.len()).map(|last| cell(first, last)))
            .collect()
    };
    Ok([header].into_iter().chain((0..tokens.len()).map(row)).collect())
}

/// A row for each length, the longest first, and then the word. A cell's column is its first token.
fn pyramid_rows(table: &Table, most: usize) -> Result<Vec<Vec<Text>>, TooLarge> {
    let square = rows(table, most)?;
    let row = |length: usize| {
        let cell =
            |first: usize| square[first].get(first + length - 1).cloned().unwrap_or_default();
        [length.to_string().into()].into_iter().chain((1..square.len()).map(cell)).collect()
    };
    Ok((1..square.len()).rev().map(row).chain([square[0].clone()]).collect())
}

pub fn pyramid_csv(table: &Table) -> Result<String, TooLarge> {
    Ok(grid_csv(&pyramid_rows(table, 500)?, 'ε'))
}

pub fn pyramid_latex(table: &Table) -> Result<String, TooLarge> {
    grid_latex(&pyramid_rows(table, 60)?, &[], 'ε')
}

pub fn table_csv(table: &Table) -> Result<String, TooLarge> {
    Ok(grid_csv(&rows(table, 500)?, 'ε'))
}

/// One line for each cell, in the order of filling.
pub fn table_text(table: &Table) -> Result<String, TooLarge> {
    let rows = rows(table, 500)?;
    let spans = (0..rows.len())
        .flat_map(|more| (1..rows.len() - more).map(move |first| (first, first + more)));
    Ok(spans
        .map(|(first, last)| {
            format!("{}\n", text![format!("tokens {first} to {last}: "), &rows[first][last]])
        })
        .collect())
}

pub fn table_latex(table: &Table) -> Result<String, TooLarge> {
    grid_latex(&rows(table, 60)?, &[], 'ε')
}
