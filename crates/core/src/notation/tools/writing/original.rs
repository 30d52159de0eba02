//! Writes into the file that a grammar came from. Only the rules that changed are written anew.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Drafted, Tool};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};
use crate::notation::builder::Span;
use crate::notation::problem::listed;
use crate::notation::{Notation, ReadOptions, read};

/// Where the file defines a nonterminal.
pub(in crate::notation::tools) struct Statement {
    pub name: String,
    pub whole: Span,
    pub body: Span,
    /// The body has labels, actions or the like, which the grammar does not hold.
    pub is_decorated: bool,
    /// The body asks for the end of the input.
    pub has_end: bool,
    /// What is to stand before the name of a helper that takes over a part of the body.
    pub mark: &'static str,
}

pub(in crate::notation::tools) struct Original<'a> {
    pub text: &'a str,
    pub statements: Vec<Statement>,
    /// As it was read.
    pub grammar: Grammar,
    /// The names of the statements that stay as they are.
    pub kept: FxHashSet<String>,
}

/// The grammar before any pass, if it was read from this notation.
fn as_read(grammar: &Grammar, notation: Notation) -> Option<(&str, Grammar)> {
    let source = grammar.symbols().source.as_deref().filter(|it| it.notation == notation.name())?;
    let options = ReadOptions { notation: Some(notation), ..ReadOptions::default() };
    Some((&source.text, read(&source.text, &options).into_grammar()?))
}

impl<'a> Original<'a> {
    pub fn of(grammar: &'a Grammar, tool: &Tool) -> Option<Original<'a>> {
        let (text, grammar) = as_read(grammar, tool.notation)?;
        let statements = (tool.statements)(text)?;
        Some(Original { text, statements, grammar, kept: FxHashSet::default() })
    }

    /// Finds the nonterminals of `now` for which the text is still true. `moved` have lost their names.
    ///
    /// A helper, an instance of a template and a core rule have no statement. If one of those has
    /// changed, so has every text that implies it.
    pub fn intact(&mut self, now: &Grammar, moved: &[Nonterminal]) -> FxHashSet<Nonterminal> {
        let (old, symbols) = (self.grammar.symbols(), now.symbols());
        let same = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(it) => symbols.terminal(old.name(it)).map(Symbol::from),
            Symbol::Nonterminal(it) => {
                symbols.nonterminal(old.name(it)).filter(|it| !moved.contains(it)).map(Symbol::from)
            }
        };
        let rules_of: FxHashMap<_, _> = now.groups().map(|it| (it[0].head, it)).collect();
        let stated: FxHashSet<_> = self.statements.iter().map(|it| &*it.name).collect();
        let (mut changed, mut users) = (Vec::new(), vec![Vec::new(); old.nonterminal_count()]);
        for rules in self.grammar.groups() {
            let head = rules[0].head;
            let mapped = |rule: &Rule| rule.body.iter().map(same).collect::<Option<Box<[_]>>>();
            let before = rules.iter().map(mapped).collect::<Option<FxHashSet<_>>>();
            let after = same(&head.into()).and_then(|it| rules_of.get(&it.nonterminal()?));
            let after = after.map(|rules| rules.iter().map(|it| it.body.clone()).collect());
            changed.extend((before.is_none() || before != after).then_some(head));
            let implied = rules.iter().flat_map(Rule::nonterminals);
            implied
                .filter(|&it| !stated.contains(old.name(it)))
                .for_each(|it| users[it.index()].push(head));
        }
        // A rule that asks for the end of the input cannot stay so once a pass has put it into a body.
        let [was_used, is_used] = [&self.grammar, now].map(|grammar| {
            let used = grammar.rules().iter().flat_map(Rule::nonterminals);
            FxHashSet::from_iter(used.map(|it| grammar.symbols().name(it)))
        });
        let ending = self.statements.iter().filter(|it| it.has_end).map(|it| &*it.name);
        let ending = ending.filter(|name| is_used.contains(name) && !was_used.contains(name));
        changed.extend(ending.filter_map(|name| old.nonterminal(name)));
        let mut intact: FxHashSet<_> = self.grammar.nonterminals().into_iter().collect();
        while let Some(head) = changed.pop() {
            changed
                .extend(intact.remove(&head).then(|| &users[head.index()]).into_iter().flatten());
        }

        // A template stays for its instances. One that has none may use a rule that is gone.
        let is_whole = intact.len() == self.grammar.nonterminals().len();
        let unused =
            stated.iter().copied().filter(|name| is_whole && old.nonterminal(name).is_none());
        let names = intact.iter().filter(|&&it| !old.is_helper(it)).map(|&it| old.name(it));
        let names = names.filter_map(|name| name.split('{').next());
        self.kept = names.chain(unused).map(String::from).collect();
        intact.into_iter().filter_map(|it| same(&it.into())?.nonterminal()).collect()
    }

