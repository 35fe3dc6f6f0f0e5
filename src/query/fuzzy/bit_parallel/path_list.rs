//! The paths that a search has found, with their distances.

/// Paths that share one buffer. A search may find a path several times, so no path gets an
/// allocation of its own until the repeats have been removed.
#[derive(Clone, Default)]
pub(crate) struct PathList {
    bytes: Vec<u8>,
    entries: Vec<ListedPath>,
}

#[derive(Clone, Copy)]
struct ListedPath {
    /// The path's first eight bytes as a big-endian number, filled up with zeros. Comparing keys
    /// settles most comparisons of paths. [`PathList::sort_and_dedup`] computes them.
    key: u64,
    /// The offset of the path in the list's buffer.
    start: u32,
    length: u16,
    distance: u16,
}

impl ListedPath {
    fn byte_range(self) -> std::ops::Range<usize> {
        self.start as usize..self.start as usize + usize::from(self.length)
    }
}

impl PathList {
    /// An empty list with room for the results of a usual search.
    pub fn new() -> Self {
        const USUAL_COUNT: usize = 32;
        Self {
            bytes: Vec::with_capacity(16 * USUAL_COUNT),
            entries: Vec::with_capacity(USUAL_COUNT),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Adds the path that is made of `pieces`, one after the other.
    pub fn push(&mut self, pieces: [&[u8]; 3], distance: usize) {
        let start = self.bytes.len();
        for piece in pieces {
            // The pieces are so short that a plain loop is faster than a call of `memcpy`.
            self.bytes.extend(piece.iter().copied());
        }
        let length = (self.bytes.len() - start) as u16;
        self.entries.push(ListedPath {
            key: 0,
            start: start as u32,
            length,
            distance: distance as u16,
        });
    }

    /// Lets `change` alter the bytes of each path in place.
    pub fn change_each(&mut self, change: impl Fn(&mut [u8])) {
        for entry in &self.entries {
            change(&mut self.bytes[entry.byte_range()]);
        }
    }

    /// Keeps each path once, with its least distance, and orders the paths so that
    /// [`pop`](Self::pop) returns them in byte order.
    pub fn sort_and_dedup(&mut self) {
        // The padding makes it possible to read eight bytes at the last path too.
        self.bytes.extend([0; 8]);
        let bytes = &self.bytes;
        for entry in &mut self.entries {
            let first = bytes[entry.byte_range().start..]
                .first_chunk()
                .map_or(0, |eight| u64::from_be_bytes(*eight));
            // The mask clears the bytes that belong to the following paths.
            entry.key = first & !u64::MAX.unbounded_shr(8 * u32::from(entry.length));
        }
        let compare = |a: &ListedPath, b: &ListedPath| {
            a.key.cmp(&b.key).then_with(|| bytes[a.byte_range()].iter().cmp(&bytes[b.byte_range()]))
        };
        // The paths are sorted backwards, since `pop` takes from the end. Among equal paths the
        // least distance comes first, and that is the one that `dedup_by` keeps.
        self.entries.sort_unstable_by(|a, b| compare(b, a).then(a.distance.cmp(&b.distance)));
        self.entries.dedup_by(|later, earlier| compare(later, earlier).is_eq());
    }

    /// The next path, with its distance.
    pub fn pop(&mut self) -> Option<(Vec<u8>, usize)> {
        let entry = self.entries.pop()?;
        Some((self.bytes[entry.byte_range()].to_vec(), entry.distance.into()))
    }
}
