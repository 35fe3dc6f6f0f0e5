//! Our layouts beside the `fst` crate, measured on the same words in the same run.

use std::hint::black_box;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::input::Destination;
use crate::{BuildOptions, Builder, CoverLength, Dictionary, Layout};

/// At most so many words are looked up.
const SAMPLE_WORDS: usize = 500_000;
/// A measurement is repeated at least until it has taken this long; the best time counts.
const MIN_TIME: Duration = Duration::from_millis(100);

/// What one way of storing the words costs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// `fast`, `compact`, `cover` or `fst`.
    pub name: &'static str,
    /// The size of the file.
    pub bytes: u64,
    /// The states of the automaton; for `fst`, its nodes.
    pub states: u64,
    /// The time to build it from sorted words in memory.
    pub build_time: Duration,
    /// The mean time to find a word, in nanoseconds, with words in scattered order.
    pub lookup_nanos: f64,
}

/// Stores the words of `dictionary` in every way, and measures each. The last row is `fst`'s.
///
/// Of `options`, the algorithm and the threads count. All words are held in memory.
///
/// # Errors
/// If the words are too many to list, or a build fails.
pub fn compare<D: AsRef<[u8]>>(
    dictionary: &Dictionary<D>,
    options: &BuildOptions,
) -> Result<Vec<Row>> {
    dictionary.check_listable("comparing", "compare a part of the words")?;
    let mut all = WordBuffer::default();
    let mut listing = dictionary.words();
    while let Some(word) = listing.next_word()? {
        all.push(word)?;
    }
    let sample = scattered_sample(&all)?;
    let queries: Vec<&[u8]> = sample.words().collect();
    let shared = BuildOptions {
        algorithm: options.algorithm,
        threads: options.threads,
        normalization: dictionary.info().normalization,
        ..BuildOptions::default()
    };

    let mut rows = Vec::new();
    for (name, layout, cover) in [
        ("fast", Layout::Fast, None),
        ("compact", Layout::Compact, None),
        ("cover", Layout::Fast, Some(CoverLength::LongestWord)),
    ] {
        let (built, build_time) = best_time(|| {
            let mut builder =
                Builder::with_options(BuildOptions { layout, cover, ..shared.clone() });
            all.words().try_for_each(|word| builder.add_normalized(word))?;
            builder.finish()
        });
        let built = built?;
        let lookup_nanos = lookup_nanos(&queries, |word| built.contains(word));
        rows.push(Row {
            name,
            bytes: built.info().bytes,
            states: built.info().states,
            build_time,
            lookup_nanos,
        });
    }
    let (set, build_time) = best_time(|| fst::Set::from_iter(all.words()));
    let set = set.map_err(|error| {
        Error::input(format!("the fst crate fails: {error}"), "try fewer words")
    })?;
    rows.push(Row {
        name: "fst",
        bytes: set.as_fst().size() as u64,
        states: count_nodes(set.as_fst()),
        build_time,
        lookup_nanos: lookup_nanos(&queries, |word| set.contains(word)),
    });
    Ok(rows)
}

/// Words end to end, so that reading them costs every contender equally little.
#[derive(Default)]
struct WordBuffer {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl WordBuffer {
    fn push(&mut self, word: &[u8]) -> Result<()> {
        if self.bytes.try_reserve(word.len()).and(self.ends.try_reserve(1)).is_err() {
            let cause = "the words pass the limit of this machine's memory";
            return Err(Error::limit(cause, "compare a part of the words"));
        }
        self.bytes.extend_from_slice(word);
        self.ends.push(self.bytes.len());
        Ok(())
    }

    fn word(&self, index: usize) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[index]]
    }

    fn words(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.ends.len()).map(|index| self.word(index))
    }
}

fn scattered_sample(words: &WordBuffer) -> Result<WordBuffer> {
    // Multiples of the golden ratio spread evenly, and neighbours fall far apart.
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let count = words.ends.len();
    let mut sample = WordBuffer::default();
    for turn in 0..count.min(SAMPLE_WORDS) as u64 {
        let fraction = u128::from(turn.wrapping_mul(GOLDEN_RATIO));
        sample.push(words.word(((fraction * count as u128) >> u64::BITS) as usize))?;
    }
    Ok(sample)
}

fn best_time<T>(mut job: impl FnMut() -> T) -> (T, Duration) {
    let (began, mut best) = (Instant::now(), Duration::MAX);
    let mut is_first = true;
    loop {
        let start = Instant::now();
        let result = black_box(job());
        best = best.min(start.elapsed());
        // The first pass warms the caches.
        if !std::mem::take(&mut is_first) && began.elapsed() >= MIN_TIME {
            return (result, best);
        }
    }
}

fn lookup_nanos(queries: &[&[u8]], contains: impl Fn(&[u8]) -> bool) -> f64 {
    let (_, time) = best_time(|| black_box(queries).iter().filter(|word| contains(word)).count());
    time.as_secs_f64() * 1e9 / queries.len().max(1) as f64
}

fn count_nodes(fst: &fst::raw::Fst<Vec<u8>>) -> u64 {
    let mut seen = FxHashSet::from_iter([fst.root().addr()]);
    let mut unvisited = vec![fst.root().addr()];
    while let Some(address) = unvisited.pop() {
        let node = fst.node(address);
        unvisited.extend(node.transitions().map(|t| t.addr).filter(|&target| seen.insert(target)));
    }
    seen.len() as u64
}
