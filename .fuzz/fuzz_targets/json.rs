//! Reads any bytes as JSON.

#![no_main]

mod reader;

use lexigraph::input::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reader::read(
    Format::Json,
    bytes,
    reader::choose_columns
));
