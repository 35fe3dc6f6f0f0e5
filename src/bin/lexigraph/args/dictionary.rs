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

    /// Fails now, rather than at the first query, if the dictionary has no ids.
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
    pub fn load(&self, bytes: Vec<u8>) -> lexigraph::Result<Dictionary<Vec<u8>>> {
        if self.no_verify {
            Dictionary::from_bytes_unverified(bytes)
        } else {
            Dictionary::from_bytes(bytes)
        }
    }

    pub fn open(&self, path: &Path) -> Outcome<Dictionary> {
        Ok(if self.no_verify { Dictionary::open_unverified(path) } else { Dictionary::open(path) }?)
    }
}
