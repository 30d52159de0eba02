//! What the writers for ANTLR, Lark, GBNF and ABNF share.
//!
//! A grammar that goes back into its own notation is written into its [`original`] file. For any other
//! its [`tokens`] are translated. Either way a rule that is written gets its shorthands back by [`fold`].

mod fold;
pub(super) mod lexicon;
mod naming;
mod original;
pub(super) mod phrase;
mod regex;
mod tokens;
mod tool;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use original::{Original, Statement};
pub(super) use tokens::{Role, Token};
pub(super) use tool::{Lexer, Tool};

use super::items::Count;
use crate::grammar::{Grammar, Meaning, Nonterminal, Rule, Symbol};
use crate::notation::detect::{self, Reader};
use crate::notation::quoting::is_blank;
use crate::notation::renaming::{identifier, start_first};
use crate::notation::{Notation, ReadOptions, WriteError, Written};
use fold::Folder;
use naming::{entry, names};
use phrase::{Level, Phrase};
use tokens::Tokens;

pub(super) struct Drafted {
    pub name: String,
    pub bodies: Vec<String>,
    /// Whether any body has it.
    pub is_used: bool,
}

/// A grammar that is ready to be set out.
pub(super) struct Draft<'a> {
    tool: &'a Tool,
    pub original: Option<Original<'a>>,
    /// The name of the start symbol.
    pub start: String,
    /// The rules that are written anew.
    pub rules: Vec<Drafted>,
    pub tokens: Vec<Token>,
    pub warnings: Vec<String>,
    /// The names of all heads, whether they are written or kept.
    order: Vec<String>,
    renamed: Vec<(Symbol, String)>,
    /// The names in use, in lower case.
    taken: FxHashSet<String>,
}

impl<'a> Draft<'a> {
    pub fn new(grammar: &'a Grammar, tool: &'a Tool) -> Result<Draft<'a>, WriteError> {
        let mut original = Original::of(grammar, tool);
        let whole = fold::with_repetitions_whole(grammar);
        let grammar = whole.as_ref().unwrap_or(grammar);
        let (groups, symbols) = (start_first(grammar)?, grammar.symbols());
        let tokens = original.is_none().then(|| Tokens::new(grammar, tool.lexer));
        let has_gaps = tool.lexer == Lexer::None
            && tokens.as_ref().is_some_and(|it| !it.lexicon.ignored.is_empty());
        let entry = entry(grammar, tool, original.as_ref());
        let holder = entry.and_then(|name| symbols.nonterminal(name));
        let is_moved = entry.is_some() && holder != Some(grammar.start());
        let moved =
            Vec::from_iter(holder.into_iter().chain([grammar.start()]).filter(|_| is_moved));
        let intact = original.as_mut().map(|it| it.intact(grammar, &moved)).unwrap_or_default();
        let mut undefined = grammar.nonterminals().into_iter().skip(groups.len());
        if let Some(it) = undefined.find(|it| !intact.contains(it)) {
            return Err(WriteError::NoRules(symbols.name(it).into()));
        }

        let start = (!has_gaps).then_some(grammar.start());
        let names =
            names(grammar, tool, entry.map(|name| (name, start)), original.as_ref(), &intact)?;
        let stated = original.iter().flat_map(|it| &it.statements).map(|it| &*it.name);
        let taken = grammar.nonterminals().into_iter().map(|it| names.of(it));
        let mut draft = Draft {
            tool,
            start: names.of(grammar.start()).into(),
            rules: Vec::new(),
            tokens: Vec::new(),
            warnings: Vec::new(),
            order: grammar.groups().map(|it| names.of(it[0].head).into()).collect(),
            renamed: Vec::new(),
            taken: taken.chain(stated).chain(entry).map(str::to_lowercase).collect(),
            original: None,
        };
        let defined = tokens.as_ref().map(|it| it.write(grammar, &mut draft)).transpose()?;
        let gap = if has_gaps { draft.allow_gaps() } else { None };
        let has_any_case = tokens.is_some_and(|it| it.lexicon.has_any_case);

