//! Cutting text into units while it still arrives.

use super::Units;
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};

/// Lines are cut when they end, or once this much of them has arrived.
const LONG_LINE_BYTES: usize = 64 << 10;
/// What comes next can move the boundaries between the last few units, but no earlier ones.
const UNSETTLED_UNITS: usize = 8;

pub(crate) struct Segmenter {
    units: Units,
    /// What has arrived and is not cut yet. Callers append to it.
    pub text: Vec<u8>,
    /// How much of it is known to have no line end.
    searched: usize,
    /// How long it must get to be cut without a line end.
    cut_at: usize,
}

impl Segmenter {
    pub fn new(units: Units) -> Self {
        Self { units, text: Vec::new(), searched: 0, cut_at: LONG_LINE_BYTES }
    }

    /// Hands over the units that no further text can change; at the end, all.
    ///
    /// If a unit is too long, `text` is left starting with it.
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

    /// Checks the lengths of the units before `end`, and hands over the first `count` of them.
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
