//! A parsing table, and what one of its cells means.

use greibach_core::grammar::Symbol;
use greibach_core::tables::{Action, Cell, Class, Diagnosis, Set, Table};

use super::{Analysed, class_title, window};
use crate::export::Listing;
use crate::panel::{Act, Block, Entry, Grid, Tone};
use crate::{AnalyseChoices, Text, counted, grouped, text};

/// A table with more columns shows only those that its rows use, and fewer rows.
const WIDE: usize = 24;
const MOST_COLUMNS: usize = 40;
const MOST_IN_CELL: usize = 4;

pub(super) fn rule_of(action: Action) -> Option<usize> {
    match action {
        Action::Expand(rule) | Action::Reduce(rule) => Some(rule),
        _ => None,
    }
}

impl Analysed {
    /// The columns are the tokens, and in LR then the nonterminals.
    fn columns(&self, table: &Table) -> usize {
        self.tokens.len() + if table.class() == Class::Ll1 { 0 } else { self.heads.len() }
    }

    fn column_title(&self, column: usize) -> Text {
        match self.tokens.get(column) {
            Some(&token) => self.token(token),
            None => self.label(self.heads[column - self.tokens.len()]).into(),
        }
    }

    pub(super) fn column_of(&self, cell: Cell) -> Option<usize> {
        self.tokens.iter().position(|&token| token == cell.token)
    }

    fn row_title(&self, table: &Table, row: usize) -> Text {
        if table.class() == Class::Ll1 {
            self.label(self.heads[row]).into()
        } else {
            self.state(table, row).into()
        }
    }

