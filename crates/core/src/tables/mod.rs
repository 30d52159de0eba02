//! FIRST and FOLLOW, the LL and LR tables with their conflicts, and ambiguity.
//!
//! ```
//! use greibach_core::notation::{ReadOptions, read};
//! use greibach_core::tables::{Analysis, Cause, Class};
//! use greibach_core::trace::Budget;
//!
//! let reading = read("E -> E + a | a", &ReadOptions::default());
//! let analysis = Analysis::new(reading.grammar().unwrap(), Budget::default());
//! assert_eq!(analysis.holds(Class::Lalr1), Ok(true));
//! let conflict = analysis.table(Class::Ll1).unwrap().conflicts()[0];
//! assert_eq!(analysis.diagnose(Class::Ll1, conflict).unwrap().cause, Cause::LeftRecursion);
//! ```
//!
//! # Conventions
//!
//! - A [`Token`] is a terminal, or `None` for the end of the input.
//! - The LR automata start from a new rule `S′ → S`, and accept only at the end of the input. So in
//!   LR(0), accepting is in conflict with a reduction but not with a shift.
//! - Sets and tables are of the grammar as written, with its useless symbols.

mod ambiguity;
mod approximation;
mod deeper;
mod diagnosis;
mod expansion;
mod run;
mod sets;
mod table;
mod unify;

use std::sync::{Arc, OnceLock};

pub use ambiguity::{Grounds, Verdict};
pub use deeper::{Least, MOST_LOOKAHEAD};
pub use diagnosis::{Cause, Diagnosis};
pub use expansion::Expansion;
pub use run::{End, Move, Run, Stage};
pub use sets::{Link, Set, Sets};
pub use table::{Action, Cell, Item, Table};

use crate::analysis::extents::Extents;
use crate::analysis::{Form, left_recursive};
use crate::effort::Effort;
use crate::grammar::{Grammar, Terminal};
use crate::lr::{Automaton, Cores, Items};
use crate::trace::Budget;

/// A terminal, or `None` for the end of the input.
pub type Token = Option<Terminal>;

named_enum! {
    /// A kind of parsing table, and the grammars whose table has no conflict.
    pub enum Class {
        /// Top-down, by the next token.
        Ll1 = "ll1",
        /// Bottom-up, reducing whatever comes next.
        Lr0 = "lr0",
        /// The same states, reducing on FOLLOW.
        Slr1 = "slr1",
        /// The states of LR(1), merged where they differ only in lookahead.
        Lalr1 = "lalr1",
        /// Knuth's canonical automaton.
        Lr1 = "lr1",
    }
}

/// The sets, or a table, would take more work than the [`Budget`] allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it needs more work than the limit allows")]
#[non_exhaustive]
pub struct TooLarge;

/// What is known of one grammar. Each part is worked out when it is first asked for, from a budget of
/// its own, so one that is too large leaves the others.
#[derive(Debug)]
pub struct Analysis {
    grammar: Arc<Grammar>,
    budget: Budget,
    expansion: Option<Expansion>,
    sets: OnceLock<Option<Sets>>,
    items: OnceLock<Option<Arc<Items>>>,
    /// Whole, and pruned.
    cores: [OnceLock<Option<Arc<Cores>>>; 2],
    tables: [OnceLock<Option<Table>>; Class::ALL.len()],
    reduced: OnceLock<Option<Box<Analysis>>>,
    verdict: OnceLock<Verdict>,
}

impl Analysis {
    /// Nothing is worked out yet.
    pub fn new(grammar: &Grammar, budget: Budget) -> Analysis {
        Analysis {
            grammar: Arc::new(grammar.clone()),
            budget,
            expansion: None,
            sets: OnceLock::new(),
            items: OnceLock::new(),
            cores: Default::default(),
            tables: Default::default(),
            reduced: OnceLock::new(),
            verdict: OnceLock::new(),
        }
    }

    /// The analysis of what the grammar's own tool would parse by. Its shorthands are [expanded](Expansion)
    /// as that tool does, and a grammar of characters is [spelled](Grammar::spelled).
    ///
    /// ```
    /// # use greibach_core::{notation::{ReadOptions, read}, tables::*, trace::Budget};
    /// let reading = read("start: X* name\nname: X | \"y\"\nX: \"x\"", &ReadOptions::default());
    /// let analysis = Analysis::like_its_tool(reading.grammar().unwrap(), Budget::default());
    /// assert_eq!(analysis.expansion(), Some(Expansion::Multiplied));
    /// assert_eq!((analysis.holds(Class::Lalr1), analysis.unseen()), (Ok(true), None));
    /// ```
    pub fn like_its_tool(grammar: &Grammar, budget: Budget) -> Analysis {
        let (expanded, expansion) = expansion::expanded(grammar).unzip();
        let grammar = expanded.as_ref().unwrap_or(grammar);
        Analysis {
            expansion,
            ..Analysis::new(grammar.spelled().as_ref().unwrap_or(grammar), budget)
        }
    }

