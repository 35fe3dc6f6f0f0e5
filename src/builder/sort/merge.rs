//! Merging sorted runs into one sorted sequence of entries. A *run* is a part of the input that was
//! sorted in memory, and `levels.rs` decides how many are merged at once.
//!
//! The runs' next words are near neighbours and share long prefixes, which comparing the words
//! would read again and again. So each next word is known by its *offset-value code*: the offset at
//! which it differs from the word that the merge last gave out, and its own byte at that offset.
//! Say that the last word was `carpet`:
//!
//! | a run's next word | offset | byte |
//! |---|--:|---|
//! | `cart` | 3 | `t` |
//! | `carton` | 3 | `t` |
//! | `carve` | 3 | `v` |
//! | `cat` | 2 | `t` |
//!
//! The greatest offset wins, and then the smallest byte, so one comparison of numbers settles most
//! pairs. Only the tie of `cart` and `carton` needs the words. Comparing those two also gives
//! `carton` its code against the winner: offset 4, byte `o`. `carve` and `cat` differ from `cart`
//! just as they did from `carpet`, and keep their codes.
//!
//! The winner's offset is the length of the prefix that it shares with the word before. Both users
//! of the merged entries need that length: incremental construction, and the front coding of a run
//! on disk. So the merge hands it on.

use super::entry::SortEntry;
use crate::automaton::construct::incremental::shared_prefix;
use crate::error::Result;

/// A cursor over entries in the byte order of their words. A word may come several times.
///
/// A new run stands before its first entry. Call [`advance`](Self::advance), and after each call
/// that returns `Some`, call [`entry`](Self::entry) as often as needed. Stop at the first `None`.
pub(crate) trait SortedRun {
    /// Moves to the next entry, and returns the exact length in bytes of the prefix that its word
    /// shares with the word before. That length is 0 for the first entry. `None` means that the run
    /// is at its end.
    fn advance(&mut self) -> Result<Option<usize>>;

    /// The entry that `advance` has moved to.
    fn entry(&self) -> SortEntry<'_>;
}

/// Overwrites `word` with `next`, and returns the length of the prefix that the two shared.
///
/// This is the work of [`SortedRun::advance`] for a run that keeps a copy of its current word.
pub(crate) fn replace_word(word: &mut Vec<u8>, next: &[u8]) -> usize {
    let shared = shared_prefix(word, next);
    next.clone_into(word);
    shared
}

/// How a word differs from a *base* word that is not greater.
///
/// Of two words with codes against the same base, the word with the smaller code is the smaller.
/// If the codes are equal, the words themselves must be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct OffsetValue(u64);

impl OffsetValue {
    /// The code of the base itself, which comes before all other words.
    const EQUAL: Self = Self(0);
    /// The code of a run at its end, which comes after all words.
    const EXHAUSTED: Self = Self(u64::MAX);
    /// A greater offset must give a smaller code, so a code holds this bound minus the offset. That
    /// number is shifted left, and the word's byte fills the lowest eight bits.
    const OFFSET_BOUND: u64 = u32::MAX as u64;

    /// The code of `word`, which shares exactly `offset` bytes with the base.
    #[inline]
    fn new(word: &[u8], offset: usize) -> Self {
        debug_assert!((offset as u64) < Self::OFFSET_BOUND, "no word is that long");
        match word.get(offset) {
            Some(&byte) => Self((Self::OFFSET_BOUND - offset as u64) << u8::BITS | u64::from(byte)),
            // The word is a prefix of the base, and is not smaller, so the two are equal.
            None => Self::EQUAL,
        }
    }

    /// How many bytes `word`, whose code this is, shares with the base.
    #[inline]
    fn offset(self, word: &[u8]) -> usize {
        // `EQUAL` decodes to the bound itself, which the minimum turns into the whole length.
        word.len().min((Self::OFFSET_BOUND - (self.0 >> u8::BITS)) as usize)
    }

    /// Advances `run`, and returns the code of its new word against its previous word.
    #[inline]
    fn of_next(run: &mut dyn SortedRun) -> Result<Self> {
        match run.advance()? {
            Some(shared) => Ok(Self::new(run.entry().word, shared)),
            None => Ok(Self::EXHAUSTED),
        }
    }
}

/// Calls `visit(run_index, shared, entry)` for every entry of `runs`, in the order of the words.
///
/// `run_index` says which of the runs the entry came from. `shared` is the number of bytes that the
/// entry's word shares with the word visited before it.
pub(crate) fn merge(
    mut runs: Vec<Box<dyn SortedRun + '_>>,
    mut visit: impl FnMut(usize, usize, SortEntry<'_>) -> Result<()>,
) -> Result<()> {
    if let [only] = runs.as_mut_slice() {
        while let Some(shared) = only.advance()? {
            visit(0, shared, only.entry())?;
        }
        return Ok(());
    }
    // The base of all codes is the word last visited. At first it is the empty word.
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
        // A branch on which runs tie could not be predicted. So every index is written down, and
        // the next index overwrites it unless its run does tie.
        let mut tied_count = 0;
        for (index, &code) in codes.iter().enumerate() {
            tied[tied_count] = index;
            tied_count += usize::from(code == least);
        }
        let Winner { run_index, entry } = break_tie(&runs, &tied[..tied_count], &mut codes);
        visit(run_index, least.offset(entry.word), entry)?;
        codes[run_index] = OffsetValue::of_next(runs[run_index].as_mut())?;
    }
}

/// The run with the smallest word, and that run's current entry.
struct Winner<'a> {
    run_index: usize,
    entry: SortEntry<'a>,
}

/// Finds the smallest word among the runs whose indexes are `tied`. Among equal words the earliest
/// run wins. The `codes` of the other tied runs are changed to have the winner's word as base.
#[inline]
fn break_tie<'r>(
    runs: &'r [Box<dyn SortedRun + '_>],
    tied: &[usize],
    codes: &mut [OffsetValue],
) -> Winner<'r> {
    let mut winner = tied[0];
    let mut entry = runs[winner].entry();
    for (compared, &rival) in tied.iter().enumerate().skip(1) {
        let rival_entry = runs[rival].entry();
        let shared = shared_prefix(entry.word, rival_entry.word);
        // A word that ends at `shared` gives `None`, which rightly sorts before every byte.
        if rival_entry.word.get(shared) >= entry.word.get(shared) {
            codes[rival] = OffsetValue::new(rival_entry.word, shared);
            continue;
        }
        // The rival is smaller, so the codes of the earlier losers have the wrong base. For words
        // a <= b <= c, the code of c against a is the greater of two codes: c against b, and b
        // against a. Here b is the old winner, so no word has to be read again.
        let old_winner_code = OffsetValue::new(entry.word, shared);
        codes[winner] = old_winner_code;
        // The old winner is among these losers, and already has its new code.
        for &loser in &tied[..compared] {
            codes[loser] = codes[loser].max(old_winner_code);
        }
        winner = rival;
        entry = rival_entry;
    }
    Winner { run_index: winner, entry }
}
