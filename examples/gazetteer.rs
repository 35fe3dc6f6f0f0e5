//! Finds the places of a table in a sentence, and says what kind each is.
//!
//! ```sh
//! cargo run --example gazetteer data/places.tsv "From New York to Łódź"
//! ```

use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Normalization, ScanOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [table, sentence] = arguments.as_slice() else {
        return Err("give a table and a sentence".into());
    };

    let options = BuildOptions::new().normalization(Normalization::NfcFoldCase);
    let mut builder = Builder::with_options(options);
    for warning in builder.read(Input::open(table)?, &InputOptions::new().value_column("kind"))? {
        eprintln!("warning: {warning}");
    }
    let dictionary = builder.finish()?;
    let places = dictionary.text();

    for found in places.scan(sentence, ScanOptions::new()) {
        let found = found?;
        println!("{}: {}", &sentence[found.range()], places.values(&found.word)?.join(" or "));
    }
    Ok(())
}
