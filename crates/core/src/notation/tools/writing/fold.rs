//! Puts back the repetitions, options, groups and classes that reading wrote out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Tool;
use super::phrase::{Level, Phrase};
use crate::grammar::{Characters, Grammar, Nonterminal, OrderedSet, Rule, Shorthand, Symbol};
use crate::notation::tools::items::Count;

/// A helper that is longer than this stays a rule, unless it is hardly copied.
const LONGEST_COPIED: usize = 120;
/// The options of a large count lie one within the other.
const DEEPEST: usize = 12;
/// How many classes with the same first character are tried.
const MOST_TRIED: usize = 32;

pub(super) struct Folder<'a> {
    grammar: &'a Grammar,
    tool: &'a Tool,
    spell: &'a dyn Fn(Symbol) -> Phrase,
    /// By their first character, the largest first.
    classes: FxHashMap<char, Vec<(&'a Characters, Phrase)>>,
    /// Each helper that is written in place, and how deep its brackets go.
    folded: FxHashMap<Nonterminal, (Phrase, usize)>,
}

impl<'a> Folder<'a> {
    pub fn new(
        grammar: &'a Grammar,
        tool: &'a Tool,
        spell: &'a dyn Fn(Symbol) -> Phrase,
        mut classes: Vec<(&'a Characters, Phrase)>,
    ) -> Folder<'a> {
        let mut folder = Folder {
            grammar,
            tool,
            spell,
            classes: FxHashMap::default(),
            folded: FxHashMap::default(),
        };
        classes.sort_by_cached_key(|it| usize::MAX - it.0.members().count());
        for class in classes.into_iter().filter(|it| it.0.only().is_none()) {
            let Some(first) = class.0.members().next() else { continue };
            folder.classes.entry(first).or_default().push(class);
        }

        let rules_of: FxHashMap<_, _> = grammar.groups().map(|it| (it[0].head, it)).collect();
        let uses = uses(grammar);
        let shorthands = &grammar.symbols().shorthands;
        // A helper was made after those within it. Where a pass has changed that, it stays a rule.
        let mut later: FxHashSet<_> = shorthands.iter().map(|it| it.0).collect();
        for &(helper, kind, _) in shorthands.iter() {
            // Without its ε-rule, `x*` has become `x+`, and `x?` a group.
            let mut kinds = [kind, Shorthand::AtLeastOnce, Shorthand::Group].into_iter();
            let found = kinds.find_map(|kind| Some((kind.operand(rules_of.get(&helper)?)?, kind)));
            let (bodies, kind) =
                found.filter(|_| helper != grammar.start()).unwrap_or((Vec::new(), kind));
            let inner = || bodies.iter().copied().flatten().filter_map(|it| it.nonterminal());
            let depth = inner().filter_map(|it| Some(folder.folded.get(&it)?.1)).max().unwrap_or(0);
            if !bodies.is_empty()
                && depth < DEEPEST
                && inner().all(|it| !later.contains(&it))
                && let Some(phrase) = folder.phrase(&bodies, kind)
                && (phrase.0.len() <= LONGEST_COPIED || uses.get(&helper) <= Some(&2))
            {
                folder.folded.insert(helper, (phrase, depth + 1));
            }
            later.remove(&helper);
        }
        folder
    }

    pub fn is_folded(&self, nonterminal: Nonterminal) -> bool {
        self.folded.contains_key(&nonterminal)
    }

    fn phrase(&self, bodies: &[&[Symbol]], kind: Shorthand) -> Option<Phrase> {
        let choice = self.tool.choice(self.alternatives(bodies));
        match kind {
            Shorthand::Group => Some(choice),
            // llguidance would drop the brackets between the two signs.
            _ if choice.1 == Level::Repeated => None,
            Shorthand::Optional => self.tool.repeated(choice, Count::OPTIONAL),
            Shorthand::Repeated => self.tool.repeated(choice, Count::ANY),
            Shorthand::AtLeastOnce => self.tool.repeated(choice, Count::SOME),
        }
    }

