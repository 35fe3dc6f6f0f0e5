//! Prints each unknown word of standard input with its best corrections.
//!
//! ```sh
//! echo "The studnet walked to the libary" | cargo run --example spell_checker data/words.txt
//! ```

use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, FuzzyOptions, Normalization, ScanOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let list = std::env::args().nth(1).ok_or("give the path of a word list")?;
    let options = BuildOptions::new().normalization(Normalization::NfcFoldCase);
    let mut builder = Builder::with_options(options);
    for warning in builder.read(Input::open(list)?, &InputOptions::new())? {
        eprintln!("warning: {warning}");
    }
    let dictionary = builder.finish()?;
    let words = dictionary.text();

    let essay = std::io::read_to_string(std::io::stdin())?;
    for unknown in words.scan(&essay, ScanOptions::new().unknown(true)) {
        let word = unknown?.word;
        let matches = words.fuzzy(&word, FuzzyOptions::new(2))?;
        let best: Vec<String> = matches.into_iter().take(3).map(|near| near.word).collect();
        println!("{word}: {}", best.join(", "));
    }
    Ok(())
}
