//! Any table of texts, whose first row is its header.

use super::{TooLarge, csv_row, markdown, tex};
use crate::{Text, grouped};

/// TeX has no length over 5.7 m.
const MOST_IN_LATEX: [usize; 2] = [300, 61];

/// A table, with the key to its entries.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    pub rows: Vec<Vec<Text>>,
    pub key: Vec<Text>,
}

impl From<Vec<Vec<Text>>> for Listing {
    fn from(rows: Vec<Vec<Text>>) -> Listing {
        Listing { rows, key: Vec::new() }
    }
}

impl Listing {
    pub fn new<const N: usize>(
        header: [&str; N],
        rows: impl IntoIterator<Item = Vec<Text>>,
    ) -> Listing {
        Vec::from_iter([header.map(Text::from).to_vec()].into_iter().chain(rows)).into()
    }

    /// For a derivation or a run, in which each row can be as long as there are rows.
    pub fn has_room(count: usize, of: &str) -> Result<(), TooLarge> {
        const MOST: usize = 1000;
        let why = || TooLarge(format!("this export has a limit of {} {of}", grouped(MOST)));
        (count <= MOST).then_some(()).ok_or_else(why)
    }

    /// By the name of a format: `csv`, `markdown`, `latex`, or else plain text.
    pub fn written(&self, format: &str, empty: char) -> Result<String, TooLarge> {
        match format {
            "latex" => grid_latex(&self.rows, &self.key, empty),
            "csv" => Ok(grid_csv(&self.with_key_beside(), empty)),
            "markdown" => Ok(grid_markdown(&self.with_key_beside(), empty)),
            _ => Ok(grid_text(&self.with_key_beside(), empty)),
        }
    }

    /// For the formats that are one table and nothing else.
    fn with_key_beside(&self) -> Vec<Vec<Text>> {
        let mut rows = self.rows.clone();
        if let (Some(header), [_, ..]) = (self.rows.first(), &self.key[..]) {
            rows.resize(rows.len().max(self.key.len() + 1), vec![Text::default(); header.len()]);
            let mut key = ["Rules".into()].into_iter().chain(self.key.iter().cloned());
            rows.iter_mut().for_each(|row| row.push(key.next().unwrap_or_default()));
        }
        rows
    }
}

pub fn grid_csv(rows: &[Vec<Text>], empty: char) -> String {
    let rows = rows.iter().map(|row| csv_row(row.iter().map(|cell| cell.spelled(empty))));
    // Without the mark, Excel reads UTF-8 as a legacy code page.
    ["\u{feff}".into()].into_iter().chain(rows).collect()
}

/// A table of GitHub's Markdown, in which a bar ends a cell even within code.
pub fn grid_markdown(rows: &[Vec<Text>], empty: char) -> String {
    let cell = |cell: &Text| {
        let run = |run: &crate::Run| {
            let set = markdown::text(&Text(vec![run.clone()]), empty);
            if matches!(run, crate::Run::Symbol(_)) { set.replace('|', "\\|") } else { set }
        };
        cell.0.iter().map(run).collect::<String>()
    };
    let line =
        |row: &Vec<Text>| format!("| {} |\n", row.iter().map(cell).collect::<Vec<_>>().join(" | "));
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    lines.insert(lines.len().min(1), "| --- ".repeat(rows.first().map_or(0, Vec::len)) + "|\n");
    lines.concat()
}

/// In columns. One that is wider than most terminals does not push the next along.
pub fn grid_text(rows: &[Vec<Text>], empty: char) -> String {
    let rows: Vec<Vec<_>> =
        rows.iter().map(|row| row.iter().map(|it| it.spelled(empty)).collect()).collect();
    let width =
        |at: usize| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0).min(60);
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  "));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

pub fn grid_latex(rows: &[Vec<Text>], key: &[Text], empty: char) -> Result<String, TooLarge> {
    let ([most_rows, most_columns], count) = (MOST_IN_LATEX, rows.first().map_or(0, Vec::len));
    if rows.len() + key.len() > most_rows || count > most_columns {
        let why = format!(
            "a table in LaTeX has a limit of {most_rows} rows and {most_columns} columns; CSV has room"
        );
        return Err(TooLarge(why));
    }
    // A full cell wraps.
    let column = |at: usize| match rows.iter().map(|row| row[at].width()).fold(0.0, f32::max) {
        ..5.0 => "c|",
        ..18.0 => "l|",
        _ => "p{18em}|",
    };
    let columns: String = (0..count).map(column).collect();
    let line = |row: &Vec<Text>| {
        row.iter().map(|cell| tex::text(cell, empty)).collect::<Vec<_>>().join("\n  & ")
            + " \\\\ \\hline\n"
    };
    let body = format!(
        "\\begin{{tabular}}{{|{columns}}}\n\\hline\n{}\\end{{tabular}}\n",
        rows.iter().map(line).collect::<String>()
    );
    let key: String = key.iter().map(|line| format!("\\\\\n{}", tex::text(line, empty))).collect();
    let body = if key.is_empty() {
        body
    } else {
        tex::stacked(&format!("{body}\\\\[-1ex]\\\\[-1ex]\n{}\n", &key[3..]))
    };
    Ok(tex::document("[border=6pt]{standalone}", "\\renewcommand{\\arraystretch}{1.3}\n", &body))
}
