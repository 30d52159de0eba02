//! A cache of the one latest value.

use std::cell::RefCell;

pub struct Memo<K, V>(RefCell<Option<(K, V)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(RefCell::new(None))
    }
}

impl<K: PartialEq + Clone, V: Clone> Memo<K, V> {
    pub fn clear(&self) {
        self.0.take();
    }

    pub fn get(&self, key: &K, make: impl FnOnce() -> V) -> V {
        // A value for another key is dropped before the new one is made.
        let kept = self.0.take().filter(|(kept, _)| kept == key);
        let (key, value) = kept.unwrap_or_else(|| (key.clone(), make()));
        self.0.replace(Some((key, value.clone())));
        value
    }
}
