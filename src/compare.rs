//! Our layouts beside the `fst` crate, measured on the same words in the same run.
//!
//! The contenders take turns, round after round, and the best time of each counts. So a slow spell
//! of the machine falls on all of them.

use std::hint::black_box;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::input::Destination;
use crate::{BuildOptions, Builder, CoverLength, Dictionary, Layout};

/// At most so many words are looked up.
const SAMPLE_WORDS: usize = 500_000;
/// The first round only warms the caches.
const MIN_ROUNDS: usize = 3;
/// Rounds go on at least until they have taken this long.
const MIN_TIME: Duration = Duration::from_millis(400);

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
/// Of `options`, the algorithm, the threads and the interrupt count. All words are held in memory.
///
/// # Errors
/// If the words are too many to list, or a build fails.
pub fn compare<D: AsRef<[u8]>>(
    dictionary: &Dictionary<D>,
    options: &BuildOptions,
) -> Result<Vec<Row>> {
    compare_with_progress(dictionary, options, |_| ())
}

/// Like [`compare`], and tells `progress` before each turn what comes, as in `building fst`.
///
/// # Errors
/// As for `compare`.
pub fn compare_with_progress<D: AsRef<[u8]>>(
    dictionary: &Dictionary<D>,
    options: &BuildOptions,
    mut progress: impl FnMut(&str),
) -> Result<Vec<Row>> {
    dictionary.check_listable("comparing", "compare a part of the words")?;
    let mut words = WordBuffer::default();
    let mut listing = dictionary.words();
    while let Some(word) = listing.next_word()? {
        words.push(word)?;
    }
    let fast = BuildOptions {
        algorithm: options.algorithm,
        threads: options.threads,
        interrupt: options.interrupt.clone(),
        // The words are folded already, and a cover could not keep their spelling.
        normalization: dictionary.info().normalization.without_folding(),
        ..BuildOptions::default()
    };
    // The options for each of ours, and none for `fst`.
    let contenders = [
        ("fast", Some(fast.clone())),
        ("compact", Some(fast.clone().layout(Layout::Compact))),
        ("cover", Some(fast.cover(CoverLength::LongestWord))),
        ("fst", None),
    ];
    let names = contenders.each_ref().map(|contender| contender.0);

    let builds = take_turns(&names, "building", &mut progress, |index| {
        Built::new(contenders[index].1.as_ref(), &words)
    })?;
    let sample = scattered_sample(&words)?;
    let queries: Vec<&[u8]> = sample.words().collect();
    let lookups = take_turns(&names, "searching", &mut progress, |index| {
        Ok(builds[index].0.count_present(black_box(&queries)))
    })?;

    let mut rows = Vec::new();
    for ((name, (built, build_time)), (_, lookup_time)) in
        names.into_iter().zip(builds).zip(lookups)
    {
        let (bytes, states) = built.bytes_and_states();
        let lookup_nanos = lookup_time.as_secs_f64() * 1e9 / queries.len().max(1) as f64;
        rows.push(Row { name, bytes, states, build_time, lookup_nanos });
    }
    Ok(rows)
}

/// Runs `job` for each of `names` in turn, and returns the last result and the best time of each.
fn take_turns<T>(
    names: &[&str],
    activity: &str,
    progress: &mut impl FnMut(&str),
    mut job: impl FnMut(usize) -> Result<T>,
) -> Result<Vec<(T, Duration)>> {
    let began = Instant::now();
    let mut best = vec![Duration::MAX; names.len()];
    let mut results = Vec::new();
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || began.elapsed() < MIN_TIME {
        results.clear();
        for (index, name) in names.iter().enumerate() {
            progress(&format!("{activity} {name}"));
            let start = Instant::now();
            results.push(black_box(job(index)?));
            best[index] = best[index].min(start.elapsed());
        }
        rounds += 1;
    }
    Ok(results.into_iter().zip(best).collect())
}

enum Built {
    Ours(Box<Dictionary>),
    Fst(fst::Set<Vec<u8>>),
}

impl Built {
    fn new(options: Option<&BuildOptions>, words: &WordBuffer) -> Result<Self> {
        let Some(options) = options else {
            return fst::Set::from_iter(words.words()).map(Self::Fst).map_err(|error| {
                Error::input(format!("the fst crate fails: {error}"), "try fewer words")
            });
        };
        let mut builder = Builder::with_options(options.clone());
        for word in words.words() {
            builder.add_normalized(word)?;
        }
        Ok(Self::Ours(Box::new(builder.finish()?)))
    }

    fn count_present(&self, words: &[&[u8]]) -> usize {
        match self {
            Self::Ours(dictionary) => words.iter().filter(|word| dictionary.contains(word)).count(),
            Self::Fst(set) => words.iter().filter(|word| set.contains(word)).count(),
        }
    }

    fn bytes_and_states(&self) -> (u64, u64) {
        match self {
            Self::Ours(dictionary) => (dictionary.info().bytes, dictionary.info().states),
            Self::Fst(set) => (set.as_fst().size() as u64, count_nodes(set.as_fst())),
        }
    }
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

fn count_nodes(fst: &fst::raw::Fst<Vec<u8>>) -> u64 {
    let mut seen = FxHashSet::from_iter([fst.root().addr()]);
    let mut unvisited = vec![fst.root().addr()];
    while let Some(address) = unvisited.pop() {
        let node = fst.node(address);
        unvisited.extend(node.transitions().map(|t| t.addr).filter(|&target| seen.insert(target)));
    }
    seen.len() as u64
}
