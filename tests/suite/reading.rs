//! Files as people save them: the same dictionary as a clean one, or a message that says why not.

use std::io::{Read, Write};

use lexigraph::input::{Column, Input, InputOptions, Warning};
use lexigraph::{Builder, Dictionary, ErrorKind, Normalization};

use crate::command::Folder;
use crate::model;
use crate::samples::{collect, options};
use crate::scanning::Trickle;

/// The dictionary and the warnings, which must not depend on how the bytes arrive.
pub fn read(
    name: &str,
    bytes: &[u8],
    input_options: &InputOptions,
) -> lexigraph::Result<(Dictionary, String)> {
    let [slowly, at_once] = [1, usize::MAX].map(|step| {
        let mut builder = Builder::with_options(options(|o| o.normalization = Normalization::Nfc));
        let warnings = builder.read(Input::new(name, Trickle(bytes, step)), input_options)?;
        Ok((builder.finish()?, warnings.iter().map(Warning::for_command).collect()))
    });
    let outcome = |read: &lexigraph::Result<(Dictionary, String)>| {
        read.as_ref()
            .map(|read| (read.0.as_bytes().to_vec(), read.1.clone()))
            .map_err(|error| error.line())
    };
    assert_eq!(outcome(&slowly), outcome(&at_once));
    at_once
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

/// `text` in each way of saving that needs no flag.
pub fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for ends in ["\n", "\r\n", "\r", " \n\n"] {
        let text = text.replace('\n', ends);
        for text in
            [format!("\u{FEFF}{text}"), text.trim_end().to_owned(), text.replace('é', "e\u{301}")]
        {
            files.extend([
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
                gzip(text.as_bytes()),
                text.into_bytes(),
            ]);
        }
    }
    files
}

#[test]
fn every_saving_of_a_list_gives_the_same_words() {
    for clean in ["New York\ncafé\nżółw\n東京\n😀\n", "一\n上\n東京\n", "cat\n"] {
        for file in savings(clean) {
            let (dict, warnings) = read("list.txt", &file, &InputOptions::default()).unwrap();
            assert!(collect(dict.words()).iter().eq(clean.lines().map(str::as_bytes)), "{file:?}");
            assert_eq!(warnings, "");
        }
    }
    let joined = [gzip(b"a\r\n"), gzip(b"b")].concat();
    for file in [
        &b"a\r\n\r\nb"[..],
        b"a\rb",
        b"a \n b\n  \n",
        "\u{FEFF}a\u{FEFF}b\n\u{FEFF}a".as_bytes(),
        &joined,
    ] {
        assert_eq!(
            collect(read("list", file, &InputOptions::default()).unwrap().0.words()),
            [b"a", b"b"]
        );
    }
}

#[test]
fn a_legacy_encoding_is_suggested_but_never_guessed() {
    let cases = [
        ("windows-1252", "abborre\nsmörgåsbord\nräksmörgås\nägg\nöl\n"),
        ("windows-1250", "kot\nżółć\ngęślą\njaźń\nświęty\nłąka\nźródło\n"),
        ("euc-jp", "Tokyo\nとうきょう\n東京都\nことば\n日本語\n"),
    ];
    for (name, text) in cases {
        let file = encoding_rs::Encoding::for_label(name.as_bytes()).unwrap().encode(text).0;
        let folder = Folder::new();
        folder
            .write("old.txt", file)
            .run("build old.txt -o d")
            .fails(&["old.txt: line 2", &format!("--encoding {name}")]);
        folder.ok(&format!("build old.txt --encoding {name} -o d"));
        folder.pipe("lexigraph lookup d", text).exits(0);
        folder.ok(&format!("lookup d --encoding {name} < old.txt"));
        folder
            .pipe(&format!("lexigraph build - --encoding {name} -o d"), "é\n")
            .says(&["looks like UTF-8"]);
    }
}

