//! What the targets for readers share.

use lexigraph::input::{Format, Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Layout, Normalization};

/// Reads `bytes` after the first, which chooses options. What is built must be sound.
pub fn read(
    format: Format,
    bytes: &[u8],
    adjust: impl FnOnce(u8, &mut InputOptions, &mut BuildOptions),
) {
    let Some((&choices, file)) = bytes.split_first() else { return };
    let (mut input, mut build) = (InputOptions::default(), BuildOptions::default());
    input.format = Some(format);
    build.normalization = Normalization::NfcFoldCase;
    build.layout = if choices & 0x80 == 0 { Layout::Fast } else { Layout::Compact };
    adjust(choices, &mut input, &mut build);
    let mut builder = Builder::with_options(build);
    if let Ok(dict) = builder.read(Input::new("fuzz", file), &input).and_then(|_| builder.finish())
    {
        dict.verify().unwrap();
        assert!(dict.words().take(100).all(|word| dict.contains(word.unwrap())));
    }
}
