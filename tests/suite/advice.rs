//! The advice in each message works when it is followed.

use crate::command::Folder;

/// `arguments` with the flags that `message` first says to pass. One that is there already, or
/// is to be passed "instead", is replaced.
pub fn follow(arguments: &str, message: &str) -> String {
    let (_, advice) =
        message.split_once("pass --").unwrap_or_else(|| panic!("no flags in {message:?}"));
    let advice = format!("--{}", advice.lines().next().unwrap());
    let mut followed = format!("{arguments} ");
    let mut rest = advice.as_str();
    while rest.starts_with("--") {
        let name_length = rest.find([' ', ',']).unwrap_or(rest.len());
        let (name, after) = rest.split_at(name_length);
        let after = after.strip_prefix(' ').unwrap_or("");
        let value_length = match after.strip_prefix('\'') {
            _ if SWITCHES.contains(&name) => 0,
            Some(quoted) => quoted.find('\'').unwrap() + 2,
            None => after.find([' ', ',']).unwrap_or(after.len()),
        };
        if let Some(start) = followed.find(&format!("{name} ")).filter(|_| value_length > 0) {
            let old = followed[start..].split_inclusive(' ').take(2).map(str::len).sum::<usize>();
            followed.replace_range(start..start + old, "");
        }
        followed += &format!("{name} {} ", &after[..value_length]);
        rest = after[value_length..].trim_start_matches(' ');
    }
    followed
}

const SWITCHES: [&str; 5] = ["--header", "--raw", "--no-quotes", "--acceptor", "--ids"];

/// A file, the flags that it is first built with, a query on the result, and the answer once the
/// message has been followed.
const FLAGS_TO_PASS: &[(&[u8], &str, &str, &str)] = &[
    (b"cat\t12\ndog\t7\n", "", "get d cat", "cat\t12\n"),
    (b"word,count\ncat,12\ndog,7\n", "", "complete d ''", "cat\t12\ndog\t7\n"),
    (b"sep=;\ncat;1,5\n", "", "list d", "cat\n"),
    (b"7,cat\n9,dog\n", "", "get d dog", "dog\t9\n"),
    (b"  12 New York\n   3 Cape Town\n", "", "complete d ''", "New York\t12\nCape Town\t3\n"),
    (b"new york 20\nrome 7\n", "", "complete d ''", "new york\t20\nrome\t7\n"),
    (b"new york 2.5\nrome 0.7\n", "", "get d 'new york'", "new york\t2.5\n"),
    (b"cat 3.5\ndog 0.7\n", "", "get d cat", "cat\t3.5\n"),
    (b"cat K AE1 T\nat AE1 T\n", "", "get d cat", "cat\tK AE1 T\n"),
    (b"cat NOUN\nrun VERB\n", "", "get d run", "run\tVERB\n"),
    (b"am   | verb\nis   | verb\n", "", "list d", "am\nis\n"),
    (b"a\nb\nc\nd\nfox\tanimal\n", "", "list d", "a\nb\nc\nd\nfox\n"),
    (b"# stop words\nthe\nof\n", "", "list d", "of\nthe\n"),
    (b"# tags\n#nlp\n#\n", "", "list d", "#nlp\n"),
    (b"// stop words\nthe\n", "", "list d", "the\n"),
    (b"0 1 97\n1\n", "", "list d", "a\n"),
    (b"word\ncat\n", "", "list d", "cat\n"),
    (b"It was a long line of prose, with a few words.\n", "", "get d a", "a\t2\n"),
    (b"\"cat\"\n\"dog\"\n\"fox\"\n", "", "list d", "cat\ndog\nfox\n"),
    (b"abborre\nsm\xF6rg\xE5sbord\n\xE4gg\n", "", "lookup d ägg", "ägg\n"),
    (b"caf\xC3\xA9\n", "--encoding ascii", "list d", "café\n"),
    (b"\x1B$BEl5~\x1B(B\n", "", "list d", "東京\n"),
    (b"Wort;Art\nKatze;N\n", "--value-column 2", "list d", "Katze\n"),
    (b"Wort,Anzahl\nKatze,1\n", "--weight-column 2", "list d", "Katze\n"),
    (b"Counts, 2020\nword,tag\ncat,N\n", "--header --format table", "list d", "cat\n"),
    (b"cat,1\n\"dog,2\n", "--weight-column 2", "list d", "\"dog\ncat\n"),
    (b"\"a,1\nb\",2\n", "--weight-column 2", "list d", "\"a\nb\"\n"),
    (b"1,cat\n2,dog\n", "--format table", "list d", "cat\ndog\n"),
    (b"# note\ncat,5\n", "--weight-column 2", "list d", "cat\n"),
    (b"cat,5\n# made in May, 2020\n", "--weight-column 2", "list d", "cat\n"),
    (
        b"1 New York\n2 Cape Town\n",
        "--column 2 --weight-column 1",
        "list d",
        "Cape Town\nNew York\n",
    ),
    (b"new york 20\nrome 7\n", "--column 1", "list d", "new york\nrome\n"),
    (b"cat K AE1 T\nat AE1 T\n", "--column 1 --value-column 2", "get d cat", "cat\tK AE1 T\n"),
    (b"{\"good\": 1.9}", "", "get d good", "good\t1.9\n"),
    (b"{\"0\": \"cat\", \"1\": \"dog\"}", "", "list d", "cat\ndog\n"),
    (b"{\"e\\u0301\": 0, \"\\u00e9\": 1}", "", "complete d ''", "é\t1\ne\u{301}\t0\n"),
    (b"{cat}\n", "--format json", "list d", "{cat}\n"),
];

#[test]
fn flags_that_a_message_gives_settle_it() {
    let folder = Folder::new();
    for &(file, flags, query, expected) in FLAGS_TO_PASS {
        let arguments = format!("build f {flags} -o d");
        let followed = follow(&arguments, &folder.write("f", file).run(&arguments).stderr);
        let ran = folder.run(&followed).exits(0);
        assert!(!ran.stderr.contains("pass --"), "{followed}: {}", ran.stderr);
        assert_eq!(folder.ok(query), expected, "{followed}");
    }
}
