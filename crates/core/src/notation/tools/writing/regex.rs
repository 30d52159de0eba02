//! Regular expressions of Python, as far as a grammar can say them.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{
    Ast, ClassPerl, ClassPerlKind, ClassSet, ClassSetItem, GroupKind, RepetitionKind,
    RepetitionRange,
};

use super::lexicon::{Lexicon, Part};
use crate::grammar::Characters;
use crate::notation::MAX_NESTING;
use crate::notation::tools::items::Count;

impl Lexicon {
    /// `None` for one with a look-around, an anchor, a back-reference or a flag other than `i` and `s`.
    pub fn regex(&mut self, pattern: &str, flags: &str) -> Option<Vec<Part>> {
        let mut parser = ParserBuilder::new().nest_limit(MAX_NESTING as u32).build();
        let tree =
            parser.parse(pattern).ok().filter(|_| flags.chars().all(|c| "isu".contains(c)))?;
        let mut translation = Translation { flags, parts: Vec::new(), is_narrowed: false };
        translation.add(&tree)?;
        self.is_narrowed |= translation.is_narrowed;
        Some(translation.parts)
    }
}

struct Translation<'a> {
    flags: &'a str,
    parts: Vec<Part>,
    is_narrowed: bool,
}

impl Translation<'_> {
    /// It recurses as deep as the parser lets an expression be.
    fn add(&mut self, tree: &Ast) -> Option<()> {
        let part = match tree {
            Ast::Empty(_) => Part::Text(String::new(), false),
            Ast::Literal(it) => self.text(it.c.into()),
            Ast::Dot(_) => Part::Class(
                Characters::of((!self.flags.contains('s')).then_some('\n')).complement(),
            ),
            Ast::ClassPerl(class) => Part::Class(self.named(class)),
            Ast::ClassBracketed(class) => {
                let ClassSet::Item(item) = &class.kind else { return None };
                let mut listed = self.listed(item)?;
                if self.flags.contains('i') {
                    listed = listed.with_both_cases();
                }
                Part::Class(if class.negated { listed.complement() } else { listed })
            }
            Ast::Repetition(it) if !matches!(*it.ast, Ast::Repetition(_)) => {
                self.add(&it.ast)?;
                let count = |least: u32, most: Option<u32>| {
                    Part::Repeat(Count { least: least as usize, most: most.map(|it| it as usize) })
                };
                match it.op.kind {
                    RepetitionKind::ZeroOrMore if !it.greedy => Part::Lazy,
                    _ if !it.greedy => return None,
                    RepetitionKind::ZeroOrOne => count(0, Some(1)),
                    RepetitionKind::ZeroOrMore => count(0, None),
                    RepetitionKind::OneOrMore => count(1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(n)) => count(n, Some(n)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(n)) => count(n, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(n, m)) => count(n, Some(m)),
                }
            }
            Ast::Group(it) if !matches!(&it.kind, GroupKind::NonCapturing(f) if !f.items.is_empty()) =>
            {
                self.parts.push(Part::Open);
                self.add(&it.ast)?;
                Part::Close
            }
            Ast::Alternation(it) => {
                self.parts.push(Part::Open);
                for branch in &it.asts {
                    self.add(branch)?;
                    self.parts.push(Part::Bar);
                }
                self.parts.pop();
                Part::Close
            }
            Ast::Concat(it) => {
                let letter = |it: &Ast| if let Ast::Literal(it) = it { Some(it.c) } else { None };
                for run in it.asts.chunk_by(|a, b| letter(a).and(letter(b)).is_some()) {
                    match run.iter().map(letter).collect() {
                        Some(text) => self.parts.push(self.text(text)),
                        None => self.add(&run[0])?,
                    }
                }
                return Some(());
            }
            _ => return None,
        };
        self.parts.push(part);
        Some(())
    }

    fn text(&self, text: String) -> Part {
        Part::Text(text, self.flags.contains('i'))
    }

    /// Python has no classes within classes, so it reads those otherwise.
    fn listed(&mut self, item: &ClassSetItem) -> Option<Characters> {
        Some(match item {
            ClassSetItem::Literal(it) => Characters::of([it.c]),
            ClassSetItem::Range(it) => Characters::new([it.start.c..=it.end.c]),
            ClassSetItem::Perl(class) => self.named(class),
            ClassSetItem::Union(all) => {
                let parts =
                    all.items.iter().map(|it| self.listed(it)).collect::<Option<Vec<_>>>()?;
                Characters::new(parts.iter().flat_map(Characters::ranges).cloned())
            }
            _ => return None,
        })
    }

    fn named(&mut self, class: &ClassPerl) -> Characters {
        self.is_narrowed = true;
        let listed = match class.kind {
            ClassPerlKind::Digit => Characters::new(['0'..='9']),
            ClassPerlKind::Space => Characters::new(['\t'..='\r', ' '..=' ']),
            ClassPerlKind::Word => Characters::new(['0'..='9', 'A'..='Z', '_'..='_', 'a'..='z']),
        };
        if class.negated { listed.complement() } else { listed }
    }
}
