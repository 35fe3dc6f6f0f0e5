//! Reads any bytes as a file of the fst crate.

#![no_main]

mod reader;

use lexigraph::input::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reader::read(Format::Fst, bytes, |_, _, _| ()));
