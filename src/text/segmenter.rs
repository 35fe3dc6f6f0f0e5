//! Cutting a text into units while it is still arriving.
//!
//! A piece of a stream may end in the middle of a word, so the last units are held back until more
//! text shows where they end. A line end is always a boundary, so whole lines are cut at once.

use super::Units;
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};

/// A line that has not ended is cut anyway once this much of it has arrived.
const LONG_LINE_BYTES: usize = 64 << 10;
/// The units that are held back from such a line. Further text can move the boundaries between the
/// last few units, but no earlier ones.
const UNSETTLED_UNITS: usize = 8;

/// Holds the text that has arrived, and hands over its units.
pub(crate) struct Segmenter {
    units: Units,
    /// The text that has not been handed over. The caller appends to it, and then calls
    /// [`cut`](Self::cut).
    pub text: Vec<u8>,
    /// The number of bytes of `text` that are known to have no line end.
    searched: usize,
    /// The length at which `text` is cut even without a line end.
    cut_at: usize,
}

impl Segmenter {
    pub fn new(units: Units) -> Self {
        Self { units, text: Vec::new(), searched: 0, cut_at: LONG_LINE_BYTES }
    }

    /// Calls `take` for each unit that no further text can change. If `is_end`, that is every unit.
    ///
    /// If a unit is too long, this fails and leaves `text` starting with that unit, so that the
    /// caller can tell on which line it stands.
    pub fn cut(&mut self, is_end: bool, mut take: impl FnMut(&[u8])) -> Result<()> {
        let last_line_end = self.text[self.searched..].iter().rposition(|&byte| byte == b'\n');
        let whole_lines = match last_line_end {
            _ if is_end => self.text.len(),
            Some(at) => self.searched + at + 1,
            None => 0,
        };
        self.hand_over(whole_lines, usize::MAX, &mut take)?;
        if self.text.len() >= self.cut_at {
            let settled = self.units.split(&self.text).count().saturating_sub(UNSETTLED_UNITS);
            self.hand_over(self.text.len(), settled, &mut take)?;
            // Doubling keeps the time linear while one long unit arrives.
            self.cut_at = LONG_LINE_BYTES.max(2 * self.text.len());
        }
        self.searched = self.text.len();
        Ok(())
    }

    /// Cuts `text[..end]` into units, gives the first `count` of them to `take`, and removes those
    /// from `text`. It checks the lengths of all the units, including those that are held back.
    fn hand_over(&mut self, end: usize, count: usize, take: &mut impl FnMut(&[u8])) -> Result<()> {
        let mut outcome = Ok(());
        let mut checked = 0;
        let mut taken = 0;
        for (index, unit) in self.units.split(&self.text[..end]).enumerate() {
            if unit.len() > MAX_KEY_BYTES {
                outcome = Err(too_long("a word"));
                taken = checked;
                break;
            }
            checked += unit.len();
            if index < count {
                take(unit);
                taken = checked;
            }
        }
        self.text.drain(..taken);
        outcome
    }
}
