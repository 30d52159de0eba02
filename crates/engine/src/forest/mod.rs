//! The production trees. Each new text is an edit of the forest of the texts before it.

mod grove;
mod scratch;
mod typing;

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use greibach_core::grammar::{Rule, Symbol, Symbols};
use greibach_core::incremental::{Event, SnapshotNode, Worklist};
use greibach_present::drawing::{Drawing, Folds, ForestOutline, Mark};
use greibach_present::{LAST_STEP, Label, ShownRule, Text, counted, sentences, text};
use serde::{Deserialize, Serialize};

pub use grove::Edit;
use grove::Grove;
pub(crate) use grove::Groves;
pub use scratch::FromScratch;
pub use typing::Typing;

use crate::order::Order;
use crate::protocol::{Ask, Source, job};
use crate::{Answered, Engine, Loaded};

/// The history keeps this many edits, and a text is fed by line only up to this many batches.
const MOST_EDITS: usize = 60;
const MOST_LISTED: usize = 4;

/// The grammar whose last edit the production trees explain at length.
pub const GUIDED: &str =
    "%start A1\nA4 -> c\nA3 -> b\nA3 -> A3 A4\nA2 -> a\nA1 -> A3 c\nA1 -> A2 b\nA3 -> A1 A3\n";

/// Replacements, recursions removed and nodes made.
pub type Costs = [usize; 3];

/// All that a forest depends on, beside the loaded text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub order: Vec<String>,
    pub by_line: bool,
    /// The text before each edit, oldest first.
    pub earlier: Vec<Rc<Source>>,
}