    /// `None` unless [`Analysis::like_its_tool`] met shorthands.
    pub fn expansion(&self) -> Option<Expansion> {
        self.expansion
    }

    /// A terminal that may match what others do too, such as prose or a wildcard. The tables keep all
    /// terminals apart, so with one of these their having no conflict proves nothing.
    pub fn unseen(&self) -> Option<Terminal> {
        let (grammar, symbols) = (self.reduced().grammar(), self.grammar.symbols());
        let unseen = grammar.terminals().into_iter().find(|&it| symbols.is_unseen(it));
        unseen.or_else(|| grammar.first_overlapping().filter(|_| grammar.is_of_characters()))
    }

    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Nullable, FIRST and FOLLOW.
    pub fn sets(&self) -> Result<&Sets, TooLarge> {
        self.sets.get_or_init(|| Sets::new(&self.grammar, self.effort())).as_ref().ok_or(TooLarge)
    }

    /// The table of this kind.
    pub fn table(&self, class: Class) -> Result<&Table, TooLarge> {
        let build = || {
            let (items, effort) = (self.items()?.clone(), &mut self.effort());
            let automaton = match class {
                Class::Ll1 => return Table::predictive(self.grammar.clone(), items, effort),
                Class::Lr0 => Automaton::simple(items, self.cores(false)?, false, effort),
                Class::Slr1 => Automaton::simple(items, self.cores(false)?, true, effort),
                Class::Lalr1 => Automaton::merged(items, self.cores(true)?, effort),
                Class::Lr1 => Automaton::canonical(items, self.cores(true)?, effort),
            };
            Table::of(class, self.grammar.clone(), automaton?, effort)
        };
        self.tables[class as usize].get_or_init(build).as_ref().ok_or(TooLarge)
    }

    /// Whether the grammar is of this class. As for [`Form::Ll1`], a left-recursive grammar is never
    /// LL(1), even where the recursion is useless and makes no conflict.
    pub fn holds(&self, class: Class) -> Result<bool, TooLarge> {
        let is_clear = |class| Ok(self.table(class)?.conflicts().is_empty());
        match class {
            Class::Ll1 if !left_recursive(&self.grammar).is_empty() => Ok(false),
            Class::Ll1 => is_clear(class).or_else(|_| Ok(Form::Ll1.holds(&self.grammar))),
            // The largest table is not needed where a smaller one will do.
            Class::Lr1 if is_clear(Class::Lalr1) == Ok(true) => Ok(true),
            _ => is_clear(class),
        }
    }

    fn effort(&self) -> Effort {
        Effort(self.budget.work())
    }

    fn items(&self) -> Option<&Arc<Items>> {
        let build = || Items::new(&self.grammar, &mut self.effort()).map(Arc::new);
        self.items.get_or_init(build).as_ref()
    }

    fn cores(&self, pruned: bool) -> Option<Arc<Cores>> {
        let items = self.items()?;
        let pruned = pruned && (0..items.next.len()).any(|item| items.is_void(item));
        let build = || Cores::new(items, pruned, &mut self.effort()).map(Arc::new);
        self.cores[usize::from(pruned)].get_or_init(build).clone()
    }

    /// The analysis of the grammar without its useless rules.
    fn reduced(&self) -> &Analysis {
        let build = || {
            let grammar = &self.grammar;
            (!Form::Reduced.holds(grammar)).then(|| {
                let extents = Extents::new(grammar);
                let mut rules: Vec<_> = extents.rules_of.concat().into_iter().cloned().collect();
                let all = Grammar::new(grammar.symbols().clone(), grammar.start(), rules.clone());
                let reached = crate::analysis::reachable(&all);
                rules.retain(|rule| reached.contains(rule.head));
                let useful = Grammar::new(grammar.symbols().clone(), grammar.start(), rules);
                Box::new(Analysis::new(&useful, self.budget))
            })
        };
        self.reduced.get_or_init(build).as_deref().unwrap_or(self)
    }
}
