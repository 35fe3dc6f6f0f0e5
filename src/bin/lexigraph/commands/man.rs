//! `lexigraph man`

use std::path::PathBuf;

use clap::CommandFactory;

use crate::outcome::{Answer, Outcome};
use crate::results::print;

/// Print the manual page, or write one for each command
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  lexigraph man | man -l -\n  lexigraph man --output-dir \
     ~/.local/share/man/man1")]
pub struct Man {
    /// Write all pages into this folder
    #[arg(long, value_name = "FOLDER")]
    output_dir: Option<PathBuf>,
}

impl Man {
    pub fn run(self) -> Outcome {
        let command = crate::Cli::command();
        if let Some(folder) = &self.output_dir {
            let written = std::fs::create_dir_all(folder)
                .and_then(|()| clap_mangen::generate_to(command, folder));
            written.map_err(|error| lexigraph::Error::from(error).in_file(folder))?;
        } else {
            let mut page = Vec::new();
            clap_mangen::Man::new(command).render(&mut page).map_err(lexigraph::Error::from)?;
            print(page)?;
        }
        Ok(Answer::Yes)
    }
}
