//! Reads any bytes as a table.

#![no_main]

mod reader;

use lexigraph::input::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reader::read(
    Format::Table,
    bytes,
    |choices, input, _| {
        let column = |choice: u8| {
            [None, Some("1"), Some("2"), Some("count")][usize::from(choice & 3)]?.parse().ok()
        };
        (input.column, input.weight_column) = (column(choices), column(choices >> 2));
        input.value_columns.extend(column(choices >> 4));
        input.header = choices & 64 != 0;
    }
));
