//! The dictionary to write.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use lexigraph::{BuildOptions, Dictionary, Layout, Summary};

use super::{ResourceArgs, choice};
use crate::outcome::{Answer, Outcome};
use crate::report::{self, counted};
use crate::save::{is_standard_stream, save};

const LAYOUTS: &[(&str, Layout)] = &[("fast", Layout::Fast)];

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The dictionary to write, usually NAME.lxg
    #[arg(short = 'o', long = "output", value_name = "DICT", id = "output")]
    pub path: PathBuf,
    /// The quickest lookups, or the smallest file
    #[arg(long, default_value = "fast", value_parser = choice(LAYOUTS))]
    layout: Layout,
    #[command(flatten)]
    resources: ResourceArgs,
}

impl OutputArgs {
    pub fn options(&self) -> Outcome<BuildOptions> {
        if is_standard_stream(&self.path) && io::stdout().is_terminal() {
            return Err(
                "a dictionary is binary, and standard output is a terminal; name a file after -o"
                    .to_owned()
                    .into(),
            );
        }
        let mut options = self.resources.options();
        options.layout = self.layout;
        Ok(options)
    }

    /// Writes `dictionary`, and tells what it holds.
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
        Ok(Answer::Yes)
    }
}
