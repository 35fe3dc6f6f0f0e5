//! Choosing how many [code tables](crate::format::compact::code_tables) there are, and which
//! context uses which.
//!
//! A table for each of the 67 contexts would give the shortest packets. But so many tables would
//! take more space than they save, and would crowd the cache. So contexts whose arcs are alike
//! share a table. The arcs that follow `s` and `t`, for example, all have late letters as labels
//! and are often last, so one table can suit both contexts.
//!
//! The contexts are clustered much as in k-means, starting with one table for all:
//!
//! 1. The context that its table suits worst gets a new table.
//! 2. Every context moves to the table that suits it best, and the tables are fitted again.
//! 3. If the new table has saved more than it costs, it is kept, and the steps are repeated.
//!
//! No real codes are built for this. Each arc is reduced to a coarse *feature*, and a feature that
//! has the share *p* of a table's arcs is taken to cost −log₂ *p* bits. All arithmetic is in whole
//! numbers, so that every processor writes the same file.

use super::classes::{PlannedArc, TOP_TARGETS};
use crate::format::arrays::packed::bit_length;

/// How many of the most frequent labels are contexts.
pub(super) const LABEL_CONTEXTS: usize = 64;
/// More code tables than this save little, and crowd the cache.
const MAX_TABLES: usize = 8;
/// How often the contexts move to their best tables after a table is added.
const REASSIGNMENT_ROUNDS: usize = 2;
/// What a further table is taken to cost, and so must save.
pub(super) const TABLE_COST_BITS: u64 = 8 * 2048;
/// Costs are fixed-point numbers, in which this number stands for one bit.
const ONE_BIT: u64 = 256;

/// What chooses the code table of a packet. The contexts are numbered as the file lists them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context(u8);

impl Context {
    /// The context of an arc after a rare label, and of every arc of a state with a skip index.
    pub const DEFAULT: Self = Self(2);
    /// The number of the context after the label with index 0.
    const FIRST_AFTER_LABEL: usize = 3;
    /// How many contexts there are.
    pub const COUNT: usize = Self::FIRST_AFTER_LABEL + LABEL_CONTEXTS;

    /// The context of a state's first packet.
    pub fn first_in_state(is_final: bool) -> Self {
        Self(is_final.into())
    }

