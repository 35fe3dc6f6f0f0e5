//! `lexigraph scan`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use lexigraph::input::{Encoding, Input};
use lexigraph::{Boundaries, Found, Offsets, Record, ScanOptions};

use crate::args::{DictionaryArgs, choice, text_options};
use crate::data_kind::DataKind;
use crate::outcome::{Answer, Outcome};
use crate::results::{Terminator, push_escaped, push_number, write_out};
use crate::save::is_standard_stream;

/// Find entries in running text, and print where each starts and ends
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph scan places.lxg news.txt --boundaries letters --any-space --values
  lexigraph scan words.lxg essay.txt --unknown")]
pub struct Scan {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The text
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Where matches may start and end: on Unicode's word boundaries, anywhere but inside a run of
    /// letters (which suits Chinese, Japanese and Korean too), or anywhere
    #[arg(long, default_value = "unicode", value_parser = choice::<Boundaries>())]
    boundaries: Boundaries,
    /// The same as --boundaries none
    #[arg(long)]
    ignore_boundaries: bool,
    /// Let a space in an entry match any white space, with at most one line break
    #[arg(long)]
    any_space: bool,
    /// The unit of start and end
    #[arg(long, default_value = "bytes", value_parser = choice::<Offsets>())]
    offsets: Offsets,
    /// Append what `get` would print: a line for each record or value
    #[arg(long)]
    values: bool,
    /// Print all matches, not only the longest from left to right
    #[arg(long)]
    overlapping: bool,
    /// Print the words that are not in the dictionary instead
    #[arg(long)]
    unknown: bool,
    /// The encoding of a text that is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// How many threads scan a file [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    #[command(flatten)]
    terminator: Terminator,
}

/// How a match is printed.
struct LineFormat {
    /// The byte after each line.
    end: u8,
    keeps_spelling: bool,
    /// The data to print after each match, if `--values` asks for any.
    data_kind: Option<DataKind>,
    /// The number of columns that this data takes.
    columns: usize,
}

/// The output for one part of the text, which a thread collects by itself.
#[derive(Default)]
struct PartOutput {
    bytes: Vec<u8>,
    /// A buffer for reading records.
    record: Record,
}

impl Scan {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let info = dictionary.info();
        let wants_values = self.values && !self.unknown;
        let format = LineFormat {
            end: self.terminator.byte(),
            keeps_spelling: info.keeps_spelling,
            data_kind: wants_values
                .then(|| DataKind::choose(None, info, &self.dictionary.path))
                .transpose()?,
            columns: dictionary.fields().len().max(1),
        };
        let options = ScanOptions::new()
            .boundaries(self.boundaries)
            .ignore_boundaries(self.ignore_boundaries)
            .any_space(self.any_space)
            .offsets(self.offsets)
            .overlapping(self.overlapping)
            .unknown(self.unknown);
        let input_options = text_options(&dictionary, self.encoding);
        let scan = dictionary.scan_input(Input::open(&self.file)?, &input_options, options)?;
        let add = |lines: &mut PartOutput, found: Found<'_>| format.add(found, lines);
        scan.in_parts(self.thread_count(), add, |lines| write_out(&lines.bytes))?;
        Ok(Answer::Yes)
    }

    /// The number of threads to scan with. A pipe gets only one. Several would read far ahead,
    /// while its writer may be waiting for results.
    fn thread_count(&self) -> usize {
        let path =
            if is_standard_stream(&self.file) { Path::new("/dev/stdin") } else { &self.file };
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        threads.filter(|_| path.is_file()).map_or(1, usize::from)
    }
}

impl LineFormat {
    /// Appends the lines for one match: one for each spelling, and for each record or value.
    #[inline]
    fn add(&self, found: Found<'_>, lines: &mut PartOutput) -> lexigraph::Result<()> {
        if !self.keeps_spelling && self.data_kind.is_none() {
            self.add_line(found, found.word, [], &mut lines.bytes);
            return Ok(());
        }
        if !self.keeps_spelling {
            return self.add_lines_for_spelling(found, found.word, lines);
        }
        found
            .spellings()
            .try_for_each(|spelling| self.add_lines_for_spelling(found, &spelling, lines))
    }

    /// Appends the lines for one match whose entry is spelled as `word`.
    fn add_lines_for_spelling(
        &self,
        found: Found<'_>,
        word: &[u8],
        lines: &mut PartOutput,
    ) -> lexigraph::Result<()> {
        let PartOutput { bytes, record } = lines;
        let before = bytes.len();
        match self.data_kind {
            None => self.add_line(found, word, [], bytes),
            Some(DataKind::Records) => {
                let mut records = found.records();
                while records.read(record) {
                    self.add_line(found, word, record.iter(), bytes);
                }
            }
            Some(DataKind::Values) => {
                for value in found.entry()?.iter().flat_map(|entry| entry.values()) {
                    self.add_line(found, word, [value], bytes);
                }
            }
            Some(DataKind::Weight) => {
                let score = found.entry()?.and_then(|entry| entry.score()).unwrap_or_default();
                self.add_line(found, word, [score.to_string().as_bytes()], bytes);
            }
        }
        // An entry without records or values is still a match, and gets empty columns.
        if bytes.len() == before {
            self.add_line(found, word, std::iter::repeat_n(&[][..], self.columns), bytes);
        }
        Ok(())
    }

    /// Appends a line with the offsets of `found`, then `word`, and then any `more` columns.
    #[inline(always)]
    fn add_line<'a>(
        &self,
        found: Found<'_>,
        word: &[u8],
        more: impl IntoIterator<Item = &'a [u8]>,
        out: &mut Vec<u8>,
    ) {
        for offset in [found.start, found.end] {
            push_number(offset, out);
            out.push(b'\t');
        }
        push_escaped(word, self.end, out);
        for column in more {
            out.push(b'\t');
            push_escaped(column, self.end, out);
        }
        out.push(self.end);
    }
}
