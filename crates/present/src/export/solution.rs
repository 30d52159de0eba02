//! A whole conversion as a document: every pass and step, with its sentence and its edit.

use greibach_core::analysis::{Form, productive};
use greibach_core::grammar::{Grammar, Rule, Symbols};
use greibach_core::trace::RuleId;
use greibach_core::transform::Conversion;
use serde::{Deserialize, Serialize};

use super::{TooLarge, markdown, tex};
use crate::{Label, Text, grouped, sentences, text};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub title: Text,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(Text),
    Paragraph(Text),
    /// One line for each head.
    Rules(Vec<(Change, Text)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    None,
    Removed,
    Added,
}

impl Solution {
    /// Refuses a solution whose rules have more than `most` symbols in all.
    pub fn new(conversion: &Conversion, form: Form, most: usize) -> Result<Solution, TooLarge> {
        let (trace, symbols) = (conversion.trace(), conversion.trace().symbols());
        let mut room = most;
        let mut lines = |change, mut rules: Vec<&Rule>| {
            room = room.checked_sub(rules.iter().map(|rule| rule.size()).sum()).ok_or_else(|| {
                TooLarge(format!("the worked solution has more than the limit of {} symbols; export the result instead", grouped(most)))
            })?;
            if change != Change::None {
                rules.sort_by_key(|rule| rule.head());
            }
            Ok(rules
                .chunk_by(|a, b| a.head() == b.head())
                .map(|rules| (change, line(symbols, rules)))
                .collect::<Vec<_>>())
        };
        let start = |grammar: &Grammar| {
            text!["The start symbol is ", Label::of(symbols, grammar.start()), "."]
        };

        let given = trace.grammar_at(0);
        let mut blocks = vec![
            Block::Paragraph(text![
                "The goal: ",
                sentences::form_meaning(form),
                ". ",
                start(&given)
            ]),
            Block::Rules(lines(Change::None, given.rules().iter().collect())?),
        ];
        for pass in trace.passes().iter().filter(|pass| !pass.steps.is_empty()) {
            blocks.extend([
                Block::Heading(sentences::pass_title(pass.kind).into()),
                Block::Paragraph(sentences::pass_purpose(pass.kind).into()),
            ]);
            for index in pass.steps.clone() {
                let (step, rule) = (&trace.steps()[index], |id: RuleId| trace.rule(id));
                let removed =
                    lines(Change::Removed, step.removed().iter().copied().map(rule).collect())?;
                let edit =
                    [removed, lines(Change::Added, step.added().map(rule).collect())?].concat();
                blocks.extend([
                    Block::Paragraph(text![
                        format!("Step {}. ", index + 1),
                        sentences::explain(trace, index + 1)
                    ]),
                    Block::Rules(edit),
                ]);
            }
        }
        blocks.extend(match conversion.result() {
            Ok(result) => {
                let is_empty = !productive(result).contains(result.start());
                let said = if is_empty { sentences::EMPTY_LANGUAGE.into() } else { start(result) };
                vec![
                    Block::Heading("Result".into()),
                    Block::Paragraph(said),
                    Block::Rules(lines(Change::None, result.rules().iter().collect())?),
                ]
            }
            Err(over) => vec![
                Block::Heading("Stopped at the budget".into()),
                Block::Paragraph(sentences::over_budget(symbols, over)),
            ],
        });
        blocks.retain(|block| *block != Block::Rules(Vec::new()));
        Ok(Solution { title: text!["Worked solution: ", sentences::form_title(form)], blocks })
    }

    pub fn markdown(&self, empty: char) -> String {
        let block = |block: &Block| match block {
            Block::Heading(title) => format!("## {}", markdown::text(title, empty)),
            Block::Paragraph(sentence) => markdown::text(sentence, empty),
            Block::Rules(lines) => {
                let signed = lines.iter().map(|(change, line)| {
                    format!("{}{}\n", ["", "- ", "+ "][*change as usize], line.spelled(empty))
                });
                let is_edit = lines.iter().any(|(change, _)| *change != Change::None);
                markdown::code_block(
                    if is_edit { "diff" } else { "text" },
                    &signed.collect::<String>().replace(BAR, " | "),
                )
            }
        };
        format!(
            "# {}\n\n{}\n",
            markdown::text(&self.title, empty),
            self.blocks.iter().map(block).collect::<Vec<_>>().join("\n\n")
        )
    }

    pub fn latex(&self, empty: char) -> String {
        const PREAMBLE: &str = "\\usepackage[margin=2.5cm]{geometry}\n\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\sloppy\n\
            \\newcommand{\\rules}[2]{{\\parskip0pt\\raggedright\\hangindent5em\\makebox[2.5em][r]{#1\\enspace}#2\\par}}\n";
        // TeX reads a line at a time into a buffer of fixed size.
        let line = |(change, line): &(Change, Text)| {
            format!(
                "\\rules{{{}}}{{{}}}\n",
                ["", "$-$", "$+$"][*change as usize],
                tex::text(line, empty).replace("$\\mid$ ", "$\\mid$\n  ")
            )
        };
        let block = |block: &Block| match block {
            Block::Heading(title) => format!("\\subsection*{{{}}}\n", tex::text(title, empty)),
            Block::Paragraph(sentence) => {
                format!("\n{}\\par\\smallskip\n", tex::text(sentence, empty))
            }
            Block::Rules(lines) => lines.iter().map(line).collect(),
        };
        let body = format!(
            "\\section*{{{}}}\n{}",
            tex::text(&self.title, empty),
            self.blocks.iter().map(block).collect::<String>()
        );
        tex::document("{article}", PREAMBLE, &body)
    }
}

/// Between bodies. It is not the `|` that a name may have.
const BAR: &str = " ∣ ";

fn line(symbols: &Symbols, rules: &[&Rule]) -> Text {
    let bodies = rules.iter().map(|rule| Text::sequence(&Label::all(symbols, rule.body())));
    text![Label::of(symbols, rules[0].head()), " → ", Text::join(bodies, BAR)]
}
