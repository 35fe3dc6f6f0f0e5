//! For each check of `verify`, a file that opens and has just that fault.

use lexigraph::Dictionary;

use crate::handmade::Piece::{Offset, Record};
use crate::handmade::*;

const LEAF: u32 = 1;
/// The words `ab` and `b`.
const TWO_WORDS: [Step; 3] =
    [(ROOT, b'a', 9, false), (ROOT, b'b', LEAF, true), (9, b'b', LEAF, true)];
/// Their words, states, transitions and longest word.
const COUNTS: [u32; 4] = [2, 3, 3, 2];

fn fast(steps: &[Step], counts: [u32; 4]) -> Handmade {
    Handmade::new(b"FST4", double_array(steps), counts)
}

/// The base of the first byte of the runs.
const RUN: u32 = SLOTS as u32;
/// The plain label `b`, the mark, and the unit for `c` into the final state without transitions.
const B_C: &[u8] = b"b\xFFc\x03\0\0";

fn with_runs(steps: &[Step], runs: &[u8], counts: [u32; 4]) -> Handmade {
    fast(steps, counts).with(b"RUNS", runs.to_vec())
}

/// `file` with ids, which count the root's labels from `a` on, starting at `first`.
fn with_ids(file: Handmade, first: u16) -> Handmade {
    let mut ranks = [0; SLOTS];
    for word in 0..file.words as u16 {
        ranks[ROOT as usize + usize::from(b'a') + usize::from(word)] = first + word;
    }
    Handmade { flags: IDS, ..file }.with(b"RANK", packed(&ranks))
}

/// Seventeen letters that weigh 1 each, which is enough for two maxima.
fn with_maxima(maxima: [u16; 2]) -> Handmade {
    let steps: Vec<Step> = (b'a'..=b'q').map(|letter| (ROOT, letter, LEAF, true)).collect();
    with_ids(fast(&steps, [17, 2, 17, 1]), 0)
        .with(b"WGHT", packed(&[&[1; 17][..], &maxima].concat()))
}

/// The two words, with a dictionary of other `words` in a section.
fn with_inner(tag: &'static [u8; 4], flags: u64, words: &[&str]) -> Handmade {
    let inner = Dictionary::from_words(words).unwrap();
    fast(&TWO_WORDS, COUNTS).with(tag, [&flags.to_le_bytes(), inner.as_bytes()].concat())
}

/// The arrays of `VALS`, and its bytes.
fn with_values(arrays: [&[u16]; 4], bytes: &str) -> Handmade {
    let section = [arrays.map(packed).concat(), bytes.into()].concat();
    with_ids(fast(&TWO_WORDS, COUNTS), 0).with(b"VALS", section)
}

/// The two words with a field of text that goes by state. Both end in [`LEAF`].
#[derive(Clone, Copy)]
struct Records<'a> {
    name: &'a [u8],
    /// Where the blocks of values start, and the values.
    pool: (&'a [u16], &'a [u8]),
    /// The bounds of the buckets, the low bits of the addresses, and their sets.
    map: [&'a [u16]; 3],
    /// The bounds of the listed sets, their members, and the field's column.
    table: [&'a [u16]; 3],
}

/// Both words have the set of the two rows, with the values `N` and `V`.
const RECORDS: Records<'_> = Records {
    name: b"tag",
    pool: (&[0, 4], b"\0\x02\0N\0\x02\0V"),
    map: [&[0, 1], &[LEAF as u16], &[2]],
    table: [&[0, 2], &[0, 1], &[0, 1]],
};

impl Records<'_> {
    fn file(self, is_by_rank: bool) -> Handmade {
        let mut section = vec![1, 0, is_by_rank.into(), self.name.len() as u8, 0, 0, 0];
        section.extend([self.name, &[0], &packed(self.pool.0)].concat());
        section.extend([&(self.pool.1.len() as u64).to_le_bytes(), self.pool.1].concat());
        if is_by_rank {
            section.extend(packed(&[0, self.map[2][0]]));
        } else {
            // The default set, and the width of the low bits.
            section.extend([0, 0, 0, 0, 0, 0, 0, 0, 4]);
            section.extend(self.map.map(packed).concat());
        }
        section.extend(self.table.map(packed).concat());
        with_ids(fast(&TWO_WORDS, COUNTS), 0).with(b"RECS", section)
    }
}

