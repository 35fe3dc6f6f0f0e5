//! Real tables come back exactly, in less room than the specialists take.

use crate::command::Folder;
use crate::corpora::{corpus, other};

fn size(folder: &Folder, arguments: &str) -> u64 {
    folder.ok(&format!("build {arguments} -o d"));
    folder.ok("verify d");
    folder.json("info d")["bytes"].as_u64().unwrap()
}

/// Checks that the dictionary `d` holds the rows of the file `sorted`.
fn check_rows(folder: &Folder) {
    folder.ok("list d | lexigraph get d | cmp - sorted");
}

#[test]
fn polimorf_comes_back_in_less_room_than_morfologik_takes() {
    let folder = Folder::new();
    let table = other("polimorf.tsv");
    folder.pipe(&format!("LC_ALL=C sort {table} > sorted"), "").exits(0);
    for (layout, most) in [("fast", 5_500_000), ("compact", 2_240_000)] {
        assert!(size(&folder, &format!("{table} --fields 2,3 --layout {layout}")) <= most);
        check_rows(&folder);
    }
    let script = "shuf --random-source=sorted sorted \
                  | lexigraph build - --fields 2,3 --layout compact --memory 64M -o - | cmp - d";
    folder.pipe(script, "").exits(0);
}

#[test]
fn places_come_back_in_less_room_than_a_record_trie_takes() {
    let folder = Folder::new();
    let table = other("places.tsv");
    let rows = format!(r"LC_ALL=C sort -u {table} | sed 's/\\/\\\\/g' > sorted");
    folder.pipe(&rows, "").exits(0);
    let arguments = format!("{table} --raw --no-quotes --fields 2,3,4 --layout compact");
    assert!(size(&folder, &arguments) < 10_957_272);
    check_rows(&folder);
}

#[test]
fn weights_and_spellings_add_little() {
    let folder = Folder::new();
    let jieba = format!("{} --layout compact --column 1", other("jieba.tsv"));
    let [ids, weights] =
        ["--ids", "--weight-column 2"].map(|flags| size(&folder, &format!("{jieba} {flags}")));
    assert!(weights <= ids + 400_000);

    let list = corpus("de");
    let [plain, spelled] = ["", "--fold-case --keep-spelling"]
        .map(|flags| size(&folder, &format!("{list} --layout compact {flags}")));
    assert!(10 * spelled <= 11 * plain);
    folder.ok(&format!("list d | LC_ALL=C sort | cmp - {list}"));
    for list in ["fr", "uk"].map(corpus) {
        size(&folder, &format!("{list} --fold-all"));
        folder.ok(&format!("list d | LC_ALL=C sort | cmp - {list}"));
    }
}
