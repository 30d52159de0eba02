//! The production trees. The worker keeps one forest, and each new text is an edit of it.

use std::ops::Range;

use greibach_core::grammar::{Grammar, Rule, Symbol, Symbols};
use greibach_core::incremental::{Event, Forest, SnapshotNode, Work, Worklist};
use greibach_core::trace::{Budget, OverBudget};
use greibach_present::drawing::{Drawing, Folds, ForestOutline};
use greibach_present::{Label, ShownRule, Text, counted, sentences, text};
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, job};
use crate::{Answered, Engine, Loaded};

/// The history keeps this many edits, and a text is fed by line only up to this many batches.
const MOST_EDITS: usize = 60;
const MOST_LISTED: usize = 6;
/// A forest keeps every rule on the way, so it takes more memory than a conversion of its size.
const LARGEST: usize = 500_000;

/// What a forest is begun with. With another plan it is begun again.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Plan {
    pub order: Vec<String>,
    pub by_line: bool,
}

pub(crate) struct Grove {
    document: u32,
    plan: Plan,
    forest: Forest,
    /// The grammar that the forest was last given.
    fed: Option<Grammar>,
    history: Vec<Edit>,
    stopped: Option<Text>,
}

/// One row of the history. Each cost is of replacements, recursions removed and nodes made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edit {
    pub number: usize,
    pub change: Text,
    pub rules: usize,
    pub incremental: [usize; 3],
    pub from_scratch: Option<[usize; 3]>,
}

impl Engine {
    /// The forest of the loaded text.
    pub(crate) fn grove(&mut self, loaded: &Loaded, plan: &Plan) -> Answered<&Grove> {
        let grammar = loaded.grammar()?;
        self.grove.take_if(|grove| grove.plan != *plan || grove.document != loaded.document);
        let grove = self.grove.get_or_insert_with(|| Grove::begin(loaded, grammar, plan));
        if grove.fed.as_ref() != Some(grammar) {
            let outcome = grove.forest.update(grammar);
            grove.record(outcome, grammar);
        }
        Ok(grove)
    }
}

impl Grove {
    fn begin(loaded: &Loaded, grammar: &Grammar, plan: &Plan) -> Grove {
        // The forest of a large grammar needs the memory that the other tabs have taken.
        loaded.conversion.clear();
        loaded.layout.clear();
        loaded.cyk.clear();
        loaded.table.clear();
        let forest = Forest::new(&plan.order, Budget::new(LARGEST));
        let mut grove = Grove {
            document: loaded.document,
            plan: plan.clone(),
            forest,
            fed: None,
            history: Vec::new(),
            stopped: None,
        };
        let lines = if plan.by_line { loaded.reading.lines() } else { Vec::new() };
        let (bulk, single) = lines.split_at(lines.len().saturating_sub(MOST_EDITS));
        let bulk: Vec<_> = bulk.iter().flat_map(|(_, rules)| rules).cloned().collect();
        for rules in [&bulk]
            .into_iter()
            .chain(single.iter().map(|(_, rules)| rules))
            .filter(|rules| !rules.is_empty())
        {
            let outcome = grove.forest.edit(grammar, &[], rules);
            grove.record(outcome, grammar);
            if grove.stopped.is_some() {
                break;
            }
        }
        grove
    }

    fn record(&mut self, outcome: Result<Work, OverBudget>, grammar: &Grammar) {
        let (forest, symbols) = (&self.forest, self.forest.symbols());
        self.fed = Some(grammar.clone());
        self.stopped = outcome.as_ref().err().map(|over| sentences::over_budget(symbols, over));
        let Ok(work) = outcome else { return };

        let (removed, added) = forest.last_edit();
        let part = |sign, rules: &[Rule]| match rules {
            [] => None,
            [rule] => Some(text![sign, ShownRule::of(symbols, rule)]),
            _ => Some(text![sign, counted(rules.len(), "rule")]),
        };
        let parts: Vec<_> =
            [part("− ", removed), part("+ ", added)].into_iter().flatten().collect();
        let order: Vec<_> =
            forest.order().into_iter().map(|head| symbols.name(head).to_owned()).collect();
        let from_scratch = forest
            .source()
            .and_then(|source| Work::from_scratch(&source, &order, Budget::default()));
        let costs = |work: Work| [work.replacements, work.recursions, work.created];
        self.history.push(Edit {
            number: self.history.last().map_or(1, |edit| edit.number + 1),
            change: if parts.is_empty() {
                "no rule changed".into()
            } else {
                Text::join(parts, ", ")
            },
            rules: forest.rule_count(),
            incremental: costs(work),
            from_scratch: from_scratch.map(costs),
        });
        self.history.drain(..self.history.len().saturating_sub(MOST_EDITS));
    }

