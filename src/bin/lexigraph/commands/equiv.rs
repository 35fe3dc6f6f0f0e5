//! `lexigraph equiv`

use std::path::{Path, PathBuf};

use crate::args::{AttInputArgs, VerifyArgs};
use crate::outcome::{Answer, Outcome};
use crate::results::{Results, Terminator};
use crate::{load, report};

/// Check that two files have the same words; else print one that differs, and exit 1
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph equiv words.lxg words.att --dialect foma")]
pub struct Equiv {
    /// A dictionary or AT&T text
    a: PathBuf,
    /// Another
    b: PathBuf,
    #[command(flatten)]
    terminator: Terminator,
    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    att: AttInputArgs,
}

impl Equiv {
    pub fn run(self) -> Outcome {
        let options = self.att.options()?;
        let read = |path: &Path| {
            load::automaton(path, &options, &self.verify, |input| Ok(input.read_att(&options)?))
        };
        let Some(difference) = read(&self.a)?.difference(&read(&self.b)?)? else {
            report::note("the languages are the same");
            return Ok(Answer::Yes);
        };
        Results::with(self.terminator, |results| results.word(&difference.word))?;
        let word = if difference.word.is_empty() { "the empty word" } else { "this word" };
        report::note(format!(
            "only {} has {word}",
            if difference.in_first { &self.a } else { &self.b }.display()
        ));
        Ok(Answer::No)
    }
}
