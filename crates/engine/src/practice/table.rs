//! Filling in a CYK table.

use std::collections::BTreeMap;
use std::ops::Range;

use greibach_core::parse::Table;
use greibach_present::{Label, Text, counted, text};
use serde::{Deserialize, Serialize};

use super::kinds::{About, Kind, Obstacle, Setting, Shape};
use super::slips::earlier_slip;
use super::{Answers, Exercise, Feedback, Topic, sets};
use crate::judge::Marked;
use crate::protocol::{Ask, job};
use crate::table::{FillOrder, Span, range, spell};
use crate::{Answered, Engine, Loaded};

const MOST_TOKENS: usize = 12;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FillTable {
    pub word: String,
    /// What was typed, by the [number](FillOrder::number) of the cell.
    pub cells: BTreeMap<u32, String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FillAnswer {
    pub is_solved: bool,
    pub tokens: Vec<Label>,
    /// In the order of filling.
    pub cells: Vec<MarkedCell>,
    /// What the table says of the word, once all of it is right.
    pub conclusion: Option<Text>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MarkedCell {
    /// `None` while the cell is blank.
    pub feedback: Option<Feedback>,
    /// It is wrong, but follows rightly from the shorter cells as they were filled in.
    pub follows_slip: bool,
    pub hint: Text,
    /// The split that the hint points to.
    pub middle: Option<u32>,
}

pub(super) struct Filling;

impl Kind for Filling {
    const ABOUT: About = About {
        name: "table",
        title: "Fill in the table",
        settings: &[Setting::Book, Setting::Word],
        shape: Shape::Cells,
        topic: Some(Topic::Table),
    };

    fn obstacle(
        exercise: &Exercise,
        loaded: &Loaded,
        engine: &mut Engine,
    ) -> Answered<Option<Obstacle>> {
        FillTable::of(exercise, &Answers::default()).answer(loaded, engine).map(|_| None)
    }

    fn mark(
        exercise: &Exercise,
        answers: &Answers,
        loaded: &Loaded,
        engine: &mut Engine,
    ) -> Answered<Marked> {
        let cells = FillTable::of(exercise, answers).answer(loaded, engine)?.cells;
        Ok(Marked::of_parts("Cells", cells.iter().map(|cell| Feedback::says_right(&cell.feedback))))
    }
}

impl FillTable {
    pub fn of(exercise: &Exercise, answers: &Answers) -> FillTable {
        FillTable { word: exercise.word.clone(), cells: answers.cells.clone() }
    }
}

impl Ask for FillTable {
    type Answer = FillAnswer;

    fn job(&self) -> u64 {
        job(&self.word)
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<FillAnswer> {
        let tokens: Vec<_> =
            loaded.word(&self.word)?.tokens().iter().map(|token| Label::terminal(token)).collect();
        if !(1..=MOST_TOKENS).contains(&tokens.len()) {
            return Err(format!("Type a word of 1 to {MOST_TOKENS} tokens.").into());
        }
        let (table, order) = (loaded.table(&self.word)?, FillOrder { tokens: tokens.len() as u32 });
        let typed = |number| {
            self.cells.get(&number).map(|typed| typed.trim()).filter(|typed| !typed.is_empty())
        };
        let (symbols, known) = (table.grammar().symbols(), table.grammar().nonterminals());
        let own: BTreeMap<_, _> = (1..=order.total())
            .filter_map(|number| {
                Some((order.cell(number)?, sets::read(typed(number)?, symbols, &known).ok()?))
            })
            .collect();
        let entries =
            |span: Range<usize>| own.get(&(span.start as u32, span.end as u32)).map(Vec::as_slice);
        let marked = |number| {
            let span = order.cell(number)?;
            let mut cell = mark(&table, span, typed(number));
            if let Some(feedback) = cell.feedback.as_mut().filter(|feedback| !feedback.is_right)
                && let Some(remark) = earlier_slip(&table, range(span), entries)
            {
                (feedback.remarks, cell.follows_slip) = (vec![remark], true);
            }
            Some(cell)
        };
        let cells: Vec<_> = (1..=order.total()).filter_map(marked).collect();
        let is_done = cells.iter().all(|cell| Feedback::says_right(&cell.feedback));
        let conclusion = is_done.then(|| {
            let (is, so) = if table.accepts() { (" is", "is") } else { (" is not", "is not") };
            let start = Label::of(table.grammar().symbols(), table.grammar().start());
            text![
                "All cells are right. ",
                start,
                is,
                " in the cell of the whole word, so the word ",
                so,
                " in the language."
            ]
        });
        Ok(FillAnswer { is_solved: is_done, tokens, cells, conclusion })
    }
}

fn mark(table: &Table, span: Span, typed: Option<&str>) -> MarkedCell {
    let (symbols, span) = (table.grammar().symbols(), range(span));
    let (cell, stretch) = (table.cell(span.clone()), spell(table.word(), span.clone()));
    let given = typed.map(|typed| sets::read(typed, symbols, &table.grammar().nonterminals()));
    let missing = sets::without(
        &cell,
        given.as_ref().and_then(|given| given.as_deref().ok()).unwrap_or_default(),
    );
    let feedback = given.map(|given| {
        let faults = given.map(|given| {
            let extra = sets::without(&given, &cell)
                .into_iter()
                .map(|entry| text![Label::of(symbols, entry), " does not derive ", &stretch, "."]);
            let are = if missing.len() == 1 { "is" } else { "are" };
            extra
                .chain((!missing.is_empty()).then(|| {
                    format!("{} {are} missing.", counted(missing.len(), "nonterminal")).into()
                }))
                .collect()
        });
        Feedback::of(faults.unwrap_or_else(|unreadable| vec![unreadable]))
    });
    let entry = missing.first().or(cell.first());
    let middle = entry
        .and_then(|&entry| table.splits(entry, span.clone()).next())
        .map(|split| split.middle)
        .filter(|_| span.len() > 1);
    let hint = match middle {
        Some(at) => text![
            "Split it into ",
            spell(table.word(), span.start..at),
            " and ",
            spell(table.word(), at..span.end),
            ". Look for a body that has a nonterminal of the first cell, and then one of the second."
        ],
        None if span.len() == 1 => text!["Look for the rules whose body is ", stretch, "."],
        None => "Try each split. If no rule joins the two cells of any, type - for the empty set."
            .into(),
    };
    MarkedCell { feedback, follows_slip: false, hint, middle: middle.map(|middle| middle as u32) }
}
