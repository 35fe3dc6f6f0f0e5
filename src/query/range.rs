//! Ranges of keys in byte order.

use std::fmt;
use std::ops::{Bound, RangeBounds};

use crate::text::Shown;

/// The keys from `from`, inclusive, to `to`, exclusive. If `to` is `None`, the range has no end.
/// The default is the range of all keys.
///
/// Every other kind of bound can be put in this form, because the key that directly follows `k` is
/// `k` with a NUL byte appended. So `..="cat"` becomes `.."cat\0"`.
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

    /// The keys that start with `prefix`. For `cat`, that is `"cat".."cau"`.
    pub fn prefix(prefix: &[u8]) -> Self {
        // The end is the prefix with its last byte raised by one. Bytes of FF cannot be raised, and
        // are dropped first. If nothing else is left, the range has no end.
        let to = prefix.iter().rposition(|&byte| byte < 0xFF).map(|last| {
            let mut end = prefix[..=last].to_vec();
            end[last] += 1;
            end
        });
        Self { from: prefix.to_vec(), to }
    }

    /// Keeps only the keys that are also in `other`.
    pub fn narrow(&mut self, other: Self) {
        if other.from > self.from {
            self.from = other.from;
        }
        self.to = match (self.to.take(), other.to) {
            (Some(own), Some(other)) => Some(own.min(other)),
            (own, other) => own.or(other),
        };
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
