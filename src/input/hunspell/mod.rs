//! Hunspell dictionaries: from stems and affix rules to the automaton of all word forms.
//!
//! ```text
//! .aff   SFX S Y 2                .dic   2
//!        SFX S y ies [^aeiou]y           carry/S       gives  carry, carries, play, plays
//!        SFX S 0 s   [aeiou]y            play/S
//! ```
//!
//! Hungarian has hundreds of billions of forms, so they are never listed. All steps work on sets of
//! words, as [`Languages`] keeps them:
//!
//! | step | module |
//! |---|---|
//! | read the two files | `file`, `aff`, `dic`, with `flags` and `affix` |
//! | find each stem's endings | `suffixes` |
//! | put prefixes before the results | `prefixes` |
//! | unite them, and take the forbidden forms away | `forms` |
//! | convert them for output, and collect what checking needs to know | `output` |

mod aff;
mod affix;
mod dic;
mod file;
mod flags;
mod forms;
mod output;
mod prefixes;
mod suffixes;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::{Destination, Input, InputOptions, RowData, Warning, WarningText};
use crate::automaton::Dfa;
use crate::automaton::algebra::{Language, Languages};
use crate::error::{Error, Result, Setting, pass, remedy};
use crate::format::sections::rules::LACKS_COMPOUNDS;
use crate::limits::{AFFIXING_STEPS, MAX_STEMMED_FORMS};
use aff::Aff;
use dic::Stem;
use file::{Charset, SourceFile, fields};
use forms::Affixer;
use output::OutputConverter;
use prefixes::PrefixGroup;

/// The name of the one field that `stems` gives records.
pub(crate) const STEM_FIELD: &str = "stem";

/// What a pair of files gives. Its automata have bytes for labels.
pub(crate) struct CompiledHunspell {
    /// `None` if they were handed to the destination, with their stems.
    pub forms: Option<Dfa>,
    /// The kinds of words that [`rules`](crate::format::sections::rules) lists, and its other keys.
    pub lists: Vec<(u8, Dfa)>,
    pub rules: Dfa,
    pub has_compounds: bool,
    pub warnings: Vec<Warning>,
}

/// The file beside `path` that has this `extension`, or that in capitals, if there is one.
pub(super) fn companion(path: &Path, extension: &str) -> Option<PathBuf> {
    let is_packed = path.extension().is_some_and(|last| last == "gz");
    let unpacked = if is_packed { path.with_extension("") } else { path.to_owned() };
    let extensions = [extension.to_owned(), extension.to_uppercase(), format!("{extension}.gz")];
    extensions.map(|new| unpacked.with_extension(new)).into_iter().find(|other| other.is_file())
}

/// Reads the `.dic` file `input`, and the `.aff` file beside it.
pub(crate) fn read(
    input: Input<'_>,
    options: &InputOptions,
    destination: &mut impl Destination,
) -> Result<CompiledHunspell> {
    if input.extension() == "aff" {
        return Err(Error::request("this file has the affixes", "name the .dic file beside it"));
    }
    let aff_path = companion(input.name(), "aff").ok_or_else(|| {
        Error::input("there is no .aff file beside it", "put that there, under the same name")
    })?;
    let aff_file = SourceFile::read(Input::open(aff_path)?)?;
    let dic_file = SourceFile::read(input)?;
    let mut warnings = Vec::new();
    let [aff_charset, dic_charset] = charsets([&aff_file, &dic_file], options, &mut warnings)?;
    let (mut aff, errors) = Aff::read(&aff_file, aff_charset);
    warnings.extend(aff_file.warnings(errors));
    let (mut stems, errors) = dic::read(&dic_file, dic_charset, &mut aff);
    warnings.extend(dic_file.warnings(errors));
    if aff_file.lines().next().is_none()
        && stems.iter().any(|stem| !aff.flags.of(stem.flags).is_empty())
    {
        let warning =
            WarningText::new("it is empty, but the stems have flags", "get the file again");
        warnings.push(Warning::new(&aff_file.name, None, warning));
    }
    if aff.has_compounds {
        warnings.push(Warning::new(&dic_file.name, None, WarningText::notice(LACKS_COMPOUNDS)));
    }
    // The sort is stable, since the order of homonyms decides which forms are forbidden.
    stems.sort_by(|a, b| a.letters.cmp(&b.letters));

    let size = (aff_file.bytes.len() + dic_file.bytes.len()) as u64;
    let mut languages = Languages::new(AFFIXING_STEPS.for_size(size), too_many_steps);
    let prefixes = PrefixGroup::all_of(&aff, &mut languages)?;
    let mut affixer = Affixer::new(&aff, &prefixes, languages);
    let words = affixer.words(&stems)?;
    let mut output = OutputConverter::new(&aff);
    let languages = affixer.languages();
    let lists = output.lists(&words, languages)?;
    let rules = output.rules(destination.normalization().without_folding(), languages)?;
    let forms = output.words(words.correct, languages)?;
    let forms = languages.to_bytes(forms)?;
    if options.stems {
        check_stemmable(forms.acyclic_statistics()?.words)?;
        add_with_stems(&stems, words.correct, &mut affixer, &output, destination)?;
    }
    let forms = (!options.stems).then_some(forms);
    Ok(CompiledHunspell { forms, lists, rules, has_compounds: aff.has_compounds, warnings })
}

