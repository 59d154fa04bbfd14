//! In process, beside other crates.

use std::hint::black_box;
use std::time::Duration;

use msole_benches::converters::{self, ALL, Job};

use crate::{best, millis};

const PASSES: usize = 15;

/// Whole passes over the files take turns, so that no crate has a file warm in the cache.
pub fn table() {
    let files = converters::common_files(msole_benches::files());
    let mut times = vec![Duration::MAX; ALL.len()];
    for _ in 0..PASSES {
        for (converter, time) in ALL.iter().zip(&mut times) {
            let pass = || files.iter().for_each(|bytes| drop(black_box((converter.run)(bytes))));
            *time = best(1, pass).min(*time);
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
