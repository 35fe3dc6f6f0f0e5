//! How to build: the algorithm, memory and threads.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use lexigraph::BuildOptions;
use lexigraph::frontend::parse_size;
use lexigraph::minimize::Algorithm;

use super::{choice, parser};

#[derive(clap::Args)]
#[command(next_help_heading = "Resources (the result is the same)")]
pub struct ResourceArgs {
    /// How to reach the minimal automaton; all but the first minimize an explicit trie
    #[arg(long, default_value = "incremental", value_parser = choice::<Algorithm>())]
    algorithm: Algorithm,
    /// Unsorted input beyond this much is sorted on disk (K, M or G)
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = parser(parse_size))]
    memory: usize,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = parse_threads)]
    threads: Option<NonZeroUsize>,
    /// Where to sort on disk [default: the system's temporary folder]
    #[arg(long, value_name = "FOLDER")]
    temp_dir: Option<PathBuf>,
}

impl ResourceArgs {
    pub fn options(&self) -> BuildOptions {
        let mut options = BuildOptions::default();
        options.algorithm = self.algorithm;
        options.memory = self.memory;
        options.threads = self.threads;
        options.temp_dir.clone_from(&self.temp_dir);
        options
    }
}

fn parse_threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "give a number from 1")
}
