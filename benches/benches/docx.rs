//! Conversion to .docx. `docx/paragraphs` must have the same throughput at every size.
//!
//! With `MSOLE_BENCH_SOFFICE` naming LibreOffice's program, it converts the same files in one batch.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs, io, process};

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use ms_doc::Document;
use ms_doc::write::{Builder, Paragraph, Run};
use ms_doc_export::{Format, Options};

fn convert(bytes: &[u8]) -> ms_doc::Result<()> {
    let document = Document::parse(black_box(bytes))?;
    ms_doc_export::write(&document, Format::Docx, &Options::new(), io::sink())
}

fn documents() -> Vec<Vec<u8>> {
    let mut files = msole_benches::files();
    files.retain(|bytes| convert(bytes).is_ok());
    files
}

fn files(criterion: &mut Criterion) {
    let files = documents();
    let mut group = criterion.benchmark_group("docx");
    group.sample_size(10).throughput(Throughput::Elements(files.len() as u64));
    group.bench_function("files", |bencher| {
        bencher.iter(|| files.iter().for_each(|bytes| convert(bytes).unwrap()));
    });
}

fn paragraphs(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("docx/paragraphs");
    group.sample_size(10);
    for count in [1_000, 10_000, 100_000] {
        let paragraph = |index| {
            Paragraph::new((format!("Line {index} has one "), Run::new("bold").bold(), " word."))
        };
        let bytes =
            Builder::new().push((0..count).map(paragraph).collect::<Vec<_>>()).to_bytes().unwrap();
        group.throughput(Throughput::Elements(count));
        group.bench_function(BenchmarkId::from_parameter(count), |bencher| {
            bencher.iter(|| convert(&bytes).unwrap());
        });
    }
}

/// One batch takes too long to repeat, so each side is timed once, from files to files.
fn beside_libreoffice(_: &mut Criterion) {
    let Some(program) = env::var_os("MSOLE_BENCH_SOFFICE") else { return };
    let folder = env::temp_dir().join(format!("msole-bench-{}", process::id()));
    let [ours, theirs] = ["msole", "libreoffice"].map(|name| folder.join(name));
    fs::create_dir_all(&ours).unwrap();
    let mut paths = Vec::new();
    for (index, bytes) in documents().iter().enumerate() {
        paths.push(folder.join(format!("{index}.doc")));
        fs::write(&paths[index], bytes).unwrap();
    }
    let libreoffice = |paths: &[_], out: &Path| {
        let mut command = Command::new(&program);
        command.arg(format!("-env:UserInstallation=file://{}/profile", folder.display()));
        command.args(["--headless", "--convert-to", "docx", "--outdir"]).arg(out).args(paths);
        assert!(command.output().unwrap().status.success());
    };
    // The first run makes the profile.
    libreoffice(&paths[..1], &folder);

    let slow = seconds_per_file(&theirs, || libreoffice(&paths, &theirs));
    let fast = seconds_per_file(&ours, || {
        for path in &paths {
            let package = ms_doc_export::docx(&Document::parse(&fs::read(path).unwrap()).unwrap());
            fs::write(ours.join(path.file_name().unwrap()), package.unwrap()).unwrap();
        }
    });
    println!("msole is {:.0} times as fast per file", slow / fast);
    fs::remove_dir_all(&folder).unwrap();
}

fn seconds_per_file(out: &Path, batch: impl FnOnce()) -> f64 {
    let start = Instant::now();
    batch();
    let (seconds, count) = (start.elapsed().as_secs_f64(), fs::read_dir(out).unwrap().count());
    println!("{}: {count} files in {seconds:.2} s", out.file_name().unwrap().display());
    seconds / count as f64
}

criterion_group!(benches, files, paragraphs, beside_libreoffice);
criterion_main!(benches);
