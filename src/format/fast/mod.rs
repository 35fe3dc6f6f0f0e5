//! The `fast` layout: a double array over the automaton.
//!
//! Each state has a base of its own, and its transition on byte `b` is the unit at `base + b`.
//! Chains of states with one transition may lie outside the array, as `runs`.

mod batch;
#[cfg(feature = "build")]
mod choose_runs;
pub(super) mod labels;
mod lookup;
#[cfg(feature = "build")]
pub(super) mod place;
mod runs;
pub(crate) mod scan;
#[cfg(feature = "build")]
mod write;

#[cfg(feature = "build")]
pub(super) use write::Plan;

use super::Rank;
use super::arrays::bytes::{Fields, Span, slice};
use super::arrays::packed::{Packed, PackedSpan};
use super::stored::{CountedState, Stored};
use crate::automaton::Dfa;
use crate::error::{Result, check_intact};
use crate::traverse::{ByteSet, Traverse};

pub(crate) const NARROW_BYTES: usize = 4;
pub(crate) const WIDE_BYTES: usize = 5;
/// The base of the first state without transitions, which walks need not search for any.
const LEAF_BASE: usize = 1;

/// A transition: its label in bits 0 to 7, whether its target is final in bit 8, and the
/// target's base above. It stands for its target too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unit(u64);

impl Unit {
    const FINAL_BIT: u32 = 8;
    const BASE_SHIFT: u32 = 9;

    /// One more than the largest base that a unit of so many bytes can hold.
    const fn base_bound(unit_bytes: usize) -> u64 {
        1 << (8 * unit_bytes as u32 - Self::BASE_SHIFT)
    }

    /// What an unused slot holds. It looks like a transition of a base that is a multiple of
    /// 256, and no state has such a base.
    fn vacant(slot: usize) -> Self {
        Self(slot as u64 % 256)
    }

    #[inline]
    fn from_bytes<const N: usize>(bytes: &[u8; N]) -> Self {
        let mut wide = [0; 8];
        wide[..N].copy_from_slice(bytes);
        Self(u64::from_le_bytes(wide))
    }

    #[inline]
    fn label(self) -> u8 {
        self.0 as u8
    }

    #[inline]
    fn base(self) -> usize {
        (self.0 >> Self::BASE_SHIFT) as usize
    }
}

/// Where the parts of the layout are in the file.
#[derive(Debug)]
pub(super) struct FastSpans {
    root: Unit,
    label_groups: u16,
    units: Span,
    /// Empty if there are none.
    runs: Span,
    /// With ids: for each slot, what `step_counting` gives for its transition.
    ranks: Option<PackedSpan>,
    #[cfg(target_arch = "x86_64")]
    has_avx512: bool,
}

impl FastSpans {
    pub fn read(
        file: &[u8],
        section: Span,
        unit_bytes: usize,
        runs: Option<Span>,
        ranks: Option<Span>,
    ) -> Result<Self> {
        let mut fields = Fields::new(file, section);
        let root = Unit::from_bytes(&fields.array::<6>("the root")?);
        check_intact(root.0 >> (8 * unit_bytes) == 0 && root.label() == 0, "its root is no unit")?;
        let label_groups = fields.u16("the label groups")?;
        let units = fields.rest();
        check_intact(units.len().is_multiple_of(unit_bytes), "its last unit is cut short")?;
        let runs = runs.unwrap_or_default();
        let bases = (units.len() / unit_bytes + runs.len()) as u64;
        check_intact(
            runs.is_empty() || bases < Unit::base_bound(unit_bytes),
            "its runs reach past the last base",
        )?;
        check_intact(
            runs.is_empty() || units.len() / unit_bytes > LEAF_BASE,
            "its runs start at a reserved base",
        )?;
        let ranks = ranks
            .map(|section| PackedSpan::read(&mut Fields::new(file, section), "the ranks"))
            .transpose()?;
        check_intact(
            ranks.as_ref().is_none_or(|ranks| ranks.len == (units.len() / unit_bytes) as u64),
            "it has not one rank for each slot",
        )?;
        Ok(Self {
            root,
            label_groups,
            units,
            runs,
            ranks,
            #[cfg(target_arch = "x86_64")]
            has_avx512: is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("bmi2"),
        })
    }

    #[inline(always)]
    pub fn view<'a, const N: usize>(&'a self, file: &'a [u8]) -> Fast<'a, N> {
        let ranks = self.ranks.as_ref().map(|ranks| ranks.view(file)).unwrap_or_default();
        Fast { units: slice(file, &self.units).as_chunks().0, ranks, file, spans: self }
    }
}

