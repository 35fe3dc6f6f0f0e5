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
    let turn = file.len() % 4;
    build.normalization =
        if turn == 0 { Normalization::FoldAll } else { Normalization::NfcFoldCase };
    build.keep_spelling = turn == 1;
    build.input_ids = turn == 2;
    build.layout = if choices & 0x80 == 0 { Layout::Fast } else { Layout::Compact };
    adjust(choices, &mut input, &mut build);
    let mut builder = Builder::with_options(build);
    if let Ok(dict) = builder.read(Input::new("fuzz", file), &input).and_then(|_| builder.finish())
    {
        dict.verify().unwrap();
        assert!(dict.words().take(100).all(|word| dict.contains(word.unwrap())));
        // Each spelling must fold to a word, and so find itself.
        let text = dict.text().bytes();
        for spelling in text.words().take(100).map(Result::unwrap) {
            assert!(text.spellings(&spelling).unwrap().contains(&spelling));
            text.records(&spelling).for_each(drop);
        }
    }
}

#[allow(dead_code, reason = "only the targets with columns use it")]
pub fn choose_columns(choices: u8, input: &mut InputOptions, _: &mut BuildOptions) {
    let column = |choice: u8, last: &str| {
        [None, Some("1"), Some("2"), Some(last)][usize::from(choice & 3)]?.parse().ok()
    };
    input.column = column(choices, "word");
    input.weight_column = column(choices >> 2, "count");
    input.value_columns.extend(column(choices >> 4, "2-"));
    input.fields.extend(column(choices >> 5, "lemma").into_iter().chain(column(choices >> 1, "3")));
    input.header = choices & 64 != 0;
}
