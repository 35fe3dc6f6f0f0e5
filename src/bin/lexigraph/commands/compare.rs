//! `lexigraph compare`

use std::path::PathBuf;

use lexigraph::compare::{Row, compare_with_progress};
use serde_json::json;

use crate::args::{InputArgs, ResourceArgs};
use crate::outcome::{Answer, Outcome};
use crate::progress;
use crate::report::{self, counted, grouped};
use crate::results::{print, print_json};

/// The note that explains the row `cover`.
const COVER_ROW: &str =
    "cover: fast built with --cover, which merges more states and checks a word's length instead";
/// Up to about this size of file, `fst` has shorter addresses than the fast layout.
const SHORT_LIST_BYTES: u64 = 500_000;
/// The note for a list on which the fast layout is the larger for that reason.
const SHORT_LIST: &str = "fast: its addresses have one width, while those of fst grow with the \
    list; on long lists of words fast is the smaller";

/// Measure our layouts beside the fst crate on your own words
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph compare words.txt")]
pub struct Compare {
    /// Word lists, or anything else that `build` reads
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    resources: ResourceArgs,
}

impl Compare {
    pub fn run(self) -> Outcome {
        let options = self.resources.options();
        let (dictionary, _) = self.input.compile(&self.inputs, options.clone())?;
        let spinner = progress::spinner();
        let rows = compare_with_progress(&dictionary, &options, |turn| {
            spinner.set_message(turn.to_owned())
        })?;
        drop(spinner);
        if self.json {
            let row = |row: &Row| {
                json!({
                    "name": row.name,
                    "bytes": row.bytes,
                    "states": row.states,
                    "build_seconds": row.build_time.as_secs_f64(),
                    "lookup_nanoseconds": row.lookup_nanos,
                })
            };
            let rows: Vec<serde_json::Value> = rows.iter().map(row).collect();
            print_json(&json!({ "words": dictionary.len(), "rows": rows }))?;
        } else {
            report::note(format!(
                "{}; ratios are to fst, times from sorted words in memory",
                counted(dictionary.len(), "word")
            ));
            print(table(&rows))?;
            report::note(COVER_ROW);
            if let [fast, .., fst] = &rows[..]
                && fast.bytes > fst.bytes
                && fst.bytes < SHORT_LIST_BYTES
            {
                report::note(SHORT_LIST);
            }
        }
        Ok(Answer::Yes)
    }
}

/// The `rows` as a table for people. The last row is that of `fst`, to which the others are
/// compared.
fn table(rows: &[Row]) -> String {
    let Some(fst) = rows.last() else { return String::new() };
    let speed = |ours: f64, theirs: f64| match theirs / ours {
        _ if ours == theirs => String::new(),
        ratio if ratio >= 1.0 => format!("{ratio:.1}x faster"),
        ratio => format!("{:.1}x slower", 1.0 / ratio),
    };
    let line = |row: &Row| {
        let seconds = row.build_time.as_secs_f64();
        [
            row.name.to_owned(),
            grouped(row.bytes),
            format!("{:.0}%", 100.0 * row.bytes as f64 / fst.bytes as f64),
            grouped(row.states),
            format!("{:.1} ms", 1e3 * seconds),
            speed(seconds, fst.build_time.as_secs_f64()),
            format!("{:.0} ns", row.lookup_nanos),
            speed(row.lookup_nanos, fst.lookup_nanos),
        ]
    };
    let header = ["", "bytes", "of fst", "states", "build", "", "lookup", ""].map(str::to_owned);
    report::table(&[header].into_iter().chain(rows.iter().map(line)).collect::<Vec<_>>(), &[0])
}
