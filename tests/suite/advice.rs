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
    (b"nyc=>New York\nsf=>San Francisco\n", "", "get d nyc", "nyc\tNew York\n"),
    (b"teh->the\n", "", "get d teh", "teh\tthe\n"),
    (b"dictionary=main:en,locale=en\n word=the,f=222\n", "", "complete d ''", "the\t222\n"),
    (b"dictionary=main:en,locale=en\n word=the,f=222\n", "--column 1", "list d", "the\n"),
    (b"id=x1 term=\"cat\"\nterm=dog id=x2\n", "", "list d", "cat\ndog\n"),
    (b"w=cat\nw=New York\n", "", "list d", "New York\ncat\n"),
    (b"cat = 5\ndog = 7\n", "", "complete d ''", "dog\t7\ncat\t5\n"),
    (b"hot-dog - Wurst\ncat - Katze\n", "", "get d hot-dog", "hot-dog\tWurst\n"),
    (b"1::cat::5\n2::dog::7\n", "", "list d", "cat\ndog\n"),
    (b"cat\xE2\x86\x92Katze\ndog\xE2\x86\x92Hund\n", "", "get d dog", "dog\tHund\n"),
    (b"a\nb\nc\nd\nfox\tanimal\n", "", "list d", "a\nb\nc\nd\nfox\n"),
    (b"# stop words\nthe\nof\n", "", "list d", "of\nthe\n"),
    (b"# tags\n#nlp\n#\n", "", "list d", "#nlp\n"),
    (b"#comment here\nthe\nof\n", "", "list d", "of\nthe\n"),
    (b"#love\tn/a\ncat\t5\n", "--column 1", "list d", "#love\ncat\n"),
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
    (b",0\n0,cat\n1,dog\n", "", "list d", "cat\ndog\n"),
    (b"\"x\" \"n\"\n\"1\" \"cat\" 5\n\"2\" \"New York\" 3\n", "", "list d", "New York\ncat\n"),
    (b"type=weak w1=cat\ntype=weak w1=dog\n", "", "list d", "cat\ndog\n"),
    (b"label,x\nORG,a\nORG,b\nORG,c\nORG,d\n", "--format table --header", "list d", "a\nb\nc\nd\n"),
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
    (b"{\"good\": 1e30}", "", "get d good", "good\t1e30\n"),
    (b"{\"0\": \"cat\", \"1\": \"dog\"}", "", "list d", "cat\ndog\n"),
    (b"{\"e\\u0301\": 0, \"\\u00e9\": 1}", "", "complete d ''", "é\t1\ne\u{301}\t0\n"),
    (b"{cat}\n", "--format json", "list d", "{cat}\n"),
    (br#"[{"type":"A","x":"cat"},{"type":"A","x":"dog"}]"#, "", "list d", "cat\ndog\n"),
];

#[test]
fn flags_that_a_message_gives_settle_it() {
    let folder = Folder::new();
    for &(file, flags, query, expected) in FLAGS_TO_PASS {
        let arguments = format!("build f {flags} -o d");
        let followed = follow(&arguments, &folder.write("f", file).run(&arguments).stderr);
        let ran = folder.run(&followed).exits(0);
        // No flag says that a table has no header.
        let is_settled =
            |line: &str| !line.contains("pass --") || line.contains("if the table has");
        assert!(ran.stderr.lines().all(is_settled), "{followed}: {}", ran.stderr);
        assert_eq!(folder.ok(query), expected, "{followed}");
    }
}

/// Makes the files that the remedies below start from.
const SETUP: &str = r#"
printf 'cat\ndog\n' > w; printf 'cat,5\ndog,7\n' > t; printf '0 0 a\n0\n' > loop.att
lexigraph build w -o d; lexigraph build w --fold-case -o folded; lexigraph build w --cover -o cover
lexigraph export d --to fst -o set; gzip -c d > d.gz; gzip -c w > w.gz
"#;