    /// The entries of each of a row's columns.
    fn cells<'a>(&'a self, table: &'a Table, row: usize) -> impl Fn(usize) -> Vec<Text> {
        let transitions = table.transitions(row);
        move |column| {
            let Some(&token) = self.tokens.get(column) else {
                let head = Symbol::from(self.heads[column - self.tokens.len()]);
                return transitions
                    .iter()
                    .filter(|it| it.0 == head)
                    .map(|it| self.state(table, it.1).into())
                    .collect();
            };
            let entry = |action| match action {
                Action::Expand(rule) => self.rule(rule),
                Action::Shift(state) => format!("s{}", self.state(table, state)).into(),
                Action::Reduce(rule) => format!("r{}", self.numbers[rule]).into(),
                _ => "acc".into(),
            };
            table.actions(Cell { row, token }).into_iter().map(entry).collect()
        }
    }

    /// An LR table has the numbered rules as its key, because its entries name them.
    pub(super) fn whole_table(&self, table: &Table) -> Listing {
        let (columns, is_ll) = (0..self.columns(table), table.class() == Class::Ll1);
        let corner = if is_ll { "Nonterminal" } else { "State" };
        let header =
            [corner.into()].into_iter().chain(columns.clone().map(|it| self.column_title(it)));
        let row = |row| {
            let cells =
                columns.clone().map(self.cells(table, row)).map(|cell| Text::join(cell, " / "));
            [self.row_title(table, row)].into_iter().chain(cells).collect::<Vec<_>>()
        };
        let rules = if is_ll { 0..0 } else { 0..self.grammar().rules().len() };
        let numbered = |rule: usize| text![format!("r{}: ", self.numbers[rule]), self.rule(rule)];
        Listing {
            rows: [header.collect()].into_iter().chain((0..table.rows()).map(row)).collect(),
            key: self.in_numbered_order(rules.collect()).into_iter().map(numbered).collect(),
        }
    }

    /// The part of the table around a row. With `choices`, its cells can be selected.
    pub(super) fn table_card(
        &self,
        table: &Table,
        row: usize,
        column: Option<usize>,
        choices: Option<AnalyseChoices>,
    ) -> Block {
        let (is_wide, is_ll) = (self.columns(table) > WIDE, table.class() == Class::Ll1);
        let (rows, mut paging) =
            window(choices.unwrap_or_default(), row, table.rows(), if is_wide { 10 } else { 40 });
        paging.truncate(if choices.is_some() { 2 } else { 1 });
        let cells: Vec<_> = rows.clone().map(|row| self.cells(table, row)).collect();
        let is_used = |at: &usize| {
            !is_wide || Some(*at) == column || cells.iter().any(|row| !row(*at).is_empty())
        };
        let used: Vec<_> = (0..self.columns(table)).filter(is_used).collect();
        let first = used.iter().position(|&at| Some(at) == column).unwrap_or(0) / MOST_COLUMNS
            * MOST_COLUMNS;
        let shown = &used[first..used.len().min(first + MOST_COLUMNS)];
        if shown.len() < self.columns(table) {
            let hint = format!(
                "{} of {} columns are shown; empty ones are left out.",
                shown.len(),
                grouped(self.columns(table))
            );
            paging.insert(0, Block::Hint(hint.into()));
            let others = [
                ("Earlier columns", first.checked_sub(MOST_COLUMNS)),
                ("Later columns", Some(first + MOST_COLUMNS)),
            ];
            let button = |(title, at): (&str, Option<usize>)| {
                Some(Entry::button(title, Act::Show(choices?.picking(row, Some(*used.get(at?)?)))))
            };
            let buttons: Vec<_> = others.into_iter().filter_map(button).collect();
            paging.extend((!buttons.is_empty()).then_some(Block::Buttons(buttons)));
        }

        let line = |(at, cell): (usize, &dyn Fn(usize) -> Vec<Text>)| {
            let entry = |mut lines: Vec<Text>, own: Option<usize>| {
                let is_lit = (at, own) == (row, column)
                    && (own.is_some() || choices.is_none_or(|it| it.row.is_some()));
                if lines.is_empty() && !is_lit {
                    return Vec::new();
                }
                let tone = if lines.len() > 1 { Tone::Problem } else { Tone::Plain };
                if lines.len() > MOST_IN_CELL {
                    let more = lines.drain(MOST_IN_CELL - 1..).len();
                    lines.push(format!("and {} more", grouped(more)).into());
                }
                lines.extend(lines.is_empty().then(|| "–".into()));
                vec![Entry {
                    lines,
                    tone,
                    is_lit,
                    act: choices.map(|it| Act::Show(it.picking(at, own))),
                }]
            };
            let header = entry(vec![self.row_title(table, at)], None);
            [header]
                .into_iter()
                .chain(shown.iter().map(|&own| entry(cell(own), Some(own))))
                .collect()
        };
        let title = format!("{} table", class_title(table.class()));
        let grid = Grid {
            title: title.clone(),
            columns: [if is_ll { "" } else { "State" }.into()]
                .into_iter()
                .chain(shown.iter().map(|&it| self.column_title(it)))
                .collect(),
            rows: rows
                .zip(cells.iter().map(|it| it as &dyn Fn(usize) -> Vec<Text>))
                .map(line)
                .collect(),
            divide: shown.iter().position(|&it| it >= self.tokens.len()).map(|at| at + 1),
        };
        let key = match is_ll {
            true => format!(
                "The row is the nonterminal on top of the stack, and the column the next token. {} is the end of the input.",
                self.end
            ),
            false => format!(
                "s4: shift, and go to state 4. r2: reduce by rule 2. acc: accept. Under a nonterminal is the state to go to after reducing to it. {} is the end of the input.",
                self.end
            ),
        };
        Block::Card(
            title,
            [vec![Block::Grid(grid)], paging, vec![Block::Hint(key.into())]].concat(),
        )
    }

    /// The selected cell, or else the first conflict unless a row is selected.
    pub fn picked_cell(&self, table: &Table, choices: AnalyseChoices) -> Option<Cell> {
        match choices.row.map(|row| row as usize).filter(|&row| row < table.rows()) {
            Some(row) => Some(Cell { row, token: *self.tokens.get(choices.column? as usize)? }),
            None => table.conflicts().first().copied(),
        }
    }

    /// `diagnosis` is of the [picked cell](Self::picked_cell). `cure` is what converting would do for it.
    pub fn table_view(
        &self,
        table: &Table,
        choices: AnalyseChoices,
        diagnosis: Option<&Diagnosis>,
        cure: Vec<Block>,
    ) -> Vec<Block> {
        let (cell, is_ll) = (self.picked_cell(table, choices), table.class() == Class::Ll1);
        let picked = choices.row.map(|row| row as usize).filter(|&row| row < table.rows());
        let row = cell.map(|cell| cell.row).or(picked);
        let goto = choices
            .column
            .map(|it| it as usize)
            .filter(|&it| picked.is_some() && it < self.columns(table));
        let column = cell.and_then(|cell| self.column_of(cell)).or(goto);

        let mut lit: Vec<_> =
            cell.iter().flat_map(|&cell| table.actions(cell)).filter_map(rule_of).collect();
        let mut cards = Vec::new();
        match (cell, diagnosis, row) {
            (Some(cell), Some(diagnosis), _) => {
                cards.push(self.conflict_card(table, cell, diagnosis, choices, cure))
            }
            (Some(cell), ..) => {
                cards.push(Block::Card("Explanation".into(), self.cell_meaning(table, cell)))
            }
            (None, _, Some(row)) if is_ll => {
                let rules = self.grammar().rules().iter().enumerate();
                lit.extend(rules.filter(|it| it.1.head() == self.heads[row]).map(|it| it.0))
            }
            (None, _, Some(row)) => cards.extend(column.map(|column| {
                Block::Card("Explanation".into(), vec![self.goto_meaning(table, row, column)])
            })),
            (None, _, None) => {
                let hint = if is_ll {
                    "Select a cell to see why its rule is there."
                } else {
                    "Select a cell or a state to see its items and its rules."
                };
                cards.push(Block::Card("Explanation".into(), vec![Block::Hint(hint.into())]))
            }
        }
        if let Some(state) = row.filter(|_| !is_ll) {
            let next = |item: &greibach_core::tables::Item| {
                self.grammar().rules()[item.rule?].body().get(item.dot).copied()
            };
            let by = column.and_then(|at| {
                self.tokens.get(at).map_or_else(
                    || Some(self.heads[at - self.tokens.len()].into()),
                    |it| it.map(Symbol::from),
                )
            });
            let items = table.items(state);
            lit.extend(
                items
                    .iter()
                    .filter(|&it| column.is_none() || by.is_some() && next(it) == by)
                    .filter_map(|it| it.rule),
            );
            cards.push(self.state_card(table, state, choices));
        }
        let (table_card, rules) = (
            self.table_card(table, row.unwrap_or(0), column, Some(choices)),
            self.numbered_rules(&lit),
        );
        let mut blocks = vec![self.table_verdict(table)];
        if is_ll || self.columns(table) > WIDE {
            blocks.extend([table_card, Block::Columns(vec![Block::Stack(cards), rules])]);
        } else {
            cards.push(rules);
            blocks.push(Block::Columns(vec![table_card, Block::Stack(cards)]));
        }
        let ambiguity = diagnosis.and_then(|it| it.ambiguity.as_ref());
        blocks
            .extend(ambiguity.map(|(word, trees)| self.two_trees(word, trees, choices.converted)));
        blocks
    }

    pub(super) fn table_verdict(&self, table: &Table) -> Block {
        let (class, title) = (table.class(), class_title(table.class()));
        match (table.conflicts().len(), self.analysis.holds(class)) {
            (0, Ok(true)) => Block::Callout(Tone::Success, format!("{title}."), "No cell has two entries, so the parser never has to guess.".into()),
            (0, _) => Block::Callout(Tone::Problem, format!("Not {title}."), "The grammar is left-recursive, though only in useless rules, so no cell has two entries.".into()),
            (count, _) => {
                let have = if count == 1 { "has" } else { "have" };
                let why = format!("{} {have} more than one entry. Such a cell is a conflict: the parser would have to guess.", counted(count, "cell"));
                Block::Callout(Tone::Problem, format!("Not {title}."), why.into())
            }
        }
    }

    /// `With E on top and a next` or `In state 3 with a next`.
    pub(super) fn situation(&self, table: &Table, cell: Cell) -> Text {
        let next =
            cell.token.map_or("the input at its end".into(), |it| text![self.label(it), " next"]);
        match table.class() {
            Class::Ll1 => text!["With ", self.label(self.heads[cell.row]), " on top and ", next],
            _ => text![format!("In state {} with ", self.state(table, cell.row)), next],
        }
    }

    pub(super) fn deed(&self, table: &Table, action: Action) -> Text {
        match action {
            Action::Expand(rule) => text!["expand by ", self.rule(rule)],
            Action::Shift(state) => {
                format!("shift and go to state {}", self.state(table, state)).into()
            }
            Action::Reduce(rule) => text!["reduce by ", self.rule(rule)],
            _ => "accept".into(),
        }
    }

    fn cell_meaning(&self, table: &Table, cell: Cell) -> Vec<Block> {
        let (situation, token) = (self.situation(table, cell), self.token(cell.token));
        let Some(&action) = table.actions(cell).first() else {
            return vec![Block::Sentence(text![
                situation,
                ", there is no move: the word is rejected."
            ])];
        };
        let rule = rule_of(action).map(|rule| &self.grammar().rules()[rule]);
        let why = match (action, rule, table.class()) {
            (Action::Expand(_), Some(rule), _) if self.starts_with(rule.body(), cell) => {
                text!["Its body can start with ", token, "."]
            }
            (Action::Expand(_), Some(rule), _) => text![
                "Its body can vanish, and ",
                token,
                " is in ",
                self.set_name(Set::Follow, rule.head()),
                "."
            ],
            (Action::Shift(_), ..) => text!["An item of the state has ", token, " after its dot."],
            (_, Some(_), Class::Lr0) => {
                "Its item has the dot at the end, and LR(0) then reduces whatever comes next."
                    .into()
            }
            (_, Some(rule), Class::Slr1) => text![
                "Its item has the dot at the end, and ",
                token,
                " is in ",
                self.set_name(Set::Follow, rule.head()),
                "."
            ],
            (_, Some(_), _) => {
                text!["Its item has the dot at the end, and ", token, " in its lookahead."]
            }
            _ => "The whole input is reduced to the start symbol.".into(),
        };
        vec![Block::Sentence(text![situation, ", ", self.deed(table, action), ". ", why])]
    }

    fn goto_meaning(&self, table: &Table, row: usize, column: usize) -> Block {
        let (head, state) = (self.column_title(column), self.state(table, row));
        Block::Sentence(match self.cells(table, row)(column).first() {
            Some(target) => text![
                "A reduction to ",
                &head,
                format!(
                    " takes its body off the stack. If state {state} is then on top, the parser pushes "
                ),
                &head,
                " and goes to state ",
                target,
                ". That is the goto: an item of the state has ",
                &head,
                " after its dot."
            ],
            None => text![
                format!("No item of state {state} has "),
                &head,
                " after its dot, so the parser never looks at this cell."
            ],
        })
    }

    pub(super) fn starts_with(&self, body: &[Symbol], cell: Cell) -> bool {
        let Ok(sets) = self.analysis.sets() else { return true };
        let solid = body
            .iter()
            .position(|it| it.nonterminal().is_none_or(|it| !sets.nullable().contains(it)));
        body.iter().take(solid.map_or(body.len(), |at| at + 1)).any(|symbol| match *symbol {
            Symbol::Terminal(it) => Some(it) == cell.token,
            Symbol::Nonterminal(it) => !sets.why(Set::First, it, cell.token).is_empty(),
        })
    }
}