        let with_gap = |phrase| tool.sequence([phrase].into_iter().chain(gap.clone()).collect());
        let spell = |symbol: Symbol| match symbol {
            Symbol::Nonterminal(it) => Phrase::atom(names.of(it)),
            Symbol::Terminal(it) => {
                with_gap(match (symbols.text(it), symbols.meaning(it), &defined) {
                    (_, _, Some(defined)) if defined.contains_key(&it) => defined[&it].clone(),
                    (Some((text, is_free)), ..) => (tool.string)(text, is_free || has_any_case),
                    (_, Some(Meaning::Class(class)), Some(_)) => (tool.class)(class),
                    _ => Phrase::atom((tool.own)(symbols.name(it))),
                })
            }
        };
        let classes =
            symbols.source.iter().flat_map(|it| &it.classes).filter(|_| tool.lexer != Lexer::Apart);
        let classes = classes.map(|(class, spelling)| {
            // A core rule of ABNF and an argument in Lark are not spelled where they are used.
            let is_own = original.is_some() && tool.notation == Notation::Gbnf;
            (class, with_gap(if is_own { Phrase::atom(&**spelling) } else { (tool.class)(class) }))
        });
        let folder = Folder::new(grammar, tool, &spell, classes.collect());
        let used: FxHashSet<_> = grammar.rules().iter().flat_map(Rule::nonterminals).collect();
        let written = to_write(grammar, &intact, &folder);
        for rules in groups.into_iter().filter(|it| written.contains(&it[0].head)) {
            let bodies = folder.alternatives(&Vec::from_iter(rules.iter().map(Rule::body)));
            draft.rules.push(Drafted {
                name: names.of(rules[0].head).into(),
                bodies: bodies.into_iter().map(|it| it.within(Level::Sequence)).collect(),
                is_used: used.contains(&rules[0].head),
            });
        }
        let is_written =
            |it: &&(Symbol, _)| it.0.nonterminal().is_some_and(|it| written.contains(&it));
        draft.renamed.extend(names.renamed.iter().filter(is_written).cloned());
        if has_gaps {
            let start = Phrase::atom(&draft.start);
            let bodies = vec![tool.sequence(gap.iter().cloned().chain([start]).collect()).0];
            let name = entry.map_or_else(|| draft.fresh("text", tool.rule_name), String::from);
            draft.rules.insert(0, Drafted { name, bodies, is_used: false });
        }
        draft.warnings.extend(
            original.as_ref().and_then(|it| it.lost_decorations(&draft.rules, tool.decorations)),
        );
        draft.warnings.extend(original::lost_precedence(grammar, original.as_ref()));
        draft.original = original;
        Ok(draft)
    }

    /// A name that recalls `liked`, and is not in use in any case.
    pub fn fresh(&mut self, liked: &str, shape: fn(&str) -> String) -> String {
        let numbers = [0].into_iter().chain(1..4).chain(self.taken.len()..);
        let mut names =
            numbers.filter_map(|it| identifier(Nonterminal::at(0).into(), liked, it).ok());
        let is_fit = |name: &String| (self.tool.holds)(&(self.tool.rule_name)(name));
        let found = names.find(|it| is_fit(it) && !self.taken.contains(&shape(it).to_lowercase()));
        let name = shape(&found.unwrap_or_default());
        self.taken.insert(name.to_lowercase());
        name
    }

    /// Without a lexer, what it would skip is a rule. Returns what is to follow each token.
    fn allow_gaps(&mut self) -> Option<Phrase> {
        let ignored = self.tokens.iter().filter(|it| it.role == Role::Ignored);
        let ignored = Vec::from_iter(ignored.map(|it| Phrase::atom(&it.name)));
        let any = (!ignored.is_empty()).then(|| self.tool.choice(ignored))?;
        let (name, body) =
            (self.fresh("gap", self.tool.rule_name), self.tool.repeated(any, Count::SOME)?);
        self.tokens.push(Token { name: name.clone(), body: Some(body.0), role: Role::Used });
        self.tool.repeated(Phrase::atom(name), Count::OPTIONAL)
    }

    /// The rules, in their file if they have one. `lead` goes before them.
    pub fn text(&self, lead: Option<&Drafted>) -> String {
        let lead = lead.map(|it| self.tool.rule(it));
        let Some(original) = &self.original else {
            return lead
                .into_iter()
                .chain(self.rules.iter().map(|it| self.tool.rule(it)))
                .collect();
        };
        let lead = lead.map(|it| format!("{}\n", it.trim_start())).unwrap_or_default();
        let text = original.patched(self.tool, &lead, &self.order, &self.rules);
        // Our own first line is no comment to these two.
        let is_foreign = matches!(self.tool.notation, Notation::Abnf | Notation::Antlr);
        let marked = text.trim_start_matches(is_blank).strip_prefix("# notation:");
        let rest = marked.and_then(|it| it.split_once(['\n', '\r'])).filter(|_| is_foreign);
        rest.map_or(&*text, |it| it.1.trim_start_matches('\n')).into()
    }

    /// With this first line, if it is not plain which notation the text is in.
    pub fn marked(self, text: String, marker: &str) -> Result<Written, WriteError> {
        let told = || detect::reader(&text, &ReadOptions::default());
        let is_plain = self.original.is_some() && told() == Some(Reader::Of(self.tool.notation));
        self.written(if is_plain { text } else { format!("{marker}{text}") })
    }

    pub fn written(self, text: String) -> Result<Written, WriteError> {
        Ok(Written { text, renamed: self.renamed, warnings: self.warnings })
    }
}

/// The heads that changed, and the helpers which their new bodies have to name.
fn to_write(
    grammar: &Grammar,
    intact: &FxHashSet<Nonterminal>,
    folder: &Folder,
) -> FxHashSet<Nonterminal> {
    let shorthands: FxHashSet<_> = grammar.symbols().shorthands.iter().map(|it| it.0).collect();
    let rules_of: FxHashMap<_, _> = grammar.groups().map(|it| (it[0].head, it)).collect();
    let is_own = |it: &Nonterminal| *it == grammar.start() || !shorthands.contains(it);
    let mut waiting =
        Vec::from_iter(rules_of.keys().copied().filter(|it| is_own(it) && !intact.contains(it)));
    let mut written = FxHashSet::default();
    while let Some(head) = waiting.pop() {
        if written.insert(head) {
            let used =
                rules_of.get(&head).copied().into_iter().flatten().flat_map(Rule::nonterminals);
            waiting.extend(used.filter(|it| shorthands.contains(it)));
        }
    }
    written.retain(|&it| !folder.is_folded(it));
    written
}