#[test]
fn what_cannot_be_read_for_sure_is_refused() {
    let marked = utf16("\u{FEFF}cat\n", u16::to_le_bytes);
    let cases: [(Vec<u8>, &str); 9] = [
        ([b"dog\n", &marked[..]].concat(), "line 2: UTF-16 starts in the middle"),
        ([&marked, &b"dog\nfox\n"[..]].concat(), "line 2: UTF-8 starts in the middle"),
        (
            [marked.clone(), utf16("\u{FEFF}dog\n", u16::to_be_bytes)].concat(),
            "line 2: the byte order",
        ),
        (marked[..marked.len() - 1].to_vec(), "not valid UTF-16LE"),
        (b"cat\r\ndog\ra\0b\nfox\n".to_vec(), "line 3: the text has a NUL byte"),
        (b"cat\n\xC5".to_vec(), "line 2: invalid UTF-8"),
        (b"PK\x03\x04".to_vec(), "spreadsheet"),
        (b"\xFF\xFE\0\0a\0\0\0".to_vec(), "UTF-32"),
        (gzip(b"cat\ndog\n")[..20].to_vec(), "gzip data is damaged"),
    ];
    for (file, message) in cases {
        let error = read("list", &file, &InputOptions::default()).unwrap_err().to_string();
        assert!(error.starts_with("list: ") && error.contains(message), "{error}");
    }
}

#[test]
fn an_endless_line_is_refused_without_reading_it_all() {
    for format in [
        lexigraph::input::Format::List,
        lexigraph::input::Format::Table,
        lexigraph::input::Format::Text,
        lexigraph::input::Format::Att,
        lexigraph::input::Format::Json,
    ] {
        let mut input_options = InputOptions::default();
        input_options.format = Some(format);
        let error = Builder::new()
            .read(Input::new("endless", b"[\"".chain(std::io::repeat(b'a'))), &input_options)
            .unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::LimitExceeded, Some(1)));
    }
}

#[test]
fn a_list_that_looks_like_something_else_gets_a_warning() {
    let cases = [
        ("cat\t12\ndog\t7\n", "--format table"),
        ("cat,12\ndog,7\nfox,1\n", "--format table"),
        ("the 23135851162\nof 13151942776\n", "--delimiter ' '"),
        ("3\ncat/S\ndog/SM\nthe\n", "Hunspell"),
        ("0 1 97\n1\n", "--format att"),
        ("word\ncat\n", "--header"),
        ("It was a long line of prose, with many words in it.\n", "--format text"),
        ("\"cat\"\n\"dog\"\n", "in quotes"),
        ("<list>\n<w f=\"2\">cat</w>\n<w f=\"1\">dog</w>\n</list>\n", "XML"),
        ("- cat\n- ice cream\n", "bullets"),
        ("cat, dog, fox, hen\n", "`tr ',' '\\n'`"),
        ("a => b\nGB,gigabyte\nTV, TVs\npixima => pixma\n", "--delimiter '=>'"),
        ("2 3\n</s> 0.1 0.2 0.3 \nthe 0.4 0.5 0.6 \n", "--header --column 1"),
        ("cat\n\ncaf\u{FFFD}\n", "line 3"),
        ("cat\u{A0}\n", "space that is not ASCII"),
        ("cat\n\u{1A}", "control character"),
    ];
    for (file, advice) in cases {
        let (_, warnings) = read("list.txt", file.as_bytes(), &InputOptions::default()).unwrap();
        assert!(warnings.contains(advice), "{file:?}: {warnings}");
    }
}

pub fn columns(word: &str, weight: &str, value: &str) -> InputOptions {
    let column = |text: &str| (!text.is_empty()).then(|| text.parse::<Column>().unwrap());
    let mut options = InputOptions::default();
    (options.column, options.weight_column, options.value_columns) =
        (column(word), column(weight), Vec::from_iter(column(value)));
    options
}

