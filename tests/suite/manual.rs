//! The manual's examples run, and print what it says.

use crate::command::Folder;

#[test]
fn the_pages_show_what_the_commands_print() {
    Folder::new().run_examples(include_str!("../../README.md"));
    Folder::new().run_examples(include_str!("../../docs/algorithms.md"));
    Folder::new().run_examples(include_str!("../../docs/compact.md"));
    Folder::new().run_examples(include_str!("../../docs/commands.md"));
    Folder::new().run_examples(include_str!("../../docs/input.md"));
    Folder::new().run_examples(include_str!("../../docs/interchange.md"));
    Folder::new().run_examples(include_str!("../../docs/records.md"));
    Folder::new().run_examples(include_str!("../../docs/spelling.md"));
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

#[test]
fn every_link_leads_to_a_page_and_a_heading() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let read = |path: &std::path::Path| {
        std::fs::read_to_string(path).unwrap_or_else(|_| panic!("{path:?}"))
    };
    for page in docs.chain([root.join("README.md"), root.join("CONTRIBUTING.md")]) {
        for link in read(&page).split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target =
                read(&if file.is_empty() { page.clone() } else { page.with_file_name(file) });
            let is_named = |line: &str| {
                let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
                line.starts_with('#')
                    && title.replace(|c: char| !c.is_alphanumeric() && c != '-', "") == heading
            };
            assert!(heading.is_empty() || target.lines().any(is_named), "{link} in {page:?}");
        }
    }
}
