//! The rules of `docs/architecture.md` that can be read off the source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// One Rust file of the library.
struct Source {
    path: PathBuf,
    /// The top-level module that the file belongs to, such as `format` for `format/fast/mod.rs`.
    module: String,
    /// The file without its comments and its tests.
    code: String,
}

/// Every file of the library but `lib.rs`, which only declares modules and exports their items.
fn library_sources() -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut sources = Vec::new();
    for path in files_below(&root) {
        let top = path.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap();
        let module = top.trim_end_matches(".rs").to_owned();
        if module != "bin" && module != "lib" {
            let code = code_of(&std::fs::read_to_string(&path).unwrap());
            sources.push(Source { path, module, code });
        }
    }
    sources
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_below(&path));
        } else {
            files.push(path);
        }
    }
    files
}

/// The lines of `text` before its test module, without those that are comments.
fn code_of(text: &str) -> String {
    let before_tests = text.lines().take_while(|line| *line != "mod tests {");
    let code = before_tests.filter(|line| !line.trim_start().starts_with("//"));
    code.collect::<Vec<_>>().join("\n")
}

/// The identifier with which `text` starts, after any white space.
fn leading_name(text: &str) -> &str {
    let mut names = text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_');
    names.next().unwrap_or_default()
}

/// The names that come first in a path, or in each path of a group. For `a::b` that is `a`, and for
/// `{a::{b, c}, D}` it is `a` and `D`. Whatever follows the path or the group is ignored.
fn first_names(paths: &str) -> Vec<&str> {
    if !paths.starts_with('{') {
        return vec![leading_name(paths)];
    }
    let mut names = Vec::new();
    let mut depth = 0;
    for (offset, character) in paths.char_indices() {
        match character {
            '{' => depth += 1,
            '}' if depth == 1 => break,
            '}' => depth -= 1,
            _ => {}
        }
        if depth == 1 && matches!(character, '{' | ',') {
            names.push(leading_name(&paths[offset + 1..]));
        }
    }
    // A group may end with a comma.
    names.retain(|name| !name.is_empty());
    names
}

/// For each item that `lib.rs` exports from the crate's root, the module that it comes from.
fn modules_of_root_items() -> BTreeMap<String, String> {
    let mut modules = BTreeMap::new();
    for export in code_of(include_str!("../../src/lib.rs")).split("pub use ").skip(1) {
        let path = export.split(';').next().unwrap();
        let (module, items) = path.rsplit_once("::").unwrap();
        for item in first_names(items) {
            modules.insert(item.to_owned(), leading_name(module).to_owned());
        }
    }
    modules
}

/// The top-level modules that `code` names, directly or through an item of the crate's root.
fn imported_modules(code: &str) -> BTreeSet<String> {
    let root_items = modules_of_root_items();
    let names = code.split("crate::").skip(1).flat_map(first_names);
    names.map(|name| root_items.get(name).map_or(name, String::as_str).to_owned()).collect()
}

/// The modules in the order of the table in `docs/architecture.md`, the highest layer first.
fn layers() -> Vec<&'static str> {
    let page = include_str!("../../docs/architecture.md");
    let after_heading = page.split("| module | its job |").nth(1).unwrap();
    let rows = after_heading.lines().skip(1).take_while(|row| row.starts_with('|'));
    let first_cells = rows.filter_map(|row| row.split('|').nth(1));
    // Every second piece between backticks is the name of a module.
    first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect()
}

#[test]
fn every_way_to_write_an_import_is_seen() {
    let cases: [(&str, &[&str]); 5] = [
        ("use crate::format::View;", &["format"]),
        ("use crate::Builder;", &["builder"]),
        ("use crate::{Dictionary, text::{Units, input}};", &["dictionary", "text"]),
        (
            "use crate::{\n    error::Error,\n    merge,\n};\nfn f(a: A, b: B) {}",
            &["builder", "error"],
        ),
        ("let words = crate::query::Words::new(view);", &["query"]),
    ];
    for (code, modules) in cases {
        assert_eq!(Vec::from_iter(imported_modules(code)), modules, "{code}");
    }
}

#[test]
fn no_module_imports_from_one_above_it() {
    let layers = layers();
    let layer_of = |module: &str| {
        let layer = layers.iter().position(|&name| name == module);
        layer.unwrap_or_else(|| panic!("docs/architecture.md does not list `{module}`"))
    };
    for Source { path, module, code } in library_sources() {
        for imported in imported_modules(&code) {
            assert!(layer_of(&imported) >= layer_of(&module), "{path:?} imports {imported}");
        }
    }
}

/// A flag that stood in a message as plain text would reach Rust and Python programs unchanged.
#[test]
fn the_library_names_flags_only_through_remedies() {
    const OTHER_PROGRAMS_FLAGS: [&str; 1] = ["map_type"];
    let sources = library_sources();
    assert!(sources.len() > 100);
    for Source { path, code, .. } in sources {
        if path.parent().unwrap().ends_with("error/remedy") {
            continue;
        }
        for after_hyphens in code.split("--").skip(1) {
            let name = leading_name(after_hyphens);
            let is_flag = after_hyphens.starts_with(|c: char| c.is_ascii_lowercase());
            assert!(!is_flag || OTHER_PROGRAMS_FLAGS.contains(&name), "{path:?} names --{name}");
        }
    }
}
