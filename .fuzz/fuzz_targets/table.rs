//! Reads any bytes as a table.

#![no_main]

mod reader;

use lexigraph::input::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reader::read(
    Format::Table,
    bytes,
    |choices, input, build| {
        reader::choose_columns(choices, input, build);
        let delimiters = [None, None, None, None, Some("=>"), Some(" - "), Some("→")];
        input.delimiter_text = delimiters[bytes.len() % delimiters.len()].map(str::to_owned);
    }
));
