//! Scanning by brute force over all pairs of boundaries, which `unicode-segmentation` gives. The
//! real-data tests use this too.

use std::collections::BTreeSet;

use lexigraph::{Boundaries, Normalization, Offsets, ScanOptions};
use unicode_segmentation::UnicodeSegmentation;

/// A start, an end, and a word.
pub type Plain = (u64, u64, Vec<u8>);

/// It knows only these among the invisible characters, and the marks.
const INVISIBLE: [char; 5] = ['\u{AD}', '\u{200B}', '\u{200C}', '\u{200D}', '\u{200E}'];
const MARKS: [char; 3] = ['\u{301}', '\u{323}', '\u{3099}'];
const SPACELESS: &str = "東京서울アかก";
/// No entry spans more units.
const MOST_UNITS: usize = 100;

/// The lengths of the units of `text`.
fn valid_units(text: &str, boundaries: Boundaries, form: Normalization) -> Vec<usize> {
    let mut lengths: Vec<usize> = Vec::new();
    let mut push = |length: usize, joins: bool| match lengths.last_mut() {
        Some(last) if joins => *last += length,
        _ => lengths.push(length),
    };
    match boundaries {
        Boundaries::Unicode => {
            let is_digit = |text: Option<char>| text.is_some_and(|c| c.is_ascii_digit());
            let mut start = 0;
            for (at, space) in text.match_indices('\u{202F}') {
                if !is_digit(text[..at].chars().next_back())
                    || !is_digit(text[at + 3..].chars().next())
                {
                    text[start..at]
                        .split_word_bounds()
                        .chain([space])
                        .for_each(|unit| push(unit.len(), false));
                    start = at + space.len();
                }
            }
            text[start..].split_word_bounds().for_each(|unit| push(unit.len(), false));
        }
        Boundaries::Letters => {
            let mut is_in_run = false;
            for grapheme in text.graphemes(true) {
                let first = grapheme.chars().next().unwrap();
                let is_letter = first.is_alphanumeric() && !SPACELESS.contains(first);
                let goes_on =
                    is_in_run && (is_letter || (INVISIBLE.contains(&first) && first != '\u{200B}'));
                push(grapheme.len(), goes_on);
                is_in_run = goes_on || is_letter;
            }
        }
        _ => {
            for (at, c) in text.char_indices() {
                let is_joined = MARKS.contains(&c) && form != Normalization::None;
                push(c.len_utf8(), is_joined && !text[..at].ends_with('\n'));
            }
        }
    }
    lengths
}

/// The boundaries of `text`, its two ends among them.
pub fn boundaries(text: &[u8], kind: Boundaries, form: Normalization) -> Vec<usize> {
    let mut places = vec![0];
    for chunk in text.utf8_chunks() {
        let lengths = valid_units(chunk.valid(), kind, form);
        for length in lengths.into_iter().chain(chunk.invalid().iter().map(|_| 1)) {
            places.push(places[places.len() - 1] + length);
        }
    }
    places
}

fn starts_with(text: &[u8], is_one: impl Fn(char) -> bool) -> Option<usize> {
    let first = text.utf8_chunks().next()?.valid().chars().next()?;
    is_one(first).then(|| first.len_utf8())
}

fn invisible_at(text: &[u8]) -> Option<usize> {
    starts_with(&text[..text.len().min(4)], |c| INVISIBLE.contains(&c))
}

pub struct Case<'a> {
    pub words: &'a BTreeSet<Vec<u8>>,
    pub form: Normalization,
    pub text: &'a [u8],
    pub options: ScanOptions,
}

