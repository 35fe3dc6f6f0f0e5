//! Every query on a dictionary that may be damaged. The fuzz targets use this too.

use lexigraph::{Dictionary, FuzzyOptions, ScanOptions, WordId};

/// No more results are asked for, however many a header declares.
const ENOUGH: usize = 500;
/// A walk stops once it has seen more paths than the header declares words. A damaged file of a few
/// states can have a loop on every byte, and declare millions. One edit then stands for a million
/// letters, and a fuzzy search runs for seconds, up to the limit on searching. That is no fault, so
/// such files get no fuzzy searches.
const MOST_WORDS_FOR_FUZZY: u64 = 1 << 16;

/// Recomputes both checksums, as `docs/format.md` defines them.
pub fn reseal(file: &mut [u8]) {
    let Some(&sections) = file.get(68..).and_then(<[u8]>::first_chunk) else { return };
    let table_end = 72 + 24 * u32::from_le_bytes(sections) as usize;
    let header = crc32fast::hash(&file[20..file.len().min(table_end)]);
    file[16..20].copy_from_slice(&header.to_le_bytes());
    let whole = crc32fast::hash(&file[16..]);
    file[12..16].copy_from_slice(&whole.to_le_bytes());
}

/// Asks everything about `probes`. No answer may be larger than the header allows, and if the
/// dictionary passes `verify`, which this returns, all must agree.
pub fn exercise(dict: &Dictionary<&[u8]>, probes: &[&str]) -> bool {
    let info = dict.info();
    let words: Vec<Vec<u8>> = dict.words().take(ENOUGH).filter_map(Result::ok).collect();
    assert!(
        words.len() as u64 <= info.words
            && words.iter().all(|word| word.len() <= info.longest_word)
    );
    let batch: Vec<&str> = probes.iter().copied().cycle().take(70).collect();
    assert!(
        dict.contains_many(&batch).into_iter().eq(batch.iter().map(|word| dict.contains(word)))
    );
    for (probe, id) in probes.iter().zip(0..) {
        let _ = (
            dict.word_before(probe),
            dict.word_after(probe),
            dict.word(WordId(id)),
            dict.prefixes_of(probe).count(),
        );
        let _ = dict
            .get(probe)
            .map(|entry| entry.map(|entry| (entry.score(), entry.values().take(ENOUGH).count())));
        dict.records(probe).take(ENOUGH).for_each(drop);
        let _ = dict
            .cursor()
            .map(|cursor| cursor.follow(probe).map(|cursor| cursor.transitions().count()));
        dict.words().suffix(probe).take(ENOUGH).for_each(drop);
        if info.words <= MOST_WORDS_FOR_FUZZY {
            dict.fuzzy(probe, FuzzyOptions::new(1)).take(ENOUGH).for_each(drop);
            dict.complete_fuzzy(probe, FuzzyOptions::new(1)).take(5).for_each(drop);
        }
    }
    dict.text().bytes().words().take(ENOUGH).for_each(drop);
    dict.text().misspellings("Car-kg, EXCARS ĳs’ 東京都").for_each(drop);
    if info.words <= MOST_WORDS_FOR_FUZZY {
        let _ = dict.text().suggest("Crat", 5);
    }
    let fields = dict.fields().len();
    for word in &words {
        assert!(dict.records(word).take(ENOUGH).all(|record| record.iter().len() == fields));
    }
    // Long enough for the walks to go side by side.
    dict.scan(&batch.join(" "), ScanOptions::default()).for_each(drop);
    let _ = dict.to_cover_automaton().map(|automaton| automaton.to_dot());
    if dict.verify().is_err() {
        return false;
    }

    assert_eq!(words.len() as u64, info.words.min(ENOUGH as u64));
    assert!(words.is_sorted_by(|a, b| a < b));
    for (word, rank) in words.iter().zip((0..).map(WordId)) {
        assert!(dict.contains(word));
        if info.has_ids {
            let id = dict.id(word).unwrap().unwrap();
            assert!(info.has_input_ids || id == rank);
            assert_eq!(dict.word(id).unwrap().as_ref(), Some(word));
        }
    }
    let is_listed = |probe: &&str| {
        dict.words().prefix(probe).next().is_some_and(|first| first.unwrap() == probe.as_bytes())
    };
    assert!(probes.iter().all(|probe| dict.contains(probe) == is_listed(probe)));
    true
}
