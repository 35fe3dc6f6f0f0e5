//! Collecting weights and values by id.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result, quoted};
use crate::format::values::ValueLists;
use crate::input::Entry;

/// It grows only as far as there are words with a weight or a value.
#[derive(Default)]
pub(super) struct Payloads {
    pub weights: Vec<u64>,
    /// Values are numbered as they appear.
    numbers: FxHashMap<Vec<u8>, u64>,
    /// A word's id and a value's number, by rising id.
    pairs: Vec<(u64, u64)>,
    /// How many of the pairs are known to have no repeats.
    distinct: usize,
}

impl Payloads {
    /// Adds to the word `id`, which must be the last one so far.
    pub fn add(&mut self, id: u64, entry: Entry<'_>) -> Result<()> {
        if entry.weight > 0 {
            self.weights.resize(id as usize + 1, 0);
            let weight = &mut self.weights[id as usize];
            *weight = weight.checked_add(entry.weight).ok_or_else(|| {
                let cause = format!(
                    "the weights of {} add up to more than the limit of 2^64 - 1",
                    quoted(entry.word)
                );
                Error::limit(cause, "scale the weights down")
            })?;
        }
        if let Some(value) = entry.value {
            let next = self.numbers.len() as u64;
            let number = self
                .numbers
                .get(value)
                .copied()
                .unwrap_or_else(|| *self.numbers.entry(value.to_vec()).or_insert(next));
            self.pairs.push((id, number));
            // A tagged corpus repeats its pairs without end.
            if self.pairs.len() > 2 * self.distinct + 4096 {
                self.pairs.sort();
                self.pairs.dedup();
                self.distinct = self.pairs.len();
            }
        }
        Ok(())
    }

    /// The weights, and the values numbered in byte order.
    pub fn finish(mut self) -> (Vec<u64>, ValueLists) {
        let mut values: Vec<(Vec<u8>, u64)> = self.numbers.into_iter().collect();
        values.sort_unstable();
        let mut ranks = vec![0; values.len()];
        for (&(_, number), rank) in values.iter().zip(0..) {
            ranks[number as usize] = rank;
        }
        for pair in &mut self.pairs {
            pair.1 = ranks[pair.1 as usize];
        }
        self.pairs.sort_unstable();
        self.pairs.dedup();
        (
            self.weights,
            ValueLists {
                values: values.into_iter().map(|(value, _)| value).collect(),
                pairs: self.pairs,
            },
        )
    }
}
