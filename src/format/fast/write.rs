//! Writing the double array.

use super::place::place;
use super::{NARROW_BYTES, Unit, WIDE_BYTES};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;
use crate::format::file_writer::FileWriter;
use crate::format::header::{NARROW, RANKS, WIDE};
use crate::format::packed;
use crate::format::traffic::{TYPICAL_ARC_BITS, Traffic};
use crate::limits::too_large;

/// Adds the layout's sections to `file`, with the narrowest units that reach every slot.
pub(in crate::format) fn write(dfa: &Dfa, has_ids: bool, file: &mut FileWriter) -> Result<()> {
    let (bases, slots) = place(dfa, &busy_states(dfa));
    let fits = |unit_bytes: usize| slots < 1 << (8 * unit_bytes - Unit::BASE_SHIFT as usize);
    if fits(NARROW_BYTES) {
        file.section(NARROW, |out| write_units::<NARROW_BYTES>(dfa, &bases, slots, out));
    } else if fits(WIDE_BYTES) {
        file.section(WIDE, |out| write_units::<WIDE_BYTES>(dfa, &bases, slots, out));
    } else {
        return Err(too_large());
    }
    if has_ids {
        let counts = dfa.word_counts(dfa.states())?;
        let mut ranks = vec![0; slots];
        for (state, &base) in dfa.states().zip(&bases) {
            dfa.transitions(state).iter().fold(u64::from(dfa.is_final(state)), |before, t| {
                ranks[(base + t.label) as usize] = before;
                before + counts[t.target.index()]
            });
        }
        file.section(RANKS, |out| packed::write(&ranks, out));
    }
    Ok(())
}

/// The states whose slots searches read far more often than most. Kept together, they fill few
/// cache lines, which makes lookups about a tenth faster.
fn busy_states(dfa: &Dfa) -> Vec<StateId> {
    /// How often a slot must be read, in reads of each slot if every search read just one.
    const BUSY: u64 = 12;
    let traffic = Traffic::of(dfa);
    let is_busy = |&state: &StateId| {
        traffic.weight(state, state)
            > (BUSY * TYPICAL_ARC_BITS * dfa.transitions(state).len() as u64) as f64
    };
    dfa.states().filter(is_busy).collect()
}

fn write_units<const N: usize>(dfa: &Dfa, bases: &[u32], slots: usize, out: &mut Vec<u8>) {
    // One read gives a transition both its target's base and finality.
    let targets: Vec<u32> =
        dfa.states().map(|s| bases[s.index()] << 1 | u32::from(dfa.is_final(s))).collect();
    let unit = |label: u32, target: StateId| {
        u64::from(targets[target.index()]) << Unit::FINAL_BIT | u64::from(label)
    };
    let groups = dfa.all_transitions().iter().fold(0u16, |groups, t| groups | 1 << (t.label / 16));
    out.extend(&unit(0, dfa.start()).to_le_bytes()[..6]);
    out.extend(groups.to_le_bytes());

    let start = out.len();
    out.reserve_exact(slots * N);
    out.resize(start + slots * N, 0);
    let units: &mut [[u8; N]] = out[start..].as_chunks_mut().0;
    for (slot, bytes) in units.iter_mut().enumerate() {
        bytes.copy_from_slice(&Unit::vacant(slot).0.to_le_bytes()[..N]);
    }
    for (state, &base) in dfa.states().zip(bases) {
        for t in dfa.transitions(state) {
            units[(base + t.label) as usize]
                .copy_from_slice(&unit(t.label, t.target).to_le_bytes()[..N]);
        }
    }
}
