//! The rules of `docs/architecture.md` that can be read off the source.

use std::path::{Path, PathBuf};

/// The Rust files below `folder`, each without its comments and its tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(sources(&path));
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.split("\nmod tests {").next().unwrap().lines();
        found.push((path, code.filter(|line| !line.trim_start().starts_with("//")).collect()));
    }
    found
}

#[test]
fn no_module_imports_from_one_above_it() {
    let page = include_str!("../../docs/architecture.md");
    let table = page.split("| module | its job |").nth(1).unwrap().split("\n\n").next().unwrap();
    let first_cells = table.lines().filter_map(|row| row.split('|').nth(1));
    let modules: Vec<&str> =
        first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (path, code) in sources(&root) {
        let top = path.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap();
        let own = top.trim_end_matches(".rs");
        if ["bin", "lib"].contains(&own) {
            continue;
        }
        let place = modules.iter().position(|&module| module == own).expect(own);
        for above in &modules[..place] {
            assert!(!code.contains(&format!("crate::{above}")), "{path:?} imports {above}");
        }
    }
}

#[test]
fn every_flag_that_the_library_names_has_its_option() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let table = include_str!("../../src/error/remedy.rs");
    let mut count = 0;
    for (path, code) in
        sources(&root).into_iter().filter(|(path, _)| !path.starts_with(root.join("bin")))
    {
        for after in code.split("--").skip(1) {
            let is_in_name = |c: &char| c.is_ascii_lowercase() || *c == '-';
            let name: String = after.chars().take_while(is_in_name).collect();
            assert!(table.contains(&format!("--{name}")), "{path:?} names --{name}");
            count += 1;
        }
    }
    assert!(count > 50);
}
