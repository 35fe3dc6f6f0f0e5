//! Sharing a few code tables out among the contexts.
//!
//! A table for each context would fit best, but would outgrow both the saving and the cache. So
//! contexts whose arcs are alike share one. It starts with one table for all. Then the context
//! that fits its table worst gets a new one, and every context moves to the table that suits it
//! best, as in k-means. That is repeated while a new table saves more than it takes.
//!
//! All sums are in whole numbers, so that every processor writes the same file.

use super::classes::{PlannedArc, TOP_TARGETS};
use crate::format::arrays::packed::bit_length;
use crate::format::compact::code_entry::PacketKind;

/// So many of the most frequent labels are contexts.
pub(super) const LABEL_CONTEXTS: usize = 64;
/// More tables save little, and crowd the cache.
const MAX_TABLES: usize = 8;
/// How often the contexts may move after a table is added.
const ROUNDS: usize = 2;
/// What a further table must save, in bits.
pub(super) const TABLE_COST: u64 = 8 * 2048;
/// Costs count such parts of a bit.
const BIT: u64 = 256;

/// What decides the table of a record. They are numbered as the file lists them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context(u8);

impl Context {
    pub const OTHER: Self = Self(2);
    const FIRST_LABEL: usize = 3;
    pub const COUNT: usize = Self::FIRST_LABEL + LABEL_CONTEXTS;

    pub fn first(is_final: bool) -> Self {
        Self(is_final.into())
    }

    #[inline]
    pub fn after(label: u16) -> Self {
        match usize::from(label) {
            label @ ..LABEL_CONTEXTS => Self((Self::FIRST_LABEL + label) as u8),
            _ => Self::OTHER,
        }
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// Contexts are compared by their arcs' labels, four kinds of target, and whether they are last.
const TARGET_CLASSES: usize = 4;
const FEATURES: usize = LABEL_CONTEXTS * TARGET_CLASSES * 2;

/// How many arcs have each feature.
#[derive(Clone)]
pub(super) struct FeatureCounts([u64; FEATURES]);

impl FeatureCounts {
    pub const EMPTY: Self = Self([0; FEATURES]);

    pub fn feature(arc: PlannedArc) -> usize {
        let label = (arc.label as usize).min(LABEL_CONTEXTS - 1);
        let target = match arc.kind {
            PacketKind::Popular => 2 + usize::from(arc.number < TOP_TARGETS.into()),
            _ => usize::from(arc.number > 0),
        };
        (label * TARGET_CLASSES + target) * 2 + usize::from(arc.is_last)
    }

    #[inline]
    pub fn count(&mut self, feature: usize) {
        self.0[feature] += 1;
    }

    /// What each feature costs in a table that is fitted to these arcs. One that they lack is
    /// taken to occur a sixteenth of a time.
    fn prices(&self) -> [u64; FEATURES] {
        let smoothed = self.0.map(|count| 16 * count + 1);
        let all = log2(smoothed.iter().sum());
        smoothed.map(|count| if count == 1 { all } else { all - log2(count) })
    }

    fn cost(&self, prices: &[u64; FEATURES]) -> u64 {
        self.0.iter().zip(prices).map(|(count, price)| count * price).sum()
    }
}

/// The logarithm of `number`, in parts of a bit. Squaring doubles it, which gives its next digit.
fn log2(number: u64) -> u64 {
    const POINT: u32 = 31;
    let whole = bit_length(number) - 1;
    let mut mantissa = number << number.leading_zeros() >> (u64::BITS - 1 - POINT);
    let mut logarithm = u64::from(whole);
    for _ in 0..BIT.ilog2() {
        mantissa = (mantissa * mantissa) >> POINT;
        let digit = mantissa >> (POINT + 1);
        logarithm = 2 * logarithm + digit;
        mantissa >>= digit;
    }
    logarithm
}

/// Which table each context has. Tables are numbered from 0, and each has a context.
pub(super) struct ContextMap {
    pub table_of: [usize; Context::COUNT],
    pub tables: usize,
}

impl ContextMap {
    pub const ONE_TABLE: Self = Self { table_of: [0; Context::COUNT], tables: 1 };

    /// The sharing for a profile of each context, and about how many bits it saves.
    pub fn choose(profiles: &[FeatureCounts]) -> (Self, u64) {
        let least_costs: Vec<u64> = profiles.iter().map(|own| own.cost(&own.prices())).collect();
        let mut sharing = Self::ONE_TABLE;
        let mut costs = sharing.costs(profiles);
        let mut saving = 0;
        while sharing.tables < MAX_TABLES {
            let misfit = |&context: &usize| costs[context].saturating_sub(least_costs[context]);
            let worst = (0..Context::COUNT).max_by_key(misfit).unwrap_or(0);
            let mut next = Self { tables: sharing.tables + 1, ..sharing };
            next.table_of[worst] = sharing.tables;
            for _ in 0..ROUNDS {
                next.move_contexts(profiles);
            }
            let next_costs = next.costs(profiles);
            let gain = costs.iter().sum::<u64>().saturating_sub(next_costs.iter().sum()) / BIT;
            if gain <= TABLE_COST || !(0..next.tables).all(|table| next.table_of.contains(&table)) {
                break;
            }
            saving += gain - TABLE_COST;
            sharing = next;
            costs = next_costs;
        }
        (sharing, saving)
    }

    /// The prices of each table.
    fn prices(&self, profiles: &[FeatureCounts]) -> Vec<[u64; FEATURES]> {
        let mut sums = vec![FeatureCounts::EMPTY; self.tables];
        for (profile, &table) in profiles.iter().zip(&self.table_of) {
            for (sum, count) in sums[table].0.iter_mut().zip(&profile.0) {
                *sum += count;
            }
        }
        sums.iter().map(FeatureCounts::prices).collect()
    }

    /// What the arcs of each context cost.
    fn costs(&self, profiles: &[FeatureCounts]) -> Vec<u64> {
        let prices = self.prices(profiles);
        let tables = profiles.iter().zip(&self.table_of);
        tables.map(|(profile, &table)| profile.cost(&prices[table])).collect()
    }

    fn move_contexts(&mut self, profiles: &[FeatureCounts]) {
        let prices = self.prices(profiles);
        for (profile, table) in profiles.iter().zip(&mut self.table_of) {
            let cheapest = (0..self.tables).min_by_key(|&table| profile.cost(&prices[table]));
            *table = cheapest.unwrap_or(0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_are_right_to_a_part_of_a_bit() {
        for number in (1..5000).chain([u64::MAX / 3, u64::MAX]) {
            let error = (number as f64).log2() * BIT as f64 - log2(number) as f64;
            assert!((0.0..=1.01).contains(&error), "{number}: {error}");
        }
    }

    #[test]
    fn contexts_that_are_alike_share_a_table() {
        let mut profiles = vec![FeatureCounts::EMPTY; Context::COUNT];
        for (context, profile) in profiles.iter_mut().enumerate() {
            profile.0[context % 3] = 100_000;
        }
        let (sharing, _) = ContextMap::choose(&profiles);
        assert_eq!(sharing.tables, 3);
        for context in 0..Context::COUNT {
            assert_eq!(sharing.table_of[context], sharing.table_of[context % 3]);
        }
    }
}