/// A script that is refused or warned of, part of the remedy, and the script with that remedy
/// applied, which must then succeed without a warning.
const REMEDIES: &[(&str, &str, &str)] = &[
    (
        r"printf ' | forms\nam  is | be\n' > f; lexigraph build f --column 1 -o e",
        r"`cut -d'|' -f1 | tr -s ' ' '\n'`",
        r"cat f | cut -d'|' -f1 | tr -s ' ' '\n' | lexigraph build - -o - | lexigraph lookup - is",
    ),
    (
        "lexigraph info w",
        "compile it with `lexigraph build FILE -o words.lxg`",
        "lexigraph build w -o words.lxg && lexigraph info words.lxg",
    ),
    (
        "lexigraph info set",
        "`lexigraph build --format fst FILE -o words.lxg`",
        "lexigraph build --format fst set -o words.lxg && lexigraph info words.lxg",
    ),
    ("lexigraph info d.gz", "unpack it", "gzip -dc d.gz | lexigraph info -"),
    ("lexigraph info w.gz", "give it to `lexigraph build`", "lexigraph build w.gz -o e"),
    ("lexigraph build d -o e", "`lexigraph merge union`", "lexigraph merge union d -o e"),
    (
        "lexigraph minimize d",
        "`lexigraph export --to att`",
        "lexigraph export --to att d | lexigraph minimize -",
    ),
    (
        "lexigraph minimize set",
        "`lexigraph build --format fst`",
        "lexigraph build --format fst set -o e",
    ),
    ("lexigraph scan d d", "check the order of the arguments", "lexigraph scan d w"),
    ("lexigraph build w -o w", "choose another name", "lexigraph build w -o e"),
    ("lexigraph build w --cover 3 -o e", "write --cover=3", "lexigraph build w --cover=3 -o e"),
    ("lexigraph build w --cover --ids -o e", "drop --cover", "lexigraph build w --ids -o e"),
    (
        "lexigraph build w --cover=99999999 -o e",
        "a smaller --cover=L",
        "lexigraph build w --cover=99 -o e",
    ),
    ("lexigraph build loop.att -o e", "pass --cover=L", "lexigraph build loop.att --cover=5 -o e"),
    (
        "lexigraph minimize loop.att --cover",
        "as in --cover=L",
        "lexigraph minimize loop.att --cover=5",
    ),
    (
        "lexigraph minimize loop.att --algorithm revuz",
        "--algorithm valmari or hopcroft",
        "lexigraph minimize loop.att --algorithm hopcroft",
    ),
    (
        "lexigraph id d cat",
        "build it with --ids",
        "lexigraph build w --ids -o - | lexigraph id - cat",
    ),
    (
        "lexigraph get d cat",
        "with --value-column",
        "lexigraph build t --value-column 2 -o - | lexigraph get - cat",
    ),
    (
        "lexigraph get d --weight cat",
        "with --weight-column",
        "lexigraph build t --weight-column 2 -o - | lexigraph get - --weight cat",
    ),
    (
        "lexigraph merge union d folded -o e",
        "the same --raw, --fold-case and --fold-all",
        "lexigraph build w --fold-case -o - | lexigraph merge union - folded -o e",
    ),
    (
        "lexigraph export cover --to fst --keep-cover",
        "drop --keep-cover",
        "lexigraph export cover --to fst",
    ),
    (
        r"lexigraph list d --regex '\bcat'",
        r"(?-u:\b)",
        r"lexigraph list d --regex '(?-u:\b)cat' | grep cat",
    ),
    (
        r"lexigraph list d --regex '\w{3000}'",
        "narrow classes such as [a-z]",
        "lexigraph list d --regex '[a-z]{3000}'",
    ),
    (
        r#"printf %s '["a\nb"]' | lexigraph build - -o e; lexigraph list e"#,
        "pass -z",
        "lexigraph list e -z",
    ),
    (
        r#"printf %s '["a\u0000b"]' | lexigraph build - -o e; lexigraph list e -z"#,
        "drop -z",
        "lexigraph list e",
    ),
    (
        "lexigraph export e --to att --dialect foma",
        "pass --dialect openfst",
        "lexigraph export e --to att --dialect openfst",
    ),
    (
        "lexigraph build t --format list --column 1 -o e",
        "drop --format",
        "lexigraph build t --column 1 -o e",
    ),
    (
        "lexigraph build t --delimiter 5 -o e",
        "a punctuation mark",
        "lexigraph build t --delimiter , -o e",
    ),
    (
        "lexigraph build t --delimiter pipe -o e",
        "check --delimiter",
        "lexigraph build t --delimiter , -o e",
    ),
    (
        "echo 'teh->the' > f.tsv; lexigraph build f.tsv -o e",
        "pass --delimiter '->'",
        "lexigraph build f.tsv --delimiter '->' -o - | lexigraph lookup - teh",
    ),
    (
        r#"echo '{"a":0,"c":2,"b":1}' | lexigraph build - --ids=input -o e"#,
        "`jq 'to_entries | sort_by(.value) | from_entries'`",
        r#"echo '{"a":0,"b":1,"c":2}' | lexigraph build - --ids=input -o e"#,
    ),
    ("lexigraph build t --column 3 -o e", "a number from 1", "lexigraph build t --column 1 -o e"),
    (
        "lexigraph build w --encoding polish -o e",
        "windows-1250",
        "lexigraph build w --encoding windows-1250 -o e",
    ),
    (
        "echo é | lexigraph build - --encoding latin1 -o e",
        "drop --encoding",
        "echo é | lexigraph build - -o e",
    ),
    (
        r"printf 'a\0b\nc\nd\n' > f; lexigraph build f -o e",
        "build with --raw",
        "lexigraph build f --raw -o e",
    ),
    (
        r"printf 'a,2.125\nb,1.375\n' | lexigraph build - --weight-column 2 -o e",
        "give the first weight a fourth decimal",
        r"printf 'a,2.1250\nb,1.375\n' | lexigraph build - --weight-column 2 -o e",
    ),
    (
        "echo 'a;1,200' | lexigraph build - --weight-column 2 -o e",
        "without separators",
        "echo 'a;1200' | lexigraph build - --weight-column 2 -o e",
    ),
    (
        r"printf 'w,n\na,b,1\n' | lexigraph build - --column w -o e",
        "quote cells",
        r#"printf 'w,n\n"a,b",1\n' | lexigraph build - --column w -o e"#,
    ),
    (
        "echo 'a b x' | lexigraph build - --column 1 --value-column 3 -o e",
        "with tabs",
        r"printf 'a b\tx\nc\tx\n' | lexigraph build - --column 1 --value-column 2 -o e",
    ),
    (
        "echo '[\"a\"]' > f.json; lexigraph build f.json --raw -o e",
        "pass --format json",
        "lexigraph build f.json --raw --format json -o e",
    ),
    (
        "cat f.json f.json | lexigraph build - --format json -o e",
        "an input of its own",
        "lexigraph build f.json f.json -o e",
    ),
    (
        "tar czf f w; lexigraph build f -o e",
        "unpack it, and name the files",
        "tar xzf f; lexigraph build w -o e",
    ),
    (
        r"printf '\377\376a\0\n\0' > f; cat w f | lexigraph build - -o e",
        "as separate inputs",
        "lexigraph build w f -o e",
    ),
    (
        r"printf '0 1 7 0\n1\n' > f; lexigraph minimize f",
        "pass --acceptor",
        "lexigraph minimize f --acceptor",
    ),
    (
        r"printf '0\t1\t0\t0\n1\n' > f; lexigraph minimize f",
        "pass --dialect foma",
        "lexigraph minimize f --dialect foma",
    ),
    (
        r"printf '5 6 a\n6\n' > f; lexigraph minimize f --dialect hfst",
        "pass --dialect openfst",
        "lexigraph minimize f --dialect openfst",
    ),
    (
        r"printf '0\t1\t7\t7\n1\n' > f.att; lexigraph build f.att -o e",
        "pass --dialect foma",
        "lexigraph build f.att --dialect foma -o - | lexigraph lookup - 7",
    ),
    (
        r"printf '0 1 233\n1\n' > f.att; lexigraph build f.att -o e",
        "pass --raw",
        "lexigraph build f.att --raw -o e",
    ),
    (
        r"printf '0 1 900\n1\n' > f.att; lexigraph build f.att -o e",
        "with --symbols",
        "echo é 900 > s; lexigraph build f.att --symbols s -o - | lexigraph lookup - é",
    ),
];

#[test]
fn other_remedies_work_when_they_are_applied() {
    let folder = Folder::new();
    folder.pipe(SETUP, "").exits(0);
    for (failing, remedy, mended) in REMEDIES {
        folder.pipe(failing, "").says(&[remedy]);
        let stderr = folder.pipe(mended, "").exits(0).stderr;
        assert!(!stderr.contains("warning"), "{mended}: {stderr}");
    }
}
