//! Filling in the FIRST and FOLLOW sets, or the LL(1) table.

use std::collections::{BTreeMap, BTreeSet};

use greibach_core::grammar::Nonterminal;
use greibach_core::tables::{Action, Cell, Class, Set, Token};
use greibach_present::analysis::Analysed;
use greibach_present::panel::Block;
use greibach_present::{Label, Text, counted, text};
use serde::{Deserialize, Serialize};

use super::kinds::{About, Kind, Obstacle, Shape};
use super::{Answers, Exercise, Feedback, Task, Topic};
use crate::judge::Marked;
use crate::protocol::Ask;
use crate::{Answered, Engine, Loaded};

/// The numbered rules are listed up to this many.
const MOST_RULES: usize = 30;
const MOST_TOKENS: usize = 20;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FillSets {
    /// The LL(1) table, and not the sets.
    pub is_table: bool,
    /// What was typed, by the [key](Blank::key) of its place.
    pub entries: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blanks {
    pub task: Text,
    pub columns: Vec<Text>,
    pub rows: Vec<(Label, Vec<Blank>)>,
    pub rules: Block,
    /// Of all places together. A blank one counts as empty.
    pub feedback: Feedback,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blank {
    pub key: String,
    pub name: String,
    pub is_right: bool,
}

/// The LL(1) table, or else the sets.
pub(super) struct Lookahead<const IS_TABLE: bool>;

impl<const IS_TABLE: bool> Kind for Lookahead<IS_TABLE> {
    const ABOUT: About = About {
        name: if IS_TABLE { "predictive" } else { "sets" },
        title: if IS_TABLE { "LL(1) table" } else { "FIRST and FOLLOW" },
        settings: &[],
        shape: Shape::Blanks,
        topic: Some(Topic::Lookahead),
    };

    fn obstacle(
        exercise: &Exercise,
        loaded: &Loaded,
        engine: &mut Engine,
    ) -> Answered<Option<Obstacle>> {
        FillSets::of(exercise, BTreeMap::new()).answer(loaded, engine).map(|_| None)
    }

    fn mark(
        exercise: &Exercise,
        answers: &Answers,
        loaded: &Loaded,
        engine: &mut Engine,
    ) -> Answered<Marked> {
        let rows = FillSets::of(exercise, answers.blanks.clone()).answer(loaded, engine)?.rows;
        let blanks = rows.iter().flat_map(|(_, blanks)| blanks);
        Ok(Marked::of_parts(
            if IS_TABLE { "Cells" } else { "Sets" },
            blanks.map(|blank| blank.is_right),
        ))
    }
}

impl FillSets {
    pub fn of(exercise: &Exercise, entries: BTreeMap<String, String>) -> FillSets {
        FillSets { is_table: exercise.task == Task::Predictive, entries }
    }
}

impl Ask for FillSets {
    type Answer = Blanks;

    fn answer(self, loaded: &Loaded, engine: &mut Engine) -> Answered<Blanks> {
        let analysed = &loaded.studied(&None, engine)?.analysed;
        if analysed.grammar().rules().len() > MOST_RULES
            || analysed.tokens.len() > MOST_TOKENS + 1
            || analysed.heads.len() > MOST_RULES
        {
            return Err(format!(
                "This task takes a grammar of up to {MOST_RULES} rules and {MOST_TOKENS} terminals."
            )
            .into());
        }
        let (mut faults, mut rows) = (Vec::new(), Vec::new());
        for (row, &head) in analysed.heads.iter().enumerate() {
            let (label, mut blanks) = (analysed.label(head), Vec::new());
            let mut add =
                |column: &str, name: Text, mark: &dyn Fn(&str) -> Answered<Option<Text>>| {
                    let key = format!("{}\n{column}", label.name);
                    let fault = mark(self.entries.get(&key).map_or("", |typed| typed.trim()))?;
                    blanks.push(Blank { key, name: name.to_string(), is_right: fault.is_none() });
                    faults.extend(fault.map(|fault| text![name, ": ", fault]));
                    Answered::Ok(())
                };
            if self.is_table {
                for &token in &analysed.tokens {
                    let column = token.map_or("end".into(), |it| analysed.label(it).key());
                    let name = text![&label, " on ", analysed.token(token)];
                    add(&column, name, &|typed| cell_fault(analysed, Cell { row, token }, typed))?;
                }
            } else {
                for (set, column) in [(Set::First, "first"), (Set::Follow, "follow")] {
                    add(column, analysed.set_name(set, head), &|typed| {
                        set_fault(analysed, set, head, typed)
                    })?;
                }
            }
            rows.push((label, blanks));
        }
        let end = analysed.end();
        let (task, columns) = match self.is_table {
            true => (
                "Fill in the LL(1) table with the numbers of the rules. A cell may have several, or stay empty.".into(),
                analysed.tokens.iter().map(|&token| analysed.token(token)).collect(),
            ),
            false => (
                format!("Give each set's tokens, with spaces between them. {end} is the end of the input. If your book puts ε into FIRST, you may too.").into(),
                vec!["FIRST".into(), "FOLLOW".into()],
            ),
        };
        Ok(Blanks {
            task,
            columns,
            rows,
            rules: analysed.numbered_rules(&[]),
            feedback: Feedback::of(faults),
        })
    }
}

/// The tokens of `{a, b}`, `a b` or `ab`, and whether ε is among them. A comma or a brace that is a
/// terminal counts as one where it stands alone.
fn read_tokens(analysed: &Analysed, typed: &str) -> Result<(BTreeSet<Token>, bool), Text> {
    let names: Vec<_> = analysed
        .tokens
        .iter()
        .map(|&it| (it.map_or(analysed.end().into(), |it| analysed.label(it).name), it))
        .collect();
    let named = |name: &str| names.iter().find(|it| it.0 == name).map(|it| it.1);
    let inner = typed.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let typed = inner
        .filter(|inner| named("{").is_none() || !inner.starts_with(' ') && !inner.is_empty())
        .unwrap_or(typed);
    let (mut found, mut has_empty) = (BTreeSet::new(), false);
    for piece in typed.split_whitespace() {
        let mut rest = piece;
        while !rest.is_empty() {
            let is_comma = rest.starts_with(',')
                && (rest.len() < piece.len() || named(",").is_none())
                && !piece[..piece.len() - rest.len()].ends_with(",");
            let longest = names
                .iter()
                .filter(|it| !it.0.is_empty() && rest.starts_with(&it.0))
                .max_by_key(|it| it.0.len());
            let sign = ["epsilon", "lambda", "eps", "ε", "λ", "ϵ"]
                .into_iter()
                .find(|it| rest.starts_with(it));
            let length = match (longest, sign) {
                _ if is_comma => 1,
                (Some((name, token)), _) if sign.is_none_or(|sign| sign.len() <= name.len()) => {
                    found.insert(*token);
                    name.len()
                }
                (_, Some(sign)) => {
                    has_empty = true;
                    sign.len()
                }
                _ if ["∅", "-", "none", ","].contains(&rest) => rest.len(),
                _ => {
                    return Err(text![
                        Label::terminal(rest.trim_end_matches(',')),
                        " is not a terminal of this grammar."
                    ]);
                }
            };
            rest = &rest[length..];
        }
    }
    Ok((found, has_empty))
}

fn set_fault(
    analysed: &Analysed,
    set: Set,
    head: Nonterminal,
    typed: &str,
) -> Answered<Option<Text>> {
    let sets = analysed.sets()?;
    let (given, has_empty) = match read_tokens(analysed, typed) {
        Ok(read) => read,
        Err(why) => return Ok(Some(why)),
    };
    let right: BTreeSet<_> = sets.members(set, head).into_iter().map(|it| it.0).collect();
    let (name, missing) = (analysed.label(head), right.difference(&given).count());
    Ok(match (given.difference(&right).next(), right.difference(&given).next()) {
        _ if has_empty && set == Set::Follow => Some("ε is never in a FOLLOW set.".into()),
        _ if has_empty && !sets.nullable().contains(head) => {
            Some(text![name, " does not derive ε."])
        }
        (Some(&extra), _) if set == Set::First => {
            Some(text!["nothing that ", name, " derives starts with ", analysed.token(extra), "."])
        }
        (Some(&extra), _) => {
            Some(text![analysed.token(extra), " never comes right after ", name, "."])
        }
        (None, Some(&token)) => {
            let look = match sets.why(set, head, token).first().and_then(|link| link.rule) {
                Some(rule) => text!["Look at ", analysed.rule(rule), "."],
                None => "What follows the start symbol?".into(),
            };
            Some(text![lacking(missing, "token"), " ", look])
        }
        (None, None) => None,
    })
}

fn lacking(count: usize, noun: &str) -> String {
    format!("{} {} missing.", counted(count, noun), if count == 1 { "is" } else { "are" })
}

/// Rules by their numbers, or written out with `/` or `;` between them.
fn read_rules(analysed: &Analysed, typed: &str) -> Option<BTreeSet<usize>> {
    let count = analysed.grammar().rules().len();
    if !typed.contains(['>', '→']) {
        let numbers = typed.split([',', ' ', '/', ';', '-']).filter(|it| !it.is_empty());
        return numbers
            .map(|it| it.parse::<usize>().ok()?.checked_sub(1).filter(|&it| it < count))
            .collect();
    }
    let plain = |text: &str| {
        text.replace("->", "→")
            .replace('λ', "ε")
            .replace(['′', '’'], "'")
            .split_whitespace()
            .collect::<String>()
    };
    let find = |text: &str| {
        (0..count).find(|&rule| plain(&analysed.rule(rule).to_string()) == plain(text))
    };
    find(typed).map(|rule| [rule].into()).or_else(|| typed.split(['/', ';']).map(find).collect())
}

fn cell_fault(analysed: &Analysed, cell: Cell, typed: &str) -> Answered<Option<Text>> {
    let Some(given) = read_rules(analysed, typed) else {
        return Ok(Some("this is not a rule of the grammar. Type its number.".into()));
    };
    let expanded = |action| if let Action::Expand(rule) = action { Some(rule) } else { None };
    let right: BTreeSet<_> =
        analysed.table(Class::Ll1)?.actions(cell).into_iter().filter_map(expanded).collect();
    let (head, token, missing) =
        (analysed.heads[cell.row], analysed.token(cell.token), right.difference(&given).count());
    let follow = analysed.set_name(Set::Follow, head);
    Ok(match given.difference(&right).next() {
        Some(&rule) if analysed.grammar().rules()[rule].head() != head => {
            Some(text![analysed.rule(rule), " is not a rule of ", analysed.label(head), "."])
        }
        Some(&rule) => Some(text![
            analysed.rule(rule),
            " does not fit. Its body would have to start with ",
            &token,
            ", or to vanish with ",
            &token,
            " in ",
            follow,
            "."
        ]),
        None => (missing > 0).then(|| {
            text![
                lacking(missing, "rule"),
                " Which body can start with ",
                &token,
                ", or vanish with ",
                &token,
                " in ",
                follow,
                "?"
            ]
        }),
    })
}
