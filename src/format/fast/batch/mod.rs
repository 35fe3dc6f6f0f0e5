//! Looking many keys up at once, so that their reads from memory overlap.
//!
//! A single lookup spends most of its time waiting, because each step needs the unit that the step
//! before it read. Different keys do not depend on each other. So a *kernel* follows 64 keys side
//! by side, each in a *lane* of its own. There are kernels for AVX-512, for AVX2, and without
//! vectors.
//!
//! A kernel runs until its longest key ends. So the keys are first sorted by length. The keys of
//! one call then end at about the same step, and the processor can predict when. Each key remembers
//! its position in the sorted order, by which it finds its answer afterwards:
//!
//! ```text
//! keys        abbey   at   bee   by
//! positions   3       0    2     1
//! sorted      at      by   bee   abbey     The answer for `abbey` is bit 3 of the kernel's result.
//! ```

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
pub(super) mod gather;
mod lanes;
mod portable;

use self::lanes::{LANES, LaneKeys, LookupKernel};
use super::{Fast, NARROW_BYTES, Narrow, Wide};

/// How many keys are sorted at a time.
const CHUNK_KEYS: usize = 1024;

/// For sorting, all longer keys count as having this length.
const MAX_SORTED_LENGTH: usize = 63;

/// The size of automaton from which the portable kernel is used. A smaller automaton stays in the
/// cache, so there are no cache misses to overlap, and only vectors gain anything.
const MIN_BYTES_FOR_PORTABLE_KERNEL: usize = 4 << 20;

impl Narrow<'_> {
    /// For each key, whether it is accepted and has at most `max_length` bytes. The limit is for
    /// covers, which may accept longer keys that are no words.
    ///
    /// Returns `None` if looking the keys up one by one is as fast. That is so for a few keys, and
    /// for a small file on a processor without vectors.
    pub fn accepts_many<K: AsRef<[u8]>>(self, keys: &[K], max_length: usize) -> Option<Vec<bool>> {
        let kernel = self.vector_kernels().next().or(self.portable_kernel())?;
        (keys.len() >= LANES).then(|| self.accepts_with(kernel, keys, max_length))
    }

    /// The vector kernels that this processor can run on this file, the fastest first.
    fn vector_kernels(self) -> impl Iterator<Item = LookupKernel<NARROW_BYTES>> {
        #[cfg(target_arch = "x86_64")]
        let kernels = [avx512::kernel(self), avx2::kernel(self)];
        #[cfg(not(target_arch = "x86_64"))]
        let kernels = [None];
        kernels.into_iter().flatten()
    }
}

impl Wide<'_> {
    /// The same as for [`Narrow`] units, but always without vectors. The lanes of the vector
    /// kernels have no room for a unit of five bytes.
    pub fn accepts_many<K: AsRef<[u8]>>(self, keys: &[K], max_length: usize) -> Option<Vec<bool>> {
        let kernel = self.portable_kernel()?;
        (keys.len() >= LANES).then(|| self.accepts_with(kernel, keys, max_length))
    }
}

impl<const N: usize> Fast<'_, N> {
    /// The kernel without vectors, if the automaton is large enough to gain from it.
    fn portable_kernel(self) -> Option<LookupKernel<N>> {
        let automaton_bytes = size_of_val(self.units) + self.runs().len();
        (automaton_bytes >= MIN_BYTES_FOR_PORTABLE_KERNEL).then_some(portable::accepted_lanes)
    }

    /// For each key, whether `kernel` accepts it and it has at most `max_length` bytes.
    fn accepts_with<K: AsRef<[u8]>>(
        self,
        kernel: LookupKernel<N>,
        keys: &[K],
        max_length: usize,
    ) -> Vec<bool> {
        let mut answers = vec![false; keys.len()];
        let lane_count = keys.len().min(CHUNK_KEYS).next_multiple_of(LANES);
        let mut sorted: Vec<&[u8]> = vec![&[]; lane_count];
        let mut positions = [0u16; CHUNK_KEYS];
        for (keys, answers) in keys.chunks(CHUNK_KEYS).zip(answers.chunks_mut(CHUNK_KEYS)) {
            sort_by_length(keys, &mut sorted, &mut positions);

            // `accepted` has a bit for each position in `sorted`. The lanes past the last key hold
            // empty keys or keys of the chunk before, and their bits are never read.
            let mut accepted = [0u64; CHUNK_KEYS / LANES];
            let (groups, _) = sorted.as_chunks::<LANES>();
            let group_count = keys.len().div_ceil(LANES);
            for (bits, group) in accepted.iter_mut().zip(groups).take(group_count) {
                *bits = without_long_keys(kernel(self, group), group, max_length);
            }

            for (answer, position) in answers.iter_mut().zip(positions.map(usize::from)) {
                // The first remainder changes nothing, but it spares a bounds check.
                let bits = accepted[position % CHUNK_KEYS / LANES];
                *answer = (bits >> (position % LANES)) & 1 == 1;
            }
        }
        answers
    }
}

