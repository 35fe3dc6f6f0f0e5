//! Interning: storing each distinct slice once, and standing for it by a small number.
//!
//! The builder interns values and records, because millions of words share a few of them. After
//! `NOUN`, `VERB` and `NOUN` again, which get the numbers 0, 1 and 0, an interner of bytes holds:
//!
//! ```text
//! items   N O U N V E R B
//! ends    4, 8
//! ```

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use crate::error::{Error, Result};

/// The most distinct slices, as `docs/limits.md` states it.
const MAX_SLICES: usize = i32::MAX as usize;

/// Holds each distinct slice once, and numbers them from 0 as they first appear.
#[derive(Clone, Default)]
pub(crate) struct Interner<T> {
    /// The distinct slices, end to end.
    items: Vec<T>,
    /// Where each slice ends in `items`.
    ends: Vec<usize>,
    /// The slices' numbers, hashed by the slices' contents, so that no slice is stored twice.
    numbers: HashTable<u32>,
}

/// The slice with this `number`. This is not a method, because the hash table's callbacks need it
/// while the table is borrowed.
fn slice_of<'a, T>(items: &'a [T], ends: &[usize], number: u32) -> &'a [T] {
    let start = number.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &items[start..ends[number as usize]]
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The number of `slice`, which is added if it is new. Fails if there are too many slices.
    #[inline]
    pub fn number(&mut self, slice: &[T]) -> Result<u32> {
        let Self { items, ends, numbers } = self;
        let entry = numbers.entry(
            FxBuildHasher.hash_one(slice),
            |&number| slice_of(items, ends, number) == slice,
            |&number| FxBuildHasher.hash_one(slice_of(items, ends, number)),
        );
        let vacant = match entry {
            Entry::Occupied(found) => return Ok(*found.get()),
            Entry::Vacant(vacant) => vacant,
        };
        if ends.len() >= MAX_SLICES {
            let cause = "the distinct values or records pass the limit of 2^31 - 1";
            return Err(Error::limit(cause, "split the input into several dictionaries"));
        }
        let number = ends.len() as u32;
        vacant.insert(number);
        items.extend_from_slice(slice);
        ends.push(items.len());
        Ok(number)
    }

    /// The slice with this `number`, which must have come from [`number`](Self::number).
    #[inline]
    pub fn get(&self, number: u32) -> &[T] {
        slice_of(&self.items, &self.ends, number)
    }

    /// How many distinct slices there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The slices, in the order of their numbers.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len() as u32).map(|number| self.get(number))
    }
}

impl Interner<u8> {
    /// Returns the slices in byte order, and a table from each slice's number to its index in that
    /// order. The numbers depend on the order of the input, so a file stores those indexes instead.
    pub fn sorted(&self) -> (Vec<&[u8]>, Vec<u32>) {
        let mut numbered: Vec<(&[u8], usize)> = self.iter().zip(0..).collect();
        numbered.sort_unstable();
        let mut slices = Vec::with_capacity(numbered.len());
        let mut index_of_number = vec![0; numbered.len()];
        for (slice, number) in numbered {
            index_of_number[number] = slices.len() as u32;
            slices.push(slice);
        }
        (slices, index_of_number)
    }
}
