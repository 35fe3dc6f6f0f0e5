//! Reading and writing the sets and maps of the `fst` crate.
//!
//! Such a file is an acyclic automaton too, with a *node* for each state. A set is therefore
//! converted node by node, without listing its keys. A map's values are sums along the paths, so
//! its keys must be listed to get them.

mod nodes;

use std::fmt::Display;

use fst::Streamer;
use fst::raw::Fst;
use rustc_hash::FxHashMap;

use crate::automaton::{Dfa, StateId, Transition};
use crate::error::{Error, Result, Setting, remedy};

/// A file of the `fst` crate, all of whose nodes have been checked.
pub(crate) struct FstFile<'a> {
    fst: Fst<&'a [u8]>,
    /// The automaton of its keys.
    pub keys: Dfa,
    /// Whether any key has a value other than 0, which makes the file a map rather than a set.
    pub has_values: bool,
}

fn damaged(cause: impl Display) -> Error {
    Error::input(
        format!("not a valid file of the fst crate ({cause})"),
        remedy!["check ", Setting::Format, ", or build the file again"],
    )
}

impl<'a> FstFile<'a> {
    pub fn read(file: &'a [u8]) -> Result<Self> {
        let root = root_address(file).ok_or_else(|| damaged("its end is damaged"))?;
        let fst = Fst::new(file).map_err(damaged)?;
        match fst.verify() {
            Ok(()) | Err(fst::Error::Fst(fst::raw::Error::ChecksumMissing)) => {}
            Err(error) => return Err(damaged(error)),
        }
        let addresses = node_addresses(&fst, root)?;
        let (keys, largest_value) = automaton_of(&fst, &addresses)?;
        if keys.acyclic_statistics().ok().map(|statistics| statistics.words)
            != Some(fst.len() as u64)
        {
            return Err(damaged("it has not as many keys as it says"));
        }
        Ok(Self { fst, keys, has_values: largest_value > 0 })
    }

    /// Hands each key to `take`, in byte order, with its value.
    pub fn list(&self, mut take: impl FnMut(&[u8], u64) -> Result<()>) -> Result<()> {
        self.keys.check_listable("reading a map", "split the map into several")?;
        let mut stream = self.fst.stream();
        while let Some((key, output)) = stream.next() {
            take(key, output.value())?;
        }
        Ok(())
    }
}

/// The address of the root node, or `None` if the end of the file cannot be read safely.
///
/// A file ends with the number of its keys, the root's address, and from version 3 on a checksum.
fn root_address(file: &[u8]) -> Option<usize> {
    let checksum_bytes = if *file.first()? >= 3 { size_of::<u32>() } else { 0 };
    let (rest, root) = file[..file.len().checked_sub(checksum_bytes)?].split_last_chunk()?;
    // The crate would panic if the number of keys did not fit in a `usize`.
    usize::try_from(u64::from_le_bytes(*rest.last_chunk()?)).ok()?;
    usize::try_from(u64::from_le_bytes(*root)).ok()
}

/// The addresses of the nodes that can be reached from `root`, in rising order. Transitions lead to
/// lower addresses, so each node comes after its targets, and the root comes last.
fn node_addresses(fst: &Fst<&[u8]>, root: usize) -> Result<Vec<usize>> {
    let mut is_reached = vec![false; fst.size()];
    let mut unvisited = vec![root];
    while let Some(address) = unvisited.pop() {
        if is_reached.get(address) == Some(&true) {
            continue;
        }
        if !nodes::is_readable(fst.as_bytes(), address) {
            return Err(damaged("its nodes are damaged"));
        }
        is_reached[address] = true;
        unvisited.extend(fst.node(address).transitions().map(|transition| transition.addr));
    }
    Ok((0..is_reached.len()).filter(|&address| is_reached[address]).collect())
}

/// The automaton of the keys, and the largest of their values.
fn automaton_of(fst: &Fst<&[u8]>, addresses: &[usize]) -> Result<(Dfa, u64)> {
    let mut dfa = Dfa::without_states();
    // For each address: its state, and the largest sum of outputs from there.
    let mut known = FxHashMap::<usize, (StateId, u64)>::default();
    let mut last = (StateId(0), 0);
    let mut transitions = Vec::new();
    for &address in addresses {
        let node = fst.node(address);
        let mut largest = node.final_output().value();
        for transition in node.transitions() {
            let (target, below) = known[&transition.addr];
            let sum = below.checked_add(transition.out.value());
            largest = largest.max(sum.ok_or_else(|| damaged("a value is too large"))?);
            transitions.push(Transition { label: transition.inp.into(), target });
        }
        let is_dead_end = node.is_empty() && !node.is_final() && addresses.len() > 1;
        if is_dead_end || !transitions.is_sorted_by(|a, b| a.label < b.label) {
            return Err(damaged("its nodes are damaged"));
        }
        last = (dfa.push_state(node.is_final(), transitions.drain(..)), largest);
        known.insert(address, last);
        dfa.check_size()?;
    }
    let (root, largest) = last;
    Ok((dfa.started_at(root), largest))
}

/// The bytes of a file with these keys, which must be in byte order. If all values are 0, it is a
/// set.
pub(crate) fn write(entries: impl Iterator<Item = Result<(Vec<u8>, u64)>>) -> Result<Vec<u8>> {
    let mut builder = fst::raw::Builder::memory();
    for entry in entries {
        let (key, value) = entry?;
        builder.insert(key, value).map_err(Error::damaged)?;
    }
    builder.into_inner().map_err(Error::damaged)
}
