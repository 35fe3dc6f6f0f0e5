//! Finds the places of a table in untidy text, and prints each with its character offsets and
//! labels.
//!
//! ```sh
//! cargo run --example gazetteer data/places.tsv "😀 LODZ's mayor flew to:New   York"
//! ```

use lexigraph::input::{Input, InputOptions};
use lexigraph::{Boundaries, BuildOptions, Builder, Normalization, Offsets, Record, ScanOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [table, text] = arguments.as_slice() else {
        return Err("give a table with the columns name, kind and country, and a text".into());
    };

    // Case, accents and kinds of apostrophes are ignored, but names are shown as the table has
    // them.
    let options = BuildOptions::new().normalization(Normalization::FoldAll);
    let mut builder = Builder::with_options(options);
    let columns = InputOptions::new().column("name").fields(["kind", "country"]);
    for warning in builder.read(Input::open(table)?, &columns)? {
        eprintln!("warning: {warning}");
    }
    let places = builder.finish()?;

    let options = ScanOptions::new().boundaries(Boundaries::Letters).any_space(true);
    let mut scan = places.scan(text, options.offsets(Offsets::Chars));
    let mut label = Record::new();
    while let Some(found) = scan.next_found()? {
        let name = String::from_utf8(found.spellings().next().unwrap_or_default())?;
        let mut labels = found.records();
        while labels.read(&mut label) {
            let (kind, country) = (label.text(0)?, label.text(1)?);
            println!("{}..{}\t{name}\t{kind}\t{country}", found.start, found.end);
        }
    }
    Ok(())
}
