//! Reading the `.dic` file.

use super::aff::{Aff, named_stem};
use super::file::{Charset, LineError, LineErrors, SourceFile, fields, number, remedy_for_size};
use super::flags::FlagSet;
use crate::error::{Error, Result};
use crate::limits::MAX_HUNSPELL_ENTRIES;

/// A line such as `mice/M st:mouse`.
pub(super) struct Stem {
    /// The stem's letters. They are backwards if the affixes are mirrored.
    pub letters: Box<[char]>,
    pub flags: FlagSet,
    /// The stem that the line's `st:` field names, if it has one.
    pub named: Option<Box<str>>,
    pub line: u64,
}

impl Stem {
    /// Whether this stem says nothing that the `earlier` one does not.
    fn repeats(&self, earlier: &Self) -> bool {
        (&self.letters, self.flags, &self.named)
            == (&earlier.letters, earlier.flags, &earlier.named)
    }
}

/// The stems of `file`, in its order. Also returns the lines that could not be understood. Fails if
/// there are too many stems.
pub(super) fn read(
    file: &SourceFile,
    charset: Charset,
    aff: &mut Aff,
) -> Result<(Vec<Stem>, LineErrors)> {
    let mut stems = Vec::new();
    let mut errors = LineErrors::default();
    let mut lines = file.lines().peekable();
    // The first line gives the number of stems, which is only a hint for Hunspell's hash table.
    lines.next_if(|(_, text)| fields(text).next().and_then(number::<u64>).is_some());
    for (line, text) in lines.filter(|(_, text)| !is_comment(text)) {
        match read_stem(line, text, charset, aff) {
            Ok(stem) if stems.last().is_some_and(|last| stem.repeats(last)) => {}
            Ok(_) if stems.len() == MAX_HUNSPELL_ENTRIES => {
                let cause =
                    format!("the entries pass the limit of {MAX_HUNSPELL_ENTRIES} for Hunspell");
                return Err(Error::limit(cause, remedy_for_size()).at(&file.name, line));
            }
            Ok(stem) => stems.push(stem),
            Err(fault) => errors.add(line, fault),
        }
    }
    Ok((stems, errors))
}

/// Whether `line` is meant as a comment. The format has none, so authors write lines that no text
/// will ever contain as a word: they start with a tab, with `##`, or with `#` and have a space.
fn is_comment(line: &[u8]) -> bool {
    let is_remark = |rest: &[u8]| rest.starts_with(b"#") || rest.trim_ascii_end().contains(&b' ');
    line.starts_with(b"\t") || line.strip_prefix(b"#").is_some_and(is_remark)
}

fn read_stem(line: u64, text: &[u8], charset: Charset, aff: &mut Aff) -> Result<Stem, LineError> {
    let (entry, morphology) = text.split_at(start_of_morphology(text));
    // A slash is part of the word if it comes first, or after a backslash.
    let slash = (1..entry.len()).find(|&at| entry[at] == b'/' && entry[at - 1] != b'\\');
    let word = &entry[..slash.unwrap_or(entry.len())];
    let flags = slash.and_then(|at| fields(&entry[at + 1..]).next()).unwrap_or_default();

    let mut letters = aff.letters(&charset.decode(word.trim_ascii())?.replace("\\/", "/"));
    if aff.is_mirrored {
        letters.reverse();
    }
    // In place of the morphological fields, there may be the number of an `AM` line.
    let alias = fields(morphology).next().and_then(number::<usize>);
    let named =
        match alias.and_then(|number_from_1| aff.stem_aliases.get(number_from_1.checked_sub(1)?)) {
            Some(named) => named.clone(),
            None => named_stem(fields(morphology), charset),
        };
    let flags = aff.flags.parse_set(flags)?;
    // Copying the letters gives an allocation of just their size, and there may be millions.
    Ok(Stem { letters: letters.as_slice().into(), flags, named: named.map(Into::into), line })
}

/// The offset at which the morphological fields of `line` start. A word may contain spaces, so they
/// start only at a tab, or at a space before a field such as `po:noun`.
fn start_of_morphology(line: &[u8]) -> usize {
    let starts_here = |&at: &usize| matches!(line[at..], [b'\t', ..] | [b' ', _, _, b':', ..]);
    (0..line.len()).find(starts_here).unwrap_or(line.len())
}
