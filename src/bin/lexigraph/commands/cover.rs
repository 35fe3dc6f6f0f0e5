//! `lexigraph cover`

use std::path::PathBuf;

use indicatif::ProgressBar;
use lexigraph::cover::GapTree;
use serde_json::json;

use crate::args::{InputArgs, ResourceArgs, VerifyArgs};
use crate::outcome::{Answer, Outcome};
use crate::report::{self, counted, grouped};
use crate::results::{print, print_json};
use crate::save::{protect_inputs, save};
use crate::{load, plot};

/// Show how many states a cover automaton would save, for every length
///
/// A cover has to be right only on words up to some length, since a lookup checks the length
/// first. So it can merge states that the minimal automaton must keep apart. That pays on codes
/// that follow a rule, and hardly on natural language. `build --cover` stores one.
///
/// Lengths count bytes, or for AT&T text its labels.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph cover codes.txt --svg sizes.svg")]
pub struct Cover {
    /// A word list, a dictionary or AT&T text
    #[arg(value_name = "INPUT")]
    path: PathBuf,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    /// Also plot the sizes
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    resources: ResourceArgs,
}

impl Cover {
    pub fn run(self) -> Outcome {
        if let Some(svg) = &self.svg {
            protect_inputs(svg, &self.input.files_read(std::slice::from_ref(&self.path)))?;
        }
        let compile = |words| {
            let (options, progress) = (self.resources.options(), ProgressBar::hidden());
            let (dictionary, _) = self.input.compile_inputs([Ok(words)], options, &progress)?;
            Ok(dictionary.to_automaton()?)
        };
        let automaton = load::automaton(&self.path, &self.input.options()?, &self.verify, compile)?;
        let tree = GapTree::new(automaton.dfa());
        let sizes = tree.sizes();
        let minimal_states = tree.minimal().state_count();
        if let Some(svg) = &self.svg {
            save(svg, plot::cover_sizes(&sizes, minimal_states).as_bytes())?;
        }
        if self.json {
            let sizes = sizes
                .iter()
                .enumerate()
                .map(|(length, states)| json!({ "length": length, "states": states }));
            print_json(
                &json!({ "minimal_states": minimal_states, "sizes": sizes.collect::<Vec<_>>() }),
            )?;
        } else {
            report::note(format!(
                "The minimal automaton has {}. A cover needs fewer, \
                 by being right only up to a length:",
                counted(minimal_states as u64, "state")
            ));
            print(table(&sizes, minimal_states))?;
            report::note(verdict(&tree, &sizes));
        }
        Ok(Answer::Yes)
    }
}

/// The sentence that says what `build --cover` would save, which is the last line of the table.
fn verdict(tree: &GapTree, sizes: &[usize]) -> String {
    let (Some(length), Some(&states)) = (tree.longest_word(), sizes.last()) else {
        return "The words have no end; `build --cover=L` keeps those of at most L bytes."
            .to_owned();
    };
    let saved = match tree.minimal().state_count() - states {
        0 => "nothing".to_owned(),
        saved => counted(saved as u64, "state"),
    };
    format!(
        "Length {length} keeps every word, and `build --cover` saves {saved}. \
         Less leaves words out."
    )
}

/// The number of states for each length, as a table with a bar for each.
fn table(sizes: &[usize], minimal_states: usize) -> String {
    const BAR_WIDTH: usize = 40;
    let line = |(length, &states): (usize, &usize)| {
        let share = format!("{:.1}%", 100.0 * states as f64 / minimal_states as f64);
        [
            length.to_string(),
            grouped(states as u64),
            share,
            "█".repeat((BAR_WIDTH * states).div_ceil(minimal_states)),
        ]
    };
    let header = ["length", "states", "of minimal", ""].map(str::to_owned);
    report::table(
        &[header].into_iter().chain(sizes.iter().enumerate().map(line)).collect::<Vec<_>>(),
        &[3],
    )
}
