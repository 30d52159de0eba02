//! A conflict in plain words.

use greibach_core::analysis::Form;
use greibach_core::parse::{Tree, Word};
use greibach_core::tables::{Action, Cause, Cell, Class, Diagnosis, Set, Table};

use super::table::rule_of;
use super::{Analysed, class_title};
use crate::drawing::{Folds, Mark, parse_tree};
use crate::panel::{Act, Block, Entry, Tone};
use crate::{AnalyseChoices, AnalyseView, Text, grouped, text};

/// Its name in JSON, and its title.
pub fn cause_name(diagnosis: &Diagnosis) -> (&'static str, &'static str) {
    match diagnosis.cause {
        Cause::LeftRecursion => ("left-recursion", "Left recursion."),
        Cause::CommonPrefix(_) => ("common-prefix", "A common prefix."),
        Cause::SharedFirst => ("shared-first", "The same first token."),
        Cause::NullableClash => ("nullable-clash", "A nullable clash."),
        Cause::NoLookahead => ("no-lookahead", "No lookahead."),
        Cause::WideFollow => ("wide-follow", "FOLLOW is too wide."),
        Cause::MergedStates => ("merged-states", "Merged states."),
        _ if diagnosis.ambiguity.is_some() => ("ambiguity", "An ambiguity."),
        Cause::OneTokenShort => ("one-token-short", "One token is not enough."),
        _ => ("unknown", "No cause was found."),
    }
}

impl Analysed {
    /// What the parser cannot decide.
    pub fn dilemma(
        &self,
        table: &Table,
        cell: Cell,
        Diagnosis { actions, .. }: &Diagnosis,
    ) -> Text {
        let deed = |action| match action {
            Action::Shift(_) => text!["shift ", self.token(cell.token)],
            _ => self.deed(table, action),
        };
        let others = match table.actions(cell).len() {
            2 => String::new(),
            count => format!(" These are two of the cell's {} entries.", grouped(count)),
        };
        text![
            self.situation(table, cell),
            ", the parser could ",
            deed(actions[0]),
            " or ",
            deed(actions[1]),
            ".",
            others
        ]
    }

    pub fn cause(&self, table: &Table, cell: Cell, diagnosis: &Diagnosis) -> Text {
        let (token, rules) = (self.token(cell.token), diagnosis.actions.map(rule_of));
        let own = |side: usize| rules[side].map(|rule| &self.grammar().rules()[rule]);
        let (head, shown) = (
            own(1).or(own(0)).map(|rule| rule.head()),
            rules.map(|it| it.map(|it| self.rule(it)).unwrap_or_default()),
        );
        let name = head.map(|head| Text::from(self.label(head))).unwrap_or_default();
        match diagnosis.cause {
            Cause::LeftRecursion => text![
                &shown[0],
                " leads back to ",
                &name,
                " before any token is read. So it can start with whatever ",
                &name,
                " can, and the next token never tells when to stop."
            ],
            Cause::CommonPrefix(length) => {
                let prefix = own(0).map_or(&[][..], |rule| &rule.body()[..length]);
                text![
                    "Both bodies start with ",
                    self.sequence(prefix),
                    ". What tells them apart comes later, but the parser must choose now. Left factoring puts the choice off."
                ]
            }
            Cause::SharedFirst => text![
                "The bodies look different, but each derives something that starts with ",
                token,
                "."
            ],
            Cause::NullableClash => {
                let follow = head.map(|head| self.set_name(Set::Follow, head)).unwrap_or_default();
                let other = match own(0).is_some_and(|rule| self.starts_with(rule.body(), cell)) {
                    true => text!["But ", &shown[0], " can start with ", &token, " itself."],
                    false => text!["But so can ", &name, " by ", &shown[0], "."],
                };
                text![
                    &token,
                    " is in ",
                    follow,
                    ", and ",
                    &name,
                    " can vanish by ",
                    &shown[1],
                    ". ",
                    other
                ]
            }
            Cause::NoLookahead => text![
                "LR(0) reduces whatever comes next. SLR(1) reduces only where the next token is in FOLLOW of the head, and has no conflict here."
            ],
            Cause::WideFollow => text![
                &token,
                " is in FOLLOW of a reduced head because of another place in the grammar. In this state it cannot come after that head. LALR(1) keeps track of that, and has no conflict here."
            ],
            Cause::MergedStates => text![
                "LR(1) has several states with these items, and none of them has this conflict. LALR(1) makes them one, so it forgets by which way it came."
            ],
            _ if diagnosis.ambiguity.is_some() => {
                "Both moves can lead to a tree of the same word, so no lookahead can choose.".into()
            }
            Cause::OneTokenShort => {
                let also =
                    if table.class() == Class::Lr1 { "" } else { " LR(1) has this conflict too." };
                // A move of a useless rule is right for no word.
                let is_sure = Form::Reduced.holds(self.grammar());
                text![
                    if is_sure {
                        "Each move is right for some word that goes on with "
                    } else {
                        "The rules, useless ones included, allow each move before "
                    },
                    token,
                    ".",
                    also,
                    " The search found no word with two trees from here, so only later tokens may tell the moves apart."
                ]
            }
            _ => "The finer automaton that would tell outgrows the size limit.".into(),
        }
    }

