//! Reading and editing metadata. `meta/read_beside_text` shows that the text is never read.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use ms_cfb_io::Storage;
use msole::Options;
use msole::meta::{self, Edit, Key, Target};

/// A compound file with properties, and a `WordDocument` stream of `text_size` bytes.
fn document(text_size: usize) -> Vec<u8> {
    let mut root = Storage::new();
    root.set_stream("WordDocument", vec![b'a'; text_size]).unwrap();
    let edits = [
        Edit::set(Key::Title, "Annual report"),
        Edit::set(Key::Author, "msole"),
        Edit::set(Key::PageCount, 12),
        Edit::set(Key::Category, "Reports"),
        Edit::set(Target::Custom("Approved".into()), true),
    ];
    meta::edit(&root.to_bytes().unwrap(), &Options::new(), &edits).unwrap().bytes
}

fn read_beside_text(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("meta/read_beside_text");
    for (label, size) in
        [("16KiB", 16 << 10), ("1MiB", 1 << 20), ("16MiB", 16 << 20), ("256MiB", 256 << 20)]
    {
        let bytes = document(size);
        let read = || meta::read(black_box(&bytes), &Options::new()).unwrap();
        assert_eq!(read().summary.page_count, Some(12));
        group.bench_function(BenchmarkId::from_parameter(label), |bencher| bencher.iter(read));
    }
}

fn files(criterion: &mut Criterion) {
    let (options, edits) = (Options::new(), [Edit::set(Key::Title, "Zoë 東京")]);
    let mut files = msole_benches::files();
    files.retain(|bytes| meta::edit(bytes, &options, &edits).is_ok());
    let mut group = criterion.benchmark_group("meta/files");
    group.throughput(Throughput::Elements(files.len() as u64));
    group.bench_function("read", |bencher| {
        bencher
            .iter(|| files.iter().for_each(|bytes| drop(black_box(meta::read(bytes, &options)))));
    });
    group.bench_function("edit", |bencher| {
        let edit = |bytes: &Vec<u8>| drop(black_box(meta::edit(bytes, &options, &edits)));
        bencher.iter(|| files.iter().for_each(edit));
    });
}

criterion_group!(benches, read_beside_text, files);
criterion_main!(benches);
