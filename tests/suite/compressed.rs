//! Compressed files are unpacked, and other binary files are named for what they are.

use lexigraph::input::InputOptions;

use crate::command::Folder;
use crate::reading::read;
use crate::samples::collect;

/// The lines `cat` and `dog`, as each program has compressed them.
const PACKED: [(&str, &[u8]); 4] = [
    ("gz", include_bytes!("../packed/words.txt.gz")),
    ("xz", include_bytes!("../packed/words.txt.xz")),
    ("zst", include_bytes!("../packed/words.txt.zst")),
    ("bz2", include_bytes!("../packed/words.txt.bz2")),
];

#[test]
fn each_compression_is_unpacked_with_and_without_raw() {
    for (extension, file) in PACKED {
        let named = format!("words.txt.{extension}");
        for (name, raw) in [(&*named, false), (&*named, true), ("words", false)] {
            let (dict, warnings) = read(name, file, &InputOptions::new().raw(raw)).unwrap();
            assert_eq!(collect(dict.words()), [b"cat", b"dog"], "{name} {raw}");
            assert_eq!(warnings, "");
        }
        let (_, warnings) = read("words", file, &InputOptions::new().raw(true)).unwrap();
        assert!(warnings.contains("still compressed"), "{warnings}");
        let folder = Folder::new();
        folder.write("twice", [file, file].concat());
        folder.run("build twice -o d").exits(0).says(&["2 words (2 duplicates)"]);
    }
}

#[test]
fn a_damaged_or_shortened_file_never_gives_other_words() {
    for (extension, file) in PACKED {
        // The first ten bytes are what shows a file to be compressed.
        for position in 10..file.len() {
            let error = read("f", &file[..position], &InputOptions::new()).unwrap_err();
            assert!(error.reason().contains("damaged or cut short"), "{extension}: {error}");
            let mut damaged = file.to_vec();
            damaged[position] ^= 4;
            if let Ok((dict, _)) = read("f", &damaged, &InputOptions::new()) {
                assert_eq!(collect(dict.words()), [b"cat", b"dog"], "{extension} {position}");
            }
        }
    }
}

#[test]
fn zstd_may_have_notes_but_not_ask_for_any_amount_of_memory() {
    let with_notes = [b"\x50\x2A\x4D\x18\x02\0\0\0hi", PACKED[2].1].concat();
    assert_eq!(read("f", &with_notes, &InputOptions::new()).unwrap().0.len(), 2);
    let window_of_2_gib = b"\x28\xB5\x2F\xFD\x00\xA8\x01\x00\x00";
    let error = read("f", window_of_2_gib, &InputOptions::new()).unwrap_err();
    assert!(error.reason().contains("limit of 256 MiB"), "{error}");
}

#[test]
fn a_binary_file_is_named_but_a_word_like_its_magic_is_read() {
    let cases: [(&[u8], &str); 4] = [
        (b"PAR1\x15\x04\x15\x1C\0cat\0PAR1", "a Parquet file; build it in Python"),
        (b"ARROW1\0\0\xFF\xFF\xFF\xFF", "pandas.read_feather"),
        (b"SQLite format 3\0\x10\0", "an SQLite database"),
        (b"\x04\x22\x4D\x18\x64\x40", "lz4"),
    ];
    for (file, expected) in cases {
        let error = read("f", file, &InputOptions::new().column("word")).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
        let (_, warnings) = read("f", file, &InputOptions::new().raw(true)).unwrap();
        assert!(warnings.contains("each whole line becomes a key"), "{warnings}");
    }
    for list in ["PAR1\nPAR2\n", "ARROW1\n", "BZh9\n", "LZIP\n"] {
        assert_eq!(read("f", list.as_bytes(), &InputOptions::new()).unwrap().1, "");
    }
}
