//! The section `VALS`, which gives each word a set of values.
//!
//! Many words have the same values, so each distinct value is stored once, and so is each distinct
//! set. Say that `cart` and `saw` both have the values {NOUN, VERB}, and `cat` has {NOUN}:
//!
//! ```text
//! set_of_word    0 1 0       by rank: cart, cat, saw
//! set_bounds     0 2 3       set 0 is members[0..2], and set 1 is members[2..3]
//! members        0 1 0       the numbers of values
//! value_bounds   0 4 8       value 0 is bytes[0..4], and value 1 is bytes[4..8]
//! bytes          NOUNVERB
//! ```

use std::fmt;
use std::ops::Range;

use crate::error::{Result, check_intact};
use crate::format::Rank;
use crate::format::arrays::bytes::{FieldReader, Span, slice};
use crate::format::arrays::packed::{Packed, PackedSpan};
use crate::text::Shown;

/// Where the section's arrays lie.
#[derive(Clone, Debug)]
pub(crate) struct ValueSpans {
    /// The four arrays of [`ValueTable`], in the order of its fields.
    arrays: [PackedSpan; 4],
    bytes: Span,
}

impl ValueSpans {
    pub fn read(file: &[u8], section: Span, words: u64) -> Result<Self> {
        let mut fields = FieldReader::new(file, section);
        let mut array = |name: &str| PackedSpan::read(&mut fields, name);
        let arrays = [
            array("the words' sets")?,
            array("the sets")?,
            array("the sets' members")?,
            array("the values")?,
        ];
        check_intact(arrays[0].len == words, "it has not one set of values for each word")?;
        Ok(Self { arrays, bytes: fields.rest() })
    }

    pub fn view<'a>(&self, file: &'a [u8]) -> ValueTable<'a> {
        let [set_of_word, set_bounds, members, value_bounds] =
            self.arrays.each_ref().map(|array| array.view(file));
        ValueTable {
            set_of_word,
            set_bounds,
            members,
            value_bounds,
            bytes: slice(file, &self.bytes),
        }
    }
}

/// The values of all words, for reading. The default table gives no word any value.
#[derive(Clone, Copy, Default)]
pub(crate) struct ValueTable<'a> {
    /// For each rank, the number of the word's set.
    set_of_word: Packed<'a>,
    /// Where each set starts in `members`, and where the last ends.
    set_bounds: Packed<'a>,
    /// The numbers of the values in each set, which rise within the set.
    members: Packed<'a>,
    /// Where each value starts in `bytes`, and where the last ends. The values are in byte order.
    value_bounds: Packed<'a>,
    bytes: &'a [u8],
}

impl<'a> ValueTable<'a> {
    /// The values of the word with this `rank`.
    pub fn of(self, rank: Rank) -> Values<'a> {
        Values {
            table: self,
            members: self.set_bounds.range_at(self.set_of_word.get(rank.0), self.members.len()),
        }
    }

    fn value(&self, number: u64) -> &'a [u8] {
        let Range { start, end } = self.value_bounds.range_at(number, self.bytes.len() as u64);
        self.bytes.get(start as usize..end as usize).unwrap_or_default()
    }

    /// Checks that every number refers to something, and that values and sets are in order.
    pub(crate) fn check(&self) -> Result<()> {
        let sets = self.set_bounds.check_ranges(self.members.len(), "sets of values")?;
        let values = self.value_bounds.check_ranges(self.bytes.len() as u64, "values")?;
        check_intact(
            self.set_of_word.iter().all(|set| set < sets),
            "a word's set of values is missing",
        )?;
        check_intact(self.members.iter().all(|value| value < values), "a set's value is missing")?;
        for set in 0..sets {
            let indexes = self.set_bounds.range_at(set, self.members.len());
            let members = indexes.map(|index| self.members.get(index));
            check_intact(members.is_sorted_by(|a, b| a < b), "a set of values is out of order")?;
        }
        let values = (0..values).map(|number| self.value(number));
        check_intact(values.is_sorted_by(|a, b| a < b), "its values are out of order")
    }
}

/// The values of one word, in byte order, borrowed from the dictionary.
#[derive(Clone)]
pub struct Values<'a> {
    table: ValueTable<'a>,
    /// The indexes into the table's members that have not been read.
    members: Range<u64>,
}

impl<'a> Iterator for Values<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        self.members.next().map(|index| self.table.value(self.table.members.get(index)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.members.size_hint()
    }
}

impl ExactSizeIterator for Values<'_> {}
impl std::iter::FusedIterator for Values<'_> {}

impl fmt::Debug for Values<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone().map(Shown)).finish()
    }
}

/// The values of all words, ready to be written.
#[cfg(feature = "build")]
#[derive(Default)]
pub(crate) struct ValueLists {
    /// The distinct values in byte order.
    pub values: Vec<Vec<u8>>,
    /// Each word's rank with the index in `values` of one of its values, sorted and without
    /// repeats.
    pub pairs: Vec<(u64, u64)>,
}

/// Appends the section, for a dictionary with this many `words`.
#[cfg(feature = "build")]
pub(crate) fn write(lists: &ValueLists, words: u64, out: &mut Vec<u8>) {
    let mut set_numbers = rustc_hash::FxHashMap::<Vec<u64>, u64>::default();
    let mut set_of_word = Vec::new();
    let mut set_bounds = vec![0];
    let mut members = Vec::new();
    let mut pairs = lists.pairs.iter().peekable();
    for rank in 0..words {
        let mut set = Vec::new();
        while let Some(&(_, value)) = pairs.next_if(|&&(owner, _)| owner == rank) {
            set.push(value);
        }
        let next_number = set_numbers.len() as u64;
        let number = *set_numbers.entry(set).or_insert_with_key(|new_set| {
            members.extend(new_set);
            set_bounds.push(members.len() as u64);
            next_number
        });
        set_of_word.push(number);
    }
    let mut value_bounds = vec![0];
    for value in &lists.values {
        value_bounds.push(value_bounds[value_bounds.len() - 1] + value.len() as u64);
    }
    for array in [set_of_word, set_bounds, members, value_bounds] {
        crate::format::arrays::packed::write(&array, out);
    }
    for value in &lists.values {
        out.extend(value);
    }
}