impl Hash for Plan {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.order, self.by_line, self.earlier.len()).hash(state);
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ForestStep {
    pub plan: Plan,
    /// A step of the last edit. [`LAST_STEP`] is the edit as a whole.
    pub step: u32,
    pub copies: bool,
    /// Not only those of the step and the selected node are drawn.
    pub all_pointers: bool,
    pub folds: Folds,
    /// The id of a node of the drawing.
    pub selected: Option<u32>,
    /// The frame to fit, in pixels.
    pub width: u32,
    pub height: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForestAnswer {
    pub step: u32,
    pub steps: u32,
    /// The steps at which a pass ends.
    pub stops: Vec<u32>,
    pub sentence: Text,
    /// Why the step happens, in the guided example.
    pub guide: Option<Text>,
    pub drawing: Rc<Drawing>,
    /// The drawing's marks, each with its name and its meaning.
    pub legend: Vec<(Mark, String, String)>,
    /// Those that are not empty.
    pub worklists: Vec<ShownWorklist>,
    /// The rules that are not productive yet.
    pub waiting: Text,
    pub selection: Option<Selection>,
    pub order: Rc<Vec<Label>>,
    pub size: Option<usize>,
    pub history: Vec<Edit>,
    /// Why the forest is that of an earlier text.
    pub stopped: Option<Text>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShownWorklist {
    pub title: String,
    pub purpose: String,
    pub length: usize,
    pub first: Vec<ShownRule>,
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
        let is_whole = self.step == LAST_STEP;
        let mut snapshot = forest.snapshot(step);
        let event = events[..step].last().copied().filter(|_| !is_whole);
        let about = event.and_then(node_of);
        let focus = snapshot.nodes.iter().position(|node| Some(node.id) == about);

        // A mark that every node has says nothing. So in a first edit it is for what the step made.
        if grove.history.len() == 1 || (is_whole && grove.is_opening) {
            let is_insert = matches!(event, Some(Event::Insert { .. }));
            for (index, node) in snapshot.nodes.iter_mut().enumerate() {
                let maker = if is_insert { Some(index) } else { node.origin };
                node.is_new &= focus.is_some() && maker == focus;
            }
        }
        let followed = match event {
            Some(Event::Follow { tree, list, .. }) => Some((tree, list)),
            _ => None,
        };
        let outline = ForestOutline::new(symbols, &snapshot, self.copies, focus).with_pointers(
            followed,
            self.selected,
            self.all_pointers,
        );
        let drawing = outline.fitted(&self.folds, self.width as f32, self.height as f32);

        let shown = |node: &SnapshotNode| ShownRule::new(symbols, node.head.into(), &node.label);
        let selection = self.selected.and_then(|selected| {
            let path = outline.path(selected);
            if let Some(tree) = outline.root(selected) {
                let sentence = text![
                    "The pointers from ",
                    Label::of(symbols, tree.head),
                    ", if it has any, lead to the nodes that start with it."
                ];
                return Some(Selection { path, sentence, place: None });
            }
            let ancestry = outline.ancestry(selected);
            let place = users_rule(loaded, symbols, &snapshot.nodes[*ancestry.last()?])
                .map(|rule| &loaded.reading.places()[rule]);
            let chain = Text::join(
                ancestry.iter().take(12).map(|&index| shown(&snapshot.nodes[index])),
                ", from ",
            );
            let end = place.map_or(".".into(), |place| format!(", from your line {}.", place.line));
            let place = place.map(|place| loaded.offsets.range(&place.span));
            Some(Selection { path, sentence: text![chain, end], place })
        });

        let is_guided = *loaded.text == *GUIDED
            && self.plan == Plan { by_line: true, ..Plan::default() }
            && !is_whole;
        let worklist = |list: Worklist| {
            let nodes = &snapshot.worklists[list as usize];
            let first = nodes.iter().take(MOST_LISTED).map(|&index| shown(&snapshot.nodes[index]));
            (!nodes.is_empty()).then(|| ShownWorklist {
                title: sentences::worklist_title(list).into(),
                purpose: sentences::worklist_purpose(list).into(),
                length: nodes.len(),
                first: first.collect(),
            })
        };
        // A grammar that did not fit at all has its own order, so that another can be tried.
        let order = match grove.history.is_empty() {
            true => Order(self.plan.order).answer(loaded, engine)?,
            false => Label::all(symbols, &forest.order()),
        };
        let waiting: Vec<_> = forest.waiting().collect();
        let stops = (1..events.len()).filter(|&at| {
            stage(events[at - 1]).is_some_and(|before| stage(events[at]) != Some(before))
        });
        Ok(ForestAnswer {
            step: step as u32,
            steps: events.len() as u32,
            stops: stops.map(|at| at as u32).collect(),
            sentence: match event {
                Some(event) => sentences::explain_event(symbols, &snapshot, event),
                None => overview(&grove, is_whole),
            },
            guide: is_guided.then(|| sentences::forest_guide(symbols, step, event)).flatten(),
            legend: sentences::forest_legend(&drawing),
            drawing: drawing.into(),
            worklists: Worklist::ALL.into_iter().filter_map(worklist).collect(),
            waiting: Text::list(
                waiting.into_iter().map(|rule| ShownRule::of(symbols, rule)),
                MOST_LISTED,
            ),
            selection,
            order: order.into(),
            size: forest.grammar().filter(|_| grove.stopped.is_none()).map(|result| result.size()),
            history: grove.history.iter().map(|(edit, _)| edit.clone()).collect(),
            stopped: grove.stopped.clone(),
        })
    }
}

/// The sentence for the last edit as a whole, or else for the moment before it.
fn overview(grove: &Grove, is_whole: bool) -> Text {
    let Some((edit, _)) = grove.history.last() else { return Text::default() };
    let steps = grove.forest.events().len();
    let (rules, replay) = (counted(edit.rules, "rule"), " Press Play to watch ");
    match is_whole {
        _ if grove.stopped.is_some() => "This is the last forest that fitted.".into(),
        _ if steps == 0 => "The last edit changed no tree.".into(),
        false => text!["This is the forest before the last edit (", &edit.change, ")."],
        true if grove.is_opening => {
            let what = if edit.number == 1 { "it grow." } else { "the last line come in." };
            text!["This forest stands for ", rules, " in weak Greibach form.", replay, what]
        }
        true => {
            let took = format!(") took {}.", counted(steps, "step"));
            text!["The last edit (", &edit.change, took, replay, "it."]
        }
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
