//! Writing output files without losing anything.

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::outcome::Outcome;
use crate::results::print;

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Replaces the file at `path` by `bytes`; `-` is standard output.
pub fn save(path: &Path, bytes: &[u8]) -> Outcome<()> {
    if is_standard_stream(path) {
        return print(bytes);
    }
    // A pipe or device has no temporary file to clean up, and may block for good.
    let is_stream = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    let write = || lexigraph::replace_file(path, bytes);
    Ok(if is_stream { write() } else { uninterrupted(write) }?)
}

/// Holds back the signals that end a program until `job` is over, so that they leave no temporary
/// file behind. They then do what they would have done, which is nothing if they are ignored.
///
/// No other thread is running by now that could receive them.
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
        return Err(
            "the output is binary, and standard output is a terminal; name a file after -o"
                .to_owned()
                .into(),
        );
    }
    Ok(())
}

/// Refuses an `output` that is one of the `inputs`, under whatever name.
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

/// The same for all names of one regular file.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata()
        .ok()
        .filter(|metadata| metadata.is_file())
        .map(|metadata| (metadata.dev(), metadata.ino()))
}

/// The same for all names of one regular file.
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
