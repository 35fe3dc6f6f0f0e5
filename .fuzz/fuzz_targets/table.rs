//! Reads any bytes as a table.

#![no_main]

mod reader;

use lexigraph::input::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reader::read(
    Format::Table,
    bytes,
    reader::choose_columns
));
