//! Timing, and tables.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

/// Something to time. It returns a count that depends on all its work.
pub type Job<'a> = &'a dyn Fn() -> usize;

/// The best time of each job, in seconds. The jobs take turns, so that a slow spell of the
/// machine falls on all of them.
pub fn race(rounds: usize, jobs: &[Job<'_>]) -> Vec<f64> {
    let mut best = vec![f64::MAX; jobs.len()];
    for _ in 0..rounds {
        for (job, best) in jobs.iter().zip(&mut best) {
            let start = Instant::now();
            black_box(job());
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

/// What another program prints. It must succeed.
pub fn output_of(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// Starts a table whose first column is text.
pub fn heading<S: AsRef<str>>(title: &str, columns: impl IntoIterator<Item = S>) {
    let columns: Vec<String> =
        columns.into_iter().map(|column| column.as_ref().to_owned()).collect();
    println!("\n### {title}\n");
    row(&columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}
