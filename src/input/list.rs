//! Word lists: one entry to a line.

use std::borrow::Cow;

use super::lines::entries;
use super::{Lines, Warning};
use crate::error::{InFile, Result, quoted};
use crate::text::Normalization;

/// Hands each entry of the list to `take`, normalized.
pub(crate) fn read(
    mut lines: Lines<'_>,
    has_header: bool,
    normalization: Normalization,
    mut take: impl FnMut(&[u8]) -> Result<()>,
) -> Result<Vec<Warning>> {
    let raw = lines.decoder.is_raw();
    let (mut doubt, mut is_first, mut skips_header) = (None, !has_header, has_header);
    while lines.advance()? {
        let block = if raw { Cow::Borrowed(lines.block()) } else { lines.block_without_marks() };
        // Nothing combines with a line end, so a block can be normalized at once.
        let normalizes = normalization != Normalization::None;
        let text = normalizes.then(|| simdutf8::basic::from_utf8(&block).ok()).flatten();
        let text = text.map(|text| normalization.apply(text));
        // Only raw lines can be a mixture of text and other bytes.
        let is_mixed = normalizes && text.is_none();
        let block = text.as_deref().map_or(&*block, str::as_bytes);
        let mut entries = entries(block, raw);
        skips_header = skips_header && entries.next().is_none();
        entries
            .try_for_each(|entry| {
                if is_mixed { take(&normalization.apply_bytes(entry)) } else { take(entry) }
            })
            .in_file(lines.decoder.name())?;
        if !raw && doubt.is_none() {
            doubt = std::mem::take(&mut is_first)
                .then(|| misfit(&lines))
                .flatten()
                .or_else(|| stray(&lines));
        }
    }
    let doubt = doubt.map(|(line, message)| Warning::new(lines.decoder.name(), line, message));
    Ok(lines.decoder.warnings.into_iter().chain(doubt).collect())
}

/// Says so if the first lines look like something else than a plain list.
fn misfit(lines: &Lines<'_>) -> Option<(u64, String)> {
    const SAMPLE_LINES: usize = 200;
    let filled = lines
        .numbered()
        .map(|(number, line)| (number, line.trim_ascii()))
        .filter(|(_, line)| !line.is_empty());
    let sample: Vec<(u64, &[u8])> = filled.take(SAMPLE_LINES).collect();
    let (&(first_number, first), rest) = sample.split_first()?;
    let is_number = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let most = |test: &dyn Fn(&[u8]) -> bool| {
        sample.iter().filter(|(_, line)| test(line)).count() * 10 >= sample.len() * 9
    };
    let fields = |line: &[u8]| -> Vec<bool> {
        line.split(u8::is_ascii_whitespace)
            .filter(|field| !field.is_empty())
            .map(is_number)
            .collect()
    };
    let has_counts =
        |line: &[u8]| matches!(fields(line)[..], [false, .., true] | [true, .., false]);
    let is_transition = |line: &[u8]| matches!(fields(line)[..], [true, true, _, ..]);
    let is_heading =
        |line: &[u8]| [&b"word"[..], b"words"].iter().any(|name| line.eq_ignore_ascii_case(name));

    let advice = if is_number(first)
        && (lines.decoder.name().extension().is_some_and(|extension| extension == "dic")
            || rest.iter().any(|(_, line)| line.contains(&b'/')))
    {
        "this looks like a Hunspell .dic file, whose count and affix flags become part of the entries; \
         expand it to a list of word forms first, as `unmunch` does"
    } else if is_transition(first) && most(&|line| is_transition(line) || fields(line)[0]) {
        "this looks like AT&T text, but each whole line becomes an entry; pass --format att"
    } else if sample.iter().map(|(_, line)| fields(line).len()).sum::<usize>() >= 8 * sample.len() {
        "this looks like running text, but each whole line becomes an entry; pass --format text"
    } else if sample.len() >= 2
        && (most(&|line| line.contains(&b',')) || most(&|line| line.contains(&b';')))
    {
        "this looks like a table, but each whole line becomes an entry; pass --format table"
    } else if most(&has_counts) && !first.contains(&b'\t') {
        "this looks like a table of words and counts, but each whole line becomes an entry; \
         pass --delimiter ' ' with --column and --weight-column"
    } else if sample.len() >= 2
        && most(&|line| line.len() > 2 && line.starts_with(b"\"") && line.ends_with(b"\""))
    {
        "the lines are in quotes, which become part of the entries; pass --format table to remove them"
    } else if is_heading(first)
        && rest.iter().any(|&(_, line)| line.to_ascii_lowercase() < first.to_ascii_lowercase())
    {
        "the first line looks like a header, but becomes an entry; pass --header to leave it out"
    } else {
        return None;
    };
    Some((first_number, advice.to_owned()))
}

/// Points out the first entry of the block with a character that hardly belongs in a word.
fn stray(lines: &Lines<'_>) -> Option<(u64, String)> {
    const WIDE_SPACES: [&str; 3] = ["\u{A0}", "\u{200B}", "\u{3000}"];
    const REPLACEMENT: &[u8] = "\u{FFFD}".as_bytes();
    let is_garbled = |text: &[u8]| memchr::memmem::find(text, REPLACEMENT).is_some();
    let is_control = |&byte: &u8| (byte < b' ') & (byte != b'\n') & (byte != b'\r');
    let has_control = |text: &[u8]| text.iter().fold(false, |found, byte| found | is_control(byte));
    let has_wide_space = |text: &[u8]| {
        WIDE_SPACES.iter().any(|space| memchr::memmem::find(text, space.as_bytes()).is_some())
    };
    if !has_control(lines.block()) && !is_garbled(lines.block()) && !has_wide_space(lines.block()) {
        return None;
    }
    lines.numbered().find_map(|(number, line)| {
    let entry = line.trim_ascii();
let is_at_an_end = |space: &&str| entry.starts_with(space.as_bytes()) || entry.ends_with(space.as_bytes());
    let advice = if entry.contains(&b'\t') {
        "has a tab, like a row of a table, but the whole line becomes an entry; \
         pass --format table, with --weight-column or --value-column to keep other columns"
    } else if has_control(entry) {
        "has a control character, which becomes part of the entry; remove it if it is not meant"
    } else if is_garbled(entry) {
        "has U+FFFD, the trace of a failed conversion; convert the original again"
    } else if WIDE_SPACES.iter().any(is_at_an_end) {
        "starts or ends with a space that is not ASCII, which stays in the entry; remove it if it is not meant"
    } else {
        return None;
    };
    Some((number, format!("{} {advice}", quoted(line))))
    })
}
