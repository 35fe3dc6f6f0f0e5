//! Looking many words up at once, so that their memory reads overlap.
//!
//! Words are taken in order of length. Those that walk side by side then end together, and the
//! processor can predict when.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
pub(super) mod gather;
mod portable;

use super::{Fast, Narrow, Wide};

/// How many words are ordered at a time.
const CHUNK: usize = 1024;
/// How many walk side by side, at most.
const LANES: usize = 64;
/// Longer words are not told apart by length.
const LONG: usize = 63;
/// A smaller automaton stays in the cache, where lanes without vectors gain nothing.
const LARGE_BYTES: usize = 4 << 20;

/// Words of rising length, as far as `LONG`.
type Lanes<'a> = [&'a [u8]; LANES];

/// A way to walk the lanes. Bit `i` of its answer says whether word `i` is accepted.
type Kernel<const N: usize> = fn(Fast<'_, N>, &Lanes<'_>) -> u64;

impl Narrow<'_> {
    /// For each word, whether it is accepted and has at most `longest` bytes. `None` where
    /// asking one by one is as fast: for a few words, or a small file without vectors.
    pub fn accepts_many<K: AsRef<[u8]>>(self, words: &[K], longest: usize) -> Option<Vec<bool>> {
        let kernel = self.vector_kernels().next().or(self.portable_kernel())?;
        (words.len() >= LANES).then(|| self.accepts_with(kernel, words, longest))
    }

    /// Those that this processor can run on this file, the fastest first.
    fn vector_kernels(self) -> impl Iterator<Item = Kernel<{ super::NARROW_BYTES }>> {
        #[cfg(target_arch = "x86_64")]
        let kernels = [avx512::kernel(self), avx2::kernel(self)];
        #[cfg(not(target_arch = "x86_64"))]
        let kernels = [None];
        kernels.into_iter().flatten()
    }
}

impl Wide<'_> {
    /// As for narrow units, but a gather cannot read these.
    pub fn accepts_many<K: AsRef<[u8]>>(self, words: &[K], longest: usize) -> Option<Vec<bool>> {
        let kernel = self.portable_kernel()?;
        (words.len() >= LANES).then(|| self.accepts_with(kernel, words, longest))
    }
}

