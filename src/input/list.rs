//! Word lists: one entry to a line.

use std::borrow::Cow;

use super::lines::{entries, with_boms_as_line_ends};
use super::warning::{WarningText, quote_as_stored};
use super::{Destination, Input, InputOptions, Lines, RowData, Warning};
use crate::error::{Phrase, Remedy, Result, Setting, pass, remedy};
use crate::input::Format;
use crate::text::Normalization;

/// The description of a list: all that is needed to read it.
#[derive(Debug)]
pub(crate) struct ListDescription {
    /// The line at which the entries start. A head lies before it.
    pub(super) first_line: u64,
    /// Whether to point out an entry with a character that hardly belongs in a word. There is no
    /// need if the whole file has been said to look like something else.
    pub(super) checks_entries: bool,
    /// Whether an entry that looks like a comment counts as such an entry.
    pub(super) may_have_comments: bool,
}

/// Hands over each entry of the list.
pub(crate) fn read(
    input: Input<'_>,
    options: &InputOptions,
    list: &ListDescription,
    destination: &mut impl Destination,
) -> Result<Vec<Warning>> {
    let mut lines = Lines::new(input, options)?;
    lines.first_wanted = list.first_line;
    let normalization = destination.normalization();
    let mut skips_header = options.header;
    let mut suspicious_entry = None;
    let mut blank_lines = BlankLineDetector::default();
    while lines.advance()? {
        if destination.needs_originals() {
            for_each_entry(&lines, options.raw, |line, entry| {
                if std::mem::take(&mut skips_header) {
                    return Ok(());
                }
                blank_lines.note(line);
                destination.add_row(entry, &RowData { line, ..RowData::default() })
            })?;
        } else {
            add_block(&lines, options.raw, &mut skips_header, destination)?;
        }
        if list.checks_entries && suspicious_entry.is_none() {
            suspicious_entry = first_suspicious_entry(&lines, list, normalization);
        }
    }
    let blank_lines =
        blank_lines.first.filter(|_| destination.has_input_ids() && options.comment.is_none());
    let blank_lines = blank_lines.map(|line| {
        let warning = WarningText::new(
            "this line is blank and gets no id, so the later ids do not count lines",
            remedy![Phrase::PASS_RAW_LIST, " if every line is an entry"],
        );
        Warning::new(lines.decoder.name(), line, warning)
    });
    Ok(lines.decoder.warnings.into_iter().chain(suspicious_entry).chain(blank_lines).collect())
}

/// Normalizes the current block at once, and hands over its entries.
fn add_block(
    lines: &Lines<'_>,
    raw: bool,
    skips_header: &mut bool,
    destination: &mut impl Destination,
) -> Result<()> {
    let normalization = destination.normalization();
    let block =
        if raw { Cow::Borrowed(lines.block()) } else { with_boms_as_line_ends(lines.block()) };
    // Nothing combines with a line end, so no entry is changed by its neighbours.
    let normalizes = normalization != Normalization::None;
    let text = normalizes.then(|| simdutf8::basic::from_utf8(&block).ok()).flatten();
    let text = text.map(|text| normalization.apply(text));
    // Only raw lines can be a mixture of text and other bytes.
    let is_mixed = normalizes && text.is_none();
    let mut entries = entries(text.as_deref().map_or(&*block, str::as_bytes), raw);
    *skips_header = *skips_header && entries.next().is_none();
    entries.try_for_each(|entry| match is_mixed {
        true => destination.add_normalized(&normalization.apply_bytes(entry)),
        false => destination.add_normalized(entry),
    })
}

/// Hands `take` each entry of the current block as it is written, with its line.
fn for_each_entry(
    lines: &Lines<'_>,
    raw: bool,
    mut take: impl FnMut(u64, &[u8]) -> Result<()>,
) -> Result<()> {
    if raw {
        for (line, entry) in (lines.first_line..).zip(entries(lines.block(), raw)) {
            take(line, entry)?;
        }
        return Ok(());
    }
    for (line, text) in lines.numbered() {
        for entry in entries(&with_boms_as_line_ends(text), raw) {
            take(line, entry)?;
        }
    }
    Ok(())
}

/// Watches for a line that is left out between two entries. A tokenizer's vocabulary may have a
/// token of white space.
#[derive(Default)]
struct BlankLineDetector {
    last_line: Option<u64>,
    first: Option<u64>,
}

impl BlankLineDetector {
    fn note(&mut self, line: u64) {
        let skipped = self.last_line.replace(line).map(|last| last + 1).filter(|&next| next < line);
        self.first = self.first.or(skipped);
    }
}

const WIDE_SPACES: [&str; 3] = ["\u{A0}", "\u{200B}", "\u{3000}"];
const REPLACEMENT: &str = "\u{FFFD}";
const COMMENT_START: &str = "# ";

/// Points out the first odd entry of the current block.
fn first_suspicious_entry(
    lines: &Lines<'_>,
    list: &ListDescription,
    normalization: Normalization,
) -> Option<Warning> {
    let block = lines.block();
    let holds = |sign: &&str| memchr::memmem::find(block, sign.as_bytes()).is_some();
    // Nearly all blocks are clean, and are not worth cutting into lines.
    if !has_control(block) && !WIDE_SPACES.iter().chain(&[REPLACEMENT, COMMENT_START]).any(holds) {
        return None;
    }
    lines.numbered().find_map(|(number, line)| {
        let entry = std::str::from_utf8(line.trim_ascii()).ok()?;
        let (suspicious_entry, remedy) = suspicious_entry(entry, list)?;
        let reason = format!("{} {suspicious_entry}", quote_as_stored(entry, normalization));
        Some(Warning::new(lines.decoder.name(), number, WarningText::new(reason, remedy)))
    })
}

/// What is odd about `entry`, and the remedy.
fn suspicious_entry(entry: &str, list: &ListDescription) -> Option<(&'static str, Remedy)> {
    const REMOVE: &str = "remove it if it is not meant";
    let is_at_an_end = |space: &&str| entry.starts_with(space) || entry.ends_with(space);
    if entry.contains('\t') {
        let remedy = remedy![
            pass([Setting::Format.choice(Format::Table), Setting::Delimiter.byte(b'\t')]),
            " to take the first column"
        ];
        Some(("has a tab, like a row of a table, but the whole line becomes an entry", remedy))
    } else if has_control(entry.as_bytes()) {
        Some(("has a control character, which becomes part of the entry", REMOVE.into()))
    } else if entry.contains(REPLACEMENT) {
        Some(("has U+FFFD, the trace of a failed conversion", "convert the original again".into()))
    } else if WIDE_SPACES.iter().any(is_at_an_end) {
        Some((
            "starts or ends with a space that is not ASCII, which stays in the entry",
            REMOVE.into(),
        ))
    } else if list.may_have_comments && entry.starts_with(COMMENT_START) {
        let remedy = remedy![pass([Setting::Comment.text("# ")]), " to leave those out"];
        Some(("looks like a comment, but becomes an entry", remedy))
    } else {
        None
    }
}

/// It has no branches, so that it is compiled to vector instructions.
fn has_control(text: &[u8]) -> bool {
    let is_control = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\r');
    text.iter().fold(false, |found, &byte| found | is_control(byte))
}
