//! Prints each unknown word of standard input with its best corrections.
//!
//! ```sh
//! echo "The studnet walked to the libary" | cargo run --example spell_checker data/words.txt
//! ```

use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, FuzzyOptions, Normalization, ScanOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let list = std::env::args().nth(1).ok_or("give the path of a word list")?;
    let mut options = BuildOptions::default();
    options.normalization = Normalization::NfcFoldCase;
    let mut builder = Builder::with_options(options);
    builder.read(Input::open(list)?, &InputOptions::default())?;
    let dict = builder.finish()?;

    let mut unknown_words = ScanOptions::default();
    unknown_words.unknown = true;
    for found in dict.scan_input(Input::open("-")?, &InputOptions::default(), unknown_words)? {
        let word = String::from_utf8(found?.word)?;
        let matches =
            dict.fuzzy(dict.normalize(&word).as_bytes(), FuzzyOptions::new(2)).ranked()?;
        let best: Vec<_> =
            matches.iter().take(3).map(|near| String::from_utf8_lossy(&near.word)).collect();
        println!("{word}: {}", best.join(", "));
    }
    Ok(())
}
