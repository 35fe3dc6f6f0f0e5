//! A program without a test harness, which `scripts/other-systems` runs on other processors and on
//! WebAssembly. They must read the same files as this machine, and write the same bytes.

use lexigraph::input::{Input, InputOptions};
use lexigraph::{
    BuildOptions, Builder, Dictionary, FuzzyOptions, Layout, Normalization, Result, ScanOptions,
};

const WORDS: &str = include_str!("../../data/words.txt");

/// What this program printed on the machine that compiled it, if it is to run on another.
const EXPECTED_CHECKSUMS: Option<&str> = option_env!("EXPECTED_CHECKSUMS");

fn main() -> Result<()> {
    read_golden_files()?;
    let mut checksums = Vec::new();
    for layout in [Layout::Fast, Layout::Compact] {
        let options = BuildOptions::new().layout(layout).normalization(Normalization::Nfc);
        // Out of order, and with less memory than they take.
        let dict = options.ids(true).memory(4096).build(WORDS.lines().rev())?;
        checksums.push(crc32fast::hash(dict.as_bytes()));
        search(&dict)?;
        // Plain WebAssembly has no files.
        if cfg!(not(target_os = "unknown")) {
            replace_while_open(&dict)?;
        }
    }
    let checksums = format!("{checksums:x?}");
    assert!(EXPECTED_CHECKSUMS.is_none_or(|expected| expected == checksums), "{checksums}");
    println!("{checksums}");
    Ok(())
}

fn read_golden_files() -> Result<()> {
    let tables: [&[u8]; 2] = [
        include_bytes!("../golden/v1/fast-table.lxg"),
        include_bytes!("../golden/v1/compact-table.lxg"),
    ];
    let mut builder = Builder::new();
    let table = Input::new("table.tsv", &include_bytes!("../golden/table.tsv")[..]);
    builder.read(table, &InputOptions::new().weight_column("count").value_column("tag"))?;
    let built = builder.finish()?;
    for file in tables {
        let dict = Dictionary::from_bytes(file)?;
        dict.verify()?;
        assert_eq!(dict.len(), built.len());
        for word in built.text().words() {
            let word = word?;
            assert_eq!(dict.text().weight(&word)?, built.text().weight(&word)?);
            assert_eq!(dict.text().values(&word)?, built.text().values(&word)?);
        }
    }
    Dictionary::from_bytes(include_bytes!("../golden/v1/compact-large.lxg"))?.verify()?;
    Dictionary::from_bytes(include_bytes!("../golden/v1/compact-contexts.lxg"))?.verify()?;
    Dictionary::from_bytes(include_bytes!("../golden/v1/fast-runs-wide.lxg"))?.verify()?;
    Dictionary::from_bytes(include_bytes!("../golden/v1/fast-wide.lxg"))?.verify()
}

fn search(dict: &Dictionary) -> Result<()> {
    dict.verify()?;
    let text = dict.text();
    let words: Vec<&str> = WORDS.lines().collect();
    assert!(text.contains_many(&words).into_iter().all(|is_found| is_found));
    for (word, id) in text.words().zip(0..) {
        assert_eq!(text.id(&word?)?.map(|found| found.0), Some(id));
    }
    assert_eq!(text.fuzzy("libary", FuzzyOptions::new(1))?[0].word, "library");
    assert_eq!(text.words().regex("ż.łw")?.collect::<Result<Vec<_>>>()?, ["żółw"]);
    assert_eq!(
        text.scan("qq żółw", ScanOptions::new()).next().transpose()?.unwrap().range(),
        3..10
    );
    Ok(())
}

fn replace_while_open(dict: &Dictionary) -> Result<()> {
    let path = "target/portable.lxg";
    std::fs::create_dir_all("target")?;
    dict.write_to_path(path)?;
    let opened = Dictionary::open(path)?;
    Dictionary::from_words(["other"])?.write_to_path(path)?;
    assert!(opened.as_bytes() == dict.as_bytes());
    assert!(Dictionary::read(path)?.contains("other"));
    Ok(std::fs::remove_file(path)?)
}