/// The two words with these places in a table of these whole scores.
fn with_scores(places: &[u16], scores: &[u16]) -> Handmade {
    let table = [scores, &[0, 0], &[0, 0]].map(packed).concat();
    with_ids(fast(&TWO_WORDS, COUNTS), 0).with(b"WGHT", packed(places)).with(b"SCOR", table)
}

fn with_input_ids(ids: &[u16], ranks: &[u16]) -> Handmade {
    with_ids(fast(&TWO_WORDS, COUNTS), 0).with(b"IIDS", [ids, ranks].map(packed).concat())
}

fn compact(stream: &[Piece], counts: [u32; 4], change: impl FnOnce(&mut Compact)) -> Handmade {
    let mut section =
        Compact { labels: b"a\0b\0".to_vec(), stream: stream.to_vec(), ..Compact::default() };
    change(&mut section);
    Handmade::new(b"CMPT", section.to_bytes(), counts)
}

const TO_FINAL: u32 = 1;
const INDEX: u32 = 3;
/// The number in the head of an index whose offsets have 8 bits.
const OFFSET_WIDTH: u16 = 8;
/// The words `a` and `b`, and their counts.
const A: Piece = Record(TO_FINAL, false, 0, RECORD_BITS);
const B: Piece = Record(TO_FINAL, true, 1, 0);
const A_AND_B: [u32; 4] = [2, 2, 2, 1];

/// One word, of a lead byte and `length - 1` more, in hot states.
fn hot_character(length: u32) -> Handmade {
    let step =
        |at: u32| (ROOT + at, if at == 0 { 0xF0 } else { 0x90 }, ROOT + at + 1, at + 1 == length);
    compact(&[], [1, length + 1, length, length], |section| {
        section.hot = (0..length).map(step).collect()
    })
}

#[test]
fn the_files_pass_without_their_faults() {
    let files = [
        fast(&TWO_WORDS, COUNTS),
        Handmade { flags: COVER, ..fast(&TWO_WORDS, COUNTS) },
        Handmade { flags: COVER | UNROLLED, ..fast(&[(ROOT, b'a', LEAF, true)], [1, 2, 1, 1]) },
        with_runs(&[(ROOT, b'a', RUN, false)], B_C, [1, 4, 3, 3]),
        with_maxima([1, 1]),
        with_values([&[0, 1], &[0, 1, 3], &[0, 0, 1], &[0, 1, 2]], "NV"),
        compact(&[A, B], A_AND_B, |section| section.spread = vec![0, 5]),
        compact(
            &[Record(INDEX, false, 1, OFFSET_WIDTH), Offset(0), Offset(0), A, B],
            A_AND_B,
            |_| (),
        ),
        hot_character(4),
        RECORDS.file(false),
        RECORDS.file(true),
        with_scores(&[1, 0], &[3, 5]),
        with_input_ids(&[1, 0], &[1, 0]),
        with_inner(b"REVS", 1, &["b", "ba"]),
        with_inner(b"RULE", 1, &["Kab"]),
    ];
    for file in files {
        Dictionary::from_bytes(file.to_bytes()).unwrap().verify().unwrap();
    }
}

