//! Merging sorted runs.
//!
//! The runs' next words are near neighbours, and share long prefixes. So each is known by where
//! and how it parts from the word last given out, and one number settles most comparisons.

use crate::automaton::incremental::shared_prefix;
use crate::error::Result;
use crate::input::Entry;

/// Entries in the order of their words. A word may come several times.
pub(crate) trait Run {
    /// Moves to the next entry, and says how many bytes its word shares with the one before;
    /// `None` at the end.
    fn advance(&mut self) -> Result<Option<usize>>;
    fn entry(&self) -> Entry<'_>;
}

/// For a run that must keep its word: replaces it, and says what `advance` is to.
pub(crate) fn replace_word(word: &mut Vec<u8>, next: &[u8]) -> usize {
    let shared = shared_prefix(word, next);
    next.clone_into(word);
    shared
}

/// How a word parts from one that is not greater. Of two words that part from the same one, the
/// smaller parts later, or with a smaller byte.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Parting(u64);

impl Parting {
    /// How many bytes are shared; for equal words, more than any has.
    #[inline]
    fn shared(self) -> usize {
        !(self.0 >> 8) as u32 as usize
    }

    /// For a run at its end.
    const NEVER: Self = Self(u64::MAX);

    /// `word` has `shared` bytes in common with the other; all of its own if they are equal.
    #[inline]
    fn new(word: &[u8], shared: usize) -> Self {
        Self(word.get(shared).map_or(0, |&byte| u64::from(!(shared as u32)) << 8 | u64::from(byte)))
    }
}

/// Hands all entries to `take` in the order of their words, each with the index of its run and
/// the number of bytes that its word shares with the one before.
pub(crate) fn merge(
    mut runs: Vec<Box<dyn Run + '_>>,
    mut take: impl FnMut(usize, usize, Entry<'_>) -> Result<()>,
) -> Result<()> {
    if let [only] = runs.as_mut_slice() {
        while let Some(shared) = only.advance()? {
            take(0, shared, only.entry())?;
        }
        return Ok(());
    }
    let advance = |run: &mut Box<dyn Run + '_>| -> Result<Parting> {
        Ok(run.advance()?.map_or(Parting::NEVER, |shared| Parting::new(run.entry().word, shared)))
    };
    let mut partings: Vec<Parting> = runs.iter_mut().map(advance).collect::<Result<_>>()?;
    let mut tied = vec![0; runs.len() + 1];
    while let Some(least) = partings.iter().copied().min().filter(|&least| least != Parting::NEVER)
    {
        let mut count = 0;
        for (index, &parting) in partings.iter().enumerate() {
            tied[count] = index;
            count += usize::from(parting == least);
        }
        // The others part from the winner just as they did from the last word.
        let (mut winner, mut entry) = (tied[0], runs[tied[0]].entry());
        for (place, &rival) in tied[..count].iter().enumerate().skip(1) {
            let other = runs[rival].entry();
            let shared = shared_prefix(entry.word, other.word);
            if other.word.get(shared) >= entry.word.get(shared) {
                partings[rival] = Parting::new(other.word, shared);
                continue;
            }
            // Those who lost before part from the new winner no later than the old winner does.
            let dethroned = Parting::new(entry.word, shared);
            partings[winner] = dethroned;
            tied[..place]
                .iter()
                .for_each(|&loser| partings[loser] = partings[loser].max(dethroned));
            (winner, entry) = (rival, other);
        }
        take(winner, least.shared().min(entry.word.len()), entry)?;
        partings[winner] = advance(&mut runs[winner])?;
    }
    Ok(())
}
