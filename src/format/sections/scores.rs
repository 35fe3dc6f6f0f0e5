//! The table of scores. With it, the number that is stored as a word's weight is a place in it.
//!
//! The table rises, so the numbers rank words as their scores do, and completion needs no other.

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::format::arrays::numbers::NumberSpans;
use crate::score::Score;

#[derive(Debug)]
pub(crate) struct ScoreSpans {
    /// The low and the high 64 bits of each significand's size.
    low: NumberSpans,
    high: NumberSpans,
    /// The exponent's size, above a bit for its sign and one for the significand's.
    scales: NumberSpans,
}

const NEGATIVE: u64 = 1;
const NEGATIVE_EXPONENT: u64 = 2;
const SIGN_BITS: u32 = 2;

impl ScoreSpans {
    pub fn read(file: &[u8], section: Span) -> Result<Self> {
        let mut fields = FieldReader::new(file, section);
        let mut array = || NumberSpans::read(&mut fields, "the scores");
        let spans = Self { low: array()?, high: array()?, scales: array()? };
        let agree = spans.high.len() == spans.len() && spans.scales.len() == spans.len();
        check_intact(agree, "the parts of its scores differ in number")?;
        Ok(spans)
    }

    pub fn len(&self) -> u64 {
        self.low.len()
    }

    /// `None` only in a damaged file.
    pub fn get(&self, file: &[u8], place: u64) -> Option<Score> {
        let [low, high, scale] =
            [&self.low, &self.high, &self.scales].map(|array| array.view(file).get(place));
        let size = i128::try_from(u128::from(high) << 64 | u128::from(low)).ok()?;
        let exponent = (scale >> SIGN_BITS) as i64;
        Score::new(
            if scale & NEGATIVE == 0 { size } else { -size },
            if scale & NEGATIVE_EXPONENT == 0 { exponent } else { -exponent },
        )
    }

    pub fn check(&self, file: &[u8]) -> Result<()> {
        let mut before = None;
        for place in 0..self.len() {
            let score = self.get(file, place);
            check_intact(score > before, "its scores do not rise")?;
            before = score;
        }
        Ok(())
    }
}

/// `scores` must rise.
#[cfg(feature = "build")]
pub(crate) fn write(scores: &[Score], layout: crate::format::Layout, out: &mut Vec<u8>) {
    let parts: [fn(&Score) -> u64; 3] = [
        |score| score.significand.unsigned_abs() as u64,
        |score| (score.significand.unsigned_abs() >> 64) as u64,
        |score| {
            u64::from(score.exponent.unsigned_abs()) << SIGN_BITS
                | (u64::from(score.exponent < 0) * NEGATIVE_EXPONENT)
                | (u64::from(score.significand < 0) * NEGATIVE)
        },
    ];
    for part in parts {
        let numbers: Vec<u64> = scores.iter().map(part).collect();
        crate::format::arrays::numbers::NumbersWriter::new(&numbers, layout).write(out);
    }
}
