//! Merging sorted runs.
//!
//! The runs' next words are near neighbours and share long prefixes, which comparing them would
//! read again and again. So each is known by its *offset-value code*: the offset at
//! which it differs from the word last given out, and its byte there. Say that word was `carpet`:
//!
//! | a run's next word | offset | byte |
//! |---|--:|---|
//! | `cart` | 3 | `t` |
//! | `carton` | 3 | `t` |
//! | `carve` | 3 | `v` |
//! | `cat` | 2 | `t` |
//!
//! The greatest offset wins, and then the smallest byte, so one comparison of numbers settles most
//! pairs. Only the tie of `cart` and `carton` needs the words, and gives `carton` its code against
//! the winner: offset 4, byte `o`. The others differ from `cart` just as they did from `carpet`,
//! and keep their codes.

use super::SortEntry;
use crate::automaton::construct::incremental::shared_prefix;
use crate::error::Result;

/// Entries in the order of their words. A word may come several times.
pub(crate) trait SortedRun {
    /// Moves to the next entry, and says how many bytes its word shares with the one before;
    /// `None` at the end.
    fn advance(&mut self) -> Result<Option<usize>>;

    /// The entry that `advance` has moved to.
    fn entry(&self) -> SortEntry<'_>;
}

/// For a run that must keep its word: replaces it, and says what `advance` is to.
pub(crate) fn replace_word(word: &mut Vec<u8>, next: &[u8]) -> usize {
    let shared = shared_prefix(word, next);
    next.clone_into(word);
    shared
}

/// How a word differs from one that is not greater. Codes against the same word are ordered as
/// their words are, as far as they differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct OffsetValue(u64);

impl OffsetValue {
    /// For the same word again, which comes before all others.
    const EQUAL: Self = Self(0);
    /// For a run at its end, which comes after all others.
    const EXHAUSTED: Self = Self(u64::MAX);
    /// A greater offset must give a smaller code, so the code holds what it lacks of this.
    const OFFSET_BOUND: u64 = u32::MAX as u64;

    /// The code of `word`, which has just `offset` bytes in common with the other.
    #[inline]
    fn new(word: &[u8], offset: usize) -> Self {
        debug_assert!((offset as u64) < Self::OFFSET_BOUND, "no word is that long");
        match word.get(offset) {
            Some(&byte) => Self((Self::OFFSET_BOUND - offset as u64) << u8::BITS | u64::from(byte)),
            None => Self::EQUAL,
        }
    }

    /// How many bytes `word`, whose code this is, has in common with the other.
    #[inline]
    fn offset(self, word: &[u8]) -> usize {
        word.len().min((Self::OFFSET_BOUND - (self.0 >> u8::BITS)) as usize)
    }

    /// Moves `run` on from the word last given out, and codes its next word.
    #[inline]
    fn of_next(run: &mut dyn SortedRun) -> Result<Self> {
        Ok(run.advance()?.map_or(Self::EXHAUSTED, |shared| Self::new(run.entry().word, shared)))
    }
}

/// Hands all entries to `take` in the order of their words, each with the index of its run and
/// the number of bytes that its word shares with the one before.
pub(crate) fn merge(
    mut runs: Vec<Box<dyn SortedRun + '_>>,
    mut take: impl FnMut(usize, usize, SortEntry<'_>) -> Result<()>,
) -> Result<()> {
    if let [only] = runs.as_mut_slice() {
        while let Some(shared) = only.advance()? {
            take(0, shared, only.entry())?;
        }
        return Ok(());
    }
    // The first codes are against the empty word.
    let mut codes = Vec::new();
    for run in &mut runs {
        codes.push(OffsetValue::of_next(run.as_mut())?);
    }
    let mut tied = vec![0; runs.len() + 1];
    loop {
        let least = codes.iter().copied().min().unwrap_or(OffsetValue::EXHAUSTED);
        if least == OffsetValue::EXHAUSTED {
            return Ok(());
        }
        // Which runs tie cannot be predicted, so each is written down and kept only if it does.
        let mut count = 0;
        for (index, &code) in codes.iter().enumerate() {
            tied[count] = index;
            count += usize::from(code == least);
        }
        let (winner, entry) = break_tie(&runs, &tied[..count], &mut codes);
        take(winner, least.offset(entry.word), entry)?;
        codes[winner] = OffsetValue::of_next(runs[winner].as_mut())?;
    }
}

/// Finds the run with the smallest word among the `tied`, and codes the others against that word.
#[inline]
fn break_tie<'r>(
    runs: &'r [Box<dyn SortedRun + '_>],
    tied: &[usize],
    codes: &mut [OffsetValue],
) -> (usize, SortEntry<'r>) {
    let mut winner = tied[0];
    let mut entry = runs[winner].entry();
    for (place, &rival) in tied.iter().enumerate().skip(1) {
        let other = runs[rival].entry();
        let shared = shared_prefix(entry.word, other.word);
        if other.word.get(shared) >= entry.word.get(shared) {
            codes[rival] = OffsetValue::new(other.word, shared);
            continue;
        }
        // Those who lost before differ from the new winner no later than the old winner does.
        let of_old_winner = OffsetValue::new(entry.word, shared);
        codes[winner] = of_old_winner;
        for &loser in &tied[..place] {
            codes[loser] = codes[loser].max(of_old_winner);
        }
        winner = rival;
        entry = other;
    }
    (winner, entry)
}
