//! The options of a build: what to make, and with which resources.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::cover_length::CoverLength;
use crate::error::{Argument, Error, Result, remedy};
use crate::format::Layout;
use crate::limits::MAX_KEY_BYTES;
use crate::minimize::Algorithm;
use crate::text::Normalization;

/// The default for [`BuildOptions::memory`]: 1 GiB.
const DEFAULT_MEMORY: usize = 1 << 30;

/// What a [`Builder`](crate::Builder) makes, and with which resources.
///
/// Each option is a public field, and has a setter of the same name. The bytes of the dictionary do
/// not depend on `algorithm`, `memory`, `threads` or `temp_dir`.
///
/// ```
/// use lexigraph::{BuildOptions, Layout, Normalization};
///
/// let options = BuildOptions::new().layout(Layout::Compact);
/// let dict = options.normalization(Normalization::NfcFoldCase).build(["Straße", "Weg"])?;
/// assert!(dict.text().contains("STRASSE"));
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// Needs the feature `build`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BuildOptions {
    /// How the file stores the automaton. Default: [`Layout::Fast`].
    pub layout: Layout,
    /// How the minimal automaton is computed. Default: [`Algorithm::Incremental`].
    pub algorithm: Algorithm,
    /// The form in which words are stored. Default: [`Normalization::None`], which keeps the bytes
    /// as they are given.
    pub normalization: Normalization,
    /// Whether each word gets an id, which is its rank in byte order. Weights and values imply
    /// ids, but records do not always. Default: `false`.
    pub ids: bool,
    /// Whether ids count the entries from 0 in the order in which they come. Each inserted word is
    /// one entry, and a word that comes twice is an error. This implies `ids`. Default: `false`.
    pub input_ids: bool,
    /// The names of the fields of [records](crate::Builder::insert_record). Default: the names of
    /// the columns that are read, or else the numbers from 1.
    pub fields: Vec<String>,
    /// Whether a dictionary that folds its words also stores their original spellings, and shows
    /// those in results. [`Normalization::FoldAll`] implies this. Without folding it does
    /// nothing, since the words are then their own spellings. Default: `false`.
    pub keep_spelling: bool,
    /// Whether the words are also stored backwards, which about doubles the file. The reversed
    /// words make fuzzy searches faster, and [suffixes](crate::Words::suffix) quick to find.
    /// Default: `false`.
    pub reversed: bool,
    /// Whether to store a minimal [cover automaton](crate::cover), and for which length. A cover
    /// gives the same answers and may be smaller, but can have no ids and no other data about its
    /// words. Default: `None`.
    pub cover: Option<CoverLength>,
    /// How many bytes of unsorted input are held in memory before they go to disk. Default: 1 GiB.
    pub memory: usize,
    /// How many threads may work at once. Default: one for each core.
    pub threads: Option<NonZeroUsize>,
    /// The folder for the input that does not fit in `memory`. Default: the system's temporary
    /// folder.
    pub temp_dir: Option<PathBuf>,
    /// A flag by which another thread can stop the build. Once the flag is set, the build fails at
    /// its next word or stage. Default: `None`.
    pub interrupt: Option<Arc<AtomicBool>>,
}

impl Default for BuildOptions {
    fn default() -> Self {
        Self {
            layout: Layout::default(),
            algorithm: Algorithm::default(),
            normalization: Normalization::default(),
            ids: false,
            input_ids: false,
            fields: Vec::new(),
            keep_spelling: false,
            reversed: false,
            cover: None,
            memory: DEFAULT_MEMORY,
            threads: None,
            temp_dir: None,
            interrupt: None,
        }
    }
}

