//! [`Dictionary`], the public type for reading: opening a file, and what it says about itself.
//!
//! The other files here add its methods, each for one job. They are thin, and leave the work to
//! `query/`, `scan/` and `spell/`.
//!
//! | file | methods |
//! |---|---|
//! | `search.rs` | searches for words, in bytes |
//! | `word_data.rs`, `entry.rs` | ids, weights, values and records |
//! | `export.rs` | writing, and converting for other tools |
//! | `text/` | all queries once more, with normalization and strings |

mod entry;
#[cfg(feature = "build")]
mod export;
mod search;
mod storage;
mod text;
#[cfg(feature = "build")]
mod verify;
mod word_data;

use std::borrow::Cow;
use std::fs::File;
use std::path::Path;
use std::sync::OnceLock;
use std::{fmt, io};

pub use entry::{Entry, WordId};
pub use storage::Storage;
pub use text::{Spelling, TextView, TextWords};

use crate::error::{InFile, Result};
use crate::format::{Contents, Info, View};
use crate::spell::SpellingRules;

/// A compiled word list, which is searched where its bytes lie.
///
/// Most programs should search it through [`text`](Self::text), which normalizes each query as the
/// words were normalized, and returns strings. The searches directly on this type are the layer
/// beneath. They compare bytes exactly as they are given.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.lxg");
/// use lexigraph::{BuildOptions, Dictionary, Normalization};
///
/// let folding = BuildOptions::new().normalization(Normalization::NfcFoldCase);
/// folding.build(["cat", "dog"])?.write_to_path(&path)?;
///
/// let dict = Dictionary::open(&path)?;
/// assert!(dict.text().contains("Cat"));
/// assert!(dict.contains("cat") && !dict.contains("Cat"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// `D` is the type that holds the file's bytes. It is [`Storage`], unless the dictionary comes from
/// [`from_bytes`](Self::from_bytes).
///
/// A dictionary can be searched from many threads at once. Share it by reference or in an
/// [`Arc`](std::sync::Arc), since cloning a dictionary copies its `Storage`.
#[derive(Clone)]
pub struct Dictionary<D = Storage> {
    data: D,
    contents: Contents,
    /// The rules for checking spelling, which are read when they are first needed.
    spelling_rules: OnceLock<Box<SpellingRules>>,
}

impl Dictionary {
    /// Maps the file at `path` into memory, and checks its checksum. The path `-` reads standard
    /// input.
    ///
    /// **Nothing may change or truncate the file while it is open.** The map would change under the
    /// program, which is undefined behaviour and usually ends the program with SIGBUS. `cp`, `>`
    /// and [`std::fs::write`] all overwrite a file in place. Renaming another file over it is safe,
    /// and that is how this crate writes. If you cannot rule out overwriting, use
    /// [`read`](Self::read).
    ///
    /// # Errors
    /// If the file is missing, is not a dictionary, is damaged, or needs a later version of this
    /// crate.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let dictionary = Self::open_unverified(path)?;
        dictionary.view().check_checksum()?;
        Ok(dictionary)
    }

    /// Like [`open`](Self::open), but checks only the header, and so takes constant time.
    ///
    /// A damaged file may then give wrong answers or errors. It never causes a panic, undefined
    /// behaviour or an endless loop.
    ///
    /// # Errors
    /// As for `open`, except for damage past the header.
    pub fn open_unverified(path: impl AsRef<Path>) -> Result<Self> {
        Self::of_file(path.as_ref(), Storage::map)
    }

    /// Like [`open`](Self::open), but reads the whole file into memory. Whatever happens to the
    /// file afterwards does not matter.
    ///
    /// # Errors
    /// As for `open`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let dictionary = Self::of_file(path.as_ref(), Storage::read)?;
        dictionary.view().check_checksum()?;
        Ok(dictionary)
    }

    /// Opens `path`, and gets its bytes with `load`. The checksum is not checked.
    fn of_file(path: &Path, load: fn(File) -> io::Result<Storage>) -> Result<Self> {
        let storage = if path == Path::new("-") {
            Storage::read(io::stdin().lock())
        } else {
            File::open(path).and_then(load)
        };
        let mut dictionary = Self::from_bytes_unverified(storage.in_file(path)?).in_file(path)?;
        dictionary.contents.path = Some(path.to_owned());
        Ok(dictionary)
    }
}

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// Uses the bytes of a dictionary file, after checking their checksum. The bytes may be
    /// borrowed or owned, need no alignment, and are not copied.
    ///
    /// ```
    /// use lexigraph::Dictionary;
    ///
    /// let bytes: Vec<u8> = Dictionary::from_words(["cat"])?.as_bytes().to_vec();
    /// let dict = Dictionary::from_bytes(bytes)?;
    /// assert!(dict.contains("cat"));
    /// let bytes: Vec<u8> = dict.into_inner();
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the bytes are not a dictionary, are damaged, or need a later version of this crate.
    pub fn from_bytes(data: D) -> Result<Self> {
        let dictionary = Self::from_bytes_unverified(data)?;
        dictionary.view().check_checksum()?;
        Ok(dictionary)
    }

    /// Like [`from_bytes`](Self::from_bytes), but checks only the header, as
    /// [`open_unverified`](Dictionary::open_unverified) does.
    ///
    /// # Errors
    /// As for `from_bytes`, except for damage past the header.
    pub fn from_bytes_unverified(data: D) -> Result<Self> {
        let contents = Contents::read(data.as_ref())?;
        Ok(Self { data, contents, spelling_rules: OnceLock::new() })
    }

    /// Checks the checksum and the whole structure of the file. That takes time and memory in
    /// proportion to the automaton.
    ///
    /// # Errors
    /// If the file is damaged. The error names the first fault that was found.
    pub fn verify(&self) -> Result<()> {
        self.view().verify()?;
        #[cfg(feature = "build")]
        self.verify_cover_counts()?;
        #[cfg(feature = "build")]
        self.verify_reversed()?;
        Ok(())
    }

    /// What the dictionary says about itself: its counts, its layout, and what it stores.
    pub fn info(&self) -> Info {
        self.contents.info
    }

    /// The checksum that the header states, which tells one file from another without reading it.
    pub fn checksum(&self) -> u32 {
        self.view().stated_checksum()
    }

    /// The number of words.
    pub fn len(&self) -> u64 {
        self.contents.info.words
    }

    /// Whether there are no words.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes of the file.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        self.data.as_ref()
    }

    /// Gives back the value that holds the file's bytes.
    pub fn into_inner(self) -> D {
        self.data
    }

    /// `text` in the form in which this dictionary stores its words.
    pub fn normalize<'t>(&self, text: &'t str) -> Cow<'t, str> {
        self.contents.info.normalization.apply(text)
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        View { file: self.as_bytes(), contents: &self.contents }
    }
}

impl<D: AsRef<[u8]>> AsRef<[u8]> for Dictionary<D> {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl<D> fmt::Debug for Dictionary<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Dictionary").field(&self.contents.info).finish()
    }
}