    pub fn result(&self) -> Answered<Grammar> {
        self.forest.grammar().ok_or_else(|| "The forest is empty.".into())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ForestStep {
    pub plan: Plan,
    /// A step of the last edit. One past the last counts as the last.
    pub step: u32,
    pub copies: bool,
    pub folds: Folds,
    /// The id of a node of the drawing.
    pub selected: Option<u32>,
    /// In pixels.
    pub width: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForestAnswer {
    pub step: u32,
    pub steps: u32,
    /// The steps at which a pass ends.
    pub stops: Vec<u32>,
    pub sentence: Text,
    pub drawing: std::rc::Rc<Drawing>,
    /// The title of each worklist, its length, and its first nodes.
    pub worklists: Vec<(String, usize, Vec<ShownRule>)>,
    /// The rules that are not productive yet.
    pub waiting: Text,
    pub selection: Option<Selection>,
    pub order: std::rc::Rc<Vec<Label>>,
    pub size: Option<usize>,
    pub history: Vec<Edit>,
    /// Why the forest is that of an earlier text.
    pub stopped: Option<Text>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    /// The ids of the nodes from the root to the selected one.
    pub path: Vec<u32>,
    pub sentence: Text,
    /// The place of the user's rule in the editor.
    pub place: Option<Range<u32>>,
}

impl Ask for ForestStep {
    type Answer = ForestAnswer;

    fn job(&self) -> u64 {
        job(&self.plan)
    }

    fn answer(self, loaded: &Loaded, engine: &mut Engine) -> Answered<ForestAnswer> {
        let grove = engine.grove(loaded, &self.plan)?;
        let (forest, symbols) = (&grove.forest, grove.forest.symbols());
        let events = forest.events();
        let step = events.len().min(self.step as usize);
        let is_end = self.step as usize >= events.len();
        let snapshot = forest.snapshot(step);
        let event = events[..step].last().copied();
        let about = event.filter(|_| !is_end).and_then(node_of);
        let focus = snapshot.nodes.iter().position(|node| Some(node.id) == about);

        let outline = |focus| ForestOutline::new(symbols, &snapshot, self.copies, focus);
        let plain = outline(focus);
        let ancestry = self.selected.map(|selected| plain.ancestry(selected)).unwrap_or_default();
        let shown = |node: &SnapshotNode| ShownRule::new(symbols, node.head.into(), &node.label);
        let selection = self.selected.zip(ancestry.last()).map(|(selected, &fed)| {
            let place = users_rule(loaded, symbols, &snapshot.nodes[fed])
                .map(|rule| &loaded.reading.places()[rule]);
            let chain = Text::join(
                ancestry.iter().take(12).map(|&index| shown(&snapshot.nodes[index])),
                ", from ",
            );
            let end = place.map_or(".".into(), |place| format!(", from your line {}.", place.line));
            Selection {
                path: plain.path(selected),
                sentence: text![chain, end],
                place: place.map(|place| loaded.offsets.range(&place.span)),
            }
        });

        let change = grove.history.last().map(|edit| edit.change.clone()).unwrap_or_default();
        let sentence = match event {
            Some(event) => sentences::explain_event(symbols, &snapshot, event),
            None if events.is_empty() => "The last edit changed no tree.".into(),
            None => text!["This is the forest before the last edit (", change, ")."],
        };
        let worklist = |list: Worklist| {
            let nodes = &snapshot.worklists[list as usize];
            let first = nodes.iter().take(MOST_LISTED).map(|&index| shown(&snapshot.nodes[index]));
            (sentences::worklist_title(list).to_owned(), nodes.len(), first.collect())
        };
        let waiting: Vec<_> = forest.waiting().collect();
        let stops = (1..events.len()).filter(|&at| {
            stage(events[at - 1]).is_some_and(|before| stage(events[at]) != Some(before))
        });
        Ok(ForestAnswer {
            step: step as u32,
            steps: events.len() as u32,
            stops: stops.map(|at| at as u32).collect(),
            sentence,
            drawing: outline(focus.or(ancestry.first().copied()))
                .drawing(&self.folds, self.width as f32)
                .into(),
            worklists: Worklist::ALL.map(worklist).into(),
            waiting: Text::list(
                waiting.into_iter().map(|rule| ShownRule::of(symbols, rule)),
                MOST_LISTED,
            ),
            selection,
            order: Label::all(symbols, &forest.order()).into(),
            size: forest.grammar().filter(|_| grove.stopped.is_none()).map(|result| result.size()),
            history: grove.history.clone(),
            stopped: grove.stopped.clone(),
        })
    }
}

fn node_of(event: Event) -> Option<greibach_core::incremental::NodeId> {
    match event {
        Event::Insert { node, .. } | Event::Remove { node, .. } => Some(node),
        Event::Replace { node, .. } | Event::RemoveRecursion { node, .. } => Some(node),
        _ => None,
    }
}

/// Feeding is stage 0, and the passes follow. Following a pointer belongs to the next node's pass.
fn stage(event: Event) -> Option<usize> {
    match event {
        Event::Insert { .. } | Event::Remove { .. } => Some(0),
        Event::RemoveRecursion { .. } => Some(1),
        Event::Replace { list, .. } => Some(1 + list as usize),
        _ => None,
    }
}

/// The index of the user's rule that was fed as a node: the shortest that has the node's body, with
/// perhaps some nullable symbols more.
fn users_rule(loaded: &Loaded, symbols: &Symbols, node: &SnapshotNode) -> Option<usize> {
    let grammar = loaded.reading.grammar()?;
    let nullable = greibach_core::analysis::nullable(grammar);
    let same = |theirs: Symbol, ours: Symbol| {
        theirs.terminal().is_some() == ours.terminal().is_some()
            && grammar.symbols().name(theirs) == symbols.name(ours)
    };
    let fits = |rule: &Rule| {
        let mut wanted = node.label.iter().peekable();
        let mut accounted = |&symbol: &Symbol| {
            wanted.next_if(|&&ours| same(symbol, ours)).is_some()
                || symbol.nonterminal().is_some_and(|n| nullable.contains(n))
        };
        same(rule.head().into(), node.head.into())
            && rule.body().iter().all(&mut accounted)
            && wanted.peek().is_none()
    };
    grammar
        .rules()
        .iter()
        .enumerate()
        .filter(|(_, rule)| fits(rule))
        .min_by_key(|(_, rule)| rule.size())
        .map(|(index, _)| index)
}
