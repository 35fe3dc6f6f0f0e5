//! The runs that are on disk, kept few enough to be open at once.
//!
//! They are merged as digits carry: 32 spilled runs become one of level 1, 32 of those one of
//! level 2. So an entry is rewritten only a logarithmic number of times.

use std::path::{Path, PathBuf};

use super::merge::SortedRun;
use super::run_file::RunFile;
use crate::error::Result;

/// So many files of one level are merged into one.
const FAN_IN: usize = 32;

pub(super) struct RunLevels {
    folder: PathBuf,
    /// The files of each level, fewer than [`FAN_IN`].
    levels: Vec<Vec<RunFile>>,
}

impl RunLevels {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, levels: Vec::new() }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn is_empty(&self) -> bool {
        self.levels.is_empty()
    }

    pub fn add(&mut self, mut file: RunFile) -> Result<()> {
        for files in &mut self.levels {
            files.push(file);
            if files.len() < FAN_IN {
                return Ok(());
            }
            let runs = files.iter().map(|file| file.read(&self.folder));
            file = RunFile::write(&self.folder, runs.collect::<Result<_>>()?)?;
            files.clear();
        }
        self.levels.push(vec![file]);
        Ok(())
    }

    pub fn read(&self) -> Result<Vec<Box<dyn SortedRun + '_>>> {
        self.levels.iter().flatten().map(|file| file.read(&self.folder)).collect()
    }
}
