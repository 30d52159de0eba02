//! An LR automaton: drawn whole if it is small, and else around one state.

use greibach_core::tables::{Class, Item, Table};

use super::{Analysed, class_title};
use crate::drawing::{Drawing, Graph, Mark, Node, layered};
use crate::export::{Listing, TooLarge};
use crate::panel::{Act, Block, Entry};
use crate::{AnalyseChoices, Text, counted, grouped, text};

const MOST_STATES: usize = 24;
const MOST_ARROWS: usize = 60;
/// Around one state.
const MOST_BEFORE: usize = 3;
const MOST_AFTER: usize = 8;
const MOST_ITEMS: usize = 40;
const MOST_LISTED: usize = 100_000;
const MOST_BUTTONS: usize = 120;
/// Laying out a larger automaton whole takes minutes. Its states and arrows count together.
const LARGEST_PICTURE: usize = 700;

impl Analysed {
    /// Every state with all its items.
    pub fn whole_automaton(&self, table: &Table) -> Result<Drawing, TooLarge> {
        match table.rows() + count_arrows(table) {
            ..=LARGEST_PICTURE => Ok(self.states(table, None, true, usize::MAX)),
            size => Err(TooLarge(format!(
                "this automaton has {} states and arrows, and one picture has room for {LARGEST_PICTURE}; its item sets can be exported as a table",
                grouped(size)
            ))),
        }
    }

    /// The same as a table, for an automaton of any size.
    pub fn item_sets(&self, table: &Table) -> Result<Listing, TooLarge> {
        let mut rows = Vec::new();
        for state in 0..table.rows() {
            let (arrows, mut name) = (table.transitions(state), self.state(table, state));
            for item in table.items(state) {
                let start = [self.grammar().start().into()];
                let body = item.rule.map_or(&start[..], |rule| self.grammar().rules()[rule].body());
                let arrow = arrows.iter().find(|it| Some(&it.0) == body.get(item.dot));
                let target = arrow.map(|it| self.state(table, it.1)).unwrap_or_default();
                let name = std::mem::take(&mut name);
                rows.push(vec![name.into(), self.item(&item, usize::MAX), target.into()]);
            }
            if rows.len() > MOST_LISTED {
                return Err(TooLarge(format!(
                    "the item sets have more than the limit of {} items",
                    grouped(MOST_LISTED)
                )));
            }
        }
        Ok(Listing::new(["State", "Item", "Goes to"], rows))
    }

    /// For the page. Its nodes have the numbers of the states as ids.
    pub fn automaton(&self, table: &Table, focus: Option<usize>) -> Drawing {
        let is_whole = table.rows() <= MOST_STATES && count_arrows(table) <= MOST_ARROWS;
        self.states(table, focus, is_whole, 12)
    }

    fn states(&self, table: &Table, focus: Option<usize>, is_whole: bool, most: usize) -> Drawing {
        let arrows = |state| table.transitions(state);
        let centre = focus.unwrap_or(0);
        let mut states: Vec<_> = match is_whole {
            true => (0..table.rows()).collect(),
            false => sources(table, centre).take(MOST_BEFORE).chain([centre]).collect(),
        };
        let after: Vec<_> =
            arrows(centre).into_iter().map(|it| it.1).filter(|it| !states.contains(it)).collect();
        states.extend(after.into_iter().take(MOST_AFTER));

        let node = |&state: &usize| {
            let most = if is_whole || state == centre { most } else { 3 };
            let mut items = table.items(state);
            items.retain(|item| item.is_kernel || is_whole || state == centre);
            let mut lines: Vec<_> = items
                .iter()
                .take(most)
                .map(|item| self.item(item, if most == usize::MAX { most } else { 5 }))
                .collect();
            lines.extend(
                (items.len() > most)
                    .then(|| format!("and {} more", grouped(items.len() - most)).into()),
            );
            let has_conflict = table.conflicts().iter().any(|cell| cell.row == state);
            let title = format!(
                "State {}{}",
                self.state(table, state),
                if has_conflict { ": conflict" } else { "" }
            );
            Node::new(state, title)
                .with_lines(lines)
                .marked(Mark::Conflict, has_conflict)
                .marked(Mark::Focus, focus == Some(state))
        };
        let mut graph = Graph { nodes: states.iter().map(node).collect(), edges: Vec::new() };
        for (from, &state) in states.iter().enumerate() {
            for (symbol, target) in
                arrows(state).into_iter().filter(|it| is_whole || state == centre || it.1 == centre)
            {
                let to = states.iter().position(|&it| it == target);
                graph.edges.extend(to.map(|to| (from, to, Some(self.label(symbol).into()))));
            }
        }
        let note = (!is_whole).then(|| {
            format!("{} of {} states are drawn: state {}, and the kernels of some of its neighbours. Select one to go there.", states.len(), grouped(table.rows()), self.state(table, centre))
        });
        Drawing { note, ..layered(graph) }
    }

