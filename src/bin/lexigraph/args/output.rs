//! The dictionary to write.

use std::path::PathBuf;

use lexigraph::{BuildOptions, CoverLength, Dictionary, Layout, Summary};

use super::{ResourceArgs, choice};
use crate::outcome::{Answer, Outcome};
use crate::report::{self, counted};
use crate::save::{protect_terminal, save};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The dictionary to write, usually NAME.lxg
    #[arg(short = 'o', long = "output", value_name = "DICT", id = "output")]
    pub path: PathBuf,
    /// The quickest lookups, or the smallest file
    #[arg(long, default_value = "fast", value_parser = choice::<Layout>())]
    layout: Layout,
    /// Store ids, for `id` and `word`: ranks in byte order, or with =input places in the input.
    /// Weights and values imply them
    #[arg(long, value_name = "ORDER", require_equals = true, value_parser = ["input"])]
    ids: Option<Option<String>>,
    /// Also store the words read backwards, for faster `fuzzy` and `list --suffix`
    #[arg(long)]
    reversed: bool,
    /// Store a minimal cover automaton; =L leaves out words of more than L bytes
    #[arg(long, value_name = "L", require_equals = true)]
    cover: Option<Option<usize>>,
    #[command(flatten)]
    resources: ResourceArgs,
}

impl OutputArgs {
    /// The options of these flags. It fails before any work is done if the output is a terminal.
    pub fn options(&self) -> Outcome<BuildOptions> {
        protect_terminal(&self.path)?;
        let mut options = self.resources.options();
        options.layout = self.layout;
        options.ids = self.ids.is_some();
        options.input_ids = matches!(self.ids, Some(Some(_)));
        options.reversed = self.reversed;
        options.cover =
            self.cover.map(|length| length.map_or(CoverLength::LongestWord, CoverLength::Bytes));
        Ok(options)
    }

    /// Writes `dictionary`, and prints its `summary` on standard error.
    pub fn write(&self, dictionary: &Dictionary, summary: &Summary) -> Outcome {
        save(&self.path, dictionary.as_bytes())?;
        let info = summary.info;
        if info.words == 0 {
            report::warn("there are no words, so the dictionary is empty");
        }
        report::note(format!(
            "{}: {} ({}), {}, {}, {}",
            self.path.display(),
            counted(info.words, "word"),
            counted(summary.duplicates, "duplicate"),
            counted(info.states, "state"),
            counted(info.transitions, "transition"),
            counted(info.bytes, "byte"),
        ));
        if let Some(length) = info.cover_length {
            let left_out = summary
                .left_out
                .map_or("countless words".to_owned(), |count| counted(count, "word"));
            report::note(format!(
                "cover up to {}: saved {} of {}, left out {left_out} longer than that",
                counted(length as u64, "byte"),
                report::grouped(summary.minimal_states - info.states),
                counted(summary.minimal_states, "state"),
            ));
        }
        Ok(Answer::Yes)
    }
}