impl Case<'_> {
    pub fn scan(&self) -> Vec<Plain> {
        let options = self.options;
        let kind = if options.ignore_boundaries { Boundaries::None } else { options.boundaries };
        let places = boundaries(self.text, kind, self.form);
        let mut found: Vec<(usize, usize, Vec<u8>)> = Vec::new();
        for (index, &start) in places.iter().enumerate() {
            let mut matches = Vec::new();
            let near = &places[index..places.len().min(index + 1 + MOST_UNITS)];
            self.extend(near, start, Vec::new(), false, &mut matches);
            matches.sort_by_key(|found| found.1);
            matches.dedup_by_key(|found| found.1);
            if options.overlapping {
                found.extend(matches);
            } else if found.last().is_none_or(|last| last.1 <= start) {
                found.extend(matches.pop());
            }
        }
        if options.unknown {
            found = self.unknown(&places, &found, kind);
        }
        found
            .into_iter()
            .map(|(start, end, word)| (self.offset(start), self.offset(end), word))
            .collect()
    }

    /// Appends the matches that start at `places[0]`, and whose entry starts with `word` for the
    /// text up to `at`. Taking the text as it is comes first.
    fn extend(
        &self,
        places: &[usize],
        at: usize,
        word: Vec<u8>,
        may_end: bool,
        out: &mut Vec<(usize, usize, Vec<u8>)>,
    ) {
        if !self.words.range(word.clone()..).next().is_some_and(|next| next.starts_with(&word)) {
            return;
        }
        let mut after = at;
        while !places.contains(&after)
            && let Some(length) = invisible_at(&self.text[after..])
        {
            after += length;
        }
        if may_end && places.contains(&after) && self.words.contains(&word) {
            out.push((places[0], at, word.clone()));
        }
        let Some(&boundary) = places.iter().find(|&&place| place > at) else { return };
        let rest = &self.text[at..];
        let is_inside = at > places[0];
        if let Some(length) = invisible_at(rest) {
            self.extend(places, at + length, [&word, &rest[..length]].concat(), true, out);
            if is_inside {
                self.extend(places, at + length, word, false, out);
            }
            return;
        }
        let is_space = |text: &[u8]| starts_with(&text[..text.len().min(4)], char::is_whitespace);
        // What is normalized together: up to the next boundary, invisible character or space.
        let is_cut = |&end: &usize| {
            invisible_at(&self.text[end..]).or(is_space(&self.text[end..])).is_some()
        };
        let end = (at + 1..boundary).find(is_cut).unwrap_or(boundary);
        let key = self.form.apply_bytes(&self.text[at..end]);
        self.extend(places, end, [&word, &key[..]].concat(), true, out);

        let mut run = 0;
        while let Some(length) = is_space(&rest[run..]) {
            run += length;
        }
        let before = String::from_utf8_lossy(&self.text[places[0]..at]);
        let white = String::from_utf8_lossy(&rest[..run]).replace("\r\n", "\n");
        let is_a_space = run > 0 && white.matches(['\n', '\r']).count() < 2;
        if self.options.any_space
            && is_inside
            && is_a_space
            && !before.ends_with(char::is_whitespace)
        {
            self.extend(places, at + run, [&word[..], b" "].concat(), true, out);
        }
    }

    fn unknown(
        &self,
        places: &[usize],
        found: &[(usize, usize, Vec<u8>)],
        kind: Boundaries,
    ) -> Vec<(usize, usize, Vec<u8>)> {
        let mut unknown: Vec<(usize, usize, Vec<u8>)> = Vec::new();
        for (&start, &end) in places.iter().zip(&places[1..]) {
            let is_word =
                String::from_utf8_lossy(&self.text[start..end]).contains(char::is_alphanumeric);
            if is_word && !found.iter().any(|found| (found.0..found.1).contains(&start)) {
                let run = unknown.pop_if(|run| kind != Boundaries::Unicode && run.1 == start);
                let start = run.map_or(start, |run| run.0);
                unknown.push((start, end, self.text[start..end].into()));
            }
        }
        unknown
    }

    fn offset(&self, place: usize) -> u64 {
        let length = |text: &str| match self.options.offsets {
            Offsets::Chars => text.chars().count(),
            Offsets::Utf16 => text.encode_utf16().count(),
            _ => text.len(),
        };
        if self.options.offsets == Offsets::Bytes {
            return place as u64;
        }
        let chunks = self.text[..place].utf8_chunks();
        chunks.map(|chunk| length(chunk.valid()) + chunk.invalid().len()).sum::<usize>() as u64
    }
}
