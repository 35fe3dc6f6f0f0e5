//! Opening the layout's sections.

use super::unit::{LEAF_BASE, NARROW_BYTES, Unit, WIDE_BYTES};
use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{Fields, Span, slice};
use crate::format::arrays::packed::{Packed, PackedSpan};

/// Where the parts of the layout are in the file.
#[derive(Debug)]
pub(in crate::format) struct FastSpans {
    pub(super) root: Unit,
    pub(super) label_groups: u16,
    pub(super) units: Span,
    /// Empty if there are none.
    pub(super) runs: Span,
    /// With ids: for each slot, what `step_counting` gives for its transition.
    pub(super) ranks: Option<PackedSpan>,
    #[cfg(target_arch = "x86_64")]
    pub(super) has_avx512: bool,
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
    pub(super) units: &'a [[u8; N]],
    pub(super) ranks: Packed<'a>,
    pub(super) file: &'a [u8],
    pub(super) spans: &'a FastSpans,
}

pub(crate) type Narrow<'a> = Fast<'a, NARROW_BYTES>;
pub(crate) type Wide<'a> = Fast<'a, WIDE_BYTES>;
