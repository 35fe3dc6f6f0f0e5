//! Reads any bytes as AT&T text.

#![no_main]

mod reader;

use lexigraph::CoverLength;
use lexigraph::input::Format;
use lexigraph::interchange::Dialect;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| reader::read(
    Format::Att,
    bytes,
    |choices, input, build| {
        input.att.dialect =
            [Dialect::OpenFst, Dialect::Foma, Dialect::Hfst][usize::from(choices & 3) % 3];
        input.att.acceptor = choices & 4 != 0;
        build.cover =
            (choices & 8 != 0).then_some(CoverLength::Bytes(usize::from(choices >> 4 & 7)));
    }
));
