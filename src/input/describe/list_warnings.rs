//! Warning that a file which is read as a list looks like something else.
//!
//! Any text can be read as a list, so the wrong kind of file would build without an error. Each
//! rule here recognizes one such kind, and gives the flags that would read it properly.

use super::comments::{comment_mark, comment_prefix};
use super::delimiter::{self, Evidence};
use super::preamble::{Preamble, PreambleKind};
use super::sample::{Line, Sample};
use super::share::nearly_all;
use super::table_flags::column_flags;
use super::table_warnings::guessed_comments;
use super::{json, table};
use crate::error::{Argument, Remedy, Result, Setting, pass, remedy};
use crate::input::binary::BinaryFile;
use crate::input::source::CHUNK_BYTES;
use crate::input::warning::quote_as_stored;
use crate::input::{Format, Input, InputOptions, Warning, WarningText};
use crate::text::Normalization;

/// Lines with at least this many words on average may be prose.
const PROSE_WORDS: usize = 8;

/// The warning of the first rule that holds for the `sample`, if any does.
pub(super) fn of_list(
    sample: &Sample,
    preamble: Preamble,
    options: &InputOptions,
    normalization: Normalization,
) -> Option<Warning> {
    let lines = sample.first_lines(preamble.next_line, options);
    let lines = if options.header { lines.get(1..)? } else { &lines };
    let texts: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let first = lines.first()?;
    let whole_lines = |what: &str, remedy: Remedy| {
        WarningText::new(
            format!("this looks like {what}, but each whole line becomes an entry"),
            remedy,
        )
    };
    let warning = if is_hunspell(&texts, preamble, &sample.extension) {
        let remedy = match sample.extension.as_str() {
            "dic" => "put its .aff file beside it, under the same name",
            _ => "give it as NAME.dic, with NAME.aff beside it",
        };
        whole_lines("a Hunspell .dic file", remedy.into())
    } else if sample.extension == "aff" {
        whole_lines("a Hunspell .aff file", "name just the .dic file beside it".into())
    } else if is_markup(&texts) {
        whole_lines("XML, HTML or RTF", "take the words out of it first".into())
    } else if texts.len() >= 2 && nearly_all(&texts, |line| has_bullet(line)) {
        let remedy = "remove the bullets first, as `sed 's/^ *[-*] //'` does";
        whole_lines("a list in YAML or Markdown", remedy.into())
    } else if let Some(mark) = mark_between_words(&texts) {
        let remedy = format!("give each word a line first, as `tr '{mark}' '\\n'` does");
        whole_lines("a list on one line", remedy.into())
    } else if is_att(&texts) {
        whole_lines("AT&T text", remedy![pass([Setting::Format.choice(Format::Att)])])
    } else if is_python_literal(sample.text()) {
        whole_lines("a Python list or dict", "write it with json.dump instead".into())
    } else if let Some(flags) = table_flags(sample, &texts, options) {
        whole_lines(
            "a table",
            remedy![pass(flags), ", or give the format as list if that is meant"],
        )
    } else if let Some(warning) = comments(sample, lines, options, normalization) {
        return Some(warning);
    } else if is_prose(&texts) {
        whole_lines("running text", remedy![pass([Setting::Format.choice(Format::Text)])])
    } else if is_quoted(&texts) {
        let reason = "the lines are in quotes, which become part of the entries";
        WarningText::new(
            reason,
            remedy![pass([Setting::Format.choice(Format::Table)]), " to remove them"],
        )
    } else if !options.header && is_headed(&texts) {
        let reason = "the first line looks like a header, but becomes an entry";
        WarningText::new(reason, remedy![pass([Setting::Header.on()]), " to leave it out"])
    } else {
        return None;
    };
    Some(sample.warning(first.number, warning))
}

/// A warning if a raw list is plainly another kind of file. Raw lines may hold anything, so only
/// the magic number of a known kind, or the name of JSON, can speak against them.
pub(super) fn of_raw_list(
    input: &mut Input<'_>,
    options: &InputOptions,
) -> Result<Option<Warning>> {
    const CONSEQUENCE: &str = "but each whole line becomes a key";
    let warning = if options.format.is_some() {
        return Ok(None);
    } else if let Some(BinaryFile { what, remedy }) = BinaryFile::of(input.peek(CHUNK_BYTES)?) {
        WarningText::new(format!("the file is {what}, {CONSEQUENCE}"), remedy)
    } else if json::is_extension(&input.extension()) {
        let remedy = remedy![pass([Setting::Format.choice(Format::Json)])];
        WarningText::new(format!("this is named like JSON, {CONSEQUENCE}"), remedy)
    } else {
        return Ok(None);
    };
    Ok(Some(Warning::new(input.name(), 1, warning)))
}

