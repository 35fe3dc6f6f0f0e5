//! The front door for reading: opening a dictionary, and what it says about itself.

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

/// A compiled word list, searched in place.
///
/// `D` holds the file's bytes. It is [`Storage`] unless the dictionary comes from
/// [`from_bytes`](Self::from_bytes). Search it through [`text`](Self::text), which normalizes
/// queries as the words were and gives strings. The methods here are the layer beneath, and
/// compare bytes as they are.
///
/// ```
/// let dict = lexigraph::Dictionary::open("tests/golden/v1/fast-folded.lxg")?;
/// assert!(dict.text().contains("Cat"));
/// assert_eq!(dict.contains_many(&["cat", "Cat"]), [true, false]);
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub struct Dictionary<D = Storage> {
    data: D,
    contents: Contents,
    /// Read when spelling is first checked.
    spelling_rules: OnceLock<Box<SpellingRules>>,
}

impl Dictionary {
    /// Maps the file at `path` and checks its checksum. `-` reads standard input.
    ///
    /// **Nothing may change or truncate the file while it is open.** The map would change under the
    /// program, which is undefined behaviour, and usually ends it with SIGBUS. `cp`, `>` and
    /// [`std::fs::write`] all overwrite in place. Renaming another file over it is safe, and that
    /// is how this crate writes. If you cannot rule the others out, use [`read`](Self::read).
    ///
    /// # Errors
    /// If the file is missing, no dictionary, damaged, or from a later version.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let dictionary = Self::open_unverified(path)?;
        dictionary.view().check_checksum()?;
        Ok(dictionary)
    }

    /// Like [`open`](Self::open), but reads the header only, in constant time.
    ///
    /// A damaged file may then give wrong answers or errors, but never a panic, undefined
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

    fn of_file(path: &Path, load: fn(File) -> io::Result<Storage>) -> Result<Self> {
        let storage = match path == Path::new("-") {
            true => Storage::read(io::stdin().lock()),
            false => File::open(path).and_then(load),
        };
        let mut dictionary = Self::from_bytes_unverified(storage.in_file(path)?).in_file(path)?;
        dictionary.contents.path = Some(path.to_owned());
        Ok(dictionary)
    }
}

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// Uses borrowed or owned bytes of any alignment, without copying, after checking their
    /// checksum.
    ///
    /// # Errors
    /// If the bytes are no dictionary, damaged, or from a later version.
    pub fn from_bytes(data: D) -> Result<Self> {
        let dictionary = Self::from_bytes_unverified(data)?;
        dictionary.view().check_checksum()?;
        Ok(dictionary)
    }

    /// Is to [`from_bytes`](Self::from_bytes) as [`open_unverified`](Dictionary::open_unverified)
    /// is to `open`.
    ///
    /// # Errors
    /// As for `from_bytes`, except for damage past the header.
    pub fn from_bytes_unverified(data: D) -> Result<Self> {
        let contents = Contents::read(data.as_ref())?;
        Ok(Self { data, contents, spelling_rules: OnceLock::new() })
    }

    /// Checks the checksum and the whole structure, in time and memory linear in the automaton.
    ///
    /// # Errors
    /// Names the first fault found.
    pub fn verify(&self) -> Result<()> {
        self.view().verify()?;
        #[cfg(feature = "build")]
        self.verify_cover_counts()?;
        #[cfg(feature = "build")]
        self.verify_reversed()?;
        Ok(())
    }

    /// Counts, layout and features.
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
