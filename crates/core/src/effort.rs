//! The count of work that bounds each search.

/// What a construction may still spend. Functions that take one return `None` when it runs out.
pub(crate) struct Effort(pub usize);

impl Effort {
    pub fn spend(&mut self, effort: usize) -> Option<()> {
        let left = self.0.checked_sub(effort);
        self.0 = left.unwrap_or(0);
        left.map(drop)
    }
}