/// Writes `keys` to the start of `sorted` in order of length, with a counting sort. Afterwards key
/// `i` is at `sorted[positions[i]]`.
#[inline(always)]
fn sort_by_length<'a, K: AsRef<[u8]>>(
    keys: &'a [K],
    sorted: &mut [&'a [u8]],
    positions: &mut [u16; CHUNK_KEYS],
) {
    // Count the keys of each length, and then replace each count by the sum of those before it.
    let mut next_position = [0u16; MAX_SORTED_LENGTH + 1];
    for key in keys {
        next_position[key.as_ref().len().min(MAX_SORTED_LENGTH)] += 1;
    }
    let mut shorter_keys = 0;
    for entry in &mut next_position {
        let count = *entry;
        *entry = shorter_keys;
        shorter_keys += count;
    }

    for (key, position) in keys.iter().map(K::as_ref).zip(positions) {
        let next = &mut next_position[key.len().min(MAX_SORTED_LENGTH)];
        *position = *next;
        *next += 1;
        // The position is in range unless the caller's `as_ref` has changed its answer.
        if let Some(entry) = sorted.get_mut(usize::from(*position)) {
            *entry = key;
        }
    }
}

/// The set of `lanes` without those whose keys have more than `max_length` bytes.
#[inline(always)]
fn without_long_keys(mut lanes: u64, keys: &LaneKeys<'_>, max_length: usize) -> u64 {
    // Usually no key is too long, and finding that out is cheaper than building a mask.
    if keys.iter().any(|key| key.len() > max_length) {
        for (lane, key) in keys.iter().enumerate() {
            lanes &= !(u64::from(key.len() > max_length) << lane);
        }
    }
    lanes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Graph;
    use crate::format::fast::WIDE_BYTES;
    use crate::traverse::Traverse;
    use crate::{Builder, Dictionary};

    /// Checks that every kernel, and the loops for single lookups, agree with their safe twin.
    fn check_file(file: &[u8], keys: &[&[u8]]) {
        let dictionary = Dictionary::from_bytes_unverified(file).unwrap();
        match dictionary.view().graph() {
            Graph::Narrow(graph) => {
                check_graph::<NARROW_BYTES>(graph, graph.vector_kernels().collect(), keys)
            }
            Graph::Wide(graph) => check_graph::<WIDE_BYTES>(graph, Vec::new(), keys),
            Graph::Compact(_) => panic!("not fast"),
        }
    }

    fn check_graph<const N: usize>(
        graph: Fast<'_, N>,
        mut kernels: Vec<LookupKernel<N>>,
        keys: &[&[u8]],
    ) {
        let start = graph.start();
        let follow_by_steps =
            |key: &[u8]| key.iter().try_fold(start, |state, &byte| graph.step(state, byte));

        for &key in keys {
            let end = follow_by_steps(key);
            assert_eq!(graph.follow(start, key), end);
            // With AVX-512, `follow` never calls this function, so it is called directly.
            assert_eq!(Fast::<N>::follow_rest(graph.file, graph.spans, start, key, |_, _| ()), end);
            // A query may stop inside a run, and go on from there.
            let (head, tail) = key.split_at(key.len() / 2);
            assert_eq!(graph.follow(start, head).and_then(|state| graph.follow(state, tail)), end);
        }

        kernels.push(portable::accepted_lanes);
        for max_length in [7, usize::MAX] {
            let is_accepted = |key: &&[u8]| {
                key.len() <= max_length
                    && follow_by_steps(key).is_some_and(|end| graph.is_final(end))
            };
            let expected: Vec<bool> = keys.iter().map(is_accepted).collect();
            for &kernel in &kernels {
                assert_eq!(graph.accepts_with(kernel, keys, max_length), expected);
            }
        }
    }

    fn file_of(words: &[&[u8]]) -> Vec<u8> {
        let mut builder = Builder::new();
        for word in words {
            builder.insert(word).unwrap();
        }
        builder.finish().unwrap().as_bytes().to_vec()
    }

    /// Each of `words` as it is, cut short, made longer, and with one byte changed.
    fn with_near_misses(words: &[&[u8]], rng: &mut fastrand::Rng) -> Vec<Vec<u8>> {
        let mut keys = Vec::new();
        for word in words {
            let (head, tail) = word.split_at(rng.usize(..=word.len()));
            let byte = [0, b'a', 0xFF][rng.usize(..3)];
            let longer = [word, &[byte][..]].concat();
            let changed = [head, &[byte], tail.get(1..).unwrap_or_default()].concat();
            keys.extend([word.to_vec(), head.to_vec(), longer, changed]);
        }
        keys
    }

    /// Checks `file` as it is, and then twice more with more and more damage.
    fn check_with_damage(mut file: Vec<u8>, words: &[&[u8]], rng: &mut fastrand::Rng) {
        /// This many bytes stay intact at each end, so that the file still opens. They cover a
        /// header with three sections, and the root.
        const INTACT_BYTES: usize = 152;
        let keys = with_near_misses(words, rng);
        let keys: Vec<&[u8]> = keys.iter().map(Vec::as_slice).collect();
        check_file(&file, &keys);
        for stride in [401, 37] {
            let damaged = INTACT_BYTES + stride % 13..file.len().saturating_sub(INTACT_BYTES);
            for offset in damaged.step_by(stride) {
                file[offset] = [0xFF, rng.u8(..)][rng.usize(..2)];
            }
            check_file(&file, &keys);
        }
    }

    #[test]
    fn the_keys_of_the_example_are_sorted_as_it_shows() {
        let mut sorted: [&[u8]; 4] = [&[]; 4];
        let mut positions = [0; CHUNK_KEYS];
        sort_by_length(&["abbey", "at", "bee", "by"], &mut sorted, &mut positions);
        assert_eq!(sorted, ["at", "by", "bee", "abbey"].map(str::as_bytes));
        assert_eq!(positions[..4], [3, 0, 2, 1]);
    }

    #[test]
    fn kernels_agree_with_single_steps_even_on_damaged_files() {
        let mut rng = fastrand::Rng::with_seed(1);
        // No run can have the label FF, so the rarer that byte is, the more runs there are.
        for percent_ff in [0, 3, 50, 100] {
            let mut text = Vec::new();
            for _ in 0..4000 {
                let is_ff = rng.u8(..100) < percent_ff;
                text.push(if is_ff { 0xFF } else { [0, 1, b'a'][rng.usize(..3)] });
            }
            for word_count in [0, 1, 16, 17, 256, 700] {
                let mut words = Vec::new();
                for _ in 0..word_count {
                    let start = rng.usize(..3000);
                    // The shift makes short words more common than long ones.
                    let length = rng.usize(..100) >> rng.u8(..4);
                    words.push(&text[start..start + length]);
                }
                check_with_damage(file_of(&words), &words, &mut rng);
            }
        }
    }

    #[test]
    fn kernels_agree_with_single_steps_in_golden_files() {
        let files: [&[u8]; 4] = [
            include_bytes!("../../../../tests/golden/v1/fast.lxg"),
            include_bytes!("../../../../tests/golden/v1/fast-wide.lxg"),
            include_bytes!("../../../../tests/golden/v1/fast-runs.lxg"),
            include_bytes!("../../../../tests/golden/v1/fast-runs-wide.lxg"),
        ];
        for file in files {
            let dictionary = Dictionary::from_bytes(file).unwrap();
            let words: Vec<Vec<u8>> = dictionary.words().map(Result::unwrap).collect();
            let words: Vec<&[u8]> = words.iter().map(Vec::as_slice).collect();
            check_with_damage(file.to_vec(), &words, &mut fastrand::Rng::with_seed(1));
        }
    }

    #[test]
    #[cfg(unix)]
    #[allow(unsafe_code, reason = "only a map can put an unreadable page after a key")]
    fn kernels_read_nothing_past_the_end_of_a_key() {
        const SIZE: usize = 1 << 16;
        let file = tempfile::tempfile().unwrap();
        file.set_len(SIZE as u64).unwrap();
        // The map is twice as long as the file, so a read past the end of the file is a fault.
        // SAFETY: the file is private, and only the pages that it has are read.
        let map = unsafe { memmap2::MmapOptions::new().len(2 * SIZE).map(&file) }.unwrap();
        let words: Vec<&[u8]> = (0..200).map(|length| &map[SIZE - length..SIZE]).collect();
        check_file(&file_of(&words[..100]), &words);
    }
}