    /// Bodies that differ only in their first character become one, where those make up a class.
    pub fn alternatives(&self, bodies: &[&[Symbol]]) -> Vec<Phrase> {
        let first = |body: &[Symbol]| {
            let text = self.grammar.symbols().text(body.first()?.terminal()?)?;
            text.0.parse::<char>().ok().filter(|_| !text.1 && !self.classes.is_empty())
        };
        let mut places: FxHashMap<(char, &[Symbol]), usize> = (bodies.iter().zip(0..))
            .filter_map(|(body, at)| Some(((first(body)?, &body[1..]), at)))
            .collect();
        let mut starts: Vec<_> = places.keys().copied().collect();
        starts.sort_unstable();
        // For each body in a class: the class if the body is its first, and else `None`.
        let mut merged = FxHashMap::default();
        for (c, rest) in starts {
            let mut classes = self.classes.get(&c).into_iter().flatten().take(MOST_TRIED);
            let fits =
                |class: &Characters| class.members().all(|c| places.contains_key(&(c, rest)));
            if let Some((class, phrase)) = classes.find(|it| fits(it.0)) {
                let members =
                    Vec::from_iter(class.members().filter_map(|c| places.remove(&(c, rest))));
                let least = members.iter().min().copied();
                merged
                    .extend(members.iter().map(|&at| (at, (Some(at) == least).then_some(phrase))));
            }
        }
        let spell =
            |&symbol: &Symbol| match symbol.nonterminal().and_then(|it| self.folded.get(&it)) {
                Some((phrase, _)) => phrase.clone(),
                None => (self.spell)(symbol),
            };
        let alternative = |(body, at): (&&[Symbol], usize)| {
            let class = merged.get(&at).map_or(Some(None), |class| class.map(Some))?;
            let rest = body[usize::from(class.is_some())..].iter().map(spell);
            Some(self.tool.sequence(class.cloned().into_iter().chain(rest).collect()))
        };
        bodies.iter().zip(0..).filter_map(alternative).collect()
    }
}

/// Left factoring makes `R → a F` and `F → R | ε` of `a+`, with an `F` for each character of a class. As
/// a repetition that has nothing to factor, so it is put back. `None` if there is none of those.
pub(super) fn with_repetitions_whole(grammar: &Grammar) -> Option<Grammar> {
    let (symbols, uses) = (grammar.symbols(), uses(grammar));
    let shorthands: FxHashMap<_, _> = symbols.shorthands.iter().map(|it| (it.0, it.1)).collect();
    let owner = |rules: &[Rule]| match rules {
        [again, end] if end.body.is_empty() && uses.get(&end.head) == Some(&1) => {
            let is_new = symbols.is_helper(end.head) && !shorthands.contains_key(&end.head);
            let owner = again
                .unit_target()
                .filter(|it| shorthands.get(it) == Some(&Shorthand::AtLeastOnce));
            Some((end.head, owner.filter(|_| is_new)?))
        }
        _ => None,
    };
    let owners: FxHashMap<_, _> = grammar.groups().filter_map(owner).collect();
    let (mut rules, mut gone) = (OrderedSet::default(), FxHashSet::default());
    for rule in grammar.rules() {
        let last = rule.body.last().and_then(|it| it.nonterminal());
        match last.filter(|it| owners.get(it) == Some(&rule.head)) {
            Some(last) => {
                let once = &rule.body[..rule.body.len() - 1];
                rules.extend(
                    [once, &[once, &[rule.head.into()]].concat()]
                        .map(|it| Rule::new(rule.head, it)),
                );
                gone.insert(last);
            }
            None => _ = rules.insert(rule.clone()),
        }
    }
    let rules = rules.into_iter().filter(|it| !gone.contains(&it.head)).collect();
    (!gone.is_empty()).then(|| Grammar::new(symbols.clone(), grammar.start(), rules))
}

/// How often each nonterminal is in the bodies of others.
fn uses(grammar: &Grammar) -> FxHashMap<Nonterminal, usize> {
    let mut uses = FxHashMap::default();
    for rule in grammar.rules() {
        let others = rule.nonterminals().filter(|&it| it != rule.head);
        others.for_each(|it| *uses.entry(it).or_default() += 1);
    }
    uses
}
