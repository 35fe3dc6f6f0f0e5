//! Writing output files without losing anything.

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::outcome::Outcome;
use crate::results::print;

/// Whether `path` is `-`, which stands for standard input or standard output.
pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Replaces the file at `path` by `bytes`; `-` is standard output.
pub fn save(path: &Path, bytes: &[u8]) -> Outcome<()> {
    if is_standard_stream(path) {
        return print(bytes);
    }
    // Writing to a pipe or a device needs no temporary file. It may also block for ever, so Ctrl-C
    // must keep working.
    let is_stream = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    let write = || lexigraph::replace_file(path, bytes);
    Ok(if is_stream { write() } else { uninterrupted(write) }?)
}

/// Runs `job` with the signals blocked that would end the program, so that they cannot leave a
/// temporary file behind. A signal that arrives meanwhile takes effect afterwards.
///
/// Blocking them on this thread is enough, because no other thread is running when files are saved.
#[cfg(unix)]
fn uninterrupted<T>(job: impl FnOnce() -> T) -> T {
    use nix::sys::signal::Signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    use nix::sys::signal::{SigSet, SigmaskHow};
    let held = SigSet::from_iter([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ]);
    // If this fails, a signal still leaves the old file whole.
    let before = held.thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = job();
    let _ = before.and_then(|mask| mask.thread_set_mask());
    result
}

#[cfg(not(unix))]
fn uninterrupted<T>(job: impl FnOnce() -> T) -> T {
    job()
}

/// Refuses to write a binary file to a terminal.
pub fn protect_terminal(output: &Path) -> Outcome<()> {
    if is_standard_stream(output) && io::stdout().is_terminal() {
        let message =
            "the output is binary, and standard output is a terminal; name a file after -o";
        return Err(message.into());
    }
    Ok(())
}

/// Fails if `output` is the same file as one of the `inputs`, even under another name.
pub fn protect_inputs(output: &Path, inputs: &[impl AsRef<Path>]) -> Outcome<()> {
    let Some(target) = identity(output).filter(|_| !is_standard_stream(output)) else {
        return Ok(());
    };
    let identify = |input: &Path| {
        identity(if is_standard_stream(input) { Path::new("/dev/stdin") } else { input })
    };
    if inputs.iter().any(|input| identify(input.as_ref()).as_ref() == Some(&target)) {
        let output = output.display();
        return Err(format!(
            "{output}: the output is also an input, which would be lost; choose another name"
        )
        .into());
    }
    Ok(())
}

/// The device and the inode of `path`, which all names of a file share. It is `None` unless the
/// path is a regular file.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata()
        .ok()
        .filter(|metadata| metadata.is_file())
        .map(|metadata| (metadata.dev(), metadata.ino()))
}

/// The canonical form of `path`, or `None` unless it is a regular file.
#[cfg(not(unix))]
fn identity(path: &Path) -> Option<std::path::PathBuf> {
    path.canonicalize().ok().filter(|path| path.is_file())
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use nix::sys::signal::{Signal, raise};

    use super::*;

    const SIGNAL_VARIABLE: &str = "LEXIGRAPH_TEST_SIGNAL";

    /// A signal ends the whole process, so the test runs itself again in a shell for each.
    #[test]
    fn a_signal_waits_for_the_job_and_then_does_what_it_would_have_done() {
        if let Ok(name) = std::env::var(SIGNAL_VARIABLE) {
            return uninterrupted(|| {
                raise(name.parse().unwrap()).unwrap();
                println!("the job is over");
            });
        }
        let cases = [
            ("", Signal::SIGHUP, true),
            ("", Signal::SIGTERM, true),
            ("trap '' INT;", Signal::SIGINT, false),
            ("trap '' HUP;", Signal::SIGHUP, false),
        ];
        for (setup, signal, is_fatal) in cases {
            let script = format!("{setup} exec \"$0\" --nocapture a_signal_waits");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script]).arg(std::env::current_exe().unwrap());
            let output = shell.env(SIGNAL_VARIABLE, signal.as_str()).output().unwrap();
            assert!(String::from_utf8_lossy(&output.stdout).contains("the job is over"));
            assert_eq!(
                output.status.signal(),
                is_fatal.then_some(signal as i32),
                "{setup} {signal}"
            );
        }
    }
}
