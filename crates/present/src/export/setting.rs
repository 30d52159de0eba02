//! A LaTeX document of ours, set again for a handout or for slides, and the caption of an export.

use super::{markdown, tex};
use crate::Text;

/// What LaTeX comes as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Document,
    /// For `\input`.
    Fragment,
    Beamer,
}

impl Setting {
    /// By the name of a format.
    pub fn named(format: &str) -> Option<Setting> {
        let at = ["latex", "latex-fragment", "beamer"].iter().position(|&it| it == format)?;
        Some([Setting::Document, Setting::Fragment, Setting::Beamer][at])
    }

    /// Sets a whole `document` anew, under a caption unless that is empty.
    pub fn set(self, document: &str, caption: &Text, empty: char) -> String {
        // A user's text never has a command in it, so these are ours.
        let (head, body) = document.split_once("\\begin{document}\n").unwrap_or(("", document));
        let (class, preamble) = head.split_once('\n').unwrap_or_default();
        let body = body.trim_end().trim_end_matches("\\end{document}");
        let (is_box, title) = (class.contains("standalone"), tex::text(caption, empty));
        let captioned = match is_box {
            _ if title.is_empty() => body.to_owned(),
            true => tex::stacked(&format!("{title}\\\\[1ex]\n{body}")),
            false => format!("\\noindent {title}\n{body}"),
        };
        let fitting = format!("{preamble}\\usepackage{{adjustbox}}\n");
        match self {
            Setting::Document => {
                tex::document(class.trim_start_matches("\\documentclass"), preamble, &captioned)
            }
            Setting::Fragment if is_box => fragment(&fitting, &fitted(TO_LINE, &captioned)),
            Setting::Fragment => fragment(preamble, &captioned),
            Setting::Beamer if is_box => slides(&fitting, [(title, fitted(TO_SLIDE, body))]),
            Setting::Beamer => slides(&fitting, [(title, fitted_displays(body))]),
        }
    }
}

const TO_LINE: &str = "max width=\\linewidth, center";
const TO_SLIDE: &str = "max totalsize={\\textwidth}{.8\\textheight}, center";

fn fitted(room: &str, content: &str) -> String {
    format!("\\begin{{adjustbox}}{{{room}}}\n{content}\\end{{adjustbox}}\n")
}

/// A grammar's rows do not wrap, so each slide's share of them shrinks until the longest fits.
fn fitted_displays(body: &str) -> String {
    const ROWS_A_SLIDE: usize = 12;
    const NEXT_ROW: &str = " \\\\\n";
    let slide = |rows: &[&str]| {
        let rows = rows.join(NEXT_ROW);
        fitted(TO_SLIDE, &format!("$\\begin{{aligned}}\n{rows}\n\\end{{aligned}}$\n"))
    };
    let set = |part: &str| match part.split_once("\n\\end{align*}\n") {
        Some((display, after)) => {
            let rows = Vec::from_iter(display.split(NEXT_ROW));
            String::from_iter(rows.chunks(ROWS_A_SLIDE).map(slide)) + after
        }
        None => part.to_owned(),
    };
    body.split("\\begin{align*}\n").map(set).collect()
}

/// The definitions hold only within it, and a comment names the packages that it needs.
pub(super) fn fragment(preamble: &str, body: &str) -> String {
    let (packages, definitions): (Vec<_>, Vec<_>) =
        preamble.split_inclusive('\n').partition(|line| line.starts_with("\\usepackage"));
    let needs: String = packages.iter().map(|line| format!("% Needs {line}")).collect();
    format!("{needs}\\begingroup\n{}{body}\\par\\endgroup\n", definitions.concat())
}

/// A frame for each title and body. One that is too long goes on in another.
pub(super) fn slides(preamble: &str, frames: impl IntoIterator<Item = (String, String)>) -> String {
    const PLAIN: &str = "\\setbeamertemplate{navigation symbols}{}\n\\setbeamertemplate{frametitle continuation}[from second]\n\\usefonttheme{serif}\n";
    let frame = |(title, body)| {
        format!("\\begin{{frame}}[allowframebreaks]{{{title}}}\n{body}\\end{{frame}}\n")
    };
    tex::document(
        "{beamer}",
        &[preamble, PLAIN].concat(),
        &String::from_iter(frames.into_iter().map(frame)),
    )
}

pub fn captioned_markdown(content: &str, caption: &Text, empty: char) -> String {
    format!("{}\n\n{content}", markdown::text(caption, empty))
}
