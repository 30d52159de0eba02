//! The edits of one rule that are worth a try, the likelier ones first.

use crate::grammar::{Grammar, Nonterminal, OrderedSet, Rule, Symbol};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Edit {
    pub removed: Option<usize>,
    pub added: Option<Rule>,
}

impl Edit {
    pub fn adding(rule: Rule) -> Edit {
        Edit { removed: None, added: Some(rule) }
    }

    /// Whether the edit can be typed as it is said: a name that has no rules may be read as a
    /// terminal. A new rule is for a nonterminal that the answer has, if only in a body.
    pub fn fits(&self, answer: &Grammar) -> bool {
        let rules_of = |head| answer.rules().iter().filter(move |it| it.head == head);
        let is_head = |name| rules_of(name).next().is_some();
        match (&self.added, self.removed) {
            (Some(new), _) => {
                answer.nonterminals().contains(&new.head)
                    && new.unit_target() != Some(new.head)
                    && new.nonterminals().all(|name| name == new.head || is_head(name))
                    && !answer.rules().contains(new)
            }
            (None, old) => old.is_some_and(|old| rules_of(answer.rules()[old].head).count() > 1),
        }
    }

    /// The added rule must be new, and have the head of the removed one if there is one.
    pub fn applied(&self, answer: &Grammar) -> Grammar {
        let mut rules = answer.rules().to_vec();
        let place = self.removed.inspect(|&old| drop(rules.remove(old)));
        if let Some(new) = &self.added {
            let first = || rules.iter().position(|it| it.head == new.head);
            rules.insert(place.or_else(first).unwrap_or(rules.len()), new.clone());
        }
        Grammar::new(answer.symbols().clone(), answer.start(), rules)
    }
}

/// The answer's nonterminals. One that has no rules is the likeliest to lack one, so it comes first.
pub(super) fn heads(answer: &Grammar) -> Vec<Nonterminal> {
    let mut heads = answer.nonterminals();
    heads.sort_by_cached_key(|&head| answer.rules().iter().any(|rule| rule.head == head));
    heads
}

/// Only the `needed` rules are removed or changed. No added rule takes a surplus word away.
pub(super) fn all<'a>(
    given: &'a Grammar,
    answer: &'a Grammar,
    needed: &'a [usize],
    has_surplus: bool,
) -> impl Iterator<Item = Edit> + 'a {
    let heads = heads(answer);
    let terminals = given.terminals().into_iter().map(Symbol::from);
    let symbols: Vec<_> = terminals.chain(heads.iter().map(|&head| head.into())).collect();
    let rules = answer.rules();

    let removals = needed.iter().map(|&old| Edit { removed: Some(old), added: None });
    let copies = given.rules().iter().cloned();
    let shortened =
        rules.iter().flat_map(|rule| shorter(&rule.body).map(|it| Rule::new(rule.head, it)));
    let bodies: OrderedSet<Box<[Symbol]>> = [Box::default()]
        .into_iter()
        .chain(symbols.iter().map(|&symbol| [symbol].into()))
        .chain(rules.iter().map(|rule| rule.body.clone()))
        .collect();
    let for_each_head = move |body: Box<[Symbol]>| {
        heads.clone().into_iter().map(move |head| Rule::new(head, body.clone()))
    };
    let likely = copies.chain(shortened).chain(bodies.into_iter().flat_map(for_each_head.clone()));

    let alphabet = symbols.clone();
    let changes = needed.iter().flat_map(move |&old| {
        let head = rules[old].head;
        let theirs = given.rules().iter().filter(move |it| it.head == head);
        let bodies = near(&rules[old].body, alphabet.clone());
        (bodies.chain(theirs.map(|it| it.body.to_vec())).chain([Vec::new()]))
            .map(move |body| Edit { removed: Some(old), added: Some(Rule::new(head, body)) })
    });

    let alphabet = symbols.clone();
    let variants = rules.iter().flat_map(move |rule| {
        near(&rule.body, alphabet.clone()).map(|body| Rule::new(rule.head, body))
    });
    let pairs = (0..symbols.len().saturating_mul(symbols.len()))
        .map(move |at| [symbols[at / symbols.len()], symbols[at % symbols.len()]].into());
    let unlikely = variants.chain(pairs.flat_map(for_each_head));

    let may_add = move |_: &Rule| !has_surplus;
    (removals.filter(move |_| has_surplus))
        .chain(likely.take_while(may_add).map(Edit::adding))
        .chain(changes)
        .chain(unlikely.take_while(may_add).map(Edit::adding))
}

fn shorter(body: &[Symbol]) -> impl Iterator<Item = Vec<Symbol>> + '_ {
    (0..body.len()).map(|at| [&body[..at], &body[at + 1..]].concat())
}

/// The bodies with one symbol less, two swapped, one replaced, or one more.
fn near(body: &[Symbol], symbols: Vec<Symbol>) -> impl Iterator<Item = Vec<Symbol>> + '_ {
    let swapped = (1..body.len()).flat_map(move |right| {
        (0..right).rev().take(3).map(move |left| {
            let mut body = body.to_vec();
            body.swap(left, right);
            body
        })
    });
    let replaced = (0..body.len()).map(|at| at..at + 1);
    let filled = replaced.chain((0..=body.len()).map(|at| at..at)).flat_map(move |gap| {
        let symbols = symbols.clone().into_iter();
        symbols.map(move |it| [&body[..gap.start], &[it], &body[gap.end..]].concat())
    });
    shorter(body).chain(swapped).chain(filled)
}
