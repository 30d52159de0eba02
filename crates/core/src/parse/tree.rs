//! Parse trees, stored flat so that no depth can overflow the stack.

use std::ops::Range;

use crate::grammar::Symbol;

/// A node of a [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Its label. A nonterminal without children derives ε.
    pub symbol: Symbol,
    /// The tokens below it.
    pub span: Range<usize>,
    /// The index of its parent. The root has none.
    pub parent: Option<usize>,
    /// The index after its last descendant.
    end: usize,
}

/// A parse tree. Its nodes are in preorder, so node 0 is the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    /// Builds a tree from the top. `expand` gives the label of an item, and pushes its children.
    pub(crate) fn unfold<T>(root: T, mut expand: impl FnMut(T, &mut Vec<T>) -> Symbol) -> Tree {
        let mut nodes = Vec::new();
        let mut pending = vec![(root, None)];
        let mut children = Vec::new();
        let mut tokens = 0;
        while let Some((item, parent)) = pending.pop() {
            let symbol = expand(item, &mut children);
            let index = nodes.len();
            pending.extend(children.drain(..).rev().map(|child| (child, Some(index))));
            let start = tokens;
            tokens += usize::from(symbol.terminal().is_some());
            nodes.push(Node { symbol, span: start..tokens, parent, end: index + 1 });
        }
        for index in (0..nodes.len()).rev() {
            if let Node { parent: Some(parent), end, span: Range { end: last, .. }, .. } =
                nodes[index]
            {
                nodes[parent].end = nodes[parent].end.max(end);
                nodes[parent].span.end = nodes[parent].span.end.max(last);
            }
        }
        Tree { nodes }
    }

    /// The nodes, in preorder.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The indices of a node's children, from left to right.
    ///
    /// # Panics
    /// If there is no such node.
    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let end = self.nodes[node].end;
        let within = move |child: usize| (child < end).then_some(child);
        std::iter::successors(within(node + 1), move |&child| within(self.nodes[child].end))
    }
}
