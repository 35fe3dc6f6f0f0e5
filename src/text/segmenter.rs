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
    /// How much of it has no line end, and how long it must get to be cut without one.
    searched: usize,
    patience: usize,
}

impl Segmenter {
    pub fn new(units: Units) -> Self {
        Self { units, text: Vec::new(), searched: 0, patience: LONG_LINE_BYTES }
    }

    /// Hands over the units that no further text can change; at the end, all.
    pub fn cut(&mut self, is_end: bool, mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        let last_line_end = self.text[self.searched..].iter().rposition(|&byte| byte == b'\n');
        let mut settled = if is_end {
            self.text.len()
        } else {
            last_line_end.map_or(0, |at| self.searched + at + 1)
        };
        let mut take_checked = |unit: &[u8]| {
            if unit.len() > MAX_KEY_BYTES { Err(too_long("a word")) } else { take(unit) }
        };
        self.units.split(&self.text[..settled]).try_for_each(&mut take_checked)?;
        if self.text.len() - settled >= self.patience {
            let units: Vec<&[u8]> = self.units.split(&self.text[settled..]).collect();
            if units.iter().any(|unit| unit.len() > MAX_KEY_BYTES) {
                return Err(too_long("a word"));
            }
            for unit in &units[..units.len().saturating_sub(UNSETTLED_UNITS)] {
                take_checked(unit)?;
                settled += unit.len();
            }
            // Doubling keeps the time linear while one long unit arrives.
            self.patience = LONG_LINE_BYTES.max(2 * (self.text.len() - settled));
        }
        self.text.drain(..settled);
        self.searched = self.text.len();
        Ok(())
    }
}