/// A double array of units of `N` bytes.
#[derive(Clone, Copy)]
pub(crate) struct Fast<'a, const N: usize> {
    units: &'a [[u8; N]],
    ranks: Packed<'a>,
    file: &'a [u8],
    spans: &'a FastSpans,
}

pub(crate) type Narrow<'a> = Fast<'a, NARROW_BYTES>;
pub(crate) type Wide<'a> = Fast<'a, WIDE_BYTES>;

impl<const N: usize> Traverse for Fast<'_, N> {
    type State = Unit;
    type Pending = (Unit, ByteSet);

    #[inline]
    fn start(&self) -> Unit {
        self.spans.root
    }

    #[inline]
    fn is_final(&self, state: Unit) -> bool {
        state.0 >> Unit::FINAL_BIT & 1 == 1
    }

    #[inline]
    fn step(&self, state: Unit, byte: u8) -> Option<Unit> {
        let (label, target) = match self.units.get(state.base().wrapping_add(byte.into())) {
            Some(bytes) => (bytes[0], Unit::from_bytes(bytes)),
            None => self.run_transition(state)?,
        };
        (label == byte).then_some(target)
    }

    #[inline(always)]
    fn follow(&self, state: Unit, bytes: &[u8]) -> Option<Unit> {
        self.follow_slots(state, bytes, |_, _| ())
    }

    #[inline(always)]
    fn pending(&self, state: Unit) -> Self::Pending {
        if state.base() == LEAF_BASE {
            return (state, ByteSet::default());
        }
        if self.is_in_run(state) {
            let mut labels = ByteSet::default();
            if let Some((label, _)) = self.run_transition(state) {
                labels.insert(label);
            }
            return (state, labels);
        }
        let block = &self.units[state.base()..];
        (state, labels::in_block(block, self.spans.label_groups))
    }

    #[inline]
    fn is_spent(&self, (_, labels): &Self::Pending) -> bool {
        labels.is_empty()
    }

    #[inline(always)]
    fn take_next(&self, (state, labels): &mut Self::Pending) -> Option<(u8, Unit)> {
        let label = labels.take_first()?;
        Some((label, self.step(*state, label)?))
    }
}

impl<const N: usize> Fast<'_, N> {
    /// The number of words that end in `state` or go through its labels below `byte`.
    #[inline(always)]
    fn rank(&self, state: Unit, byte: u8) -> u64 {
        match self.is_in_run(state) {
            true => self.is_final(state).into(),
            false => self.ranks.get(state.base() as u64 + u64::from(byte)),
        }
    }
}

impl<const N: usize> Stored for Fast<'_, N> {
    fn address(&self, state: Unit) -> Option<u64> {
        Some(state.0 >> Unit::FINAL_BIT)
    }

    #[inline]
    fn final_address(&self, state: Unit) -> u64 {
        state.base() as u64
    }

    #[inline]
    fn step_counting(&self, state: Unit, byte: u8) -> Option<(Unit, u64)> {
        Some((self.step(state, byte)?, self.rank(state, byte)))
    }

    #[inline(always)]
    fn follow_counting(&self, bytes: &[u8]) -> Option<CountedState<Unit>> {
        let mut words_before = Rank::FIRST;
        let end = self.follow_slots(self.start(), bytes, |state, byte| {
            words_before = words_before.plus(self.rank(state, byte));
        })?;
        Some(CountedState { state: end, words_before })
    }

    fn check_encoding(&self, states: impl Iterator<Item = Unit>, dfa: &Dfa, _: bool) -> Result<()> {
        let (in_runs, in_array): (Vec<Unit>, Vec<Unit>) =
            states.partition(|&state| self.is_in_run(state) && !self.runs().is_empty());
        self.check_runs(&in_runs)?;
        let mut bases: Vec<usize> = in_array.into_iter().map(Unit::base).collect();
        check_intact(
            bases.iter().all(|base| !base.is_multiple_of(256)),
            "a state has a reserved base",
        )?;
        bases.sort_unstable();
        check_intact(bases.windows(2).all(|pair| pair[0] < pair[1]), "two states share a base")?;
        let is_used =
            |(slot, bytes): &(usize, &[u8; N])| Unit::from_bytes(bytes) != Unit::vacant(*slot);
        let used = self.units.iter().enumerate().filter(is_used).count();
        check_intact(used + in_runs.len() == dfa.transition_count(), "a unit belongs to no state")
    }
}
