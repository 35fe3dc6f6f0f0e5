//! The two types of string that a view for text can take and give.

use crate::error::Result;
use crate::text::not_text;

/// The type of string that a [`TextView`](crate::TextView) takes and returns: `str` or `[u8]`.
///
/// No other type can implement this trait. Despite its name, it has nothing to do with spell
/// checking.
pub trait Spelling: sealed::FromBytes {}
impl Spelling for str {}
impl Spelling for [u8] {}

mod sealed {
    use crate::error::Result;

    pub trait FromBytes: AsRef<[u8]> + ToOwned + 'static {
        fn from_bytes(bytes: &[u8]) -> Result<&Self>;
        fn from_vec(bytes: Vec<u8>) -> Result<Self::Owned>;
    }
}

impl sealed::FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> Result<&Self> {
        std::str::from_utf8(bytes).map_err(|_| not_text(bytes, USE_BYTES))
    }

    fn from_vec(bytes: Vec<u8>) -> Result<String> {
        String::from_utf8(bytes).map_err(|error| not_text(error.as_bytes(), USE_BYTES))
    }
}

impl sealed::FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> Result<&Self> {
        Ok(bytes)
    }

    fn from_vec(bytes: Vec<u8>) -> Result<Vec<u8>> {
        Ok(bytes)
    }
}

/// The remedy for a result that is not UTF-8.
const USE_BYTES: &str = "search through `TextView::bytes`";
