//! The report of a finished build.

use crate::format::Info;

/// What a build did. [`Builder::finish_with_summary`](crate::Builder::finish_with_summary) and
/// [`merge`](crate::merge) return it.
///
/// ```
/// let mut builder = lexigraph::Builder::new();
/// for word in ["tap", "top", "tap"] {
///     builder.insert(word)?;
/// }
/// let (_dict, summary) = builder.finish_with_summary()?;
/// assert_eq!(summary.info.words, 2);
/// assert_eq!(summary.duplicates, 1);
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// Needs the feature `build`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The description of the dictionary that was made.
    pub info: Info,
    /// How many entries repeated an earlier word.
    pub duplicates: u64,
    /// How many words were left out for being longer than the cover length. `None` stands for
    /// infinitely many, or for more than a `u64` counts.
    pub left_out: Option<u64>,
    /// How many states the minimal automaton has, counting those that were split to tell records
    /// apart. A cover may have fewer.
    pub minimal_states: u64,
}
