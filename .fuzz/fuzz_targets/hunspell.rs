//! A Hunspell pair, with a NUL between its two files. Its first byte chooses `stems`.

#![no_main]

use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Normalization};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts = data.splitn(2, |&byte| byte == 0);
    let [aff, dic] = [(); 2].map(|()| parts.next().unwrap_or_default());
    let path = std::env::temp_dir().join(format!("lexigraph-fuzz-{}.aff", std::process::id()));
    std::fs::write(&path, aff).unwrap();
    let options = InputOptions::new().stems(aff.first().is_some_and(|byte| byte % 2 == 0));
    let mut builder =
        Builder::with_options(BuildOptions::new().normalization(Normalization::Nfc).threads(1));
    let read = builder.read(Input::new(path.with_extension("dic"), dic), &options);
    std::fs::remove_file(path).unwrap();
    let Ok(dict) = read.and_then(|_| builder.finish()) else { return };
    dict.verify().unwrap();
    let text = dict.text();
    assert!(text.words().take(50).all(|word| text.is_correct(&word.unwrap())));
    let prose = String::from_utf8_lossy(dic).to_uppercase() + &String::from_utf8_lossy(aff);
    for (index, found) in text.misspellings(&prose).enumerate() {
        let found = found.unwrap();
        assert_eq!(prose[found.range()], found.word);
        text.suggest(&found.word, usize::from(index < 3)).unwrap();
    }
});
