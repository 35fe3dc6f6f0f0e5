//! Tests on Debian's word lists and against other programs. They fail if those are missing;
//! `.ci/run` installs them.

#[path = "../suite/command.rs"]
#[allow(dead_code, reason = "the other test program uses the rest")]
mod command;
mod corpora;
#[path = "../suite/plain_hunspell.rs"]
mod plain_hunspell;
#[path = "../suite/plain_scan.rs"]
mod plain_scan;
mod remedies;
mod scanning;
mod spelling;
mod tables;
mod tools;
