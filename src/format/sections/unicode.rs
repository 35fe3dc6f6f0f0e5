//! The section `UNIC`, which says by which versions of Unicode the words were normalized.
//!
//! Later versions of Unicode fold more characters. This section lets a later reader fold its
//! queries exactly as the words were folded. Readers that do not know the section skip it.

use crate::error::Result;
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::text::UnicodeVersions;

/// Reads the version of normalization and then that of case folding. Each takes three bytes: major,
/// minor and update. If case was not folded, the second version is all zeros.
pub(crate) fn read(file: &[u8], section: Span) -> Result<UnicodeVersions> {
    let mut fields = FieldReader::new(file, section);
    let normalization = fields.array("the version of normalization")?;
    let case_folding = fields.array("the version of case folding")?;
    Ok(UnicodeVersions {
        normalization,
        case_folding: (case_folding != [0; 3]).then_some(case_folding),
    })
}

#[cfg(feature = "build")]
pub(crate) fn write(versions: UnicodeVersions, out: &mut Vec<u8>) {
    out.extend(versions.normalization);
    out.extend(versions.case_folding.unwrap_or_default());
}
