//! Measuring lexigraph's layouts beside the `fst` crate, on the same words in the same run.
//!
//! Needs the feature `fst`.
//!
//! There are four contenders: `fast`, `compact`, `fast` as a cover, and `fst`. They take turns,
//! round after round, and the best time of each counts. So if the machine is slow for a while,
//! all of them suffer alike.
//!
//! ```
//! let dict = lexigraph::Dictionary::from_words(["cat", "cats", "dog"])?;
//! let rows = lexigraph::compare::compare(&dict, &lexigraph::BuildOptions::new())?;
//! let names: Vec<&str> = rows.iter().map(|row| row.name).collect();
//! assert_eq!(names, ["fast", "compact", "cover", "fst"]);
//! # Ok::<(), lexigraph::Error>(())
//! ```

use std::hint::black_box;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::input::Destination;
use crate::{BuildOptions, Builder, CoverLength, Dictionary, Layout, Normalization};

/// The most words that one round looks up.
const SAMPLE_WORDS: usize = 500_000;
/// The fewest rounds. The first of them is rarely the best, since it has to warm the caches.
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
/// Only the algorithm, the threads and the interrupt are taken from `options`. All the words are
/// held in memory meanwhile.
///
/// # Errors
/// If the words are too many to list, or a build fails.
pub fn compare<D: AsRef<[u8]>>(
    dictionary: &Dictionary<D>,
    options: &BuildOptions,
) -> Result<Vec<Row>> {
    compare_with_progress(dictionary, options, |_| ())
}

/// Does what [`compare`] does, and calls `progress` before each turn with a description of that
/// turn, such as `building fst`.
///
/// # Errors
/// If the words are too many to list, or a build fails.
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
    let contenders = contenders(dictionary.info().normalization, options);
    let builds = take_turns(&contenders, "building", &mut progress, |index| {
        contenders[index].build(&words)
    })?;
    let sample = scattered_sample(&words)?;
    let queries: Vec<&[u8]> = sample.words().collect();
    let lookups = take_turns(&contenders, "searching", &mut progress, |index| {
        Ok(builds[index].result.count_present(black_box(&queries)))
    })?;

    let mut rows = Vec::new();
    for (index, contender) in contenders.iter().enumerate() {
        let set = &builds[index].result;
        let all_lookups_nanos = lookups[index].best_time.as_secs_f64() * 1e9;
        rows.push(Row {
            name: contender.name,
            bytes: set.bytes(),
            states: set.states(),
            build_time: builds[index].best_time,
            lookup_nanos: all_lookups_nanos / queries.len().max(1) as f64,
        });
    }
    Ok(rows)
}

/// One way of storing the words.
struct Contender {
    name: &'static str,
    /// How lexigraph builds it, or `None` for the `fst` crate.
    options: Option<BuildOptions>,
}

/// The contenders in the order of their rows, for words that have this `normalization`.
fn contenders(normalization: Normalization, options: &BuildOptions) -> [Contender; 4] {
    let fast = BuildOptions {
        algorithm: options.algorithm,
        threads: options.threads,
        interrupt: options.interrupt.clone(),
        // The words are folded already, and a cover could not keep their spelling.
        normalization: normalization.without_folding(),
        ..BuildOptions::default()
    };
    [
        Contender { name: "fast", options: Some(fast.clone()) },
        Contender { name: "compact", options: Some(fast.clone().layout(Layout::Compact)) },
        Contender { name: "cover", options: Some(fast.cover(CoverLength::LongestWord)) },
        Contender { name: "fst", options: None },
    ]
}

impl Contender {
    fn build(&self, words: &WordBuffer) -> Result<WordSet> {
        let Some(options) = &self.options else {
            return fst::Set::from_iter(words.words()).map(WordSet::Fst).map_err(|error| {
                Error::input(format!("the fst crate fails: {error}"), "try fewer words")
            });
        };
        let mut builder = Builder::with_options(options.clone());
        for word in words.words() {
            // `fst` does not normalize, so lexigraph must not spend time on that either.
            builder.add_normalized(word)?;
        }
        Ok(WordSet::Lexigraph(Box::new(builder.finish()?)))
    }
}

