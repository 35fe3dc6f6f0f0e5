//! Finding the parts of the `fast` layout in a file.
//!
//! The layout has up to three sections. `FST4` or `FST5` holds the root, the label groups and the
//! double array. `RUNS` holds the runs, if there are any, and `RANK` is present in a file with ids.
//! [`FastSpans`] checks their sizes once, when the file is opened. [`Fast`] borrows their bytes for
//! the length of a query.

use super::unit::{LEAF_BASE, NARROW_BYTES, Unit, WIDE_BYTES};
use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{FieldReader, Span, slice};
use crate::format::arrays::packed::{Packed, PackedSpan};

/// The size of the field that holds the root, whatever the size of the other units.
pub(super) const ROOT_BYTES: usize = 6;

/// Where the parts of the layout are in the file.
#[derive(Clone, Debug)]
pub(in crate::format) struct FastSpans {
    /// A unit with the label 0 whose target is the start state.
    pub(super) root: Unit,
    /// Which labels occur in the automaton, as [`in_block`](super::labels::in_block) takes them.
    pub(super) label_groups: u16,
    /// The double array.
    pub(super) units: Span,
    /// The bytes of the runs. The span is empty if there are no runs.
    pub(super) runs: Span,
    /// In a file with ids, a number for each slot: how many words end in the slot's state or go
    /// through the state's smaller labels.
    ranks: Option<PackedSpan>,
    /// Whether the processor can run the AVX-512 kernels. The answer is kept here so that a lookup
    /// need not ask for three features.
    #[cfg(target_arch = "x86_64")]
    pub(super) has_avx512: bool,
}

impl FastSpans {
    /// Reads the start of the array's `section`, and checks that the sections fit together. The
    /// units themselves are not read.
    pub fn read(
        file: &[u8],
        section: Span,
        unit_bytes: usize,
        runs: Option<Span>,
        ranks: Option<Span>,
    ) -> Result<Self> {
        let mut fields = FieldReader::new(file, section);
        let root = Unit::from_bytes(&fields.array::<ROOT_BYTES>("the root")?);
        let root_fits_a_unit = root.0 >> (8 * unit_bytes) == 0;
        check_intact(root_fits_a_unit && root.label() == 0, "its root is no unit")?;
        let label_groups = fields.u16("the label groups")?;

        let units = fields.rest();
        check_intact(units.len().is_multiple_of(unit_bytes), "its last unit is cut short")?;
        let slot_count = units.len() / unit_bytes;

        let runs = runs.unwrap_or_default();
        if !runs.is_empty() {
            // Each byte of the runs has a base, and these bases follow those of the array.
            let base_count = (slot_count + runs.len()) as u64;
            let bases_fit = base_count < Unit::base_bound(unit_bytes);
            check_intact(bases_fit, "its runs reach past the last base")?;
            check_intact(slot_count > LEAF_BASE, "its runs start at a reserved base")?;
        }

        let ranks = ranks
            .map(|section| PackedSpan::read(&mut FieldReader::new(file, section), "the ranks"))
            .transpose()?;
        if let Some(ranks) = &ranks {
            check_intact(ranks.len == slot_count as u64, "it has not one rank for each slot")?;
        }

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

    /// The automaton in `file`. The file and the size `N` of a unit must be those that
    /// [`read`](Self::read) was given.
    #[inline(always)]
    pub fn view<'a, const N: usize>(&'a self, file: &'a [u8]) -> Fast<'a, N> {
        let ranks = self.ranks.as_ref().map(|ranks| ranks.view(file)).unwrap_or_default();
        let (units, _) = slice(file, &self.units).as_chunks();
        Fast { units, ranks, file, spans: self }
    }
}

/// An automaton in the `fast` layout, with units of `N` bytes.
#[derive(Clone, Copy)]
pub(crate) struct Fast<'a, const N: usize> {
    /// The double array, indexed by slot.
    pub(super) units: &'a [[u8; N]],
    /// The numbers of [`FastSpans::ranks`], indexed by slot. A file without ids has none.
    pub(super) ranks: Packed<'a>,
    /// The whole file, from which the runs are sliced only when a lookup comes to one.
    pub(super) file: &'a [u8],
    pub(super) spans: &'a FastSpans,
}

/// An automaton with units of four bytes.
pub(crate) type Narrow<'a> = Fast<'a, NARROW_BYTES>;

/// An automaton with units of five bytes.
pub(crate) type Wide<'a> = Fast<'a, WIDE_BYTES>;
