//! From the address of a final state to the number of its set of records.
//!
//! The addresses are sorted into buckets by their high bits, so only the low ones are stored. The
//! commonest set is the default, and its states are left out.

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::FieldReader;
use crate::format::arrays::numbers::NumberSpans;
use crate::format::arrays::packed::{PackedSpan, WINDOW_BITS, low_bits};

#[derive(Debug)]
pub(super) struct StateMapSpans {
    default: u64,
    low_width: u32,
    /// Where each bucket starts among the entries, and where the last ends.
    bounds: PackedSpan,
    /// For each entry, the low bits of its address and its set.
    lows: PackedSpan,
    sets: NumberSpans,
}

impl StateMapSpans {
    pub fn read(fields: &mut FieldReader<'_>) -> Result<Self> {
        const NAME: &str = "the states' sets";
        let default = fields.u64(NAME)?;
        let low_width = fields.array::<1>(NAME)?[0].into();
        let bounds = PackedSpan::read(fields, NAME)?;
        let lows = PackedSpan::read(fields, NAME)?;
        let sets = NumberSpans::read(fields, NAME)?;
        let is_possible = low_width <= WINDOW_BITS && sets.len() == lows.len;
        check_intact(is_possible, "its map of states is impossible")?;
        Ok(Self { default, low_width, bounds, lows, sets })
    }

    #[inline]
    pub fn get(&self, file: &[u8], address: u64) -> u64 {
        self.find(file, address).map_or(self.default, |entry| self.sets.view(file).get(entry))
    }

    #[inline]
    fn find(&self, file: &[u8], address: u64) -> Option<u64> {
        let bucket = address >> self.low_width;
        if bucket >= self.bounds.len.saturating_sub(1) {
            return None;
        }
        let entries = self.bounds.view(file).range(bucket, self.lows.len);
        let lows = self.lows.view(file);
        let low = low_bits(address, self.low_width);
        // The last entry that is not above `low` stays among the `count` from `first` on.
        let mut first = entries.start;
        let mut count = entries.end.checked_sub(first).filter(|&count| count > 0)?;
        while count > 1 {
            let middle = first + count / 2;
            first = std::hint::select_unpredictable(lows.get(middle) <= low, middle, first);
            count -= count / 2;
        }
        (lows.get(first) == low).then_some(first)
    }

    /// `finals` has the addresses of the final states, and there are so many `sets`.
    pub fn check(&self, file: &[u8], finals: &[u64], sets: u64) -> Result<()> {
        self.bounds.view(file).count_ranges(self.lows.len, "buckets of states")?;
        // No entry is found twice, so all are found only if each is where a search looks for it.
        let found = finals.iter().filter(|&&address| self.find(file, address).is_some()).count();
        check_intact(found as u64 == self.lows.len, "a set of records belongs to no state")?;
        let are_there =
            self.sets.are_below(file, sets) && (self.default < sets || finals.is_empty());
        check_intact(are_there, "a state's set of records is missing")
    }
}

/// `entries` has the address of each final state with its set.
#[cfg(feature = "build")]
pub(super) fn write(
    mut entries: Vec<(u64, u64)>,
    layout: crate::format::Layout,
    out: &mut Vec<u8>,
) {
    use crate::format::Layout;
    use crate::format::arrays::{numbers::NumbersWriter, packed};

    let default = commonest(entries.iter().map(|&(_, set)| set)).0;
    entries.retain(|&(_, set)| set != default);
    entries.sort_unstable();
    // More entries to a bucket take fewer bounds, and a longer search.
    let per_bucket = if layout == Layout::Fast { 2 } else { 16 };
    let last_address = entries.last().map_or(0, |&(address, _)| address);
    let spacing = last_address * per_bucket / entries.len().max(1) as u64;
    let low_width = spacing.max(2).ilog2();
    let mut bounds = Vec::new();
    for (&(address, _), entry) in entries.iter().zip(0..) {
        bounds.resize((address >> low_width) as usize + 1, entry);
    }
    bounds.push(entries.len() as u64);
    let lows: Vec<u64> = entries.iter().map(|&(address, _)| low_bits(address, low_width)).collect();
    let sets: Vec<u64> = entries.iter().map(|&(_, set)| set).collect();
    out.extend(default.to_le_bytes());
    out.push(low_width as u8);
    packed::write(&bounds, out);
    packed::write(&lows, out);
    NumbersWriter::new(&sets, layout).write(out);
}

/// The commonest of `sets`, and how many are others.
#[cfg(feature = "build")]
pub(super) fn commonest(sets: impl Iterator<Item = u64>) -> (u64, usize) {
    let mut sets: Vec<u64> = sets.collect();
    sets.sort_unstable();
    let most = sets.chunk_by(u64::eq).max_by_key(|alike| alike.len());
    most.map_or((0, 0), |alike| (alike[0], sets.len() - alike.len()))
}
