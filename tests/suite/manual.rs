//! The manual's examples run, and print what it says.

use crate::command::Folder;

/// Runs each `$` line of the page's `console` blocks in one folder, and compares all that it
/// prints with the lines below it.
fn run_examples(page: &str) {
    let folder = Folder::new();
    folder.pipe(&format!("cp -r '{}/data' .", env!("CARGO_MANIFEST_DIR")), "").exits(0);
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ ").skip(1)).collect();
    assert!(!examples.is_empty());
    for (command, expected) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
        assert_eq!(folder.pipe(&format!("({command}) 2>&1"), "").stdout, expected, "{command}");
    }
}

#[test]
fn the_pages_show_what_the_commands_print() {
    run_examples(include_str!("../../README.md"));
    run_examples(include_str!("../../docs/algorithms.md"));
    run_examples(include_str!("../../docs/compact.md"));
    run_examples(include_str!("../../docs/records.md"));
    run_examples(include_str!("../../docs/spelling.md"));
}

#[test]
fn every_command_has_an_example_and_is_in_the_manual() {
    let folder = Folder::new();
    let help = folder.ok("--help");
    let (listed, _) = help.split_once("Options:").unwrap();
    let rows = listed.lines().filter_map(|line| line.strip_prefix("  "));
    let commands: Vec<&str> = rows.filter_map(|row| row.split(' ').next()).collect();
    assert!(listed.contains("Look words up:\n  lookup ") && !commands.contains(&""), "{listed}");
    assert!(commands.len() >= 20);
    let completions = folder.ok("completions bash");
    folder.ok("man --output-dir pages");
    for command in commands {
        let help = folder.ok(&format!("{command} --help"));
        assert!(
            help.split("Example").nth(1).unwrap().contains(&format!("lexigraph {command}")),
            "{command}"
        );
        assert!(
            include_str!("../../docs/commands.md").contains(&format!("`{command}")),
            "{command}"
        );
        assert!(
            completions.contains(command)
                && folder.path(&format!("pages/lexigraph-{command}.1")).exists()
        );
    }
    assert!(folder.ok("man").contains(".TH lexigraph 1"));
}

#[test]
fn the_manual_names_the_versions_of_unicode_that_new_files_record() {
    let folder = Folder::new();
    folder.pipe("lexigraph build - --fold-case -o d", "\u{A7CE}\n").exits(0);
    let info = folder.json("info d");
    let [form, folding] = ["unicode_normalization", "unicode_case_folding"]
        .map(|field| info[field].as_str().unwrap().split('.').next().unwrap());
    let stated =
        format!("Form C follows Unicode {form}, but case folding follows Unicode {folding}.");
    assert!(include_str!("../../docs/input.md").contains(&stated), "{stated}");
    assert_eq!(folder.ok("list d"), "\u{A7CE}\n");
    // Merging normalizes nothing, so it claims no version that its input does not.
    let old = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/v1/fast-folded.lxg");
    folder.ok(&format!("merge union d '{old}' -o both"));
    assert!(folder.json("info both")["unicode_case_folding"].is_null());
    folder.ok("merge union d -o - | cmp - d");
}