impl<const N: usize> Fast<'_, N> {
    fn portable_kernel(self) -> Option<Kernel<N>> {
        let is_large = size_of_val(self.units) + self.runs().len() >= LARGE_BYTES;
        is_large.then_some(portable::accepted)
    }

    fn accepts_with<K: AsRef<[u8]>>(
        self,
        kernel: Kernel<N>,
        words: &[K],
        longest: usize,
    ) -> Vec<bool> {
        let mut answers = vec![false; words.len()];
        let mut sorted: Vec<&[u8]> = vec![&[]; words.len().min(CHUNK).next_multiple_of(LANES)];
        let mut places = [0u16; CHUNK];
        for (words, answers) in words.chunks(CHUNK).zip(answers.chunks_mut(CHUNK)) {
            let mut next = [0u16; LONG + 1];
            for word in words {
                next[word.as_ref().len().min(LONG)] += 1;
            }
            next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
            for (word, place) in words.iter().map(K::as_ref).zip(&mut places) {
                let next = &mut next[word.len().min(LONG)];
                *place = *next;
                *next += 1;
                if let Some(lane) = sorted.get_mut(usize::from(*place)) {
                    *lane = word;
                }
            }
            // Lanes past the last word hold earlier ones or none, and their answers are not read.
            let mut accepted = [0u64; CHUNK / LANES];
            for (bits, lanes) in
                accepted.iter_mut().zip(sorted.as_chunks().0).take(words.len().div_ceil(LANES))
            {
                *bits = kernel(self, lanes);
                if lanes.iter().any(|word| word.len() > longest) {
                    for (lane, word) in lanes.iter().enumerate() {
                        *bits &= !(u64::from(word.len() > longest) << lane);
                    }
                }
            }
            for (answer, place) in answers.iter_mut().zip(places.map(usize::from)) {
                *answer = accepted[place % CHUNK / LANES] >> (place % LANES) & 1 == 1;
            }
        }
        answers
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Graph;
    use crate::format::fast::{NARROW_BYTES, WIDE_BYTES};
    use crate::traverse::Traverse;
    use crate::{Builder, Dictionary};

    /// Holds every kernel, and the single lookup's loops, to safe steps.
    fn check(file: &[u8], words: &[&[u8]]) {
        let dictionary = Dictionary::from_bytes_unverified(file).unwrap();
        match dictionary.view().graph() {
            Graph::Narrow(graph) => {
                check_graph::<NARROW_BYTES>(graph, graph.vector_kernels().collect(), words)
            }
            Graph::Wide(graph) => check_graph::<WIDE_BYTES>(graph, Vec::new(), words),
            Graph::Compact(_) => panic!("not fast"),
        }
    }

    fn check_graph<const N: usize>(
        graph: Fast<'_, N>,
        mut kernels: Vec<Kernel<N>>,
        words: &[&[u8]],
    ) {
        kernels.push(portable::accepted);
        let start = graph.start();
        let by_steps =
            |word: &[u8]| word.iter().try_fold(start, |state, &byte| graph.step(state, byte));
        for &word in words {
            let end = by_steps(word);
            assert_eq!(graph.follow(start, word), end);
            assert_eq!(
                Fast::<N>::follow_rest(graph.file, graph.spans, start, word, |_, _| ()),
                end
            );
            // A search may stop inside a run, and go on from there.
            let (head, tail) = word.split_at(word.len() / 2);
            assert_eq!(graph.follow(start, head).and_then(|state| graph.follow(state, tail)), end);
        }
        for longest in [7, usize::MAX] {
            let is_accepted = |word: &&[u8]| {
                word.len() <= longest && by_steps(word).is_some_and(|end| graph.is_final(end))
            };
            let expected: Vec<bool> = words.iter().map(is_accepted).collect();
            for &kernel in &kernels {
                assert_eq!(graph.accepts_with(kernel, words, longest), expected);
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

    /// `words`, and each of them cut short, made longer, and with one byte changed.
    fn with_near_misses(words: &[&[u8]], rng: &mut fastrand::Rng) -> Vec<Vec<u8>> {
        let mut all = Vec::new();
        for word in words {
            let at = rng.usize(..=word.len());
            let byte = [[0, b'a', 0xFF][rng.usize(..3)]];
            let changed = [&word[..at], &byte, word.get(at + 1..).unwrap_or_default()].concat();
            all.extend([word.to_vec(), word[..at].to_vec(), [word, &byte[..]].concat(), changed]);
        }
        all
    }

    /// Checks `file`, and then copies of it with more and more damage.
    fn check_with_damage(mut file: Vec<u8>, words: &[&[u8]], rng: &mut fastrand::Rng) {
        /// Past a header with three sections, and the root.
        const BODY: usize = 152;
        let words = with_near_misses(words, rng);
        let words: Vec<&[u8]> = words.iter().map(Vec::as_slice).collect();
        check(&file, &words);
        for step in [401, 37] {
            for at in (BODY + step % 13..file.len().saturating_sub(BODY)).step_by(step) {
                file[at] = [0xFF, rng.u8(..)][rng.usize(..2)];
            }
            check(&file, &words);
        }
    }

    #[test]
    fn kernels_agree_with_single_steps_even_on_damaged_files() {
        let mut rng = fastrand::Rng::with_seed(1);
        // No run can have the label FF, so there are more runs the rarer it is.
        for marks in [0, 3, 50, 100] {
            let mut byte =
                |_| if rng.u8(..100) < marks { 0xFF } else { [0, 1, b'a'][rng.usize(..3)] };
            let text: Vec<u8> = (0..4000).map(&mut byte).collect();
            for count in [0, 1, 16, 17, 256, 700] {
                let words: Vec<&[u8]> = (0..count)
                    .map(|_| &text[rng.usize(..3000)..][..rng.usize(..100) >> rng.u8(..4)])
                    .collect();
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
        // SAFETY: the file is private, and only the pages that it has are read.
        let map = unsafe { memmap2::MmapOptions::new().len(2 * SIZE).map(&file) }.unwrap();
        let words: Vec<&[u8]> = (0..200).map(|length| &map[SIZE - length..SIZE]).collect();
        check(&file_of(&words[..100]), &words);
    }
}
