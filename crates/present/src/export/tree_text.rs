//! Parse trees on one line. Nothing here recurses.

use greibach_core::grammar::Symbols;
use greibach_core::parse::Tree;
use serde_json::Value;

/// Calls `open` for each node in preorder, with whether it is a first child, and writes `close`
/// after each nonterminal's children.
fn nested(tree: &Tree, close: &str, open: impl Fn(usize, bool) -> String) -> String {
    let (mut text, mut path) = (String::new(), Vec::new());
    for (index, node) in tree.nodes().iter().enumerate() {
        while path.pop_if(|above| Some(*above) != node.parent).is_some() {
            text.push_str(close);
        }
        text.push_str(&open(index, node.parent.is_none_or(|parent| parent + 1 == index)));
        path.extend(node.symbol.nonterminal().map(|_| index));
    }
    text + &close.repeat(path.len())
}

/// `(S a (S) b)`. A name with a bracket, a quote or a space in it is a JSON string.
pub fn tree_brackets(symbols: &Symbols, tree: &Tree) -> String {
    nested(tree, ")", |index, _| {
        let symbol = tree.nodes()[index].symbol;
        let name = symbols.name(symbol);
        let is_odd =
            name.contains(|c: char| c.is_whitespace() || c.is_control() || "()\"".contains(c));
        let name = if is_odd { Value::from(name).to_string() } else { name.to_owned() };
        format!(
            "{}{}{name}",
            if index > 0 { " " } else { "" },
            if symbol.terminal().is_some() { "" } else { "(" }
        )
    })
}

/// `{"n": "S", "children": [{"t": "a"}]}`.
pub fn tree_json(symbols: &Symbols, tree: &Tree) -> String {
    nested(tree, "]}", |index, is_first| {
        let symbol = tree.nodes()[index].symbol;
        let (comma, name) = (if is_first { "" } else { ", " }, Value::from(symbols.name(symbol)));
        match symbol.terminal() {
            Some(_) => format!("{comma}{{\"t\": {name}}}"),
            None => format!("{comma}{{\"n\": {name}, \"children\": ["),
        }
    })
}
