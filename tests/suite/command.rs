//! Running the command in a folder of its own.

use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_lexigraph");

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// Runs `script` in a shell that finds the command under its name.
    pub fn pipe(&self, script: &str, stdin: impl AsRef<[u8]>) -> Ran {
        let programs = Path::new(PROGRAM).parent().unwrap().display();
        let output = assert_cmd::Command::new("sh")
            .args(["-c", script])
            .env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap()))
            .current_dir(self.root())
            .write_stdin(stdin.as_ref())
            .timeout(Duration::from_secs(300))
            .output()
            .unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
            bytes: output.stdout,
        }
    }

    /// Runs the command with `arguments`.
    pub fn run(&self, arguments: &str) -> Ran {
        self.pipe(&format!("lexigraph {arguments}"), "")
    }

    /// The output of a run that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> String {
        self.run(arguments).exits(0).stdout
    }

    /// Runs each `$` line of the page's `console` blocks, and compares all that it prints with the
    /// lines below it.
    pub fn run_examples(&self, page: &str) {
        let root = env!("CARGO_MANIFEST_DIR");
        self.pipe(&format!("cp -r '{root}/data' . && ln -s '{root}/corpora' ."), "").exits(0);
        let blocks =
            page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ ").skip(1)).collect();
        assert!(!examples.is_empty());
        for (command, expected) in examples.iter().map(|example| example.split_once('\n').unwrap())
        {
            assert_eq!(self.pipe(&format!("({command}) 2>&1"), "").stdout, expected, "{command}");
        }
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.ok(&format!("{arguments} --json"))).unwrap()
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    /// Checks that standard error has all of `parts`.
    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        parts.iter().for_each(|part| {
            assert!(self.stderr.contains(part), "no {part:?} in {:?}", self.stderr)
        });
        self
    }

    #[track_caller]
    pub fn fails(self, parts: &[&str]) -> Self {
        self.exits(2).says(parts)
    }
}
