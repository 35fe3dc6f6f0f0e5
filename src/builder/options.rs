//! What to build, and what came of it.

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

/// What a [`Builder`](crate::Builder) makes, and with which resources.
///
/// The bytes of the dictionary do not depend on `algorithm`, `memory`, `threads` or `temp_dir`.
///
/// ```
/// use lexigraph::{BuildOptions, Layout, Normalization};
///
/// let options = BuildOptions::new().layout(Layout::Compact);
/// let dict = options.normalization(Normalization::NfcFoldCase).build(["Straße", "Weg"])?;
/// assert!(dict.text().contains("STRASSE"));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BuildOptions {
    /// How the file stores the automaton. Default: fast.
    pub layout: Layout,
    /// How the minimal automaton is reached. Default: incrementally.
    pub algorithm: Algorithm,
    /// The form in which words are stored. Default: bytes as given.
    pub normalization: Normalization,
    /// Stores ids even without weights or values, which imply them. Default: no.
    pub ids: bool,
    /// Ids count the entries in the order in which they come, from 0. Each call that inserts is an
    /// entry, and a word that comes twice is an error. It implies `ids`. Default: no.
    pub input_ids: bool,
    /// The names of the fields of [records](crate::Builder::insert_record). Default: those of the
    /// columns that are read, or else numbers from 1.
    pub fields: Vec<String>,
    /// If words are folded, also stores how each was spelled, so that results show them so.
    /// [`Normalization::FoldAll`] implies it. Default: no.
    pub keep_spelling: bool,
    /// Also stores the words read backwards, which about doubles the file. That makes fuzzy
    /// searches faster, and [suffixes](crate::Words::suffix) quick to find. Default: no.
    pub reversed: bool,
    /// Stores a minimal cover automaton, which answers alike and may be smaller. Default: no.
    pub cover: Option<CoverLength>,
    /// How many bytes of unsorted input are held before they go to disk. Default: 1 GiB.
    pub memory: usize,
    /// How many threads may work at once. Default: one for each core.
    pub threads: Option<NonZeroUsize>,
    /// Where input beyond `memory` goes. Default: the system's temporary folder.
    pub temp_dir: Option<PathBuf>,
    /// Once another thread sets this, the build fails at its next word or stage. Default: none.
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
            memory: 1 << 30,
            threads: None,
            temp_dir: None,
            interrupt: None,
        }
    }
}

impl BuildOptions {
    /// The defaults. Each setter changes one.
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

    /// Sets [`threads`](field@Self::threads); 0 stands for one for each core.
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

    #[inline]
    pub(super) fn check_interrupt(&self) -> Result<()> {
        match &self.interrupt {
            Some(flag) if flag.load(Ordering::Relaxed) => {
                Err(Error::request("the build was interrupted", "start it again"))
            }
            _ => Ok(()),
        }
    }

    /// The defaults, with the memory, threads, folder and interrupt of these.
    pub(super) fn resources(&self) -> Self {
        Self {
            memory: self.memory,
            threads: self.threads,
            temp_dir: self.temp_dir.clone(),
            interrupt: self.interrupt.clone(),
            ..Self::default()
        }
    }

    pub(super) fn keeps_spelling(&self) -> bool {
        self.normalization == Normalization::FoldAll
            || (self.keep_spelling && self.normalization.folds())
    }

    /// The length beyond which words are left out, if there is one.
    pub(super) fn cut_length(&self) -> Result<Option<usize>> {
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

    /// `None` on WebAssembly, unless one is given: asking for the system's would panic there.
    pub(super) fn temp_folder(&self) -> Option<PathBuf> {
        self.temp_dir.clone().or_else(|| cfg!(not(target_family = "wasm")).then(std::env::temp_dir))
    }

    pub(super) fn thread_count(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }
}
