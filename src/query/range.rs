//! Ranges of keys in byte order.

use std::fmt;
use std::ops::{Bound, RangeBounds};

use crate::text::Shown;

/// The keys from `from`, inclusive, to `to`, exclusive. Every other kind of bound becomes one of
/// these, since the key after `k` is `k` and a NUL byte.
#[derive(Clone, Default)]
pub(crate) struct KeyRange {
    pub from: Vec<u8>,
    pub to: Option<Vec<u8>>,
}

impl KeyRange {
    pub fn new<K: AsRef<[u8]>>(range: impl RangeBounds<K>) -> Self {
        let after = |key: &K| [key.as_ref(), &[0]].concat();
        let from = match range.start_bound() {
            Bound::Included(key) => key.as_ref().to_vec(),
            Bound::Excluded(key) => after(key),
            Bound::Unbounded => Vec::new(),
        };
        let to = match range.end_bound() {
            Bound::Included(key) => Some(after(key)),
            Bound::Excluded(key) => Some(key.as_ref().to_vec()),
            Bound::Unbounded => None,
        };
        Self { from, to }
    }

    /// The keys that start with `prefix`.
    pub fn prefix(prefix: &[u8]) -> Self {
        let raised = |last: usize| [&prefix[..last], &[prefix[last] + 1]].concat();
        Self { from: prefix.to_vec(), to: prefix.iter().rposition(|&byte| byte < 0xFF).map(raised) }
    }

    /// Keeps the keys that are in `other` too.
    pub fn narrow(&mut self, other: Self) {
        self.from = other.from.max(std::mem::take(&mut self.from));
        self.to = self.to.take().into_iter().chain(other.to).min();
    }

    pub fn contains(&self, key: &[u8]) -> bool {
        *self.from <= *key && self.to.as_deref().is_none_or(|to| key < to)
    }

    pub fn is_empty(&self) -> bool {
        self.to.as_ref().is_some_and(|to| *to <= self.from)
    }
}

impl fmt::Debug for KeyRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}..", Shown(&self.from))?;
        self.to.as_ref().map_or(Ok(()), |to| Shown(to).fmt(f))
    }
}
