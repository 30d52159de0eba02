//! Markdown with `$…$` in it, as elements of our own choosing. HTML in it stays text, and nothing is fetched.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde::{Deserialize, Serialize};

/// A longer text, and a longer formula, stay as they were typed. The reader of formulas recurses.
const LONGEST: usize = 20_000;
const LONGEST_FORMULA: usize = 400;
const MOST_NESTED: usize = 24;
const MATH: &str = "math mrow mi mn mo mtext mspace msub msup msubsup munder mover munderover mfrac msqrt mroot mtable mtr mtd mphantom mpadded";
const MATH_ATTRIBUTES: &str = "display mathvariant stretchy form lspace rspace width accent accentunder linethickness displaystyle movablelimits";

/// Each `Open` has its `Close`, and they nest at most [`MOST_NESTED`] deep.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Piece {
    /// An element, with its attributes.
    Open(String, Vec<(String, String)>),
    Text(String),
    Close,
}

/// With `is_line`, what would start a list or a heading is text.
pub fn typeset(text: &str, is_line: bool) -> Vec<Piece> {
    let marked = (text.len() <= LONGEST).then(|| pieces(text, is_line));
    marked
        .filter(|pieces| depth(pieces) <= MOST_NESTED)
        .unwrap_or_else(|| vec![Piece::Text(text.into())])
}

fn depth(pieces: &[Piece]) -> usize {
    let depths = pieces.iter().scan(0, |depth, piece| {
        *depth = *depth + usize::from(matches!(piece, Piece::Open(..)))
            - usize::from(*piece == Piece::Close);
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

fn open(name: &str) -> Piece {
    Piece::Open(name.into(), Vec::new())
}

fn pieces(text: &str, is_line: bool) -> Vec<Piece> {
    // No block starts with a space that does not break.
    let text =
        if is_line { format!("\u{a0}{}", text.replace(['\n', '\r'], " ")) } else { text.into() };
    let (mut pieces, mut endings) = (Vec::new(), Vec::new());
    for (event, span) in Parser::new_ext(&text, Options::ENABLE_MATH).into_offset_iter() {
        let typed = |span: std::ops::Range<usize>| Piece::Text(text[span].into());
        match event {
            Event::Start(tag) => {
                let (start, end) = element(&tag, &text[..span.start], &text[span], is_line);
                pieces.extend(start);
                endings.push(end);
            }
            Event::End(tag) => {
                pieces.extend(endings.pop().flatten());
                // A line of HTML ends with its block.
                if let (TagEnd::HtmlBlock, [.., Piece::Text(last), _]) = (tag, &mut pieces[..]) {
                    last.truncate(last.trim_end().len());
                }
            }
            Event::Text(words) => pieces.push(Piece::Text(words.to_string())),
            Event::Code(code) => {
                pieces.extend([open("code"), Piece::Text(code.to_string()), Piece::Close])
            }
            Event::InlineMath(latex) => {
                pieces.extend(formula(&latex, MathDisplay::Inline).unwrap_or(vec![typed(span)]))
            }
            Event::DisplayMath(latex) => {
                pieces.extend(formula(&latex, MathDisplay::Block).unwrap_or(vec![typed(span)]))
            }
            Event::SoftBreak | Event::HardBreak => pieces.push(Piece::Text("\n".into())),
            _ => pieces.push(typed(span)),
        }
    }
    if let (true, Some(Piece::Text(first))) = (is_line, pieces.first_mut()) {
        *first = first.replacen('\u{a0}', "", 1);
    }
    pieces
}

/// What opens and what ends a part that was `typed` after `before`.
fn element(tag: &Tag, before: &str, typed: &str, is_line: bool) -> (Option<Piece>, Option<Piece>) {
    let text = |text: &str| Some(Piece::Text(text.into()));
    let start = match tag {
        // The stars of `a*b*` and `(ab)*c*` are Kleene's.
        Tag::Emphasis | Tag::Strong
            if before.ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c)) =>
        {
            let signs = &typed[..if *tag == Tag::Strong { 2 } else { 1 }];
            return (text(signs), text(signs));
        }
        Tag::Emphasis => open("em"),
        Tag::Strong => open("strong"),
        Tag::Paragraph if is_line => return (None, None),
        Tag::Paragraph | Tag::HtmlBlock => open("p"),
        Tag::Heading { .. } => open("h3"),
        Tag::BlockQuote(_) => open("blockquote"),
        Tag::CodeBlock(_) => open("pre"),
        Tag::List(None) => open("ul"),
        Tag::List(Some(first)) => {
            Piece::Open("ol".into(), vec![("start".into(), first.to_string())])
        }
        Tag::Item => open("li"),
        Tag::Link { dest_url, .. }
            if dest_url.starts_with("https://") || dest_url.starts_with("http://") =>
        {
            let attributes =
                [("href", &**dest_url), ("target", "_blank"), ("rel", "noopener noreferrer")];
            Piece::Open(
                "a".into(),
                attributes.map(|(name, value)| (name.into(), value.into())).to_vec(),
            )
        }
        // `[A](B)` and `<a:b>` may be parts of a rule.
        Tag::Link { .. } if typed.starts_with('<') => return (text("<"), text(">")),
        Tag::Link { dest_url, .. } => return (text("["), text(&format!("]({dest_url})"))),
        Tag::Image { dest_url, .. } => return (text("!["), text(&format!("]({dest_url})"))),
        _ => return (None, None),
    };
    (Some(start), Some(Piece::Close))
}

/// `None` if it cannot be read, or needs an element that is not among ours.
fn formula(latex: &str, display: MathDisplay) -> Option<Vec<Piece>> {
    (latex.len() <= LONGEST_FORMULA && latex.matches(['{', '\\']).count() <= 100).then_some(())?;
    let converter = LatexToMathML::new(MathCoreConfig::default()).ok()?;
    let mathml = converter.convert_with_local_state(latex, display).ok()?.mathml;
    let document = roxmltree::Document::parse(&mathml).ok()?;
    let is_among = |names: &str, name: &str| names.split(' ').any(|it| it == name);
    let (mut pieces, mut pending) = (Vec::new(), vec![Some(document.root_element())]);
    while let Some(next) = pending.pop() {
        pieces.push(match next {
            None => Piece::Close,
            Some(node) if node.is_text() => Piece::Text(node.text()?.into()),
            Some(node) => {
                let name = Some(node.tag_name().name()).filter(|name| is_among(MATH, name))?;
                let attributes =
                    node.attributes().filter(|it| is_among(MATH_ATTRIBUTES, it.name()));
                pending.extend([None].into_iter().chain(node.children().rev().map(Some)));
                Piece::Open(
                    name.into(),
                    attributes.map(|it| (it.name().into(), it.value().into())).collect(),
                )
            }
        });
    }
    Some(pieces)
}
