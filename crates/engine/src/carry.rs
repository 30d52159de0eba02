//! A tree before and after a conversion, and the paper's own map of it.

use std::rc::Rc;

use greibach_core::analysis::nullable;
use greibach_core::grammar::Grammar;
use greibach_core::parse::{Forest, LabelledTree, Parser, Side};
use greibach_core::trace::{CarryError, PassKind};
use greibach_core::transform::Method;
use greibach_present::counterpart::counterpart;
use greibach_present::drawing::{Drawing, Folds, labelled_tree, parse_tree};
use greibach_present::sentences::MapWords;
use greibach_present::{Settings, Text, sentences, text};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::protocol::{Ask, job};
use crate::trees::{Pages, nth_tree};
use crate::{Answered, Engine, Loaded, sentence};

const CARRIED: &str = "One tree was carried into the other by the rules' origins. Select a node to light what it becomes.";

/// A converted grammar, and a word's trees in it.
pub(crate) struct Parsed {
    pub grammar: Grammar,
    pub forest: Forest,
}

impl Loaded {
    /// Parses in the grammar after a step, or with `None` in the result.
    pub(crate) fn parsed(
        &self,
        word: &str,
        settings: &Settings,
        step: Option<usize>,
    ) -> Answered<Rc<Parsed>> {
        let conversion = self.conversion(settings)?;
        let trace = conversion.trace();
        if let (None, Err(over)) = (step, conversion.result()) {
            return Err(sentences::over_budget(trace.symbols(), over));
        }
        let step = step.unwrap_or(trace.steps().len());
        let derives_empty = |it: &Grammar| nullable(it).contains(it.start());
        if self.word(word)?.tokens().is_empty()
            && derives_empty(self.grammar()?)
            && !derives_empty(&trace.grammar_at(step))
        {
            return Err(sentence(CarryError::DropsEmptyWord));
        }
        self.converted_trees.get(&(word.to_owned(), settings.clone(), step), || {
            let grammar = trace.grammar_at(step);
            let forest = Parser::new(&grammar)
                .map_err(sentence)?
                .forest(&self.word(word)?)
                .map_err(sentence)?;
            Ok(Rc::new(Parsed { grammar, forest }))
        })
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Carry {
    pub word: String,
    pub number: u64,
    pub settings: Settings,
    /// How many of the passes that take steps are done. One past the last counts as the last.
    pub passes: u32,
    /// The numbered tree is one of the converted grammar.
    pub backwards: bool,
    pub folds: [Folds; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CarryAnswer {
    pub pages: Pages,
    /// The number of the other tree among those of its own grammar, for a change of direction.
    pub counterpart: Option<u64>,
    /// The titles of the passes that take steps.
    pub passes: Vec<String>,
    /// The tree in the user's grammar, and in the converted one.
    pub drawings: [Rc<Drawing>; 2],
    /// Ids of corresponding nodes of the two. `None` if the trees were parsed separately.
    pub links: Option<Vec<[u32; 2]>>,
    /// How the one tree came from the other.
    pub note: Text,
    pub stopped: Option<Text>,
}

impl Ask for Carry {
    type Answer = CarryAnswer;

    fn job(&self) -> u64 {
        job((&self.word, &self.settings))
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<CarryAnswer> {
        let conversion = loaded.conversion(&self.settings)?;
        let trace = conversion.trace();
        let passes: Vec<_> = trace.passes().iter().filter(|pass| !pass.steps.is_empty()).collect();
        let step =
            passes.iter().take(self.passes as usize).next_back().map_or(0, |pass| pass.steps.end);
        let own = || loaded.trees(&self.word);
        let converted = || loaded.parsed(&self.word, &self.settings, Some(step));
        let numbered =
            |forest: &Forest| nth_tree(forest, self.number).map(|it| (it, Pages::of(forest)));

        let (given, pages) =
            if self.backwards { numbered(&converted()?.forest) } else { numbered(&own()?.forest) }?;
        let (from, to) = if self.backwards { (step, 0) } else { (0, step) };
        let (carried, links, note) = match trace.carry(&given, from, to) {
            Ok(carried) => (carried.tree, Some(carried.links), CARRIED.into()),
            Err(CarryError::MergesStates) => {
                let (own, converted) = (own()?, converted()?);
                let mut forests = [&own.forest, &converted.forest];
                forests.rotate_left(usize::from(self.backwards));
                let found = counterpart(forests[0], self.number, forests[1])
                    .map_err(sentence)?
                    .ok_or_else(|| sentence(CarryError::NotATree))?;
                let hint = ". Select a node to light what covers the same tokens.";
                (found.tree, None, text![found.note, hint])
            }
            Err(error) => return Err(sentence(error)),
        };
        let counterpart = match self.backwards {
            true => own().ok().and_then(|own| own.forest.number_of(&carried)),
            false => converted().ok().and_then(|converted| converted.forest.number_of(&carried)),
        };
        let trees = if self.backwards { [&carried, &given] } else { [&given, &carried] };
        let drawings =
            [0, 1].map(|side| Rc::new(parse_tree(trace.symbols(), trees[side], &self.folds[side])));
        let drawn = drawings
            .each_ref()
            .map(|drawing| drawing.nodes.iter().map(|node| node.id).collect::<FxHashSet<_>>());
        let link = |(given, carried): (usize, usize)| {
            if self.backwards {
                [carried as u32, given as u32]
            } else {
                [given as u32, carried as u32]
            }
        };
        Ok(CarryAnswer {
            pages,
            counterpart,
            passes: passes.iter().map(|pass| sentences::pass_title(pass.kind).into()).collect(),
            links: links.map(|links| {
                links
                    .into_iter()
                    .map(link)
                    .filter(|link| drawn[0].contains(&link[0]) && drawn[1].contains(&link[1]))
                    .collect()
            }),
            drawings,
            note,
            stopped: conversion
                .result()
                .err()
                .map(|over| sentences::over_budget(trace.symbols(), over)),
        })
    }
}

/// A tree T, and what pair, δ and sing make of it in turn. δ⁻¹ takes the last back to T.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TreeMap {
    pub word: String,
    pub number: u64,
    /// T is the user's tree without its ε, and not a complete binary tree.
    pub general: bool,
    pub folds: [Folds; 4],
}

impl Ask for TreeMap {
    /// The trees to choose from, and the stages.
    type Answer = (Pages, [(Rc<Drawing>, MapWords); 4]);

    fn job(&self) -> u64 {
        job((&self.word, self.general))
    }

    fn answer(self, loaded: &Loaded, _: &mut Engine) -> Answered<Self::Answer> {
        let conversion = loaded.conversion(&Settings::default().by(if self.general {
            Method::Pairs
        } else {
            Method::BinaryPairs
        }))?;
        let (trace, trees) = (conversion.trace(), loaded.trees(&self.word)?);
        let prepared = trace
            .passes()
            .iter()
            .find(|pass| pass.kind == PassKind::LeftCorners)
            .map_or(0, |pass| pass.steps.start);
        let tree = trace
            .carry(&nth_tree(&trees.forest, self.number)?, 0, prepared)
            .map_err(sentence)?
            .tree;
        let tree = LabelledTree::of(&tree)
            .ok_or("The map is not defined on a tree that derives ε. Type a longer word.")?;
        let paired = tree.pair();
        let turned = paired.delta();
        let single = turned.sing();
        let stages = [
            (tree, Side::Left),
            (paired, Side::Left),
            (turned, Side::Right),
            (single, Side::Right),
        ];
        let words = sentences::map_words(self.general);
        let stage = |at: usize| {
            let (tree, spine) = &stages[at];
            (
                Rc::new(labelled_tree(trace.symbols(), tree, *spine, &self.folds[at])),
                words[at].clone(),
            )
        };
        Ok((Pages::of(&trees.forest), std::array::from_fn(stage)))
    }
}