    /// The warning for the bodies that had more than the grammar holds.
    pub fn lost_decorations(&self, rules: &[Drafted], what: &str) -> Option<String> {
        let written: FxHashSet<_> = rules.iter().map(|it| &it.name).collect();
        let lost =
            self.statements.iter().filter(|it| it.is_decorated && written.contains(&it.name));
        let lost = Vec::from_iter(lost.map(|it| &it.name));
        let names = (!lost.is_empty()).then(|| listed(&lost))?;
        Some(format!("{names} changed, and lost {what}"))
    }

    /// The warning for the keywords that only a rule had which is gone. ANTLR's lexer gets them from there.
    pub fn lost_keywords(&self, now: &Grammar) -> Option<String> {
        let names = |it: &Grammar| {
            Vec::from_iter(
                it.terminals().into_iter().filter_map(|t| Some(it.symbols().text(t)?.0.to_owned())),
            )
        };
        let (mut lost, kept) = (names(&self.grammar), FxHashSet::from_iter(names(now)));
        lost.retain(|it| !kept.contains(it) && it.contains(char::is_alphanumeric));
        let names = (!lost.is_empty()).then(|| listed(&lost))?;
        Some(format!(
            "no rule has {names} any more, so the lexer may now take that for another token"
        ))
    }

    /// The text with each of `rules` in the place of its statement, or else after the rule before it.
    /// `lead` goes before the first statement.
    pub fn patched(&self, tool: &Tool, lead: &str, order: &[String], rules: &[Drafted]) -> String {
        let first_of: FxHashMap<_, _> =
            self.statements.iter().enumerate().rev().map(|(at, it)| (&*it.name, at)).collect();
        let drafted: FxHashMap<_, _> = rules.iter().map(|it| (&it.name, it)).collect();
        let (mut following, mut anchor) = (vec![Vec::<&Drafted>::new(); self.statements.len()], 0);
        for name in order {
            match first_of.get(&**name) {
                Some(&at) => anchor = at,
                None => following[anchor].extend(drafted.get(name).copied()),
            }
        }

        let line_end = if self.text.contains("\r\n") { "\r\n" } else { "\n" };
        let (mut text, mut done) = (String::new(), 0);
        for (at, Statement { name, whole, body, mark, .. }) in self.statements.iter().enumerate() {
            let before = &self.text[done..whole.start];
            let indent = &before[before.trim_end_matches([' ', '\t']).len()..];
            let new = |part: &str| part.replace('\n', &format!("{line_end}{indent}"));
            // Where a rule has no sign for its end, a comment after it belongs to it.
            let next = self.statements.get(at + 1).map_or(self.text.len(), |it| it.whole.start);
            let rest = self.text[whole.end..next].split(['\n', '\r']).next().unwrap_or_default();
            done = whole.end + if tool.end.is_empty() { rest.len() } else { 0 };
            text.extend([before, &new(if at == 0 { lead } else { "" })]);
            match drafted.get(name).filter(|_| first_of[&**name] == at) {
                _ if self.kept.contains(name) => text.push_str(&self.text[whole.start..done]),
                Some(rule) => text.extend([
                    &self.text[whole.start..body.start],
                    &new(&(tool.body)(&rule.bodies)),
                    &self.text[body.end..done],
                ]),
                None if self.text[done..].starts_with(['\n', '\r']) => {
                    text.truncate(text.trim_end().len())
                }
                None => {}
            }
            for rule in &following[at] {
                text.push_str(&new(&format!("\n{mark}{}", tool.rule(rule).trim_end())));
            }
        }
        text + &self.text[done..]
    }
}

/// The warning for the rules of ANTLR whose alternatives were ranked by their order, and are not kept.
pub(super) fn lost_precedence(grammar: &Grammar, original: Option<&Original>) -> Option<String> {
    let before = as_read(grammar, Notation::Antlr)?.1;
    // One alternative can start with the head, and one can end with it.
    let is_ranked = |rules: &&[Rule]| {
        let own = Some(&Symbol::from(rules[0].head));
        rules.iter().any(|it| it.body.first() == own)
            && rules.iter().any(|it| it.body.last() == own)
    };
    let ranked = before.groups().filter(is_ranked).map(|it| before.symbols().name(it[0].head));
    let lost =
        Vec::from_iter(ranked.filter(|&name| original.is_none_or(|it| !it.kept.contains(name))));
    let names = (!lost.is_empty()).then(|| listed(&lost))?;
    Some(format!(
        "the precedence and associativity that ANTLR gave the alternatives of {names} are lost: the same texts are accepted, but their trees may differ"
    ))
}
