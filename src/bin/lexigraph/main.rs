//! The `lexigraph` command. It parses arguments, calls the library and prints the results.
//!
//! | module | its job |
//! |---|---|
//! | `commands` | one file for each command, with its flags and its `run` |
//! | `args` | the groups of flags that several commands share |
//! | `results`, `report` | standard output for programs, and standard error for people |
//! | `load`, `save` | reading automata, and writing files safely |
//! | `outcome` | errors and the exit status |
//!
//! The doc comments on commands and on their fields are the text of `--help`.

mod args;
mod commands;
mod data_kind;
mod load;
mod outcome;
mod plot;
mod progress;
mod report;
mod results;
mod save;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use outcome::{Answer, Failure};

/// Compiles word lists into minimal automata, and searches them straight from a memory map.
#[derive(Parser)]
#[command(
    name = "lexigraph",
    version,
    max_term_width = 100,
    after_help = "Example:\n  lexigraph build words.txt -o words.lxg\n  \
                  lexigraph lookup words.lxg cat\n\n\
                  `lexigraph help COMMAND` has the flags of each, with examples.\n\
                  Exit status: 0 yes or done, 1 no, 2 error. A file named - is standard input."
)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    let arguments = commands::grouped_by_job(Cli::command()).get_matches();
    let cli = Cli::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    match cli.command.run() {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(Failure::Error(message)) => {
            report::note(format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