/// The encodings of the `.aff` file and the `.dic` file.
fn charsets(
    files: [&SourceFile; 2],
    options: &InputOptions,
    warnings: &mut Vec<Warning>,
) -> Result<[Charset; 2]> {
    let [aff, dic] = files;
    let set = aff.lines().find_map(|(line, text)| {
        let mut fields = fields(text);
        fields.next().filter(|&keyword| keyword == b"SET").and(Some(line).zip(fields.next()))
    });
    let are_utf8 = files.iter().all(|file| file.is_utf8());
    let charset = match (options.encoding, set) {
        (Some(stated), _) if stated.decoding().is_ascii_compatible() => {
            Charset::Standard(stated.decoding())
        }
        (_, Some((line, name))) => {
            let named = Charset::named(name).map_err(|error| error.at(&aff.name, line))?;
            if named != Charset::UNICODE
                && are_utf8
                && !dic.is_declared_utf8
                && !dic.bytes.is_ascii()
            {
                let reason = "SET names another encoding, but the files look like UTF-8";
                let warning = WarningText::new(
                    reason,
                    remedy!["mend it, or ", pass([Setting::Encoding.parsed("utf-8")])],
                );
                warnings.push(Warning::new(&aff.name, line, warning));
            }
            named
        }
        _ if are_utf8 => Charset::UNICODE,
        _ => Charset::DEFAULT,
    };
    Ok(files.map(|file| if file.is_declared_utf8 { Charset::UNICODE } else { charset }))
}

/// Hands over each of the `correct` forms, once for each of its stems.
fn add_with_stems(
    stems: &[Stem],
    correct: Language,
    affixer: &mut Affixer<'_>,
    output: &OutputConverter<'_>,
    destination: &mut impl Destination,
) -> Result<()> {
    let mut rows = 0;
    for stem in stems {
        if affixer.is_forbidden(stem) {
            continue;
        }
        let forms = affixer.forms([stem])?;
        let name = stem.named.clone().unwrap_or_else(|| output.word(&stem.letters));
        let data = RowData { line: stem.line, fields: &[Cow::Owned(name)], ..RowData::default() };
        let languages = &*affixer.languages();
        languages.list(forms, &mut Vec::new(), &mut |form| {
            rows += 1;
            check_stemmable(rows)?;
            match languages.contains(correct, form) {
                true => destination.add_row(output.word(form).as_bytes(), &data),
                false => Ok(()),
            }
        })?;
    }
    Ok(())
}

fn check_stemmable(forms: u64) -> Result<()> {
    if forms <= MAX_STEMMED_FORMS {
        return Ok(());
    }
    let cause = format!("{forms} forms pass the limit on stemming, which is {MAX_STEMMED_FORMS}");
    Err(Error::limit(cause, remedy!["drop ", Setting::Stems]))
}

fn too_many_steps(allowed: u64) -> Error {
    let cause = format!("the affix rules pass the limit on affixing, here {allowed} steps");
    Error::limit(cause, "split the stems among several dictionaries")
}
