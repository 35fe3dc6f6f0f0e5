//! The unit.

pub(crate) const NARROW_BYTES: usize = 4;
pub(crate) const WIDE_BYTES: usize = 5;
/// The base of the first state without transitions, which walks need not search for any.
pub(super) const LEAF_BASE: usize = 1;

/// A transition: its label in bits 0 to 7, whether its target is final in bit 8, and the
/// target's base above. It stands for its target too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unit(pub(super) u64);

impl Unit {
    pub(super) const FINAL_BIT: u32 = 8;
    pub(super) const BASE_SHIFT: u32 = 9;

    /// One more than the largest base that a unit of so many bytes can hold.
    pub(super) const fn base_bound(unit_bytes: usize) -> u64 {
        1 << (8 * unit_bytes as u32 - Self::BASE_SHIFT)
    }

    /// What an unused slot holds. It looks like a transition of a base that is a multiple of
    /// 256, and no state has such a base.
    pub(super) fn vacant(slot: usize) -> Self {
        Self(slot as u64 % 256)
    }

    #[inline]
    pub(super) fn from_bytes<const N: usize>(bytes: &[u8; N]) -> Self {
        let mut wide = [0; 8];
        wide[..N].copy_from_slice(bytes);
        Self(u64::from_le_bytes(wide))
    }

    #[inline]
    pub(super) fn label(self) -> u8 {
        self.0 as u8
    }

    #[inline]
    pub(super) fn base(self) -> usize {
        (self.0 >> Self::BASE_SHIFT) as usize
    }
}
