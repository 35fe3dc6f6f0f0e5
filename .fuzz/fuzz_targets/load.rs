//! Loads any bytes with their checksums mended, and asks every query.

#![no_main]

#[path = "../../tests/suite/exercise.rs"]
mod exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut file = bytes.to_vec();
    exercise::reseal(&mut file);
    // A cover may declare words of megabytes in a small file; queries are then slow by right.
    if let Ok(dict) = lexigraph::Dictionary::from_bytes(file.as_slice())
        && dict.info().cover_length.unwrap_or(0).max(dict.info().longest_word) <= 200
    {
        exercise::exercise(&dict, &["", "cart", "кіт", "東京", "ababc", "1丁", "New York City"]);
    }
});
