//! Writing output files without losing anything.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::TERM_SIGNALS;
use signal_hook::{flag, low_level};

use crate::outcome::Outcome;
use crate::records::print;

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

/// Holds Ctrl-C back until `job` is over, so that it leaves no temporary file behind.
fn uninterrupted<T>(job: impl FnOnce() -> T) -> T {
    static FLAGS: LazyLock<(Arc<AtomicBool>, Arc<AtomicUsize>)> = LazyLock::new(|| {
        let (may_stop, received) = (Arc::new(AtomicBool::new(true)), Arc::new(AtomicUsize::new(0)));
        // Without the handlers a signal still leaves the old file whole, so failures are let pass.
        for &signal in TERM_SIGNALS {
            let _ = flag::register_conditional_default(signal, Arc::clone(&may_stop));
            let _ = flag::register_usize(signal, Arc::clone(&received), signal as usize);
        }
        (may_stop, received)
    });
    let (may_stop, received) = &*FLAGS;
    may_stop.store(false, Ordering::SeqCst);
    let result = job();
    may_stop.store(true, Ordering::SeqCst);
    if let signal @ 1.. = received.load(Ordering::SeqCst) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
    result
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
