//! Choosing the encoding in which a pair of files is read.
//!
//! Bytes *show* UTF-8 if they are valid UTF-8 and not just ASCII, which hardly happens by chance.
//! A pair is *one of several* inputs if the options have `encoding_is_fallback`. The first row that
//! applies decides:
//!
//! | the pair | is read in |
//! |---|---|
//! | a file has a byte-order mark, or is UTF-16 | UTF-8, to which `SourceFile` has converted it |
//! | it has `SET UTF-8`, and the entries show UTF-8 | UTF-8 |
//! | it is one of several, and its bytes do not contradict its `SET` line | what `SET` names |
//! | it is one of several, has no `SET` line, and shows UTF-8 | UTF-8 |
//! | the options state an encoding other than UTF-16 | that encoding |
//! | it has a `SET` line | what `SET` names |
//! | otherwise | UTF-8 if it can be, and else Latin-1 |

use super::file::{Charset, SourceFile, fields};
use crate::error::{Result, Setting, pass, remedy};
use crate::input::{InputOptions, Warning, WarningText};

/// The encodings of the `.aff` file and of the `.dic` file.
pub(super) fn charsets(
    [aff, dic]: [&SourceFile; 2],
    options: &InputOptions,
    warnings: &mut Vec<Warning>,
) -> Result<[Charset; 2]> {
    let stated = options.encoding.map(|stated| stated.decoding());
    // Flags and keywords are read as bytes, so an encoding such as UTF-16 cannot be obeyed.
    let stated = stated.filter(|stated| stated.is_ascii_compatible()).map(Charset::Standard);
    let is_valid_utf8 = aff.is_utf8() && dic.is_utf8();
    let dic_shows_utf8 = dic.is_utf8() && !dic.bytes.is_ascii();
    let pair_shows_utf8 = is_valid_utf8 && dic_shows_utf8;

    let charset = match (stated, set_line(aff)) {
        (Some(stated), Some((_, name))) => match Charset::named(name) {
            Ok(named) if named == Charset::UNICODE && dic_shows_utf8 => named,
            Ok(named) if options.encoding_is_fallback => {
                let fits = if named == Charset::UNICODE { dic.is_utf8() } else { !pair_shows_utf8 };
                if fits { named } else { stated }
            }
            _ => stated,
        },
        (Some(_), None) if options.encoding_is_fallback && pair_shows_utf8 => Charset::UNICODE,
        (Some(stated), None) => stated,
        (None, Some((line, name))) => {
            let named = Charset::named(name).map_err(|error| error.at(&aff.name, line))?;
            if named != Charset::UNICODE && pair_shows_utf8 && !dic.is_declared_utf8 {
                let warning = WarningText::new(
                    "SET names another encoding, but the files look like UTF-8",
                    remedy!["mend it, or ", pass([Setting::Encoding.parsed("utf-8")])],
                );
                warnings.push(Warning::new(&aff.name, line, warning));
            }
            named
        }
        (None, None) if is_valid_utf8 => Charset::UNICODE,
        (None, None) => Charset::DEFAULT,
    };
    Ok([aff, dic].map(|file| if file.is_declared_utf8 { Charset::UNICODE } else { charset }))
}

/// The number of the first `SET` line, and the name of the encoding in it.
fn set_line(aff: &SourceFile) -> Option<(u64, &[u8])> {
    aff.lines().find_map(|(line, text)| {
        let mut fields = fields(text);
        if fields.next()? != b"SET" {
            return None;
        }
        Some((line, fields.next()?))
    })
}
