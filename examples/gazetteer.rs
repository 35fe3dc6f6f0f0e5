//! Finds the places of a table in a sentence, and says what kind each is.
//!
//! ```sh
//! cargo run --example gazetteer data/places.tsv "From New York to Łódź"
//! ```

use lexigraph::input::{Column, Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Normalization, ScanOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [table, text] = arguments.as_slice() else {
        return Err("give a table and a sentence".into());
    };

    let mut options = BuildOptions::default();
    options.normalization = Normalization::NfcFoldCase;
    let mut columns = InputOptions::default();
    columns.value_columns = vec![Column::Name("kind".to_owned())];
    let mut builder = Builder::with_options(options);
    builder.read(Input::open(table)?, &columns)?;
    let places = builder.finish()?;

    for found in places.scan(text, ScanOptions::default()) {
        let found = found?;
        let entry = places.get(&found.word)?;
        let kinds: Vec<_> =
            entry.iter().flat_map(|entry| entry.values()).map(String::from_utf8_lossy).collect();
        println!("{}: {}", &text[found.start as usize..found.end as usize], kinds.join(" or "));
    }
    Ok(())
}
