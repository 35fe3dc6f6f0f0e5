//! Scanning untidy text, through the command.

use crate::command::Folder;

/// The entries, the flags of `build`, the text, the flags of `scan`, and its lines with spaces for
/// tabs.
const CASES: &[(&str, &str, &str, &str, &str)] = &[
    ("merci\nParis", "", "merci\u{202F}! Paris\u{202F}?", "", "0 5 merci/10 15 Paris"),
    ("10\nkm", "", "10\u{202F}000 10\u{202F}km", "", "9 11 10/14 16 km"),
    ("window", "", "win\u{AD}dow window\u{200E}", "", "0 8 window/9 15 window"),
    ("win\ndow", "", "win\u{AD}dow", "--boundaries letters", ""),
    ("می\u{200C}رود\nمیرود", "", "می\u{200C}رود میرود", "", "0 13 می\u{200C}رود/14 24 میرود"),
    (
        "New York\nYork",
        "",
        "New  York, New\nYork, New\u{A0}York, New\n\nYork",
        "--any-space",
        "0 9 New York/11 19 New York/21 30 New York/37 41 York",
    ),
    ("New York", "", "New \r\n\tYork New\r\n \r\nYork", "--any-space", "0 11 New York"),
    ("New\u{A0}York", "", "New\u{A0}York", "--any-space", "0 9 New\u{A0}York"),
    (
        "Paris\nItalie\nLondon",
        "",
        "city:Paris l'Italie _Paris_ London's London.Then",
        "--boundaries letters",
        "5 10 Paris/13 19 Italie/21 26 Paris/28 34 London/37 43 London",
    ),
    ("서울\nLG", "", "서울에서 LG는 ALGO", "--boundaries letters", "0 6 서울/13 15 LG"),
    ("LG", "", "ALGO", "--boundaries none", "1 3 LG"),
    ("Łódź", "", "😀 Łódź", "--offsets bytes", "5 12 Łódź"),
    ("Łódź", "", "😀 Łódź", "--offsets chars", "2 6 Łódź"),
    ("Łódź", "", "\u{FEFF}😀 Łódź", "--offsets utf16", "3 7 Łódź"),
    ("Straße", "--fold-case", "ẞ STRA\u{AD}SSE", "--offsets chars", "2 10 strasse"),
    ("ガス", "--fold-all", "都市ｶﾞｽ", "--boundaries none", "6 15 ガス"),
    ("a\tX\na\tY\nb\t", "--value-column 2", "a b", "--values", "0 1 a X/0 1 a Y/2 3 b "),
    ("a\t-1.5", "--weight-column 2", "a", "--values", "0 1 a -1.5"),
    ("a\tX", "--value-column 2", "a b", "--values --unknown", "2 3 b"),
    ("Łódź\tcity\tPL", "--fields 2,3 --fold-all", "LODZ", "--values", "0 4 Łódź city PL"),
];

#[test]
fn each_layout_gives_the_matches_in_files_and_streams() {
    let folder = Folder::new();
    for (entries, build, text, scan, expected) in CASES {
        folder.write("entries", entries).write("text", text);
        for layout in ["fast", "compact"] {
            folder.ok(&format!("build entries {build} --layout {layout} -o d"));
            let printed = folder.ok(&format!("scan d text {scan}"));
            let lines: Vec<String> = printed.lines().map(|line| line.replace('\t', " ")).collect();
            assert_eq!(lines.join("/"), *expected, "{text:?} {scan}");
            assert_eq!(folder.pipe(&format!("lexigraph scan d {scan}"), text).stdout, printed);
        }
    }
}

#[test]
fn counted_words_lose_the_narrow_space() {
    let folder = Folder::new();
    folder.pipe("lexigraph build - --format text -o d", "merci\u{202F}! «\u{202F}Paris\u{202F}»");
    assert_eq!(folder.ok("list d"), "Paris\nmerci\n");
    folder.pipe("lexigraph build - -o d", "a").exits(0);
    folder.pipe("lexigraph scan d --values", "a").fails(&["no values", "--fields"]);
}

#[test]
fn threads_print_the_same_up_to_a_fault() {
    let folder = Folder::new();
    folder.pipe("lexigraph build - -o d", "New York\nżółw\n").exits(0);
    let text = "żółw to New\nYork and ".repeat(100_000);
    let utf16: Vec<u8> =
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("utf16", utf16).write("broken", [text.as_bytes(), b"\n\xFF"].concat());
    for (file, flags, status) in [("utf16", "", 0), ("broken", "--offsets chars", 2)] {
        let [one, many] = [1, 8].map(|threads| {
            folder
                .run(&format!("scan d {file} {flags} --any-space --threads {threads}"))
                .exits(status)
        });
        assert!(one.stdout == many.stdout && one.stdout.lines().count() == 200_000);
        assert_eq!(one.stderr, many.stderr);
    }
}
