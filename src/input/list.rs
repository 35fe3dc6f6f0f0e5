//! Reading word lists, which have one entry to a line.
//!
//! Any line can be an entry, so nothing here is an error. But the first entry that is probably a
//! mistake, such as one with a tab, gets a warning.

use std::borrow::Cow;

use super::lines::{entries, with_boms_as_line_ends};
use super::suspicious::{self, REPLACEMENT, WIDE_SPACES};
use super::warning::{WarningText, quote_as_stored};
use super::{Destination, Input, InputOptions, Lines, RowData, Warning};
use crate::error::{Argument, Phrase, Result, Setting, pass, remedy};
use crate::input::Format;
use crate::text::Normalization;

/// The description of a list: all that is needed to read it.
#[derive(Debug)]
pub(crate) struct ListDescription {
    /// The line at which the entries start. Any lines before it are a preamble.
    pub(super) first_line: u64,
    pub(super) markup: Markup,
    /// Whether to warn of a suspicious entry. That is not needed if there is a warning already that
    /// the whole file looks like something else.
    pub(super) warns_of_entries: bool,
    /// Whether an entry that looks like a comment is suspicious.
    pub(super) warns_of_comments: bool,
}

impl ListDescription {
    /// A list in which every line from `first_line` on is meant as an entry.
    pub(super) fn from_line(first_line: u64) -> Self {
        Self { first_line, markup: Markup::None, warns_of_entries: true, warns_of_comments: false }
    }
}

/// What a list's lines hold beside their words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Markup {
    None,
    /// LibreOffice marks where to hyphenate, as in `hy=phen`, and how a word changes there, as in
    /// `Schiff[f]=ahrt`. A note may follow `==`, and a line that starts with `#` is a comment.
    LibreOffice,
}

impl Markup {
    /// The word of `entry`, or `None` if it has none.
    fn word(self, entry: &[u8]) -> Option<Cow<'_, [u8]>> {
        if self == Self::None {
            return Some(entry.into());
        }
        let before_note = &entry[..memchr::memmem::find(entry, b"==").unwrap_or(entry.len())];
        let mut word = Vec::new();
        let mut is_in_brackets = false;
        for &byte in before_note {
            match byte {
                b'[' => is_in_brackets = true,
                b']' if is_in_brackets => is_in_brackets = false,
                b'=' => {}
                _ if is_in_brackets => {}
                _ => word.push(byte),
            }
        }
        (!word.is_empty() && !entry.starts_with(b"#")).then_some(word.into())
    }
}

/// Gives each entry of the list to `destination`, and returns the warnings.
pub(crate) fn read(
    input: Input<'_>,
    options: &InputOptions,
    list: &ListDescription,
    destination: &mut impl Destination,
) -> Result<Vec<Warning>> {
    let mut lines = Lines::new(input, options)?;
    lines.first_wanted_line = list.first_line;
    let normalization = destination.normalization();
    let mut skips_header = options.header;
    let mut entry_warning = None;
    let mut blank_lines = BlankLineDetector::default();
    while lines.advance()? {
        if destination.needs_originals() || list.markup != Markup::None {
            for_each_entry(&lines, options.raw, |line, entry| {
                if std::mem::take(&mut skips_header) {
                    return Ok(());
                }
                blank_lines.note(line);
                let Some(word) = list.markup.word(entry) else { return Ok(()) };
                destination.add_row(&word, &RowData { line, ..RowData::default() })
            })?;
        } else {
            add_block(&lines, options.raw, &mut skips_header, destination)?;
        }
        if list.warns_of_entries && entry_warning.is_none() {
            entry_warning = first_suspicious_entry(&lines, list, normalization);
        }
    }
    let mut warnings = std::mem::take(&mut lines.decoder.warnings);
    warnings.extend(entry_warning);
    // A comment that is left out looks like a blank line here, and deserves no warning.
    if let Some(line) = blank_lines.first
        && destination.has_input_ids()
        && options.comment.is_none()
    {
        let warning = WarningText::new(
            "this line is blank and gets no id, so the later ids do not count lines",
            remedy![Phrase::PASS_RAW_LIST, " if every line is an entry"],
        );
        warnings.push(Warning::new(lines.decoder.name(), line, warning));
    }
    Ok(warnings)
}

/// Normalizes the current block as a whole, and gives its entries to `destination`. If
/// `skips_header`, the first entry is left out and the flag is cleared.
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
    let needs_normalizing = normalization != Normalization::None;
    let normalized = if needs_normalizing {
        simdutf8::basic::from_utf8(&block).ok().map(|text| normalization.apply(text))
    } else {
        None
    };
    // A block of raw lines may not be UTF-8. Those of its lines that are must be normalized singly.
    let normalizes_each_entry = needs_normalizing && normalized.is_none();
    let mut entries = entries(normalized.as_deref().map_or(&*block, str::as_bytes), raw);
    if *skips_header && entries.next().is_some() {
        *skips_header = false;
    }
    entries.try_for_each(|entry| {
        if normalizes_each_entry {
            destination.add_normalized(&normalization.apply_bytes(entry))
        } else {
            destination.add_normalized(entry)
        }
    })
}

/// Calls `take` with the line and the text of each entry of the current block, before normalizing.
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

/// Finds the first blank line between two entries.
///
/// In a tokenizer's vocabulary, such a line may be a token of white space. Leaving it out then
/// shifts the ids of all later tokens.
#[derive(Default)]
struct BlankLineDetector {
    /// The line of the last entry.
    last_line: Option<u64>,
    /// The first line that had no entry.
    first: Option<u64>,
}

impl BlankLineDetector {
    /// Takes note of an entry on `line`.
    fn note(&mut self, line: u64) {
        if let Some(last_line) = self.last_line
            && last_line + 1 < line
        {
            self.first.get_or_insert(last_line + 1);
        }
        self.last_line = Some(line);
    }
}

const COMMENT_START: &str = "# ";

/// The warning for the first suspicious entry of the current block, if it has one.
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
        let warning = about_entry(entry, list, normalization)?;
        Some(Warning::new(lines.decoder.name(), number, warning))
    })
}

/// The warning about `entry`, if it is suspicious.
fn about_entry(
    entry: &str,
    list: &ListDescription,
    normalization: Normalization,
) -> Option<WarningText> {
    let (what, remedy) = if entry.contains('\t') {
        let flags = [Setting::Format.choice(Format::Table), Argument::delimiter("\t")];
        (
            "has a tab, like a row of a table, but the whole line becomes an entry",
            remedy![pass(flags), " to take the first column"],
        )
    } else if list.warns_of_comments && entry.starts_with(COMMENT_START) {
        (
            "looks like a comment, but becomes an entry",
            remedy![pass([Setting::Comment.text(COMMENT_START)]), " to leave those out"],
        )
    } else {
        return suspicious::about_word(entry, normalization);
    };
    Some(WarningText::new(format!("{} {what}", quote_as_stored(entry, normalization)), remedy))
}

/// Whether `text` has a control character other than a line end. The loop has no branches, so that
/// it compiles to vector instructions.
fn has_control(text: &[u8]) -> bool {
    let is_control = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\r');
    text.iter().fold(false, |found, &byte| found | is_control(byte))
}