    /// The context of an arc whose predecessor in the state has the label with `label_index`.
    #[inline]
    pub fn after_label(label_index: u16) -> Self {
        let label_index = usize::from(label_index);
        if label_index < LABEL_CONTEXTS {
            Self((Self::FIRST_AFTER_LABEL + label_index) as u8)
        } else {
            Self::DEFAULT
        }
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The part of an arc's feature that describes its target.
#[derive(Clone, Copy)]
enum TargetFeature {
    /// The target starts where the arc ends.
    Adjacent,
    /// The target is at any other distance.
    Distant,
    /// The target is popular, but is no top target.
    Popular,
    /// The target is one of the first [`TOP_TARGETS`] popular nodes.
    Top,
}

const TARGET_FEATURES: usize = 4;
/// A feature combines the arc's label, its [`TargetFeature`], and whether it is last.
const FEATURES: usize = LABEL_CONTEXTS * TARGET_FEATURES * 2;

/// What an arc with each feature costs in some table, in units of 1 / [`ONE_BIT`] bits.
type FeaturePrices = [u64; FEATURES];

/// How many arcs of a context, or of a table, have each feature.
#[derive(Clone)]
pub(super) struct FeatureCounts([u64; FEATURES]);

impl FeatureCounts {
    pub const EMPTY: Self = Self([0; FEATURES]);

    /// The number of the feature that `arc` has.
    pub fn feature_of(arc: PlannedArc) -> usize {
        // All rare labels count as one label.
        let label = (arc.label_index as usize).min(LABEL_CONTEXTS - 1);
        let target = if arc.is_popular() {
            let is_top = arc.operand < TOP_TARGETS.into();
            if is_top { TargetFeature::Top } else { TargetFeature::Popular }
        } else if arc.operand == 0 {
            TargetFeature::Adjacent
        } else {
            TargetFeature::Distant
        };
        (label * TARGET_FEATURES + target as usize) * 2 + usize::from(arc.is_last)
    }

    /// Counts one arc with `feature`.
    #[inline]
    pub fn count(&mut self, feature: usize) {
        self.0[feature] += 1;
    }

    /// The prices in a table that is fitted to these arcs.
    fn prices(&self) -> FeaturePrices {
        // A feature that never occurs would have an infinite price. So every feature is taken to
        // occur a sixteenth of a time more often than it does.
        let sixteenths = self.0.map(|count| 16 * count + 1);
        let log_total = log2(sixteenths.iter().sum());
        // Most features never occur, and the test spares them the logarithm of 1.
        sixteenths.map(|count| if count == 1 { log_total } else { log_total - log2(count) })
    }

    /// What these arcs cost in a table with `prices`.
    fn cost(&self, prices: &FeaturePrices) -> u64 {
        self.0.iter().zip(prices).map(|(count, price)| count * price).sum()
    }
}

/// The binary logarithm of `number` times [`ONE_BIT`], rounded down. The number must not be 0.
fn log2(number: u64) -> u64 {
    // The mantissa is `number` scaled to lie from 1 up to 2, with this many bits after the point.
    const FRACTION_BITS: u32 = 31;
    let mut mantissa = number << number.leading_zeros() >> (u64::BITS - 1 - FRACTION_BITS);
    let mut logarithm = u64::from(bit_length(number) - 1);
    for _ in 0..ONE_BIT.ilog2() {
        // Squaring the mantissa doubles its logarithm. So the logarithm's next binary digit is 1
        // if the square reaches 2, and halving the square then removes that digit.
        mantissa = (mantissa * mantissa) >> FRACTION_BITS;
        let digit = mantissa >> (FRACTION_BITS + 1);
        logarithm = 2 * logarithm + digit;
        mantissa >>= digit;
    }
    logarithm
}

/// Which code table each context uses.
pub(super) struct ContextMap {
    /// For each context, the number of its table.
    pub table_of: [usize; Context::COUNT],
    /// The tables are numbered from 0, and some context uses each of them.
    pub table_count: usize,
}

impl ContextMap {
    pub const ONE_TABLE: Self = Self { table_of: [0; Context::COUNT], table_count: 1 };

    /// Clusters the contexts, given the features of each one's arcs. Returns the map, and about how
    /// many bits it saves over a single table.
    pub fn choose(by_context: &[FeatureCounts]) -> (Self, u64) {
        // What each context would cost if it had a table to itself.
        let ideal_costs: Vec<u64> =
            by_context.iter().map(|features| features.cost(&features.prices())).collect();
        let mut map = Self::ONE_TABLE;
        let mut costs = map.costs(by_context);
        let mut saved_bits = 0;
        while map.table_count < MAX_TABLES {
            let excess = |&context: &usize| costs[context].saturating_sub(ideal_costs[context]);
            let worst_context = (0..Context::COUNT).max_by_key(excess).unwrap_or(0);
            let candidate = map.with_new_table(worst_context, by_context);
            let candidate_costs = candidate.costs(by_context);

            let old_total: u64 = costs.iter().sum();
            let new_total: u64 = candidate_costs.iter().sum();
            let gained_bits = old_total.saturating_sub(new_total) / ONE_BIT;
            if gained_bits <= TABLE_COST_BITS || !candidate.uses_every_table() {
                break;
            }
            saved_bits += gained_bits - TABLE_COST_BITS;
            map = candidate;
            costs = candidate_costs;
        }
        (map, saved_bits)
    }

    /// This map with one more table, which starts as that of `seed_context` alone.
    fn with_new_table(&self, seed_context: usize, by_context: &[FeatureCounts]) -> Self {
        let mut map = Self { table_of: self.table_of, table_count: self.table_count + 1 };
        map.table_of[seed_context] = self.table_count;
        for _ in 0..REASSIGNMENT_ROUNDS {
            map.reassign_contexts(by_context);
        }
        map
    }

    /// Moves each context to the table in which its arcs cost least.
    fn reassign_contexts(&mut self, by_context: &[FeatureCounts]) {
        let prices = self.prices(by_context);
        for (features, table) in by_context.iter().zip(&mut self.table_of) {
            let cheapest = (0..self.table_count).min_by_key(|&table| features.cost(&prices[table]));
            *table = cheapest.unwrap_or(0);
        }
    }

    fn uses_every_table(&self) -> bool {
        (0..self.table_count).all(|table| self.table_of.contains(&table))
    }

    /// For each table, its prices when it is fitted to the arcs of all its contexts.
    fn prices(&self, by_context: &[FeatureCounts]) -> Vec<FeaturePrices> {
        let mut by_table = vec![FeatureCounts::EMPTY; self.table_count];
        for (features, &table) in by_context.iter().zip(&self.table_of) {
            for (sum, count) in by_table[table].0.iter_mut().zip(&features.0) {
                *sum += count;
            }
        }
        by_table.iter().map(FeatureCounts::prices).collect()
    }

    /// For each context, what its arcs cost in its table.
    fn costs(&self, by_context: &[FeatureCounts]) -> Vec<u64> {
        let prices = self.prices(by_context);
        let mut costs = Vec::new();
        for (features, &table) in by_context.iter().zip(&self.table_of) {
            costs.push(features.cost(&prices[table]));
        }
        costs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_are_right_to_their_last_digit() {
        for number in (1..5000).chain([u64::MAX / 3, u64::MAX]) {
            let error = (number as f64).log2() * ONE_BIT as f64 - log2(number) as f64;
            assert!((0.0..=1.01).contains(&error), "{number}: {error}");
        }
    }

    #[test]
    fn contexts_that_are_alike_share_a_table() {
        // There are three sorts of context, and all arcs of a sort have the same feature.
        let mut by_context = vec![FeatureCounts::EMPTY; Context::COUNT];
        for (context, features) in by_context.iter_mut().enumerate() {
            features.0[context % 3] = 100_000;
        }
        let (map, _) = ContextMap::choose(&by_context);
        assert_eq!(map.table_count, 3);
        for context in 0..Context::COUNT {
            assert_eq!(map.table_of[context], map.table_of[context % 3]);
        }
    }
}
