//! Prints each misspelt word of standard input with its best corrections.
//!
//! ```sh
//! echo "The studnet walked to the libary" | cargo run --example spell_checker data/words.txt
//! ```

use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Normalization};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let list = std::env::args().nth(1).ok_or("give the path of a word list or a Hunspell .dic")?;
    let mut builder = Builder::with_options(BuildOptions::new().normalization(Normalization::Nfc));
    for warning in builder.read(Input::open(list)?, &InputOptions::new())? {
        eprintln!("warning: {warning}");
    }
    let dictionary = builder.finish()?;
    let words = dictionary.text();

    let essay = std::io::read_to_string(std::io::stdin())?;
    for misspelt in words.misspellings(&essay) {
        let word = misspelt?.word;
        println!("{word}: {}", words.suggest(&word, 3)?.join(", "));
    }
    Ok(())
}