/// What one contender's turns at a job gave.
struct Timed<T> {
    /// The result of its last turn.
    result: T,
    best_time: Duration,
}

/// Calls `job` with the index of each contender in turn, for several rounds, and times each call.
/// `activity` is the verb with which `progress` describes a turn.
fn take_turns<T>(
    contenders: &[Contender],
    activity: &str,
    progress: &mut impl FnMut(&str),
    mut job: impl FnMut(usize) -> Result<T>,
) -> Result<Vec<Timed<T>>> {
    let began = Instant::now();
    let mut best_times = vec![Duration::MAX; contenders.len()];
    let mut last_round = Vec::new();
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || began.elapsed() < MIN_TIME {
        // The previous round's results are freed here, where no clock is running.
        last_round.clear();
        for (index, contender) in contenders.iter().enumerate() {
            progress(&format!("{activity} {}", contender.name));
            let start = Instant::now();
            let result = black_box(job(index)?);
            best_times[index] = best_times[index].min(start.elapsed());
            last_round.push(Timed { result, best_time: best_times[index] });
        }
        rounds += 1;
    }
    Ok(last_round)
}

/// The words as one contender has stored them.
enum WordSet {
    Lexigraph(Box<Dictionary>),
    Fst(fst::Set<Vec<u8>>),
}

impl WordSet {
    fn count_present(&self, words: &[&[u8]]) -> usize {
        match self {
            Self::Lexigraph(dictionary) => {
                words.iter().filter(|word| dictionary.contains(word)).count()
            }
            Self::Fst(set) => words.iter().filter(|word| set.contains(word)).count(),
        }
    }

    fn bytes(&self) -> u64 {
        match self {
            Self::Lexigraph(dictionary) => dictionary.info().bytes,
            Self::Fst(set) => set.as_fst().size() as u64,
        }
    }

    fn states(&self) -> u64 {
        match self {
            Self::Lexigraph(dictionary) => dictionary.info().states,
            Self::Fst(set) => count_nodes(set.as_fst()),
        }
    }
}

/// Words end to end, so that reading them costs every contender equally little.
#[derive(Default)]
struct WordBuffer {
    bytes: Vec<u8>,
    /// Where each word ends in `bytes`.
    ends: Vec<usize>,
}

impl WordBuffer {
    fn push(&mut self, word: &[u8]) -> Result<()> {
        // A small dictionary can hold more words than fit in memory, which must not abort.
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

/// Up to [`SAMPLE_WORDS`] of the `words`, in a scattered order that is the same in every run.
/// Looking words up in byte order would find most states in the cache, and flatter everyone.
fn scattered_sample(words: &WordBuffer) -> Result<WordBuffer> {
    /// The fraction 0.618… of the golden ratio, in units of 2^-64. The fractional parts of its
    /// multiples spread evenly between 0 and 1, and consecutive ones fall far apart.
    const GOLDEN_FRACTION: u64 = 0x9E37_79B9_7F4A_7C15;
    let count = words.ends.len();
    let mut sample = WordBuffer::default();
    for multiple in 0..count.min(SAMPLE_WORDS) as u64 {
        // Wrapping drops the whole part of the product.
        let fraction = u128::from(multiple.wrapping_mul(GOLDEN_FRACTION));
        let index = (fraction * count as u128) >> u64::BITS;
        sample.push(words.word(index as usize))?;
    }
    Ok(sample)
}

/// The number of nodes that can be reached in `fst`. That crate does not record it.
fn count_nodes(fst: &fst::raw::Fst<Vec<u8>>) -> u64 {
    let mut seen = FxHashSet::from_iter([fst.root().addr()]);
    let mut unvisited = vec![fst.root().addr()];
    while let Some(address) = unvisited.pop() {
        for transition in fst.node(address).transitions() {
            if seen.insert(transition.addr) {
                unvisited.push(transition.addr);
            }
        }
    }
    seen.len() as u64
}
