//! Scans any bytes for their own pieces. A stream and both layouts must give the same.

#![no_main]

use std::io::Read;

use lexigraph::input::{Input, InputOptions};
use lexigraph::{Boundaries, BuildOptions, Layout, Normalization, Offsets, ScanOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choices, more, rest @ ..] = bytes else { return };
    let pick = |shift: u8, count: usize| usize::from(choices >> shift & 3) % count;
    let forms = [
        Normalization::None,
        Normalization::Nfc,
        Normalization::NfcFoldCase,
        Normalization::FoldAll,
    ];
    let options = ScanOptions::new()
        .boundaries([Boundaries::Unicode, Boundaries::Letters, Boundaries::None][pick(2, 3)])
        .offsets([Offsets::Bytes, Offsets::Chars, Offsets::Utf16][pick(4, 3)])
        .any_space(choices & 64 != 0)
        .overlapping(choices & 128 != 0)
        .unknown(more & 128 != 0);
    let entries = || rest.split(|&byte| byte == b'|').filter(|entry| entry.len() < 40);
    let [fast, compact] = [Layout::Fast, Layout::Compact].map(|layout| {
        BuildOptions::new()
            .layout(layout)
            .normalization(forms[pick(0, 4)])
            .build(entries())
            .unwrap()
    });
    // Long enough for the walks to go side by side.
    let text = rest.repeat(1 + 300 / (1 + rest.len()));
    let Ok(whole) = fast.scan(&text, options).collect::<Result<Vec<_>, _>>() else { return };
    let (head, tail) = text.split_at(usize::from(more & 127).min(text.len()));
    let input = Input::new("fuzz", head.chain(tail));
    let stream = compact.scan_input(input, &InputOptions::new().raw(true), options).unwrap();
    if let Ok(streamed) = stream.collect::<Result<Vec<_>, _>>() {
        assert_eq!(whole, streamed);
    }
    assert!(options.unknown || whole.iter().all(|found| fast.contains(&found.word)));
});
