//! Numbering distinct slices.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use crate::error::{Error, Result};

/// Holds each distinct slice once, and numbers them from 0 as they first appear.
#[derive(Clone, Default)]
pub(crate) struct Interner<T> {
    items: Vec<T>,
    /// Where each slice ends in `items`.
    ends: Vec<usize>,
    numbers: HashTable<u32>,
}

fn slice_of<'a, T>(items: &'a [T], ends: &[usize], number: u32) -> &'a [T] {
    let start = number.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &items[start..ends[number as usize]]
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The number of `slice`.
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
        if ends.len() >= i32::MAX as usize {
            let cause = "the distinct values or records pass the limit of 2^31 - 1";
            return Err(Error::limit(cause, "split the input into several dictionaries"));
        }
        let number = ends.len() as u32;
        vacant.insert(number);
        items.extend_from_slice(slice);
        ends.push(items.len());
        Ok(number)
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[T] {
        slice_of(&self.items, &self.ends, number)
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The slices, by their numbers.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len() as u32).map(|number| self.get(number))
    }
}

impl Interner<u8> {
    /// The slices in byte order, and for each number its slice's place among them.
    pub fn sorted(&self) -> (Vec<&[u8]>, Vec<u32>) {
        let mut numbered: Vec<(&[u8], usize)> = self.iter().zip(0..).collect();
        numbered.sort_unstable();
        let mut places = vec![0; numbered.len()];
        for (&(_, number), place) in numbered.iter().zip(0..) {
            places[number] = place;
        }
        (numbered.into_iter().map(|(slice, _)| slice).collect(), places)
    }
}
