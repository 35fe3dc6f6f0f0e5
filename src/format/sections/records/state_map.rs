//! The map from the address of a final state to the number of its set of records.
//!
//! A *record* is one row of data about a word, such as its lemma and its tag. A word may have
//! several, and each distinct set of them has a number. Changing this layout needs a new section,
//! since old files must keep opening.
//!
//! The most common set is the *default*, and the states that have it are left out. Each
//! other state has an *entry*. The entries are sorted by address and grouped in *buckets* by the
//! high bits of the address, so that an entry stores only the low bits. With 4 low bits, and
//! entries for the addresses 0x03, 0x0A and 0x21:
//!
//! ```text
//! bucket_bounds   0 2 2 3     the buckets have the entries 0..2, 2..2 and 2..3
//! low_addresses   3 A 1
//! sets            the set of each entry
//! ```
//!
//! A lookup finds its bucket by a shift, and its entry by a binary search in the bucket.

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::FieldReader;
use crate::format::arrays::numbers::NumberSpans;
use crate::format::arrays::packed::{MAX_SHIFTED_WIDTH, PackedSpan, low_bits};

#[derive(Clone, Debug)]
pub(super) struct StateMapSpans {
    /// The set of the final states that have no entry.
    default: u64,
    /// The number of low bits of an address that an entry stores.
    low_width: u32,
    /// Where each bucket starts among the entries, and where the last ends.
    bucket_bounds: PackedSpan,
    /// For each entry, the low bits of its address.
    low_addresses: PackedSpan,
    /// For each entry, the number of its set.
    sets: NumberSpans,
}

impl StateMapSpans {
    pub fn read(fields: &mut FieldReader<'_>) -> Result<Self> {
        const NAME: &str = "the states' sets";
        let default = fields.u64(NAME)?;
        let low_width = fields.u8(NAME)?.into();
        let bucket_bounds = PackedSpan::read(fields, NAME)?;
        let low_addresses = PackedSpan::read(fields, NAME)?;
        let sets = NumberSpans::read(fields, NAME)?;
        let is_possible = low_width <= MAX_SHIFTED_WIDTH && sets.len() == low_addresses.len;
        check_intact(is_possible, "its map of states is impossible")?;
        Ok(Self { default, low_width, bucket_bounds, low_addresses, sets })
    }

    /// The number of the set of the final state at `address`.
    #[inline]
    pub fn get(&self, file: &[u8], address: u64) -> u64 {
        self.find(file, address).map_or(self.default, |entry| self.sets.view(file).get(entry))
    }

    /// The index of the entry for `address`, if there is one.
    #[inline]
    fn find(&self, file: &[u8], address: u64) -> Option<u64> {
        let bucket = address >> self.low_width;
        if bucket >= self.bucket_bounds.len.saturating_sub(1) {
            return None;
        }
        let entry_count = self.low_addresses.len;
        let entries = self.bucket_bounds.view(file).range_at(bucket, entry_count);
        let low_addresses = self.low_addresses.view(file);
        let low = low_bits(address, self.low_width);
        // This is a binary search without branches. The last entry that is not above `low` always
        // stays among the `count` entries from `first` on.
        let mut first = entries.start;
        let mut count = entries.end.checked_sub(first).filter(|&count| count > 0)?;
        while count > 1 {
            let middle = first + count / 2;
            first =
                std::hint::select_unpredictable(low_addresses.get(middle) <= low, middle, first);
            count -= count / 2;
        }
        (low_addresses.get(first) == low).then_some(first)
    }

    /// Checks that each entry belongs to one of the final states, and that each set is below
    /// `set_count`.
    pub fn check(&self, file: &[u8], final_addresses: &[u64], set_count: u64) -> Result<()> {
        self.bucket_bounds.view(file).check_ranges(self.low_addresses.len, "buckets of states")?;
        // Different addresses find different entries. So if as many entries are found as there are,
        // then each belongs to a state and lies where a search looks for it.
        let found =
            final_addresses.iter().filter(|&&address| self.find(file, address).is_some()).count();
        check_intact(
            found as u64 == self.low_addresses.len,
            "a set of records belongs to no state",
        )?;
        let are_there = self.sets.are_below(file, set_count)
            && (self.default < set_count || final_addresses.is_empty());
        check_intact(are_there, "a state's set of records is missing")
    }
}

/// Appends the map. `entries` has the address of each final state, with the number of its set.
#[cfg(feature = "build")]
pub(super) fn write(
    mut entries: Vec<(u64, u64)>,
    layout: crate::format::Layout,
    out: &mut Vec<u8>,
) {
    use crate::format::Layout;
    use crate::format::arrays::{numbers::NumbersWriter, packed};

    let (default, _) = commonest(entries.iter().map(|&(_, set)| set));
    entries.retain(|&(_, set)| set != default);
    entries.sort_unstable();
    // Larger buckets need fewer bounds, but take longer to search.
    let per_bucket = if layout == Layout::Fast { 2 } else { 16 };
    let last_address = entries.last().map_or(0, |&(address, _)| address);
    // A bucket is to span about as many addresses as hold `per_bucket` entries on average.
    let spacing = last_address * per_bucket / entries.len().max(1) as u64;
    let low_width = spacing.max(2).ilog2();
    let mut bucket_bounds = Vec::new();
    for (&(address, _), entry) in entries.iter().zip(0..) {
        // This starts the entry's bucket if it is new, and any empty buckets before it.
        bucket_bounds.resize((address >> low_width) as usize + 1, entry);
    }
    bucket_bounds.push(entries.len() as u64);
    let low_addresses: Vec<u64> =
        entries.iter().map(|&(address, _)| low_bits(address, low_width)).collect();
    let sets: Vec<u64> = entries.iter().map(|&(_, set)| set).collect();
    out.extend(default.to_le_bytes());
    out.push(low_width as u8);
    packed::write(&bucket_bounds, out);
    packed::write(&low_addresses, out);
    NumbersWriter::new(&sets, layout).write(out);
}

/// The set that occurs most often in `sets`, and the number of items that are other sets.
#[cfg(feature = "build")]
pub(super) fn commonest(sets: impl Iterator<Item = u64>) -> (u64, usize) {
    let mut sets: Vec<u64> = sets.collect();
    sets.sort_unstable();
    let longest_run = sets.chunk_by(u64::eq).max_by_key(|run| run.len());
    longest_run.map_or((0, 0), |run| (run[0], sets.len() - run.len()))
}
