//! The view for text, which normalizes queries and returns strings.
//!
//! Each method does the same three things around the search of the same name on [`Dictionary`]. It
//! normalizes the query, it replaces each resulting word by its kept spellings if there are any,
//! and it converts the bytes to a string.

mod search;
mod spell;
mod string_type;
mod word_data;
mod words;

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

pub use string_type::Spelling;
pub use words::TextWords;

use super::{Dictionary, Storage};
use crate::error::Result;
use crate::query::Spellings;

/// A dictionary's searches for text, which [`Dictionary::text`] gives.
///
/// Each query is normalized as the words were, so whatever was inserted is also found. Results are
/// the stored words, as strings.
///
/// ```
/// use lexigraph::{BuildOptions, FuzzyOptions, Normalization};
///
/// let folding = BuildOptions::new().normalization(Normalization::NfcFoldCase);
/// let dict = folding.build(["London", "Łódź", "Lyon"])?;
/// let text = dict.text();
///
/// assert!(text.contains("London"));
/// assert_eq!(text.complete("LO").next().unwrap()?.word, "london");
/// assert_eq!(text.fuzzy("Lion", FuzzyOptions::new(1))?[0].word, "lyon");
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// If the dictionary [keeps spelling](crate::Info::keeps_spelling), results show the words as they
/// were inserted. A search that lists words gives one result for each spelling. A search that
/// returns a single word gives its first spelling. A word's spellings come by falling weight, and
/// in byte order where no weight tells them apart.
///
/// A result that is not UTF-8 is an error. For a dictionary that may have such words, use
/// [`bytes`](Self::bytes), which takes and returns bytes in place of strings.
pub struct TextView<'a, S: ?Sized = str, D = Storage> {
    dictionary: &'a Dictionary<D>,
    string_type: PhantomData<&'a S>,
}

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// The searches for text, which normalize queries and return strings. Calling this costs
    /// nothing.
    pub fn text(&self) -> TextView<'_, str, D> {
        TextView { dictionary: self, string_type: PhantomData }
    }
}

impl<'a, S: Spelling + ?Sized, D: AsRef<[u8]>> TextView<'a, S, D> {
    /// The same view, but taking and returning bytes. Queries that are UTF-8 are still normalized.
    pub fn bytes(self) -> TextView<'a, [u8], D> {
        TextView { dictionary: self.dictionary, string_type: PhantomData }
    }

    /// `query` as the dictionary would store it.
    #[inline]
    fn normalized(self, query: &S) -> Cow<'_, [u8]> {
        self.dictionary.contents.info.normalization.apply_bytes(query.as_ref())
    }

    /// The kept spellings of the `stored` word, or the word itself if it has none.
    #[inline]
    fn spellings_of(self, stored: Vec<u8>) -> Spellings<'a> {
        Spellings::of(self.dictionary.view(), stored)
    }

    fn first_spelling(self, stored: Option<Vec<u8>>) -> Result<Option<S::Owned>> {
        stored.and_then(|stored| self.spellings_of(stored).next()).map(S::from_vec).transpose()
    }

    /// Repeats each of `results` once for each spelling of its word.
    ///
    /// `word_of` finds the stored word inside a result. `with_word` makes a copy of the result that
    /// has one of the spellings in its place.
    fn with_kept_spellings<I: Iterator<Item = Result<T>>, T, U>(
        self,
        mut results: I,
        word_of: fn(&mut T) -> &mut Vec<u8>,
        with_word: fn(&T, S::Owned) -> U,
    ) -> impl Iterator<Item = Result<U>> + use<'a, S, D, I, T, U> {
        // The result that is being repeated, and its spellings that are still to come.
        let mut current: Option<(T, Spellings<'a>)> = None;
        std::iter::from_fn(move || {
            loop {
                if let Some((result, spellings)) = &mut current
                    && let Some(spelling) = spellings.next()
                {
                    return Some(S::from_vec(spelling).map(|word| with_word(result, word)));
                }
                let mut result = match results.next()? {
                    Ok(result) => result,
                    Err(error) => return Some(Err(error)),
                };
                let spellings = self.spellings_of(std::mem::take(word_of(&mut result)));
                current = Some((result, spellings));
            }
        })
    }
}

// Deriving these would ask the same of `S` and `D`.
impl<S: ?Sized, D> Copy for TextView<'_, S, D> {}

impl<S: ?Sized, D> Clone for TextView<'_, S, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized, D> fmt::Debug for TextView<'_, S, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TextView").field(self.dictionary).finish()
    }
}
