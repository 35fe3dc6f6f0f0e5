//! Keeping the runs on disk few enough that all can be open at once.
//!
//! Runs are merged the way that digits carry in counting. A newly spilled run has level 0. When a
//! level has 32 runs, they are merged into one run of the next level. So an entry is rewritten only
//! a logarithmic number of times.
//!
//! | runs spilled | left at level 0 | at level 1 | at level 2 |
//! |--:|--:|--:|--:|
//! | 31 | 31 | | |
//! | 32 | 0 | 1 | |
//! | 70 | 6 | 2 | |
//! | 1,024 | 0 | 0 | 1 |

use std::path::{Path, PathBuf};

use super::merge::SortedRun;
use super::run_file::RunFile;
use crate::error::Result;

/// How many runs of one level are merged into one run of the next.
const FAN_IN: usize = 32;

/// All the runs that a sorter has on disk.
pub(super) struct RunLevels {
    /// The folder of the temporary files.
    folder: PathBuf,
    /// The runs of each level, from level 0 up. Each level has fewer than [`FAN_IN`].
    levels: Vec<Vec<RunFile>>,
}

impl RunLevels {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, levels: Vec::new() }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Whether no run has been added yet.
    pub fn is_empty(&self) -> bool {
        self.levels.is_empty()
    }

    /// Adds a newly spilled run at level 0, and merges each level that fills up as a result.
    pub fn add(&mut self, spilled: RunFile) -> Result<()> {
        let mut carry = spilled;
        for level in &mut self.levels {
            level.push(carry);
            if level.len() < FAN_IN {
                return Ok(());
            }
            let runs = level.iter().map(|file| file.read(&self.folder)).collect::<Result<_>>()?;
            carry = RunFile::write(&self.folder, runs)?;
            level.clear();
        }
        self.levels.push(vec![carry]);
        Ok(())
    }

    /// A reader for every run of every level.
    pub fn read(&self) -> Result<Vec<Box<dyn SortedRun + '_>>> {
        self.levels.iter().flatten().map(|file| file.read(&self.folder)).collect()
    }
}
