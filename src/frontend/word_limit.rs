//! Limiting a listing to a number of words, where one word may give several results.

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::text::Normalization;

/// Counts words against a limit, such as the command's `--top` or `--limit`.
///
/// A dictionary that keeps spellings gives one result for each spelling of a word. If it folds
/// `Polish` and `polish` to one word, a limit of 1 lets both through, because they are one word.
/// The spellings of a word must come one after another, as they do from every query.
///
/// ```
/// use lexigraph::frontend::WordLimit;
/// use lexigraph::{BuildOptions, Normalization};
///
/// let options = BuildOptions::new().normalization(Normalization::FoldAll);
/// let dict = options.build(["Polish", "polish", "pollen"])?;
/// let mut limit = WordLimit::new(&dict, 1);
/// assert!(limit.admits(b"Polish"));
/// assert!(limit.admits(b"polish"));
/// assert!(!limit.admits(b"pollen"));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordLimit {
    /// What turns a spelling into its word. `None` if each result is a word of its own.
    normalization: Option<Normalization>,
    words_left: u64,
    /// The word of the last result, if the dictionary keeps spellings.
    last_word: Option<Vec<u8>>,
}

impl WordLimit {
    /// A limit of `words` words on results from `dictionary`.
    pub fn new<D: AsRef<[u8]>>(dictionary: &Dictionary<D>, words: u64) -> Self {
        let info = dictionary.info();
        let normalization = info.keeps_spelling.then_some(info.normalization);
        Self { normalization, words_left: words, last_word: None }
    }

    /// The first of `results`, as far as they are within the limit. `spelling_of` gives a result's
    /// spelling. Errors are passed on, and do not count.
    pub fn apply<T, I: Iterator<Item = Result<T>>>(
        mut self,
        mut results: I,
        spelling_of: fn(&T) -> &[u8],
    ) -> impl Iterator<Item = Result<T>> + use<T, I> {
        let next = move || {
            // Finding a result may be slow, so none is asked for that cannot be admitted.
            if !self.may_admit() {
                return None;
            }
            match results.next()? {
                Ok(found) if !self.admits(spelling_of(&found)) => None,
                result => Some(result),
            }
        };
        std::iter::from_fn(next).fuse()
    }

    /// Whether another result could be within the limit: as a new word, or as one more spelling of
    /// the last word.
    pub fn may_admit(&self) -> bool {
        self.words_left > 0 || self.last_word.is_some()
    }

    /// Counts the next result, which has this `spelling`, and says whether it is within the limit.
    /// The caller stops at the first result that is not.
    pub fn admits(&mut self, spelling: &[u8]) -> bool {
        if let Some(normalization) = self.normalization {
            let word = normalization.apply_bytes(spelling);
            if self.last_word.as_deref() == Some(&*word) {
                return true;
            }
            self.last_word = Some(word.into_owned());
        }
        if self.words_left == 0 {
            return false;
        }
        self.words_left -= 1;
        true
    }
}