fn faulty_automata() -> Vec<(&'static str, Handmade)> {
    let [a, b, ab] = TWO_WORDS;
    let stray = (20, b'z', LEAF, true);
    vec![
        ("its state count is wrong", fast(&TWO_WORDS, [2, 4, 3, 2])),
        ("its transition count is wrong", fast(&TWO_WORDS, [2, 3, 4, 2])),
        // The check above would find this too, but only after any number had been copied.
        ("it has too many transitions", fast(&TWO_WORDS, [2, 3, 2, 2])),
        ("its word count is wrong", fast(&TWO_WORDS, [3, 3, 3, 2])),
        ("its word count is wrong", Handmade { flags: COVER, ..fast(&TWO_WORDS, [3, 3, 3, 2]) }),
        ("its longest word is wrong", fast(&TWO_WORDS, [2, 3, 3, 1])),
        (
            "its automaton has a cycle",
            fast(&[(ROOT, b'a', 9, true), b, (9, b'a', ROOT, false)], COUNTS),
        ),
        ("its reversed words are others", with_inner(b"REVS", 1, &["ba"])),
        ("its reversed words are others", with_inner(b"REVS", 1, &["b", "ab"])),
        ("a path leads to no word", fast(&[a, b], [1, 3, 2, 1])),
        ("a state has a reserved base", fast(&[(ROOT, b'a', 256, true)], [1, 2, 1, 1])),
        ("two states share a base", fast(&[a, (ROOT, b'b', 9, true), ab, stray], [3, 4, 4, 2])),
        ("a unit belongs to no state", fast(&[a, b, ab, stray], COUNTS)),
        (
            "its cover's counts are wrong",
            Handmade { flags: COVER | UNROLLED, cover_states: Some(1), ..fast(&[b], [1, 2, 1, 1]) },
        ),
    ]
}

fn faulty_runs() -> Vec<(&'static str, Handmade)> {
    let a = |place: u32| (ROOT, b'a', RUN + place, false);
    let abc = [1, 4, 3, 3];
    vec![
        ("a byte of a run belongs to no state", with_runs(&[a(0)], &[B_C, b"x"].concat(), abc)),
        ("a byte of a run belongs to no state", with_runs(&[a(1)], &[b"x", B_C].concat(), abc)),
        (
            "two states share a byte of a run",
            with_runs(&[a(0), (ROOT, b'b', RUN, true)], B_C, [3, 5, 5, 3]),
        ),
        (
            "a state lies outside the runs",
            with_runs(&[a(0), (ROOT, b'b', RUN + 9, true)], B_C, [2, 5, 4, 3]),
        ),
    ]
}

fn faulty_records() -> Vec<(&'static str, Handmade)> {
    let pool = |starts, values| Records { pool: (starts, values), ..RECORDS }.file(false);
    let map = |map| Records { map, ..RECORDS };
    let table = |table| Records { table, ..RECORDS }.file(false);
    vec![
        ("a field's name is not UTF-8", Records { name: b"\xFF", ..RECORDS }.file(false)),
        ("a block of values is not where it is said to be", pool(&[0, 3], RECORDS.pool.1)),
        ("a value shares more than there is", pool(&[0, 4], b"\0\x02\0N\x01\x01V")),
        ("its buckets of states do not fill their room", map([&[0, 0], &[1], &[2]]).file(false)),
        ("a set of records belongs to no state", map([&[0, 1], &[9], &[2]]).file(false)),
        ("a state's set of records is missing", map([&[0, 1], &[1], &[3]]).file(false)),
        ("a word's set of records is missing", map([&[], &[], &[3]]).file(true)),
        ("its sets of records do not start at 0", table([&[1, 2], &[0, 1], &[0, 1]])),
        ("a set's record is missing", table([&[0, 2], &[0, 2], &[0, 1]])),
        ("a field's value is missing", table([&[0, 2], &[0, 1], &[0, 2]])),
    ]
}

fn faulty_payloads() -> Vec<(&'static str, Handmade)> {
    let sets = |bounds: &[u16]| with_values([&[0, 1], bounds, &[0, 1], &[0, 1, 2]], "NV");
    let members = |members: &[u16]| with_values([&[0, 0], &[0, 2], members, &[0, 1, 2]], "NV");
    let values = |bounds: &[u16], bytes| with_values([&[0, 0], &[0, 1], &[0], bounds], bytes);
    vec![
        ("its ids are wrong", with_ids(fast(&TWO_WORDS, COUNTS), 1)),
        ("an id does not lead back to its word", with_input_ids(&[1, 0], &[0, 1])),
        ("a word's score is missing", with_scores(&[2, 0], &[3, 5])),
        ("its scores do not rise", with_scores(&[1, 0], &[5, 5])),
        ("a maximum of weights is wrong", with_maxima([1, 2])),
        ("its sets of values do not start at 0", sets(&[1, 1, 2])),
        ("its sets of values overlap", sets(&[0, 2, 1, 2])),
        ("its sets of values do not fill their room", sets(&[0, 1, 1])),
        ("a word's set of values is missing", sets(&[0, 2])),
        ("a set's value is missing", members(&[0, 2])),
        ("a set of values is out of order", members(&[1, 0])),
        ("a set of values is out of order", members(&[1, 1])),
        ("its values do not start at 0", values(&[1, 2], "NV")),
        ("its values do not fill their room", values(&[0, 1], "NV")),
        ("its values are out of order", values(&[0, 1, 2], "VN")),
        ("its values are out of order", values(&[0, 1, 2], "NN")),
    ]
}

