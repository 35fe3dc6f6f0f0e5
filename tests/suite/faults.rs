//! Whatever happens to a build, the old dictionary stays whole and nothing is left lying around.

use std::io::Write;
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use lexigraph::Dictionary;

use crate::command::{Folder, PROGRAM};

/// A folder with the dictionary `d` of the word `old`, and the large unsorted list `big`.
fn prepared() -> Folder {
    let folder = Folder::new();
    let mut rng = fastrand::Rng::with_seed(1);
    folder.write("big", (0..40_000).map(|_| format!("{}\n", rng.u64(..))).collect::<String>());
    folder.pipe("lexigraph build - -o d", "old\n").exits(0);
    folder
}

#[track_caller]
fn check_untouched(folder: &Folder) {
    assert_eq!(folder.ok("list d"), "old\n");
    assert_eq!(folder.pipe("ls -A", "").stdout, "big\nd\n");
}

#[test]
fn a_full_disk_leaves_the_old_dictionary() {
    let folder = prepared();
    // A limit on the size of files fails a write just as a full disk does.
    for flags in ["", "--memory 512K --temp-dir ."] {
        folder
            .pipe(&format!("trap '' XFSZ; ulimit -f 64; lexigraph build big -o d {flags}"), "")
            .fails(&["free some space"]);
        check_untouched(&folder);
    }
    folder.run("build big -o nowhere/d").fails(&["nowhere/d", "folder does not exist"]);
    folder.run("build big -o d --memory 1K --temp-dir nowhere").fails(&["nowhere"]);
    check_untouched(&folder);
}

#[test]
fn a_build_that_is_killed_leaves_the_old_dictionary() {
    let folder = prepared();
    for signal in ["TERM", "KILL"] {
        let mut command = Command::new(PROGRAM);
        command
            .args(["build", "-", "-o", "d", "--memory", "16K", "--temp-dir", "."])
            .current_dir(folder.root());
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        // More than a pipe holds, so that runs are on disk by the time that this returns.
        child.stdin.as_mut().unwrap().write_all(&folder.read("big")).unwrap();
        folder.pipe(&format!("kill -{signal} {}", child.id()), "").exits(0);
        assert_eq!(child.wait().unwrap().code(), None);
        check_untouched(&folder);
    }
    // This signal strikes in the middle of writing the new file.
    assert_ne!(folder.pipe("ulimit -f 64; lexigraph build big -o d", "").code, Some(0));
    check_untouched(&folder);
}

#[test]
fn a_read_only_folder_leaves_the_old_dictionary() {
    const NOBODY: u32 = 65_534;
    let (folder, programs) = (prepared(), Folder::new());
    programs.pipe(&format!("cp '{PROGRAM}' . && chmod 755 . lexigraph"), "").exits(0);
    folder.pipe("chmod 644 big d; chmod 555 .", "").exits(0);
    let mut command = Command::new(programs.path("lexigraph"));
    // No folder is read-only to root.
    if folder.root().metadata().unwrap().uid() == 0 {
        command.uid(NOBODY);
    }
    let output =
        command.args(["build", "big", "-o", "d"]).current_dir(folder.root()).output().unwrap();
    folder.pipe("chmod 755 .", "").exits(0);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("check the permissions"));
    check_untouched(&folder);
}

#[test]
fn a_reader_keeps_its_dictionary_through_a_rebuild() {
    let folder = prepared();
    let old = Dictionary::open(folder.path("d")).unwrap();
    folder.ok("build big -o d");
    old.verify().unwrap();
    assert!(old.contains("old") && !Dictionary::open(folder.path("d")).unwrap().contains("old"));
}

#[test]
fn permissions_links_and_devices_are_respected() {
    let folder = prepared();
    let mode = |name: &str| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    let script = "umask 022; chmod 640 d; ln -s d link; ln -s unborn dangling
        for to in new link dangling /dev/null; do
            echo new | lexigraph build - -o $to || exit
        done";
    folder.pipe(script, "").exits(0);
    assert_eq!([mode("new"), mode("d")], [0o644, 0o640]);
    assert!(folder.path("link").is_symlink() && folder.path("dangling").is_symlink());
    assert_eq!([folder.ok("list d"), folder.ok("list unborn")], ["new\n"; 2]);
    assert!(std::fs::metadata("/dev/null").unwrap().file_type().is_char_device());
}

#[test]
fn an_open_descriptor_is_written_where_it_stands() {
    let folder = prepared();
    let expected = format!("first\n{}last\n", folder.ok("export d --to att"));
    for script in [
        "echo first >log; lexigraph export d --to att -o /dev/stdout >>log; echo last >>log",
        "{ echo first; lexigraph export d --to att -o /dev/stdout; echo last; } >log",
        "echo first >log; lexigraph export d --to att -o /dev/fd/3 3>>log; echo last >>log",
    ] {
        folder.pipe(script, "").exits(0);
        assert_eq!(folder.read("log"), expected.as_bytes(), "{script}");
    }
}

#[test]
fn a_rebuilt_dictionary_keeps_its_owner_and_group() {
    let folder = prepared();
    // Only root can give a file away. Anyone else can choose the last of their groups.
    let give = "if [ $(id -u) = 0 ]; then chown 1234:5678 d; \
     else chgrp $(id -G | awk '{print $NF}') d; fi";
    folder.pipe(&format!("{give} && chmod 640 d"), "").exits(0);
    let access =
        || folder.path("d").metadata().map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = access();
    folder.ok("build big -o d");
    assert_eq!(access(), before);
}
