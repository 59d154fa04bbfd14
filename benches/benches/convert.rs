//! Whole documents to text and Markdown, from bytes in memory, on one thread.
//!
//! With the feature `peers-doc`, other crates run beside ours, over the files that all can open.

use std::hint::black_box;

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use msole_benches::converters::{self, Job};

fn convert(criterion: &mut Criterion) {
    let files = converters::common_files(msole_benches::files());
    println!("{} files", files.len());
    for job in [Job::Text, Job::Markdown] {
        let mut group = criterion.benchmark_group(job.name());
        group.sample_size(20).sampling_mode(SamplingMode::Flat);
        group.throughput(Throughput::Elements(files.len() as u64));
        for converter in converters::ALL.iter().filter(|converter| converter.job == job) {
            group.bench_function(converter.name, |bencher| {
                bencher.iter(|| {
                    files.iter().for_each(|bytes| drop(black_box((converter.run)(bytes))))
                });
            });
        }
        group.finish();
    }
}

criterion_group!(benches, convert);
criterion_main!(benches);
