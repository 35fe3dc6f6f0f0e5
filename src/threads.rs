//! Doing one job to several things at once.

use std::sync::Mutex;

/// `job` of each item, in order, with up to one thread for each. The caller's is one of them, and
/// does the share of any that cannot be started.
pub(crate) fn map_in_parallel<T: Send, R: Send>(
    items: Vec<T>,
    job: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_on_threads(items.len(), items, job, || ()).0
}

/// The same on up to so many `threads`. The caller's does a `chore` before it joins in.
pub(crate) fn map_on_threads<T: Send, R: Send, C>(
    threads: usize,
    items: Vec<T>,
    job: impl Fn(T) -> R + Sync,
    chore: impl FnOnce() -> C,
) -> (Vec<R>, C) {
    let helper_count = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items.into_iter().enumerate());
    let work = || -> Vec<(usize, R)> {
        std::iter::from_fn(|| queue.lock().ok()?.next())
            .map(|(index, item)| (index, job(item)))
            .collect()
    };
    let (mut results, done) = std::thread::scope(|scope| {
        let helpers: Vec<_> = (0..helper_count)
            .filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, work).ok())
            .collect();
        let done = chore();
        let mut results = work();
        for helper in helpers {
            results.extend(join(helper.join()));
        }
        (results, done)
    });
    results.sort_unstable_by_key(|result| result.0);
    (results.into_iter().map(|result| result.1).collect(), done)
}

/// What a thread that was joined gave. If it panicked, the panic goes on here.
pub(crate) fn join<T>(outcome: std::thread::Result<T>) -> T {
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
