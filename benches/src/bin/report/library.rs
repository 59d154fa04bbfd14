//! In process, beside other crates.

use std::hint::black_box;
use std::time::Duration;

use msole_benches::converters::{self, ALL, Job};

use crate::{best, millis};

const ROUNDS: usize = 30;

/// The crates take turns at two passes over all files. With one, each would start from the caches
/// and the heap that another crate left, which differ with its place in the order.
pub fn table() {
    let files = converters::common_files(msole_benches::files());
    let mut times = vec![Duration::MAX; ALL.len()];
    for _ in 0..ROUNDS {
        for (converter, time) in ALL.iter().zip(&mut times) {
            let pass = || files.iter().for_each(|bytes| drop(black_box((converter.run)(bytes))));
            *time = best(2, pass).min(*time);
        }
    }
    println!("| {} files | crate | ms | times msole's |\n|---|---|---|---|", files.len());
    for job in [Job::Text, Job::Markdown] {
        let rows: Vec<_> =
            ALL.iter().zip(&times).filter(|(converter, _)| converter.job == job).collect();
        for (converter, time) in &rows {
            let ratio = time.div_duration_f64(*rows[0].1);
            println!(
                "| {} | {} | {:.1} | {ratio:.1} |",
                job.name(),
                converter.name,
                millis(**time)
            );
        }
    }
}
