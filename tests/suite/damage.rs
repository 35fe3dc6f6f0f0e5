//! Damaged files: refused on opening, and harmless when the checksum is out of the way.

use lexigraph::{Dictionary, ErrorKind};

use crate::exercise::{exercise, reseal};
use crate::golden;

const PROBES: &[&str] =
    &["", "car", "cart", "кіт", "東京都", "ababc", "1丁", "New York City", "saw"];

/// A small file of each layout with each optional section.
fn files() -> Vec<Vec<u8>> {
    let kinds = [
        "fast",
        "fast-table",
        "fast-cover",
        "fast-unrolled",
        "fast-wide",
        "fast-runs-ids",
        "fast-runs-wide",
        "compact",
        "compact-two-tables",
        "compact-table",
        "compact-cover",
        "fast-records",
        "compact-records",
        "fast-spelled",
        "compact-scores",
        "compact-reversed",
        "compact-rules",
    ];
    kinds.map(|name| golden::open(name).as_bytes().to_vec()).into()
}

/// Every file that differs from `file` in one byte, by a few patterns of bits.
fn changed(file: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..file.len()).flat_map(move |at| {
        [0x01, 0x06, 0xF8].map(|bits| {
            let mut copy = file.to_vec();
            copy[at] ^= bits;
            copy
        })
    })
}

#[test]
fn every_truncation_and_changed_byte_is_refused() {
    for file in files() {
        for bad in (0..file.len()).map(|length| file[..length].to_vec()).chain(changed(&file)) {
            let message = Dictionary::from_bytes(&bad).unwrap_err().to_string();
            assert!(message.contains("damaged") || message.contains("truncated"), "{message}");
        }
        assert_eq!(
            Dictionary::from_bytes([&file[..], b"x"].concat()).unwrap_err().kind(),
            ErrorKind::Damaged
        );
    }
}

#[test]
fn resealed_damage_is_harmless() {
    for file in files() {
        let faults =
            changed(&file).map(is_sound).filter(|&is_sound| is_sound == Some(false)).count();
        assert!(faults > 50, "only {faults} faults were found");
    }
}

#[test]
fn resealed_damage_to_what_only_larger_files_have_is_harmless() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (name, copies) in [("compact-large", 300), ("compact-contexts", 60), ("compact-parts", 400)]
    {
        let file = golden::open(name);
        let mut faults = 0;
        for _ in 0..copies {
            let mut copy = file.as_bytes().to_vec();
            for _ in 0..rng.u8(1..4) {
                let at = rng.usize(72..copy.len()) >> rng.u8(..6);
                copy[at] ^= 1 << rng.u8(..8);
            }
            faults += usize::from(is_sound(copy) == Some(false));
        }
        assert!(3 * faults > copies, "only {faults} faults were found in {name}");
    }
}

/// Whether `file` passes `verify` once its checksums are right; `None` if it does not even open.
fn is_sound(mut file: Vec<u8>) -> Option<bool> {
    reseal(&mut file);
    Dictionary::from_bytes(file.as_slice()).ok().map(|dict| exercise(&dict, PROBES))
}

#[test]
fn later_versions_and_sections_are_refused_by_name() {
    let file = &files()[0];
    for (at, bytes, name) in [(8, &[2u8][..], "version 2"), (72, b"NEWS", "\"NEWS\"")] {
        let mut later = file.clone();
        later[at..][..bytes.len()].copy_from_slice(bytes);
        reseal(&mut later);
        let error = Dictionary::from_bytes(&later).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.to_string().contains(name), "{error}");
    }
}
