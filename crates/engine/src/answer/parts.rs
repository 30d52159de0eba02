//! Cuts the lines of an answer into the stages of a working.
//!
//! A stage begins where a head is defined again after a break, or where rules begin that have nothing
//! to do with those above. The stronger the break, the surer that is.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lines::{Line, Role};

/// What stands between two rules, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Break {
    None,
    Blank,
    Heading,
    Divider,
}

/// The indices of some lines that follow each other. They begin with the prose above their rules.
#[derive(Clone)]
pub(super) struct Part {
    pub lines: Range<usize>,
    pub after: Break,
}

/// The stages, if only breaks from `weakest` up can begin one. There is at least one.
pub(super) fn stages(text: &str, lines: &[Line], weakest: Break) -> Vec<Part> {
    let mut parts = vec![Part { lines: 0..lines.len(), after: Break::None }];
    // Rules that a heading holds together are weighed as a whole before their paragraphs are.
    for level in
        [Break::Divider, Break::Heading, Break::Blank].into_iter().filter(|&it| it >= weakest)
    {
        parts =
            parts.iter().flat_map(|part| joined(text, lines, blocks(lines, part, level))).collect();
    }
    parts
}

/// A part, cut at each break from `level` up.
fn blocks(lines: &[Line], part: &Part, level: Break) -> Vec<Part> {
    let mut blocks = vec![part.clone()];
    let (mut last_rule, mut gap) = (None, Break::None);
    for at in part.lines.clone() {
        let line = &lines[at];
        gap = gap.max(match line.role {
            Role::Divider => Break::Divider,
            Role::Prose | Role::Quoting | Role::Fence => Break::Heading,
            Role::Blank => Break::Blank,
            _ if line.has_label() => Break::Heading,
            _ => Break::None,
        });
        if line.has_rules() {
            let begins = gap >= level && (line.role == Role::Rule || gap == Break::Divider);
            if let (Some(end), Some(open), true) = (last_rule, blocks.last_mut(), begins) {
                open.lines.end = end;
                blocks.push(Part { lines: end..part.lines.end, after: gap });
            }
            (last_rule, gap) = (Some(at + 1), Break::None);
        }
    }
    blocks
}

/// Joins each block to the one before, unless it begins another grammar.
fn joined(text: &str, lines: &[Line], blocks: Vec<Part>) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    for block in blocks {
        match parts.last_mut() {
            Some(open)
                if belongs(
                    text,
                    &lines[open.lines.clone()],
                    &lines[block.lines.clone()],
                    block.after,
                ) =>
            {
                open.lines.end = block.lines.end
            }
            _ => parts.push(block),
        }
    }
    parts
}

fn belongs(text: &str, above: &[Line], below: &[Line], after: Break) -> bool {
    let [upper, lower] = [above, below].map(heads);
    let uses = |lines: &[Line], heads: &FxHashSet<&str>| {
        lines.iter().any(|line| heads.iter().any(|head| line.mentions(text, head)))
    };
    let goes_on =
        below.iter().find(|line| line.has_rules()).is_some_and(|it| it.role == Role::Rule);
    upper.is_disjoint(&lower)
        && goes_on
        && (after < Break::Divider || !upper.is_empty())
        && (after == Break::Blank || uses(above, &lower) || uses(below, &upper))
}

pub(super) fn heads(lines: &[Line]) -> FxHashSet<&str> {
    lines.iter().filter(|line| line.role == Role::Rule).map(|line| &*line.head).collect()
}

/// Whether two of the parts have the same rule, which nobody writes twice in one grammar.
pub(super) fn repeat_a_rule(text: &str, lines: &[Line], parts: &[Part]) -> bool {
    let mut earlier = FxHashSet::default();
    parts.iter().any(|part| {
        let rules = lines[part.lines.clone()].iter().filter(|line| line.role == Role::Rule);
        let own: Vec<(&str, String)> = rules
            .flat_map(|line| {
                let bodies = line.bodies(text).split('|').filter(|body| !body.trim().is_empty());
                bodies.map(|body| (&*line.head, body.split_whitespace().collect()))
            })
            .collect();
        let repeats = own.iter().any(|rule| earlier.contains(rule));
        earlier.extend(own);
        repeats
    })
}
