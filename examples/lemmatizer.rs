//! Prints the lemmas and tags of each word of a sentence, and the other forms of those lemmas.
//!
//! ```sh
//! cargo run --example lemmatizer data/forms.tsv "Mice saw the leaves"
//! ```

use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Dictionary, Normalization, Record, ScanOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [table, sentence] = arguments.as_slice() else {
        return Err("give a table with the columns form, lemma and tag, and a sentence".into());
    };
    // One table serves both ways. A real program would write the two files once, and map them.
    let analyser = compile(table, InputOptions::new().column("form").fields(["lemma", "tag"]))?;
    let generator = compile(table, InputOptions::new().column("lemma").fields(["tag", "form"]))?;

    let mut analysis = Record::new();
    for found in analyser.text().scan(sentence, ScanOptions::new()) {
        let form = &sentence[found?.range()];
        let mut analyses = analyser.text().records(form);
        while analyses.read(&mut analysis) {
            let (lemma, tag) = (analysis.text(0)?, analysis.text(1)?);
            let part_of_speech = tag.split(';').next();
            let mut forms = Vec::new();
            for other in generator.text().records(lemma) {
                if other.text(0)?.split(';').next() == part_of_speech {
                    forms.push(other.text(1)?.to_owned());
                }
            }
            println!("{form}: {lemma}, {tag} ({})", forms.join(" "));
        }
    }
    Ok(())
}

fn compile(table: &str, columns: InputOptions) -> lexigraph::Result<Dictionary> {
    let options = BuildOptions::new().normalization(Normalization::NfcFoldCase);
    let mut builder = Builder::with_options(options);
    for warning in builder.read(Input::open(table)?, &columns)? {
        eprintln!("warning: {warning}");
    }
    builder.finish()
}
