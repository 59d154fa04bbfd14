//! Reading and compressing VBA projects. `vba/compress` must keep its throughput at every size.

use std::hint::black_box;
use std::io::{Cursor, Read};

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use ms_cfb_io::{CompoundFile, Storage};
use ms_ovba::{Project, compress};

/// Each project in the input as a file of its own, the only form that `ovba` reads.
fn projects() -> Vec<Vec<u8>> {
    let extract = |bytes: Vec<u8>| {
        let bytes = project_part(&bytes).unwrap_or(bytes);
        let file = CompoundFile::parse(&bytes).ok()?;
        Storage::from_entry(Project::find(&file).next()?).ok()?.to_bytes().ok()
    };
    msole_benches::files().into_iter().filter_map(extract).collect()
}

fn project_part(package: &[u8]) -> Option<Vec<u8>> {
    let mut zip =
        zip::ZipArchive::new(Cursor::new(package)).ok().filter(|_| package.starts_with(b"PK"))?;
    let name = ["word", "xl", "ppt"].map(|folder| format!("{folder}/vbaProject.bin"));
    let index = name.iter().find_map(|name| zip.index_for_name(name))?;
    let mut part = Vec::new();
    zip.by_index(index).ok()?.read_to_end(&mut part).ok()?;
    Some(part)
}

fn read_with_msole(bytes: &[u8]) -> usize {
    Project::parse(bytes)
        .unwrap()
        .modules()
        .iter()
        .map(|module| black_box(module.source()).len())
        .sum()
}

#[cfg(feature = "peers-vba")]
fn read_with_ovba(bytes: Vec<u8>) -> Option<usize> {
    let project = ovba::open_project(bytes).ok()?;
    project
        .modules
        .iter()
        .map(|it| Some(black_box(project.module_source(&it.name).ok()?).len()))
        .sum()
}

fn read(criterion: &mut Criterion) {
    let projects = projects();
    #[cfg(feature = "peers-vba")]
    let projects: Vec<Vec<u8>> = {
        let can_read = |bytes: &Vec<u8>| {
            std::panic::catch_unwind(|| read_with_ovba(bytes.clone()))
                .is_ok_and(|size| size.is_some())
        };
        projects.into_iter().filter(can_read).collect()
    };
    println!("vba/read: {} projects", projects.len());
    let mut group = criterion.benchmark_group("vba/read");
    group.bench_function("msole", |bencher| {
        bencher.iter(|| projects.iter().map(|bytes| read_with_msole(bytes)).sum::<usize>());
    });
    // `ovba` takes ownership of its input. The copies are not timed.
    #[cfg(feature = "peers-vba")]
    group.bench_function("ovba", |bencher| {
        let read =
            |copies: Vec<Vec<u8>>| copies.into_iter().filter_map(read_with_ovba).sum::<usize>();
        bencher.iter_batched(|| projects.clone(), read, criterion::BatchSize::LargeInput);
    });
}

/// Prints how much space the source takes as it is stored, and as `compress` packs it.
fn sizes(_: &mut Criterion) {
    let (mut plain, mut stored, mut packed) = (0, 0, 0);
    for bytes in projects() {
        let (file, project) =
            (CompoundFile::parse(&bytes).unwrap(), Project::parse(&bytes).unwrap());
        if !project.diagnostics().is_empty() {
            continue;
        }
        for (record, module) in project.records().dir.modules.iter().zip(project.modules()) {
            let stream = file.stream(&format!("VBA/{}", record.stream_name)).unwrap();
            plain += module.source_bytes().len();
            stored += stream.len() - record.text_offset as usize;
            packed += compress(module.source_bytes()).len();
        }
    }
    println!("vba/sizes: {plain} bytes of source are stored in {stored}, and compress to {packed}");
}

/// Gives the byte at an index.
type Pattern = fn(usize) -> u8;

fn compression(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("vba/compress");
    group.sample_size(10);
    let patterns: [(&str, Pattern); 3] = [
        ("one_byte", |_| b'a'),
        ("one_line", |index| b"    total = total + 1\r\n"[index % 23]),
        // Two letters in no order make every place a candidate for a copy.
        ("two_letters", |index| {
            b'a' + ((index as u32).wrapping_mul(0x9E37_79B1).count_ones() % 2) as u8
        }),
    ];
    for (name, byte_at) in patterns {
        for (label, size) in [("64KiB", 64 << 10), ("4MiB", 4 << 20)] {
            let data: Vec<u8> = (0..size).map(byte_at).collect();
            group.throughput(Throughput::Bytes(size as u64));
            group.bench_function(BenchmarkId::new(name, label), |bencher| {
                bencher.iter(|| compress(black_box(&data)));
            });
        }
    }
}

criterion_group!(benches, sizes, read, compression);
criterion_main!(benches);
