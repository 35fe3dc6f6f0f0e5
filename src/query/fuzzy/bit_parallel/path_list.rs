//! The paths that a search has found, in one buffer.

/// A path may be found several times, so none gets memory of its own before they are sorted out.
#[derive(Default)]
pub(crate) struct PathList {
    bytes: Vec<u8>,
    entries: Vec<ListedPath>,
}

#[derive(Clone, Copy)]
struct ListedPath {
    /// Its first bytes as a number, which settles most comparisons.
    key: u64,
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

    /// Adds the path that consists of `pieces`.
    pub fn push(&mut self, pieces: [&[u8]; 3], distance: usize) {
        let start = self.bytes.len();
        for piece in pieces {
            // They are too short for a call to copy them.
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

    pub fn change_each(&mut self, change: impl Fn(&mut [u8])) {
        for entry in &self.entries {
            change(&mut self.bytes[entry.byte_range()]);
        }
    }

    /// Leaves each path once, with its least distance, for [`pop`](Self::pop) to give in byte
    /// order.
    pub fn sort_and_dedup(&mut self) {
        self.bytes.extend([0; 8]);
        let bytes = &self.bytes;
        for entry in &mut self.entries {
            let first = bytes[entry.byte_range().start..]
                .first_chunk()
                .map_or(0, |eight| u64::from_be_bytes(*eight));
            entry.key = first & !u64::MAX.unbounded_shr(8 * u32::from(entry.length));
        }
        let compare = |a: &ListedPath, b: &ListedPath| {
            a.key.cmp(&b.key).then_with(|| bytes[a.byte_range()].iter().cmp(&bytes[b.byte_range()]))
        };
        self.entries.sort_unstable_by(|a, b| compare(b, a).then(a.distance.cmp(&b.distance)));
        self.entries.dedup_by(|later, earlier| compare(later, earlier).is_eq());
    }

    /// The next path, with its distance.
    pub fn pop(&mut self) -> Option<(Vec<u8>, usize)> {
        let entry = self.entries.pop()?;
        Some((self.bytes[entry.byte_range()].to_vec(), entry.distance.into()))
    }
}
