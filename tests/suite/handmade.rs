//! Small files put together from `docs/format.md` and `docs/compact.md`, without the builder, so
//! that they can have faults that it never makes.

use crate::exercise::reseal;

pub const COVER: u32 = 1;
pub const IDS: u32 = 2;
pub const UNROLLED: u32 = 4;

#[derive(Clone, Default)]
pub struct Handmade {
    pub flags: u32,
    pub words: u64,
    pub states: u32,
    pub transitions: u32,
    /// The states of a cover that is stored unrolled.
    pub cover_states: Option<u32>,
    pub longest: u32,
    pub sections: Vec<(&'static [u8; 4], Vec<u8>)>,
}

impl Handmade {
    /// A file of one section, with its words, states, transitions and longest word.
    pub fn new(tag: &'static [u8; 4], section: Vec<u8>, counts: [u32; 4]) -> Self {
        let [words, states, transitions, longest] = counts;
        let sections = vec![(tag, section)];
        Self { words: words.into(), states, transitions, longest, sections, ..Self::default() }
    }

    pub fn with(mut self, tag: &'static [u8; 4], section: Vec<u8>) -> Self {
        self.sections.push((tag, section));
        self
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let body_start = 72 + 24 * self.sections.len();
        let mut table = Vec::new();
        let mut body = Vec::new();
        for (tag, section) in &self.sections {
            body.resize(body.len().next_multiple_of(8), 0);
            table.extend(*tag);
            table.extend(1u32.to_le_bytes());
            table.extend(((body_start + body.len()) as u64).to_le_bytes());
            table.extend((section.len() as u64).to_le_bytes());
            body.extend(section);
        }
        let mut file = b"\x89LXG\r\n\x1a\n".to_vec();
        file.extend([1, 0, 0, self.flags].map(u32::to_le_bytes).as_flattened());
        file.extend(
            [(body_start + body.len()) as u64, self.words].map(u64::to_le_bytes).as_flattened(),
        );
        let cover_length = if self.flags & COVER == 0 { 0 } else { self.longest };
        let counts = [
            self.cover_states.unwrap_or(self.states),
            self.transitions,
            self.states,
            self.transitions,
        ];
        file.extend(counts.map(u32::to_le_bytes).as_flattened());
        file.extend(
            [self.longest, cover_length, 0, self.sections.len() as u32]
                .map(u32::to_le_bytes)
                .as_flattened(),
        );
        file.extend(table);
        file.extend(body);
        reseal(&mut file);
        file
    }
}

/// A packed array of numbers below 2^16.
pub fn packed(numbers: &[u16]) -> Vec<u8> {
    let mut bytes = ((numbers.len() as u64) << 8 | 16).to_le_bytes().to_vec();
    bytes.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
    bytes.extend([0; 8]);
    bytes
}

/// How many slots the double arrays here have.
pub const SLOTS: usize = 256;
/// The root's base in them.
pub const ROOT: u32 = 2;

/// A state's base, a label, the target's base, and whether that is final.
pub type Step = (u32, u8, u32, bool);

/// The section `FST4`.
pub fn double_array(steps: &[Step]) -> Vec<u8> {
    let mut units: Vec<u32> = (0..SLOTS as u32).collect();
    for &(base, label, target, is_final) in steps {
        units[base as usize + usize::from(label)] =
            target << 9 | u32::from(is_final) << 8 | u32::from(label);
    }
    let head = u64::from(u16::MAX) << 48 | u64::from(ROOT) << 9;
    head.to_le_bytes().into_iter().chain(units.into_iter().flat_map(u32::to_le_bytes)).collect()
}

/// Every record here has a code of 3 bits, a label of 4 and a number of 16.
pub const RECORD_BITS: u16 = 23;

/// A piece of the compact layout's stream.
#[derive(Clone, Copy)]
pub enum Piece {
    /// A kind, whether it is the last of its state, a label's place and a number.
    Record(u32, bool, u32, u16),
    /// An index's offset, in 8 bits.
    Offset(u16),
}

/// The section `CMPT`, whose root is the first state of the stream unless there are hot ones.
#[derive(Clone, Default)]
pub struct Compact {
    /// Two bytes each.
    pub labels: Vec<u8>,
    pub spread: Vec<u16>,
    /// The hot array's steps, from [`ROOT`]. A final target is the state without arcs.
    pub hot: Vec<Step>,
    pub stream: Vec<Piece>,
}

impl Compact {
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bits = Vec::new();
        let mut push =
            |number: u32, width: u32| bits.extend((0..width).map(|bit| number >> bit & 1));
        for piece in &self.stream {
            match *piece {
                Piece::Record(kind, is_last, label, number) => {
                    push(kind << 1 | u32::from(is_last), 3);
                    push(label, 4);
                    push(number.into(), 16);
                }
                Piece::Offset(offset) => push(offset.into(), 8),
            }
        }
        // The stream ends on a whole byte, so its zeros are in front.
        let padding = bits.len().next_multiple_of(8) - bits.len();
        bits.splice(..0, vec![0; padding]);
        let slots = if self.hot.is_empty() { 0 } else { SLOTS };
        let stream_start = 8 * (slots + 16);
        let mut hot_labels: Vec<u8> = (0..slots).map(|slot| slot as u8).collect();
        let mut hot_targets = vec![0; slots];
        for &(base, label, target, is_final) in &self.hot {
            let slot = base as usize + usize::from(label);
            hot_labels[slot] = label;
            hot_targets[slot] = if is_final {
                2 * (stream_start + bits.len()) as u16 + 1
            } else {
                2 * target as u16
            };
        }

        let root = if self.hot.is_empty() { stream_start + padding } else { ROOT as usize };
        let mut section = (2 * root as u64).to_le_bytes().to_vec();
        section.extend([3, 2]);
        section.extend(
            [self.labels.len() as u16 / 2, self.spread.len() as u16]
                .map(u16::to_le_bytes)
                .as_flattened(),
        );
        for code in 0..8u32 {
            let entry =
                (code >> 1) << 30 | (code & 1) << 23 | 4 << 12 | 16 << 6 | u32::from(RECORD_BITS);
            section.extend(entry.to_le_bytes());
        }
        section.extend(self.labels.iter().chain(&[0; 3]));
        section.extend(self.spread.iter().flat_map(|key| key.to_le_bytes()));
        section.extend(
            [packed(&[]), packed(&hot_targets), packed(&[]), hot_labels, vec![0; 16]].concat(),
        );
        section.extend(
            bits.chunks(8).map(|eight| eight.iter().rfold(0, |byte, &bit| byte << 1 | bit as u8)),
        );
        section.extend([0; 8]);
        section
    }
}
