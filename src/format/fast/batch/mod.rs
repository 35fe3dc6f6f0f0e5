//! Looking many words up at once, so that their memory reads overlap.
//!
//! Words are taken in order of length. Those that walk side by side then end together, and the
//! processor can predict when.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;

use super::Narrow;

/// How many words are ordered at a time.
const CHUNK: usize = 1024;
/// How many walk side by side, at most.
const LANES: usize = 64;
/// Longer words are not told apart by length.
const LONG: usize = 63;

/// Words of rising length, as far as `LONG`.
type Lanes<'a> = [&'a [u8]; LANES];

/// A way to walk the lanes. Bit `i` of its answer says whether word `i` is accepted.
type Kernel = fn(Narrow<'_>, &Lanes<'_>) -> u64;

/// The kernels that this processor can run, the fastest first.
fn kernels() -> impl Iterator<Item = Kernel> {
    #[cfg(target_arch = "x86_64")]
    let vectors = [avx512::kernel(), avx2::kernel()];
    #[cfg(not(target_arch = "x86_64"))]
    let vectors: [Option<Kernel>; 0] = [];
    vectors.into_iter().flatten()
}

impl Narrow<'_> {
    /// For each word, whether it is accepted and has at most `longest` bytes. `None` where
    /// asking one by one is as fast: for a few words, or without vectors.
    pub fn accepts_many<K: AsRef<[u8]>>(self, words: &[K], longest: usize) -> Option<Vec<bool>> {
        let kernel = kernels().next().filter(|_| words.len() >= LANES)?;
        Some(self.accepts_with(kernel, words, longest))
    }

    fn accepts_with<K: AsRef<[u8]>>(
        self,
        kernel: Kernel,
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
    use crate::traverse::Traverse;
    use crate::{Builder, Dictionary};

    /// Holds every kernel, and the single lookup's loop, to safe steps.
    fn check(file: &[u8], words: &[&[u8]]) {
        let dictionary = Dictionary::from_bytes_unverified(file).unwrap();
        let graph = dictionary.view().narrow().unwrap();
        let by_steps = |word: &&[u8]| {
            word.iter().try_fold(graph.start(), |state, &byte| graph.step(state, byte))
        };
        assert!(words.iter().all(|word| graph.follow(graph.start(), word) == by_steps(word)));
        for longest in [7, usize::MAX] {
            let is_accepted = |word: &&[u8]| {
                word.len() <= longest && by_steps(word).is_some_and(|end| graph.is_final(end))
            };
            let expected: Vec<bool> = words.iter().map(is_accepted).collect();
            for kernel in kernels() {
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

    #[test]
    fn kernels_agree_with_single_steps_even_on_damaged_files() {
        let mut rng = fastrand::Rng::with_seed(1);
        let text: Vec<u8> = (0..4000).map(|_| [0, 1, b'a', 0xFF][rng.usize(..4)]).collect();
        for count in [0, 1, 63, 64, 65, 1024, 2500] {
            let words: Vec<&[u8]> = (0..count)
                .map(|_| &text[rng.usize(..3000)..][..rng.usize(..100) >> rng.u8(..4)])
                .collect();
            let mut file = file_of(&words[..count / 2]);
            check(&file, &words);
            // The units start after the header, one section entry and the root.
            for at in (104..file.len()).step_by(37) {
                file[at] = rng.u8(..);
            }
            check(&file, &words);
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
