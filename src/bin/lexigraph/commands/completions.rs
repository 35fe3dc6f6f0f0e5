//! `lexigraph completions`

use clap::CommandFactory;

use crate::outcome::{Answer, Outcome};
use crate::results::print;

/// Print a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph completions bash > \
     ~/.local/share/bash-completion/completions/lexigraph")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "lexigraph", &mut script);
        print(script)?;
        Ok(Answer::Yes)
    }
}