fn is_whole_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the lines are a count, followed by stems. Unless the file is named `.dic`, a quarter of
/// the stems must have flags after a slash.
fn is_hunspell(lines: &[&str], preamble: Preamble, extension: &str) -> bool {
    let stems = match lines {
        _ if preamble.kind == PreambleKind::Count => lines,
        [count, stems @ ..] if is_whole_number(count.trim_ascii()) => stems,
        _ => return false,
    };
    let flagged = stems.iter().filter(|stem| stem.contains('/') && !stem.contains("</")).count();
    extension == "dic" || (flagged > 0 && 4 * flagged >= stems.len())
}

/// Whether the first line is a transition, and nearly all lines are transitions or final states. A
/// transition has three to five fields, and a final state one or two.
fn is_att(lines: &[&str]) -> bool {
    let numbers =
        |line: &str| -> Vec<bool> { line.split_ascii_whitespace().map(is_whole_number).collect() };
    let is_transition = |line: &&str| {
        matches!(numbers(line)[..], [true, true, _] | [true, true, _, _] | [true, true, _, _, _])
    };
    let is_final_state = |line: &&str| matches!(numbers(line)[..], [true] | [true, _]);
    lines.first().is_some_and(is_transition)
        && nearly_all(lines, |line| is_transition(line) || is_final_state(line))
}

/// Whether the lines start as XML, HTML or RTF do, or are nearly all tags. A vocabulary has lines
/// such as `<s>` too, but no text between two tags.
fn is_markup(lines: &[&str]) -> bool {
    const OPENINGS: [&str; 3] = ["<?xml ", "<!DOCTYPE ", "{\\rtf1"];
    let is_tagged =
        |line: &&str| line.trim_ascii().starts_with('<') && line.trim_ascii().ends_with('>');
    let has_element = |line: &&str| line.trim_ascii().find("</").is_some_and(|offset| offset > 0);
    OPENINGS.iter().any(|opening| lines[0].starts_with(opening))
        || (nearly_all(lines, is_tagged) && lines.iter().any(has_element))
}

fn has_bullet(line: &str) -> bool {
    ["- ", "* "].iter().any(|bullet| line.trim_ascii_start().starts_with(bullet))
}

/// The mark between the words, if the list is a single line such as `cat, dog, fox, hen`.
fn mark_between_words(lines: &[&str]) -> Option<char> {
    const FEWEST_WORDS: usize = 4;
    let [line] = lines else { return None };
    [',', ';'].into_iter().find(|&mark| {
        let parts = line.split(mark).count();
        // A sentence has commas too, but several words between them. A line with `=` has settings,
        // as in `word=the,f=222`, and not words.
        parts >= FEWEST_WORDS
            && line.split_ascii_whitespace().count() < 2 * parts
            && !line.contains('=')
    })
}

/// Whether `text` starts like a list or a dict as Python prints it, with single quotes.
fn is_python_literal(text: &str) -> bool {
    let inside = text.trim_ascii_start().strip_prefix(['[', '{']).map(str::trim_ascii_start);
    inside.and_then(|inside| inside.lines().next()).is_some_and(|first| {
        first.starts_with('\'') && (first.contains("',") || first.contains("':"))
    })
}

/// Whether the lines are long, and a fifth of them have the punctuation of sentences. Lists of
/// titles and idioms have long lines too, but lack that.
fn is_prose(lines: &[&str]) -> bool {
    let words: usize = lines.iter().map(|line| line.split_ascii_whitespace().count()).sum();
    let has_stop =
        |line: &&&str| line.contains(". ") || line.trim_ascii_end().ends_with(['.', '!', '?']);
    words >= PROSE_WORDS * lines.len() && 5 * lines.iter().filter(has_stop).count() >= lines.len()
}

