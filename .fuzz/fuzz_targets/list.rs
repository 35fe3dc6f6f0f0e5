//! Reads any bytes as a word list or as running text.

#![no_main]

mod reader;

use lexigraph::input::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reader::read(
    Format::List,
    bytes,
    |choices, input, _| {
        input.encoding = ["", "latin1", "euc-jp", "utf-16"][usize::from(choices & 3)].parse().ok();
        (input.raw, input.header) = (choices & 4 != 0, choices & 8 != 0);
        // Without a format, every guess is made.
        input.format = (choices & 16 != 0).then_some(Format::Text);
        input.comment = (choices & 32 != 0).then(|| "# ".to_owned());
    }
));
