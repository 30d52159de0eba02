//! Finds known names at the start of text that has no spaces.

use rustc_hash::{FxHashMap, FxHashSet};

/// Longer names are not looked for, which keeps a scan of the text linear.
const LONGEST_NAME: usize = 256;

#[derive(Clone, Debug, Default)]
pub(crate) struct Trie {
    /// Node 0 is the root.
    edges: FxHashMap<(u32, u8), u32>,
    ends: FxHashSet<u32>,
}

impl Trie {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut trie = Trie::default();
        names.into_iter().for_each(|name| trie.insert(name));
        trie
    }

    pub fn insert(&mut self, name: &str) {
        if name.len() <= LONGEST_NAME {
            let end = name.bytes().fold(0, |node, byte| {
                let next = self.edges.len() as u32 + 1;
                *self.edges.entry((node, byte)).or_insert(next)
            });
            self.ends.insert(end);
        }
    }

    /// The lengths in bytes of the names that `text` starts with, shortest first.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = usize> + 'a {
        text.bytes()
            .scan(0, |node, byte| {
                *node = *self.edges.get(&(*node, byte))?;
                Some(*node)
            })
            .zip(1..)
            .filter_map(|(node, length)| self.ends.contains(&node).then_some(length))
    }
}