    pub fn automaton_view(&self, table: &Table, choices: AnalyseChoices) -> Vec<Block> {
        let focus = choices.row.map(|row| row as usize).filter(|&row| row < table.rows());
        let state = focus.unwrap_or(0);
        let lit: Vec<_> = table.items(state).iter().filter_map(|item| item.rule).collect();
        let looks = match table.class() {
            Class::Lalr1 | Class::Lr1 => {
                let sign = self.lookahead_sign().1;
                format!(" After the {sign} are the tokens that can follow the body there.")
            }
            _ => String::new(),
        };
        let hint = text![
            format!("It has {}, and starts in state 0 with ", counted(table.rows(), "state")),
            self.start_rule(),
            ". A state is a set of items: rules with a dot after what has been seen.",
            looks
        ];
        let picture = Block::Picture(
            "States of the automaton".into(),
            self.automaton(table, focus).into(),
            Some(choices),
        );
        vec![
            self.table_verdict(table),
            Block::Card(
                format!("{} automaton", class_title(table.class())),
                vec![Block::Hint(hint), picture],
            ),
            Block::Columns(vec![self.state_card(table, state, choices), self.numbered_rules(&lit)]),
        ]
    }

    pub(super) fn state_card(&self, table: &Table, state: usize, choices: AnalyseChoices) -> Block {
        let items = table.items(state);
        let (kernel, closure): (Vec<_>, Vec<_>) =
            items.iter().take(MOST_ITEMS).partition(|item| item.is_kernel);
        let list = |items: Vec<&Item>| {
            Block::List(items.into_iter().map(|item| self.item(item, 16)).collect())
        };
        let mut blocks = vec![list(kernel)];
        if !closure.is_empty() {
            blocks.extend([
                Block::Hint(
                    "Its closure adds the rules of each nonterminal that is after a dot:".into(),
                ),
                list(closure),
            ]);
        }
        blocks.extend((items.len() > MOST_ITEMS).then(|| {
            Block::Hint(format!("And {} more.", counted(items.len() - MOST_ITEMS, "item")).into())
        }));
        let button =
            |text: Text, to: usize| Entry::button(text, Act::Show(choices.picking(to, None)));
        let onwards = table.transitions(state).into_iter().map(|(by, to)| {
            button(text!["by ", self.label(by), " to ", self.state(table, to)], to)
        });
        let back = sources(table, state)
            .take(12)
            .map(|from| button(text!["from ", self.state(table, from)], from));
        let buttons: Vec<_> = onwards.take(MOST_BUTTONS).chain(back).collect();
        blocks.extend((!buttons.is_empty()).then_some(Block::Buttons(buttons)));
        Block::Card(format!("State {}", self.state(table, state)), blocks)
    }
}

fn count_arrows(table: &Table) -> usize {
    (0..table.rows()).map(|state| table.transitions(state).len()).sum()
}

/// The other states that have an arrow to this one.
fn sources(table: &Table, state: usize) -> impl Iterator<Item = usize> + '_ {
    let candidates = if state == 0 { 0..0 } else { 0..table.rows() };
    candidates.filter(move |&from| {
        from != state && table.transitions(from).iter().any(|it| it.1 == state)
    })
}
