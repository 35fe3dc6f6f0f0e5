//! The unit: one transition, as a slot of the double array holds it.
//!
//! ```text
//!  31 (39 if wide)              9    8    7          0
//! ┌──────────────────────────────┬───────┬────────────┐
//! │ the target's base            │ final │ label      │
//! └──────────────────────────────┴───────┴────────────┘
//! ```

/// The size of a narrow unit. A file has narrow units if they can hold all its bases.
pub(crate) const NARROW_BYTES: usize = 4;

/// The size of a wide unit.
pub(crate) const WIDE_BYTES: usize = 5;

/// The number of slots in a state's *block*: the slots from its base on, one for each byte.
pub(super) const BLOCK_SLOTS: usize = 256;

/// The base of the first state that has no transitions. Most automata have only one such state, and
/// a walk that recognizes its base need not search its block for labels.
pub(super) const LEAF_BASE: usize = 1;

/// A transition, with all that there is to know about its target.
///
/// So a unit also serves as a state: a traversal remembers the unit by which it arrived, and
/// ignores that unit's label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unit(pub(super) u64);

impl Unit {
    /// The position of the bit that is set if the target is final.
    pub(super) const FINAL_BIT: u32 = 8;

    /// The position of the lowest bit of the target's base.
    pub(super) const BASE_SHIFT: u32 = 9;

    /// One more than the largest base that a unit of `unit_bytes` bytes can hold.
    pub(super) const fn base_bound(unit_bytes: usize) -> u64 {
        1 << (8 * unit_bytes as u32 - Self::BASE_SHIFT)
    }

    /// The unit that fills `slot` if no transition does.
    ///
    /// Every label is a possible byte of a key, so no label can mean "vacant". Instead, slot 300
    /// gets the label 44, which matches only for a state with the base 256. All multiples of 256
    /// are reserved for this purpose, and no state has one as its base.
    pub(super) fn vacant(slot: usize) -> Self {
        Self((slot % BLOCK_SLOTS) as u64)
    }

    /// Decodes a little-endian unit of at most eight bytes.
    #[inline]
    pub(super) fn from_bytes<const N: usize>(bytes: &[u8; N]) -> Self {
        let mut padded = [0; 8];
        padded[..N].copy_from_slice(bytes);
        Self(u64::from_le_bytes(padded))
    }

    #[inline]
    pub(super) fn label(self) -> u8 {
        self.0 as u8
    }

    /// The base of the target.
    #[inline]
    pub(super) fn base(self) -> usize {
        (self.0 >> Self::BASE_SHIFT) as usize
    }
}