    /// The input that reaches the conflict, and the word with two trees.
    pub fn examples(&self, cell: Cell, diagnosis: &Diagnosis) -> Vec<(String, Text)> {
        let input = diagnosis
            .input
            .as_ref()
            .map_or("none was found".into(), |it| self.reading(it, cell.token));
        let word = diagnosis
            .ambiguity
            .as_ref()
            .map(|(word, _)| ("Two trees for".into(), super::run::spelled(word.tokens())));
        [("Shortest input".into(), input)].into_iter().chain(word).collect()
    }

    pub(super) fn conflict_card(
        &self,
        table: &Table,
        cell: Cell,
        diagnosis: &Diagnosis,
        choices: AnalyseChoices,
        cure: Vec<Block>,
    ) -> Block {
        let (all, title) = (table.conflicts(), cause_name(diagnosis).1);
        let number = all.iter().position(|&it| it == cell).unwrap_or(0);
        let finer = match diagnosis.cause {
            Cause::NoLookahead => Some(Class::Slr1),
            Cause::WideFollow => Some(Class::Lalr1),
            Cause::MergedStates => Some(Class::Lr1),
            _ => None,
        };
        let finer = finer.map(|class| {
            Entry::button(
                format!("Open the {} table", class_title(class)),
                Act::Show(choices.showing(AnalyseView::of(class))),
            )
        });
        let others =
            [("Previous conflict", all.len() - 1), ("Next conflict", 1)].map(|(title, by)| {
                let other = all[(number + by) % all.len()];
                Entry::button(title, Act::Show(choices.picking(other.row, self.column_of(other))))
            });
        let buttons: Vec<_> =
            finer.into_iter().chain(others.into_iter().filter(|_| all.len() > 1)).collect();
        let mut blocks = vec![
            Block::Sentence(self.dilemma(table, cell, diagnosis)),
            Block::Callout(Tone::Warning, title.into(), self.cause(table, cell, diagnosis)),
            Block::Facts(self.examples(cell, diagnosis)),
            Block::Hint(
                format!(
                    "This is conflict {} of {}. • marks how far the parser has read.",
                    grouped(number + 1),
                    grouped(all.len())
                )
                .into(),
            ),
        ];
        blocks.splice(2..2, cure);
        blocks.extend((!buttons.is_empty()).then_some(Block::Buttons(buttons)));
        Block::Card("Conflict".into(), blocks)
    }

    /// Parse knows only the grammar in the editor, so the word of a `converted` one does not lead there.
    pub(super) fn two_trees(&self, word: &Word, trees: &[Tree; 2], converted: bool) -> Block {
        let card = |side: usize| {
            let mut drawing = parse_tree(self.grammar().symbols(), &trees[side], &Folds::default());
            drawing.mark(&trees[side].difference(&trees[1 - side]), Mark::Differs);
            let title = ["One tree", "Another tree"][side];
            let picture =
                Block::Picture(format!("Nodes of {}", title.to_lowercase()), drawing.into(), None);
            Block::Card(
                title.into(),
                vec![Block::Hint("≠ marks what the other tree lacks.".into()), picture],
            )
        };
        let title = text!["See all trees of ", super::run::spelled(word.tokens())];
        let button = Block::Buttons(vec![Entry::button(title, Act::Trees(word.to_string()))]);
        let cards = Block::Columns(vec![card(0), card(1)]);
        if converted { cards } else { Block::Stack(vec![button, cards]) }
    }
}
