//! Cuts what is typed into edits. An edit goes on while the keys stay in one line, so that a
//! half-typed rule is not an edit of its own.

use std::rc::Rc;

use greibach_present::Typed;

use super::{MOST_EDITS, Plan};
use crate::protocol::Source;

/// Every question brings the earlier texts along, so they are kept to about this many bytes.
const MOST_BYTES: usize = 1 << 20;

/// The page keeps this, so that no worker has anything to lose.
#[derive(Default)]
pub struct Typing {
    plan: Plan,
    latest: Option<Rc<Source>>,
    /// The latest text is the end of an edit, whatever is typed next.
    is_closed: bool,
}

impl Typing {
    /// The plan for the text as it is now. Another document, order or way of feeding begins a new
    /// history. A document goes on from the `stored` texts before its edits, if it has any.
    /// `is_typed` says that the text was not just opened.
    pub fn plan(
        &mut self,
        now: &Rc<Source>,
        order: &[String],
        by_line: bool,
        is_typed: bool,
        stored: &[Typed],
    ) -> Plan {
        let goes_on = self.plan.order == order && self.plan.by_line == by_line;
        let latest = self.latest.replace(now.clone()).filter(|it| it.document == now.document);
        let stored = if latest.is_none() { stored } else { &[] };
        match latest.filter(|_| goes_on) {
            None => {
                let source = |Typed { text, reading }| Source {
                    text,
                    choices: reading,
                    ..Source::clone(now)
                };
                let earlier = stored.iter().cloned().map(source).map(Rc::new).collect();
                self.plan = Plan { order: order.to_vec(), by_line, earlier };
                self.is_closed = !is_typed;
            }
            Some(latest) if latest.choices != now.choices => self.keep(latest),
            Some(latest) if changed_lines(&latest.text, &now.text) == 0 => {}
            Some(latest) if self.is_closed || self.ends_edit(&latest.text, &now.text) => {
                self.keep(latest)
            }
            Some(_) => {}
        }
        self.plan.clone()
    }

    /// Ends the edit, because the user has turned to something else.
    pub fn close(&mut self) {
        self.is_closed = true;
    }

    fn ends_edit(&self, latest: &str, now: &str) -> bool {
        let before = self.plan.earlier.last().map_or("", |source| &source.text);
        match [(before, latest), (before, now), (latest, now)].map(|(a, b)| changed_lines(a, b)) {
            [0, ..] => false,
            // A rule that goes at one stroke is removed. One that is rubbed out key by key never was.
            [1, 0, _] => {
                let signs = |text: &str| text.chars().filter(|c| !c.is_whitespace()).count();
                let line = lines(latest).zip(lines(now).chain([""])).find(|(a, b)| a != b);
                signs(latest).abs_diff(signs(now)) > 1
                    && !line.is_some_and(|(line, _)| line.ends_with(['>', '→', '=', ':', '|']))
            }
            counts => counts != [1, 1, 1],
        }
    }

    fn keep(&mut self, source: Rc<Source>) {
        self.is_closed = false;
        let earlier = &mut self.plan.earlier;
        earlier.push(source);
        // Forgetting has the forest built again, so it is done seldom and by halves.
        let bytes: usize = earlier.iter().map(|source| source.text.len()).sum();
        if earlier.len() > 2 * MOST_EDITS || bytes > MOST_BYTES {
            earlier.drain(..earlier.len() / 2);
        }
    }
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

/// How many lines lie from the first that differs to the last, in the longer text.
fn changed_lines(a: &str, b: &str) -> usize {
    let is_same = |(a, b): &(&str, &str)| a == b;
    let first = lines(a).zip(lines(b)).take_while(is_same).count();
    let last = lines(a).rev().zip(lines(b).rev()).take_while(is_same).count();
    let (a, b) = (lines(a).count(), lines(b).count());
    a.max(b) - (first + last).min(a.min(b))
}
