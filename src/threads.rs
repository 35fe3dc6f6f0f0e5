//! Running one job on several items in parallel, on scoped threads.
//!
//! The calling thread always takes part. So the work is still done where no thread can be started,
//! as on WebAssembly or under a limit on processes.

use std::sync::Mutex;

/// Calls `job` on each of the `items`, with up to one thread for each item, and returns the results
/// in the order of the items.
pub(crate) fn map_in_parallel<T: Send, R: Send>(
    items: Vec<T>,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let (results, ()) = map_on_threads(items.len(), items, job, || ());
    results
}

/// Calls `job` on each of the `items`, on up to `threads` threads, of which the caller's is one.
///
/// The calling thread first runs `meanwhile`, while the others have already begun. A scan uses
/// this to print one round's matches during the next round. Returns the results in the order of
/// the items, and the result of `meanwhile`.
pub(crate) fn map_on_threads<T: Send, R: Send, M>(
    threads: usize,
    items: Vec<T>,
    job: impl Fn(T) -> R + Sync,
    meanwhile: impl FnOnce() -> M,
) -> (Vec<R>, M) {
    let extra_threads = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items.into_iter().enumerate());
    // The lock is released on return, so no thread holds it while it runs the job.
    let next_item = || queue.lock().ok()?.next();
    let work = || {
        let mut indexed_results = Vec::new();
        while let Some((index, item)) = next_item() {
            indexed_results.push((index, job(item)));
        }
        indexed_results
    };
    let (mut indexed_results, meanwhile_result) = std::thread::scope(|scope| {
        let mut workers = Vec::new();
        for _ in 0..extra_threads {
            // If a thread cannot be started, the others take its share from the queue.
            if let Ok(worker) = std::thread::Builder::new().spawn_scoped(scope, work) {
                workers.push(worker);
            }
        }
        let meanwhile_result = meanwhile();
        let mut indexed_results = work();
        for worker in workers {
            indexed_results.extend(join(worker.join()));
        }
        (indexed_results, meanwhile_result)
    });
    indexed_results.sort_unstable_by_key(|&(index, _)| index);
    let results = indexed_results.into_iter().map(|(_, result)| result).collect();
    (results, meanwhile_result)
}

/// Unwraps the `outcome` of joining a thread. If that thread panicked, this one panics in turn.
pub(crate) fn join<T>(outcome: std::thread::Result<T>) -> T {
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
