//! A move by hand and a step of a derivation, as links and drafts store them.

use greibach_core::transform::{Action, Move, Named};
use serde::{Deserialize, Serialize};

/// [`Move`], by name. A symbol of the body is `t` or `n`, and then its name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredMove {
    pub action: String,
    pub head: String,
    pub body: Vec<String>,
    pub part: (u32, u32),
    pub name: Option<String>,
}

/// One step of a derivation. Its rule is kept by name, so it outlasts edits of other rules.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Rewrite {
    /// The place of the nonterminal in the sentential form, from 0.
    pub at: u32,
    pub head: String,
    /// Each symbol is `t` or `n`, and then its name.
    pub body: Vec<String>,
}

impl StoredMove {
    pub fn new(action: Action, head: &str) -> StoredMove {
        StoredMove { action: action.name().into(), head: head.into(), ..StoredMove::default() }
    }

    /// `None` for an action of a later release.
    pub fn to_move(&self) -> Option<Move> {
        let named = |symbol: &String| match symbol.strip_prefix('t') {
            Some(name) => Named::Terminal(name.into()),
            None => Named::Nonterminal(symbol.strip_prefix('n').unwrap_or(symbol).into()),
        };
        let mut it = Move::new(Action::from_name(&self.action)?, &self.head);
        it.body = self.body.iter().map(named).collect();
        it.part = self.part.0 as usize..self.part.1 as usize;
        it.name.clone_from(&self.name);
        Some(it)
    }
}

impl From<&Move> for StoredMove {
    fn from(it: &Move) -> StoredMove {
        let symbol = |named: &Named| match named {
            Named::Terminal(name) => format!("t{name}"),
            Named::Nonterminal(name) => format!("n{name}"),
        };
        StoredMove {
            body: it.body.iter().map(symbol).collect(),
            part: (it.part.start as u32, it.part.end as u32),
            name: it.name.clone(),
            ..StoredMove::new(it.action, &it.head)
        }
    }
}
