//! A step's figures in documents, and in plain text.

use super::{markdown, tex};
use crate::drawing::{Drawing, FONT_SIZE, Mark};
use crate::figures::{Content, FigureView};
use crate::{Label, Text, text};

/// What a figure shows, one thing a line. A drawing is told by its arrows.
pub fn figure_lines(figure: &FigureView) -> Vec<Text> {
    match &figure.content {
        Content::List(rows) => rows.iter().map(|(term, value)| entry(term, value)).collect(),
        Content::Formula(formula) => vec![formula.clone()],
        Content::Drawing(drawing) => arrows(drawing),
        Content::Matrix(columns, rows) => {
            let row = |(head, marks): &(Label, Vec<bool>)| {
                let marked = columns.iter().zip(marks).filter(|it| *it.1).map(|it| it.0);
                text![head, ": ", Text::join(marked, " ")]
            };
            rows.iter().map(row).collect()
        }
    }
}

fn entry(term: &Text, value: &Text) -> Text {
    text![term, if term.to_string().ends_with('→') { " " } else { ": " }, value]
}

fn arrows(drawing: &Drawing) -> Vec<Text> {
    let marked = |mark, word: &str| {
        let nodes = drawing.nodes.iter().filter(|node| node.marks.contains(&mark));
        let labels: Vec<_> = nodes.map(|node| &node.label).collect();
        (!labels.is_empty()).then(|| text![word, Text::list(labels, usize::MAX)])
    };
    let edges = drawing.edges.iter().map(|edge| {
        let [from, to] = [edge.from, edge.to].map(|node| &drawing.nodes[node].label);
        let by = edge.label.as_ref().map(|(label, ..)| text![" by ", label]);
        text!["from ", from, " to ", to, by.unwrap_or_default()]
    });
    let ends = [marked(Mark::Start, "start: "), marked(Mark::Accepting, "accepting: ")];
    let note = drawing.note.as_deref().map(Text::from);
    ends.into_iter().flatten().chain(edges).chain(note).collect()
}

pub(super) fn in_markdown(figure: &FigureView, empty: char) -> String {
    let content = match &figure.content {
        Content::Formula(formula) => markdown::text(formula, empty),
        // Tables are not CommonMark, so the matrix is a list too.
        _ => {
            let item = |line: &Text| format!("- {}", markdown::text(line, empty));
            figure_lines(figure).iter().map(item).collect::<Vec<_>>().join("\n")
        }
    };
    format!("{}:\n\n{content}", markdown::text(&figure.caption, empty))
}

pub(super) fn in_latex(figure: &FigureView, empty: char) -> String {
    let set = |text: &Text| tex::text(text, empty);
    let content = match &figure.content {
        Content::Drawing(drawing) => fitted(&tikz(drawing, empty)),
        Content::Matrix(columns, rows) => {
            let line = |first: String, cells: Vec<String>| {
                format!("{first}\n  & {} \\\\\n", cells.join("\n  & "))
            };
            let header = line(String::new(), columns.iter().map(|it| set(&it.into())).collect());
            let row = |(head, marks): &(Label, Vec<bool>)| {
                line(set(&head.into()), marks.iter().map(|&it| u8::from(it).to_string()).collect())
            };
            let (layout, rows) =
                ("c".repeat(columns.len()), rows.iter().map(row).collect::<String>());
            fitted(&format!(
                "\\begin{{tabular}}{{r|{layout}}}\n{header}\\hline\n{rows}\\end{{tabular}}"
            ))
        }
        _ => figure_lines(figure)
            .iter()
            .map(|line| format!("\\rules{{}}{{{}}}\n", set(line)))
            .collect(),
    };
    let note = match &figure.content {
        Content::Drawing(drawing) => drawing.note.as_deref().map(|note| set(&note.into())),
        _ => None,
    };
    format!(
        "\n{{\\small {}:}}\\par\\nobreak\n{content}{}\n",
        set(&figure.caption),
        note.unwrap_or_default()
    )
}

/// `\fitted` shrinks what is wider than the page.
pub(super) const LATEX_PREAMBLE: &str = "\\usepackage{tikz}\n\\long\\def\\fitted#1{\\sbox0{#1}\\hspace*{2.5em}%\n  \
    \\ifdim\\wd0>.9\\linewidth\\resizebox{.9\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi\\par}\n";

fn fitted(content: &str) -> String {
    format!("\\fitted{{{content}}}\n")
}

/// The nodes stand where the page has them.
fn tikz(drawing: &Drawing, empty: char) -> String {
    /// TeX has no length over 16,384 points.
    const WIDEST: f32 = 8000.0;
    let unit = (10.0 / FONT_SIZE).min(WIDEST / drawing.width.max(1.0));
    let mut lines =
        vec![format!("\\begin{{tikzpicture}}[x={unit:.3}pt, y=-{unit:.3}pt, >=stealth]")];
    for (index, node) in drawing.nodes.iter().enumerate() {
        let double = if node.marks.contains(&Mark::Accepting) { ", double" } else { "" };
        let (x, y, label) = (node.x, node.y, tex::text(&node.label, empty));
        lines.push(format!(
            "\\node[draw, rounded corners{double}] (n{index}) at ({x:.0}, {y:.0}) {{{label}}};"
        ));
        if node.marks.contains(&Mark::Start) {
            lines.push(format!("\\draw[<-] (n{index}.west) -- ++(-18, 0);"));
        }
    }
    for edge in &drawing.edges {
        let (from, to) = (&drawing.nodes[edge.from], &drawing.nodes[edge.to]);
        let straight = format!("Q{:.0} {:.0} ", from.x.midpoint(to.x), from.y.midpoint(to.y));
        let bend = match edge.from == edge.to {
            true => "[loop above]",
            false if edge.path.contains(&straight) => "",
            false => "[bend left]",
        };
        let label = edge.label.as_ref().map(|(label, ..)| {
            format!(" node[auto, font=\\scriptsize] {{{}}}", tex::text(label, empty))
        });
        lines.push(format!(
            "\\draw[->] (n{}) to{bend}{} (n{});",
            edge.from,
            label.unwrap_or_default(),
            edge.to
        ));
    }
    lines.join("\n") + "\n\\end{tikzpicture}"
}