#[test]
fn every_form_of_a_table_gives_the_same_dictionary() {
    let by_name = columns("word", "count", "tag");
    let clean = "word,count,tag\ncafé,1200,N\nNew York,12,P\n";
    let expected = read("t", clean.as_bytes(), &by_name).unwrap().0;
    assert_eq!(model::read(&expected)[&b"New York"[..]], (12, [b"P".to_vec()].into()));
    let forms = [
        "word\tcount\ttag\ncafé\t1.2e3\tN\n\"New York\"\t12.0\tP\n",
        "\"word\" \"count\" \"tag\"\n\"1\" \"café\" 1200 \"N\"\n\"2\" \"New York\" 12 \"P\"\n",
        "word,count,tag,,\ncafé,1200,N,,check this\nWord,Count,Tag\nNew York,12,P,,\n",
        "sep=;\nword;count;tag\ncafé;1200,0;N\nNew York;12,0;P\n",
        "  word count  tag\n  café  1200  N\n\"New York\" 12 P\n",
        "\"word\",\"count\",\"tag\"\n\"café\", \"1 200\" ,\"N\"\n\"New York\",\"12\",\"P\"\n",
        "Counts, 2020\n\n TAG ,Count, Word\nN,1200,café\nP,12,New York\n",
        ",,,,\n,word,,count,tag,\n,café,,1200,N,\n,,,,\n,New York,,12,P,\n",
        "word,count,tag,note\ncafé,1200,N,\"two\nlines, \"\"quoted\"\"\"\nNew York,12,P,5\" wide\n",
        "word,count,tag\ncafé,1000,N\u{FEFF}word,count,tag\ncafé,200,N\nNew York,12,P\n",
    ];
    for file in forms.map(Vec::from).into_iter().chain(savings(clean)) {
        let (dict, _) = read("t", &file, &by_name).unwrap();
        assert!(dict.as_bytes() == expected.as_bytes(), "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn a_quote_that_is_a_word_swallows_no_rows() {
    for delimiter in ["\t", " "] {
        let file = "\"|9\n\"twas|8\ncat|7\ninch\"|6\n\"|5\n".replace('|', delimiter);
        let (dict, _) = read("t", file.as_bytes(), &columns("", "2", "")).unwrap();
        let weights: Vec<(Vec<u8>, u64)> =
            model::read(&dict).into_iter().map(|(word, payload)| (word, payload.0)).collect();
        assert_eq!(
            weights,
            [("\"", 14), ("\"twas", 8), ("cat", 7), ("inch\"", 6)]
                .map(|(word, weight)| (word.into(), weight))
        );
    }
}

#[test]
fn a_doubtful_table_is_never_read_in_silence() {
    let cases = [
        ("cat,1\n\ndog,1.100\n", columns("", "2", ""), "line 3: the weight \"1.100\""),
        ("cat,n/a\n", columns("", "2", ""), "line 1: the weight \"n/a\""),
        (
            "cat,18446744073709551616\n",
            columns("", "2", ""),
            "\"18446744073709551616\" passes the limit",
        ),
        ("Wort,Anzahl\nKatze,1\n", columns("", "2", ""), "--header"),
        ("Wort;Art\nKatze;N\n", columns("", "", "2"), "\"Wort\" becomes a word; pass --header"),
        ("word,count\ncat,1,234\n", columns("", "count", ""), "line 2: this row has more cells"),
        (
            "word,count\ncat,1\n",
            columns("lemma", "", ""),
            "no column \"lemma\" among \"word, count\"",
        ),
        ("cat,1\n\"dog,2\nfox,3\n", columns("", "2", ""), "line 2: a quote opens a cell"),
        ("1 New York\n2 Cape Town\n", columns("2", "1", ""), "only \"New\" becomes a word"),
        ("cat,1\n", columns("5", "", ""), "no column 5"),
        ("word\ncat\nword\n", columns("word", "", ""), "line 3: \"word\" becomes a word"),
        ("cat,1\n,2\n", columns("", "2", ""), "line 2: the row"),
        ("cat,1\ndog,2\nSum,3\n", columns("", "2", ""), "line 3: the last row looks like a total"),
        ("1,cat\n2,dog\n", columns("", "", ""), "--column"),
        ("cat,1\ncaf\u{FFFD},2\n", columns("", "2", ""), "line 2: \"caf\u{FFFD}\" has U+FFFD"),
    ];
    for (file, input_options, expected) in cases {
        let message = read("t.csv", file.as_bytes(), &input_options)
            .map_or_else(|error| error.for_command(), |read| read.1);
        assert!(message.contains(expected), "{file:?}: {message}");
    }
}

#[test]
fn running_text_gives_words_with_counts() {
    let mut input_options = InputOptions::default();
    input_options.format = Some(lexigraph::input::Format::Text);
    for file in savings("A café, a café!\nIt's 3.5 km.\n") {
        let counts = model::read(&read("text", &file, &input_options).unwrap().0);
        let counts: Vec<(&[u8], u64)> =
            counts.iter().map(|(word, payload)| (&word[..], payload.0)).collect();
        assert_eq!(
            counts,
            [("3.5", 1), ("A", 1), ("It's", 1), ("a", 1), ("café", 2), ("km", 1)]
                .map(|(word, count)| (word.as_bytes(), count))
        );
    }
}

#[test]
fn doubtful_labels_and_extensions_are_heeded() {
    for (file, advice) in [("0 1 6 6\n1\n", "--dialect"), ("0 1 233\n1\n", "UTF-8")] {
        assert!(
            read("a.att", file.as_bytes(), &InputOptions::default()).unwrap().1.contains(advice)
        );
    }
    let (places, _) =
        read("a.tsv", b"Paris, France\nRome, Italy\n", &InputOptions::default()).unwrap();
    assert!(places.contains("Rome, Italy"));
}

/// The words of the file, one to a line, read in the encoding called `name`.
fn words_in(name: &str, file: &[u8]) -> lexigraph::Result<String> {
    let mut input_options = InputOptions::default();
    input_options.encoding = Some(name.parse()?);
    let words = collect(read("list", file, &input_options)?.0.words());
    Ok(String::from_utf8(words.join(&b'\n')).unwrap())
}

#[test]
fn a_stated_encoding_is_obeyed() {
    // In the other byte order, these are ASCII.
    let [little, big] =
        [u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16("一\n一一\n", order));
    for (name, file) in
        [("utf-16le", &little), ("utf-16be", &big), ("utf-16", &little), ("utf-16", &big)]
    {
        assert_eq!(words_in(name, file).unwrap(), "一\n一一", "{name}");
    }
    assert_eq!(words_in("utf-16le", &utf16("一一一一一", u16::to_le_bytes)).unwrap(), "一一一一一");
    assert_eq!(words_in("latin9", b"\xBDuvre").unwrap(), "œuvre");
    assert_eq!(words_in("cp874", b"\xE4\xB7\xC2").unwrap(), "ไทย");
    assert_eq!(words_in("euc-jp", b"\xA1\xC1").unwrap(), "\u{FF5E}");
    assert_eq!(words_in("ascii", b"cat\n").unwrap(), "cat");
    let error = words_in("us-ascii", b"kot\n\xBF\xF3\xB3w\n").unwrap_err();
    assert!(error.to_string().contains("line 2: the byte 0xBF is not ASCII"), "{error}");
}

#[test]
fn among_several_files_an_encoding_is_only_for_those_that_show_none() {
    let folder = Folder::new();
    folder.write("old.txt", b"M\xE4rchen\n").write("new.txt", "Straße\n");
    folder.write("wide.txt", utf16("Füße\n", u16::to_le_bytes)).write("counts", "Märchen 5\n");
    folder.write("de.aff", "SET UTF-8\n").write("de.dic", "1\nGröße\n");
    folder.write("pl.aff", "SET ISO8859-2\n").write("pl.dic", b"1\n\xB3\xB1ka\n");
    let ran = folder.run("build de.dic old.txt pl.dic new.txt wide.txt --encoding cp1252 -o d");
    assert!(!ran.exits(0).stderr.contains("warning"));
    assert_eq!(folder.ok("list d"), "Füße\nGröße\nMärchen\nStraße\nłąka\n");
    folder.ok("build old.txt --weights counts --encoding cp1252 -o d");
    assert_eq!(folder.ok("get d Märchen"), "Märchen\t5\n");
    // For a single pair, the flag is the way to correct a wrong `SET` line.
    folder.ok("build pl.dic --encoding cp1252 -o d");
    assert_eq!(folder.ok("list d"), "³±ka\n");
}

#[test]
fn gzip_is_read_as_gzip_reads_it() {
    let padded = [gzip(b"a\n"), vec![0; 700], gzip(b"b\n"), vec![0; 9000]].concat();
    assert_eq!(
        collect(read("l.gz", &padded, &InputOptions::default()).unwrap().0.words()),
        [b"a", b"b"]
    );
    let followed = [gzip(b"a\n"), b"more words, unpacked\n".to_vec()].concat();
    assert!(read("l.gz", &followed, &InputOptions::default()).is_err());

    let folder = Folder::new();
    folder
        .write("w.txt", "cat\n")
        .pipe("tar cf w.tar w.txt && tar czf w.tar.gz w.txt", "")
        .exits(0);
    for archive in ["w.tar", "w.tar.gz"] {
        folder.run(&format!("build {archive} -o d")).fails(&["tar archive"]);
    }
}

#[test]
fn quoted_cells_keep_their_tabs_and_line_ends() {
    let cases = [
        ("t.tsv", "\"a\"\t\"x\ty\"", "x\ty"),
        ("t.tsv", "b\tz\na\t\"x\ty\"\n", "x\ty"),
        ("t.csv", "a,\"x\r\ny\"\r\nb,z\r\n", "x\r\ny"),
        ("t.csv", "a,\"x\ry\"\rb,z\r", "x\ry"),
        ("t.csv", "# note\na,\"x\n# y\"\n", "x\n# y"),
    ];
    for (name, file, value) in cases {
        let (dict, _) = read(name, file.as_bytes(), &columns("", "", "2")).unwrap();
        assert_eq!(model::read(&dict)[&b"a"[..]].1, [value.into()].into(), "{file:?}");
    }
}

#[test]
fn a_table_longer_than_its_sample_keeps_its_cells_and_line_numbers() {
    // Rows of many lengths put a CRLF across every place where the text is cut.
    let rows: String = (0..30_000).map(|n| format!("w{n},{n},\"x\r\n{n}\"\r\n")).collect();
    let options = columns("1", "2", "3");
    let table = model::read(&read("t.csv", rows.as_bytes(), &options).unwrap().0);
    for n in 0..30_000 {
        let expected = (n, [format!("x\r\n{n}").into()].into());
        assert_eq!(table[format!("w{n}").as_bytes()], expected);
    }
    let faulty = rows + "last,many,x\r\n";
    assert_eq!(read("t.csv", faulty.as_bytes(), &options).unwrap_err().line(), Some(60_001));
}

#[test]
fn comments_longer_than_a_sample_do_not_hide_the_table() {
    let file = "# a long licence, line after line\n".repeat(5_000) + "word;count\ncat;5\n";
    let (dict, _) = read("t", file.as_bytes(), &columns("word", "count", "")).unwrap();
    assert_eq!(dict.get("cat").unwrap().unwrap().weight(), Some(5));
}

#[test]
fn a_word_past_the_limit_is_reported_on_its_own_line() {
    let folder = Folder::new();
    folder.write("text", ["first line\nthen ", &"a".repeat(17_000_000), "\n3\n4\n5\n"].concat());
    folder.run("build text --format text -o d").fails(&["text: line 2:", "16 MiB"]);
    folder.pipe("lexigraph build - -o d", "a\n").exits(0);
    folder.run("scan d text").fails(&["text: line 2:", "16 MiB"]);
}