fn faulty_streams() -> Vec<(&'static str, Handmade)> {
    let plain = |stream: &[Piece], counts| compact(stream, counts, |_| ());
    let head = |last_bucket: u32| Record(INDEX, false, last_bucket, OFFSET_WIDTH);
    let far_a = Record(TO_FINAL, false, 0, 2 * RECORD_BITS);
    vec![
        (
            "its spread table does not rise",
            compact(&[A, B], A_AND_B, |section| section.spread = vec![5, 0]),
        ),
        ("a label is malformed", compact(&[A, B], A_AND_B, |section| section.labels.extend(b"cd"))),
        ("an arc leads out of the stream", plain(&[Record(TO_FINAL, true, 0, 5)], [1, 2, 1, 1])),
        ("a state's arcs do not end", plain(&[A, Record(TO_FINAL, false, 1, 0)], A_AND_B)),
        (
            "an index stands among a state's arcs",
            plain(&[far_a, Record(INDEX, true, 1, 0), B], COUNTS),
        ),
        (
            "an index skips a state's first arc",
            plain(&[head(0), Offset(RECORD_BITS), A, B], [1, 2, 1, 1]),
        ),
        (
            "a state's index is wrong",
            plain(&[head(1), Offset(RECORD_BITS), Offset(0), A, B], A_AND_B),
        ),
        ("a character is too long", hot_character(5)),
    ]
}

#[test]
fn each_check_rejects_its_file() {
    for (fault, file) in
        [faulty_automata(), faulty_runs(), faulty_payloads(), faulty_records(), faulty_streams()]
            .concat()
    {
        let dict = Dictionary::from_bytes(file.to_bytes()).expect(fault);
        let error = dict.verify().expect_err(fault).to_string();
        assert!(error.contains(fault), "{error}, where {fault}");
    }
}

#[test]
fn the_checksum_is_checked_even_if_opening_did_not() {
    let mut file = fast(&TWO_WORDS, COUNTS).to_bytes();
    file[12] ^= 1;
    let error = Dictionary::from_bytes_unverified(file).unwrap().verify().unwrap_err();
    assert!(error.to_string().contains("its checksum does not match"));
}

#[test]
fn runs_that_no_base_can_reach_are_refused_on_opening() {
    let too_long = with_runs(&TWO_WORDS, &vec![0; 1 << 23], COUNTS);
    let misplaced = compact(&[A, B], A_AND_B, |_| ()).with(b"RUNS", B_C.to_vec());
    let one_slot = double_array(&[])[..12].to_vec();
    let too_early = Handmade::new(b"FST4", one_slot, COUNTS).with(b"RUNS", B_C.to_vec());
    for (file, fault) in [
        (too_long, "past the last base"),
        (too_early, "at a reserved base"),
        (misplaced, "without a double array"),
    ] {
        let error = Dictionary::from_bytes(file.to_bytes()).unwrap_err().to_string();
        assert!(error.contains(fault), "{error}");
    }
}

#[test]
fn an_inner_dictionary_must_be_plain() {
    let nested = with_inner(b"REVS", 1, &["b", "ba"]).to_bytes();
    let nested = fast(&TWO_WORDS, COUNTS).with(b"RULE", [&[0; 8], &nested[..]].concat());
    for (file, fault) in [(with_inner(b"RULE", 2, &[]), "no known kind"), (nested, "has another")] {
        assert!(Dictionary::from_bytes(file.to_bytes()).unwrap_err().to_string().contains(fault));
    }
}
