//! Reading Hunspell dictionaries: from stems and affix rules to the automaton of all word forms.
//!
//! A dictionary is a pair of files. The `.dic` file lists *stems*, each with *flags*. The `.aff`
//! file gives each flag a *class* of prefix or suffix rules, or a special meaning.
//!
//! ```text
//! .aff   SFX S Y 2                .dic   2
//!        SFX S y ies [^aeiou]y           carry/S       gives  carry, carries, play, plays
//!        SFX S 0 s   [aeiou]y            play/S
//! ```
//!
//! Hungarian has hundreds of billions of forms, so the forms are never listed. All steps work on
//! whole sets of words, which [`Languages`] keeps as automata:
//!
//! | step | module |
//! |---|---|
//! | read the two files | `file`, `aff` and `dic`, with `charsets`, `flags` and `affix` |
//! | find each stem's endings | `suffixes` |
//! | put prefixes before the results | `prefixes` |
//! | unite them, and take the forbidden forms away | `forms` |
//! | convert them with `OCONV`, and collect the rules for checking | `output` |

mod aff;
mod affix;
mod charsets;
mod dic;
mod file;
mod flags;
mod forms;
mod output;
mod prefixes;
mod suffixes;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::{Destination, Input, InputOptions, RowData, Warning, WarningText, compression};
use crate::automaton::Dfa;
use crate::automaton::algebra::{Language, Languages};
use crate::error::{Error, Result, Setting, remedy};
use crate::format::sections::rules::LACKS_COMPOUNDS;
use crate::limits::{AFFIXING_STEPS, MAX_STEMMED_FORMS};
use aff::Aff;
use charsets::charsets;
use dic::Stem;
use file::SourceFile;
use forms::Affixer;
use output::OutputConverter;
use prefixes::PrefixGroup;

/// The name of the records' one field, if the options ask for stems.
pub(crate) const STEM_FIELD: &str = "stem";

/// What a pair of files gives. All the automata have bytes as labels.
pub(crate) struct CompiledHunspell {
    /// The correct forms. It is `None` if the options ask for stems, since the forms have then been
    /// given to the destination one by one.
    pub forms: Option<Dfa>,
    /// The lists of words among the [spelling rules](crate::format::sections::rules), each with the
    /// byte that gives its kind.
    pub lists: Vec<(u8, Dfa)>,
    /// All other spelling rules, as whole keys.
    pub rules: Dfa,
    pub has_compounds: bool,
    pub warnings: Vec<Warning>,
}

/// The `.aff` file beside the `.dic` file at `path`, if there is one. Its extension may also be in
/// capitals, and either file may be compressed.
pub(crate) fn affix_file(path: &Path) -> Option<PathBuf> {
    let mut extensions = vec!["aff".to_owned(), "AFF".to_owned()];
    for packed in compression::EXTENSIONS {
        let extension = format!("aff.{packed}");
        extensions.extend([extension.to_uppercase(), format!("AFF.{packed}"), extension]);
    }
    let unpacked = compression::unpacked_name(path);
    extensions.iter().map(|new| unpacked.with_extension(new)).find(|other| other.is_file())
}

/// Reads the `.dic` file `input` and the `.aff` file beside it, and makes all their forms.
pub(crate) fn read(
    input: Input<'_>,
    options: &InputOptions,
    destination: &mut impl Destination,
) -> Result<CompiledHunspell> {
    let ParsedPair { aff, stems, size, warnings } = parse_pair(input, options)?;

    let mut languages = Languages::new(AFFIXING_STEPS.for_size(size), too_many_steps);
    let prefix_groups = PrefixGroup::all_of(&aff, &mut languages)?;
    let mut affixer = Affixer::new(&aff, &prefix_groups, languages);
    let form_sets = affixer.words(&stems)?;
    // The stems are most of the memory, and only records need them again.
    let stems = Some(stems).filter(|_| options.stems);

    let mut output = OutputConverter::new(&aff);
    let languages = affixer.languages();
    let lists = output.lists(&form_sets, languages)?;
    let rules = output.rules(destination.normalization().without_folding(), languages)?;
    let forms = output.words(form_sets.correct, languages)?;
    let forms = languages.to_bytes(forms)?;
    let forms = if let Some(stems) = stems {
        check_stemmable(forms.acyclic_statistics()?.words)?;
        add_with_stems(&stems, form_sets.correct, &mut affixer, &output, destination)?;
        None
    } else {
        Some(forms)
    };
    Ok(CompiledHunspell { forms, lists, rules, has_compounds: aff.has_compounds, warnings })
}

/// The contents of a `.dic` file and its `.aff` file.
struct ParsedPair {
    aff: Aff,
    /// Sorted by their letters. Stems with the same letters keep the order of the file.
    stems: Vec<Stem>,
    /// The size of both files in bytes, by which the work on them is limited.
    size: u64,
    warnings: Vec<Warning>,
}

fn parse_pair(input: Input<'_>, options: &InputOptions) -> Result<ParsedPair> {
    if input.extension() == "aff" {
        return Err(Error::request("this file has the affixes", "name the .dic file beside it"));
    }
    let aff_path = affix_file(input.name()).ok_or_else(|| {
        Error::input("there is no .aff file beside it", "put that there, under the same name")
    })?;
    let aff_file = SourceFile::read(Input::open(aff_path)?)?;
    let dic_file = SourceFile::read(input)?;
    let mut warnings = Vec::new();
    let [aff_charset, dic_charset] = charsets([&aff_file, &dic_file], options, &mut warnings)?;

    let (mut aff, errors) = Aff::read(&aff_file, aff_charset);
    warnings.extend(aff_file.warnings(errors));
    let (mut stems, errors) = dic::read(&dic_file, dic_charset, &mut aff)?;
    warnings.extend(dic_file.warnings(errors));
    let has_flags = |stem: &Stem| !aff.flags.of(stem.flags).is_empty();
    if aff_file.lines().next().is_none() && stems.iter().any(has_flags) {
        let warning =
            WarningText::new("it is empty, but the stems have flags", "get the file again");
        warnings.push(Warning::new(&aff_file.name, None, warning));
    }
    if aff.has_compounds {
        warnings.push(Warning::new(&dic_file.name, None, WarningText::notice(LACKS_COMPOUNDS)));
    }
    // The order of homonyms decides which forms are forbidden. Comparing their lines keeps it
    // without the copy that a stable sort would make.
    stems.sort_unstable_by(|a, b| (&a.letters, a.line).cmp(&(&b.letters, b.line)));
    let size = (aff_file.bytes.len() + dic_file.bytes.len()) as u64;
    Ok(ParsedPair { aff, stems, size, warnings })
}

/// Gives each of the `correct` forms to `destination`, once for each of its stems and with that
/// stem as its record.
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
        let name = stem.named.as_deref().map_or_else(|| output.word(&stem.letters), str::to_owned);
        let data = RowData { line: stem.line, fields: &[Cow::Owned(name)], ..RowData::default() };
        let languages = &*affixer.languages();
        languages.list(forms, &mut Vec::new(), &mut |form| {
            rows += 1;
            check_stemmable(rows)?;
            // Another stem may have forbidden this form.
            if languages.contains(correct, form) {
                destination.add_row(output.word(form).as_bytes(), &data)
            } else {
                Ok(())
            }
        })?;
    }
    Ok(())
}

/// Fails if this many `forms` are too many to list with their stems.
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