impl BuildOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`layout`](field@Self::layout).
    #[must_use]
    pub fn layout(mut self, layout: Layout) -> Self {
        self.layout = layout;
        self
    }

    /// Sets [`algorithm`](field@Self::algorithm).
    #[must_use]
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Sets [`normalization`](field@Self::normalization).
    #[must_use]
    pub fn normalization(mut self, normalization: Normalization) -> Self {
        self.normalization = normalization;
        self
    }

    /// Sets [`ids`](field@Self::ids).
    #[must_use]
    pub fn ids(mut self, ids: bool) -> Self {
        self.ids = ids;
        self
    }

    /// Sets [`input_ids`](field@Self::input_ids).
    #[must_use]
    pub fn input_ids(mut self, input_ids: bool) -> Self {
        self.input_ids = input_ids;
        self
    }

    /// Sets [`fields`](field@Self::fields).
    #[must_use]
    pub fn fields(mut self, fields: impl IntoIterator<Item: Into<String>>) -> Self {
        self.fields = fields.into_iter().map(Into::into).collect();
        self
    }

    /// Sets [`keep_spelling`](field@Self::keep_spelling).
    #[must_use]
    pub fn keep_spelling(mut self, keep_spelling: bool) -> Self {
        self.keep_spelling = keep_spelling;
        self
    }

    /// Sets [`reversed`](field@Self::reversed).
    #[must_use]
    pub fn reversed(mut self, reversed: bool) -> Self {
        self.reversed = reversed;
        self
    }

    /// Sets [`cover`](field@Self::cover).
    #[must_use]
    pub fn cover(mut self, cover: CoverLength) -> Self {
        self.cover = Some(cover);
        self
    }

    /// Sets [`memory`](field@Self::memory).
    #[must_use]
    pub fn memory(mut self, memory: usize) -> Self {
        self.memory = memory;
        self
    }

    /// Sets [`threads`](field@Self::threads). The number 0 stands for one thread for each core.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = NonZeroUsize::new(threads);
        self
    }

    /// Sets [`temp_dir`](field@Self::temp_dir).
    #[must_use]
    pub fn temp_dir(mut self, temp_dir: impl Into<PathBuf>) -> Self {
        self.temp_dir = Some(temp_dir.into());
        self
    }

    /// Sets [`interrupt`](field@Self::interrupt).
    #[must_use]
    pub fn interrupt(mut self, interrupt: Arc<AtomicBool>) -> Self {
        self.interrupt = Some(interrupt);
        self
    }

    /// Fails if another thread has asked the build to stop.
    #[inline]
    pub(super) fn check_interrupt(&self) -> Result<()> {
        match &self.interrupt {
            Some(flag) if flag.load(Ordering::Relaxed) => {
                Err(Error::request("the build was interrupted", "start it again"))
            }
            _ => Ok(()),
        }
    }

    /// The options for an inner build, such as that of the reversed words. They have the memory,
    /// threads, folder and interrupt flag of these options, and are otherwise the defaults.
    pub(super) fn resources_only(&self) -> Self {
        Self {
            memory: self.memory,
            threads: self.threads,
            temp_dir: self.temp_dir.clone(),
            interrupt: self.interrupt.clone(),
            ..Self::default()
        }
    }

    /// Whether spellings are stored. Words that are not folded are their own spellings.
    pub(super) fn keeps_spelling(&self) -> bool {
        self.normalization == Normalization::FoldAll
            || (self.keep_spelling && self.normalization.folds())
    }

    /// The cover length beyond which words are left out, or `None` if all words are kept. Fails if
    /// that length exceeds the limit on a word.
    pub(super) fn max_word_length(&self) -> Result<Option<usize>> {
        match self.cover {
            Some(CoverLength::Bytes(length)) if length > MAX_KEY_BYTES => {
                let cause =
                    format!("the cover length {length} passes the limit of 16 MiB on a word");
                Err(Error::limit(cause, remedy!["choose a smaller ", Argument::COVER_LENGTH]))
            }
            Some(CoverLength::Bytes(length)) => Ok(Some(length)),
            _ => Ok(None),
        }
    }

    /// The folder for temporary files, or `None` if there is none to be had.
    pub(super) fn temp_folder(&self) -> Option<PathBuf> {
        match &self.temp_dir {
            Some(folder) => Some(folder.clone()),
            // Asking for the system's folder would panic on WebAssembly.
            None if cfg!(target_family = "wasm") => None,
            None => Some(std::env::temp_dir()),
        }
    }

    /// How many threads may work at once. The answer is at least 1.
    pub(super) fn thread_count(&self) -> usize {
        match self.threads {
            Some(threads) => threads.get(),
            None => std::thread::available_parallelism().map_or(1, NonZeroUsize::get),
        }
    }
}
