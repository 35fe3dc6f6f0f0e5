//! The dictionary to search.

use std::path::{Path, PathBuf};

use lexigraph::{Dictionary, WordId};

use crate::outcome::Outcome;

#[derive(clap::Args)]
pub struct DictionaryArgs {
    /// The dictionary
    #[arg(value_name = "DICT")]
    pub path: PathBuf,
    #[command(flatten)]
    verify: VerifyArgs,
}

impl DictionaryArgs {
    pub fn open(&self) -> Outcome<Dictionary> {
        self.verify.open(&self.path)
    }

    /// Opens the dictionary, and fails at once if it has no ids. Otherwise the error would wait for
    /// the first query on standard input.
    pub fn open_with_ids(&self) -> Outcome<Dictionary> {
        let dictionary = self.open()?;
        dictionary.get_by_id(WordId(0))?;
        Ok(dictionary)
    }
}

#[derive(clap::Args)]
pub struct VerifyArgs {
    /// Skip the checksum, so that a huge dictionary opens at once
    #[arg(long)]
    no_verify: bool,
}

impl VerifyArgs {
    /// Opens a dictionary whose `bytes` have been read already.
    pub fn load(&self, bytes: Vec<u8>) -> lexigraph::Result<Dictionary<Vec<u8>>> {
        if self.no_verify {
            Dictionary::from_bytes_unverified(bytes)
        } else {
            Dictionary::from_bytes(bytes)
        }
    }

    pub fn open(&self, path: &Path) -> Outcome<Dictionary> {
        let dictionary =
            if self.no_verify { Dictionary::open_unverified(path) } else { Dictionary::open(path) };
        Ok(dictionary?)
    }
}
