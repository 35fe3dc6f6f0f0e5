//! Set operations on dictionaries.

use super::{BuildOptions, Builder, Summary};
use crate::dictionary::{Dictionary, WordId};
use crate::error::{Error, Result};
use crate::input::Entry;
use crate::input::sort::{self, Run};
use crate::query::Words;

/// How [`merge`] combines dictionaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SetOperation {
    /// The words of any. Weights add up, and values are united.
    Union,
    /// The words of all. Weights add up, and values are united.
    Intersect,
    /// The words of the first that no other has, with the first one's weights and values.
    Subtract,
}

/// Combines `dictionaries` into a new one, streaming their words.
///
/// The result takes its normalization from them, not from `options`. It has ids if `options` or
/// they do, unless it is to be a cover.
///
/// ```
/// use lexigraph::{BuildOptions, Dictionary, SetOperation};
///
/// let plain = Dictionary::open("tests/golden/v1/fast.lxg")?;
/// let weighted = Dictionary::open("tests/golden/v1/fast-table.lxg")?;
/// let options = BuildOptions::default();
/// let (both, _) = lexigraph::merge(SetOperation::Intersect, [&plain, &weighted], options)?;
/// assert_eq!(both.get("cart")?.unwrap().weight(), Some(9));
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// # Errors
/// If the dictionaries were normalized differently, or as for [`Builder::finish`].
pub fn merge<'a, D: AsRef<[u8]> + 'a>(
    operation: SetOperation,
    dictionaries: impl IntoIterator<Item = &'a Dictionary<D>>,
    mut options: BuildOptions,
) -> Result<(Dictionary, Summary)> {
    let all: Vec<&Dictionary<D>> = dictionaries.into_iter().collect();
    let first = all
        .first()
        .ok_or_else(|| Error::request("there is nothing to merge", "give a dictionary"))?;
    options.normalization = first.info().normalization;
    if let Some(odd) = all.iter().find(|other| other.info().normalization != options.normalization)
    {
        let [theirs, ours] =
            [odd.info().normalization, options.normalization].map(crate::Normalization::name);
        let cause =
            format!("its normalization is {theirs}, but that of the first dictionary is {ours}");
        return Err(odd
            .view()
            .bounds()
            .blame(Error::request(cause, "build all with the same --raw and --fold-case")));
    }
    let (givers, excluders) =
        all.split_at(if operation == SetOperation::Subtract { 1 } else { all.len() });
    options.ids |= options.cover.is_none() && givers.iter().any(|giver| giver.info().has_ids);
    let mut builder = Builder::with_options(options);
    givers.iter().try_for_each(|giver| {
        builder.prepare_for(giver.info().has_weights, giver.info().has_values)
    })?;

    let mut copied = 0;
    if operation == SetOperation::Union {
        let runs = givers.iter().map(|giver| {
            Box::new(WordRun { words: giver.words(), word: Vec::new() }) as Box<dyn Run>
        });
        let mut next_ids = vec![0; givers.len()];
        sort::merge(runs.collect(), |index, _, entry| {
            (copied, next_ids[index]) = (copied + 1, next_ids[index] + 1);
            builder.copy(givers[index], entry.word, Some(WordId(next_ids[index] - 1)))
        })?;
    } else {
        let mut words = givers.iter().min_by_key(|giver| giver.len()).unwrap_or(first).words();
        while let Some(word) = words.next_word()? {
            if givers.iter().all(|giver| giver.contains(word))
                && !excluders.iter().any(|other| other.contains(word))
            {
                copied += 1;
                givers.iter().try_for_each(|giver| builder.copy(giver, word, None))?;
            }
        }
    }
    builder.entries = copied;
    builder.finish_with_summary()
}

impl Builder {
    /// Adds `word` with all that `from` holds for it. `id` is its id there, if that is known.
    fn copy<D: AsRef<[u8]>>(
        &mut self,
        from: &Dictionary<D>,
        word: &[u8],
        id: Option<WordId>,
    ) -> Result<()> {
        let stored = match id {
            _ if !from.info().has_weights && !from.info().has_values => None,
            Some(id) => from.get_by_id(id)?,
            None => from.get(word)?,
        };
        self.push(Entry {
            word,
            weight: stored.and_then(|stored| stored.weight()).unwrap_or(0),
            value: None,
        })?;
        stored
            .iter()
            .flat_map(|stored| stored.values())
            .try_for_each(|value| self.push(Entry { word, weight: 0, value: Some(value) }))
    }
}

struct WordRun<'a> {
    words: Words<'a>,
    word: Vec<u8>,
}

impl Run for WordRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        Ok(self.words.next_word()?.map(|word| sort::replace_word(&mut self.word, word)))
    }

    fn entry(&self) -> Entry<'_> {
        Entry::bare(&self.word)
    }
}