/// Whether nearly every line is in double quotes.
fn is_quoted(lines: &[&str]) -> bool {
    let is_quoted = |line: &&str| {
        let line = line.trim_ascii();
        line.len() > 2 && line.starts_with('"') && line.ends_with('"')
    };
    lines.len() >= 2 && nearly_all(lines, is_quoted)
}

/// Whether the first line is `word` or `words`, and some later line would sort before it. In a
/// sorted list that starts there, it is simply a word.
fn is_headed(lines: &[&str]) -> bool {
    let [first, rest @ ..] = lines else { return false };
    let first = first.trim_ascii().to_ascii_lowercase();
    ["word", "words"].contains(&first.as_str())
        && rest.iter().any(|line| line.trim_ascii().to_ascii_lowercase() < first)
}

/// A warning if one of the `lines` looks like a comment, although the options name no prefix.
fn comments(
    sample: &Sample,
    lines: &[Line<'_>],
    options: &InputOptions,
    normalization: Normalization,
) -> Option<Warning> {
    if options.comment.is_some() {
        return None;
    }
    let (line, mark) = first_comment(lines)?;
    let is_entry = |line: &Line<'_>| {
        comment_mark(line.text).is_none() && line.text.contains(char::is_alphanumeric)
    };
    let entries: Vec<Line<'_>> = lines.iter().copied().filter(is_entry).collect();
    // Beside an entry such as `#nlp`, the prefix must be `# ` with its space, if the comment has
    // one.
    let is_spaced = line.text.trim_ascii_start().starts_with(&format!("{mark} "));
    let prefix = if is_spaced { comment_prefix(mark, &entries) } else { mark.to_owned() };
    let entry = quote_as_stored(line.text.trim_ascii(), normalization);
    let warning = WarningText::new(
        format!("{entry} looks like a comment, but becomes an entry"),
        remedy![pass([Setting::Comment.text(prefix)]), " to leave those out"],
    );
    Some(sample.warning(line.number, warning))
}

/// The first of the `lines` that looks like a comment, with its mark.
fn first_comment<'s>(lines: &[Line<'s>]) -> Option<(Line<'s>, &'static str)> {
    let (&first, rest) = lines.split_first()?;
    // Above a list of single words, any space in a marked first line is enough, as in `#my words`.
    // But above a list of hashtags, `#1 fan` is one more of them.
    let has_space = |line: &Line<'_>| line.text.trim_ascii().contains(' ');
    if has_space(&first)
        && nearly_all(rest, |line| !has_space(line))
        && let Some(mark) = ["#", "//"].into_iter().find(|mark| first.text.starts_with(mark))
        && !nearly_all(rest, |line| line.text.starts_with(mark))
    {
        return Some((first, mark));
    }
    lines.iter().find_map(|&line| {
        let mark = comment_mark(line.text)?;
        // Phrases can start with marks such as `;` and `--` too, so those count only in the first
        // line.
        (mark == "#" || line.number == first.number).then_some((line, mark))
    })
}

/// If the lines are plainly a table: the flags that would read it as one, with nothing left to
/// guess.
fn table_flags(sample: &Sample, lines: &[&str], options: &InputOptions) -> Option<Vec<Argument>> {
    let is_announced = matches!(Preamble::of_table(sample, options).kind, PreambleKind::SepLine(_));
    let rows = delimiter::data_lines(lines);
    let is_table = match delimiter::find_evidence(lines).map(|(evidence, _)| evidence) {
        _ if is_announced => true,
        Some(Evidence::Tabs) => rows.iter().any(|row| row.trim_ascii().contains('\t')),
        // Commas, semicolons or bars stand between the cells.
        Some(Evidence::Marks) => rows.len() >= 2,
        Some(Evidence::Keys | Evidence::Separator) => true,
        // The other patterns rest on spaces, which prose has too.
        Some(_) => rows.len() >= 2 && !is_prose(&rows),
        None => false,
    };
    if !is_table {
        return None;
    }
    let mut flags = vec![Setting::Format.choice(Format::Table)];
    // If describing it fails, reading it as a table will say why.
    if let Ok(found) = table::describe(sample, options) {
        flags.push(Argument::delimiter(&found.table.dialect.delimiter));
        let comments = guessed_comments(&found, sample);
        flags.extend(comments.map(|(_, prefix)| Setting::Comment.text(prefix)));
        flags.extend(column_flags(&found));
    }
    Some(flags)
}
