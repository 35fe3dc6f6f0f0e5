//! Looking up a word's data. These methods take bytes, and do not normalize.

use super::{Dictionary, Entry, WordId};
use crate::error::{Error, Result, Setting, remedy};
use crate::format::{View, with_graph};
use crate::query::{Records, rank};

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// The id of `word`; `None` if it is not in the dictionary.
    ///
    /// # Errors
    /// If the dictionary has no ids, or turns out to be damaged.
    #[inline]
    pub fn id(&self, word: impl AsRef<[u8]>) -> Result<Option<WordId>> {
        Ok(self.get(word)?.map(|entry| entry.id()))
    }

    /// The word with `id`; `None` if there are not that many.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn word(&self, id: WordId) -> Result<Option<Vec<u8>>> {
        let Some(Entry { view, rank }) = self.get_by_id(id)? else { return Ok(None) };
        with_graph!(view, graph => rank::word_of(graph, view.bounds(), rank)).map(Some)
    }

    /// The id, weight and values of `word`; `None` if it is not in the dictionary.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    #[inline]
    pub fn get(&self, word: impl AsRef<[u8]>) -> Result<Option<Entry<'_>>> {
        Entry::of(self.view_with_ids()?, word.as_ref())
    }

    /// The weight and values of the word with `id`; `None` if there are not that many.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn get_by_id(&self, id: WordId) -> Result<Option<Entry<'_>>> {
        let view = self.view_with_ids()?;
        (id.0 < self.len()).then(|| Entry::new(view, view.rank_of_id(id.0))).transpose()
    }

    /// The names of the fields of the dictionary's records. There are none if it has no records.
    pub fn fields(&self) -> Vec<String> {
        let names = self.contents.records.iter().flat_map(|records| records.names(self.as_bytes()));
        names.map(|name| String::from_utf8_lossy(name).into_owned()).collect()
    }

    /// The records of `word`. There are none if the word is not in the dictionary.
    ///
    /// Records do not need ids. A dictionary with records has ids only if the builder happened to
    /// store some field by rank. To be certain of ids, build with `--ids` or `BuildOptions::ids`.
    #[inline]
    pub fn records<'a>(&'a self, word: &'a (impl AsRef<[u8]> + ?Sized)) -> Records<'a> {
        Records::find(self.view(), self.contents.records.as_ref(), word.as_ref().into())
    }

    /// The view, or the error that tells how to build a dictionary with ids.
    #[inline]
    fn view_with_ids(&self) -> Result<View<'_>> {
        let view = self.view();
        if view.info().has_ids {
            return Ok(view);
        }
        Err(view.bounds().name_file(Error::request(
            "the dictionary has no ids",
            remedy!["build it with ", Setting::Ids.on()],
        )))
    }
}
