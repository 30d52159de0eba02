//! The Chomsky–Schützenberger representation of a language, in the normal form of Theorem 7 of
//! Hotz, Normal-form transformations of context-free grammars.
//!
//! The language is φ(D ∩ R): D is the well-nested bracket words, R is a regular set that only looks
//! at neighbours, and φ maps each bracket to at most one token. From double Greibach form, a pair of
//! brackets stands for a node of a parse tree: a rule, in one place of its parent's rule. φ gives the
//! rule's first and last token. It erases only the closing bracket of a one-token rule, so no two
//! erased brackets are neighbours, which is the theorem's bound of three brackets a token.

use crate::analysis::Form;
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::parse::Tree;

/// One bracket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Bracket {
    /// The index of the rule.
    pub rule: usize,
    /// The index of the parent's rule, and which of its nonterminals this is, from 0. The root has
    /// no place.
    pub place: Option<(usize, usize)>,
    /// Whether it opens or closes.
    pub opens: bool,
}

impl Bracket {
    /// The other bracket of its pair.
    pub fn partner(self) -> Bracket {
        Bracket { opens: !self.opens, ..self }
    }
}

/// The brackets, R and φ of one grammar.
#[derive(Clone, Copy, Debug)]
pub struct Brackets<'a>(&'a Grammar);

impl<'a> Brackets<'a> {
    /// `None` unless the grammar is in double Greibach form.
    pub fn new(grammar: &'a Grammar) -> Option<Self> {
        Form::DoubleGreibach.holds(grammar).then_some(Brackets(grammar))
    }

    /// The number of pairs.
    pub fn pair_count(self) -> u64 {
        let mut rules_of = vec![0; self.0.symbols().nonterminal_count()];
        self.0.rules().iter().for_each(|rule| rules_of[rule.head.index()] += 1);
        let places =
            self.0.rules().iter().flat_map(|rule| rule.nonterminals()).chain([self.0.start()]);
        places.map(|head| rules_of[head.index()]).sum()
    }

    /// The brackets that a word of R starts with. It ends with the partner of one of them.
    pub fn first(self) -> impl Iterator<Item = Bracket> + 'a {
        self.opening(self.0.start(), None)
    }

    /// The brackets that may follow one in a word of R.
    pub fn followers(self, bracket: Bracket) -> Vec<Bracket> {
        let rules = self.0.rules();
        let (rule, next) = match (bracket.opens, bracket.place) {
            (true, _) => (bracket.rule, 0),
            (false, Some((parent, position))) => (parent, position + 1),
            (false, None) => return Vec::new(),
        };
        match rules[rule].nonterminals().nth(next) {
            Some(child) => self.opening(child, Some((rule, next))).collect(),
            None if bracket.opens => vec![bracket.partner()],
            None => {
                // R does not know where the parent stands. Only the nesting does.
                let uses = rules.iter().enumerate().flat_map(|(user, r)| {
                    r.nonterminals().enumerate().map(move |(at, n)| (n, Some((user, at))))
                });
                let places = uses
                    .chain([(self.0.start(), None)])
                    .filter(|&(head, _)| head == rules[rule].head);
                places.map(|(_, place)| Bracket { rule, place, opens: false }).collect()
            }
        }
    }

    /// φ of a bracket.
    pub fn image(self, bracket: Bracket) -> Option<Terminal> {
        let body = self.0.rules()[bracket.rule].body();
        if bracket.opens { body.first()?.terminal() } else { body.get(1..)?.last()?.terminal() }
    }

    /// The bracket word of a parse tree, or `None` if the tree is not of this grammar.
    pub fn word(self, tree: &Tree) -> Option<Vec<Bracket>> {
        let rules = tree.rules(self.0)?;
        let mut word = Vec::new();
        let mut pending = vec![(0, Bracket { rule: rules[0]?, place: None, opens: true })];
        while let Some((node, bracket)) = pending.pop() {
            word.push(bracket);
            if bracket.opens {
                pending.push((node, bracket.partner()));
                let inner: Vec<_> =
                    tree.children(node).filter_map(|child| Some((child, rules[child]?))).collect();
                let opening = |(at, (child, rule))| {
                    (child, Bracket { rule, place: Some((bracket.rule, at)), opens: true })
                };
                pending.extend(inner.into_iter().enumerate().rev().map(opening));
            }
        }
        Some(word)
    }

    fn opening(
        self,
        head: Nonterminal,
        place: Option<(usize, usize)>,
    ) -> impl Iterator<Item = Bracket> + 'a {
        let rules = self.0.rules().iter().enumerate().filter(move |(_, rule)| rule.head == head);
        rules.map(move |(rule, _)| Bracket { rule, place, opens: true })
    }
}
