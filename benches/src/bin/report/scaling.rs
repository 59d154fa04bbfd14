//! What ten times as much of something costs.

use std::hint::black_box;
use std::io;

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::Document;
use ms_doc_export::{Format, Options};
use ms_ovba::{Builder, CodePage, ModuleKind, Project};

use crate::{best, documents};

const COUNTS: [usize; 2] = [1500, 15_000];
const FORMATS: [Format; 5] =
    [Format::Text, Format::Markdown, Format::Html, Format::Json, Format::Docx];

pub fn table() {
    let makers = [
        ("paragraphs", documents::paragraphs as fn(_) -> _),
        ("pieces", documents::pieces),
        ("table rows", documents::table_rows),
        ("list items", documents::list_items),
        ("bookmarks", documents::bookmarks),
    ];
    println!(
        "| from {} to {} | text | Markdown | HTML | JSON | DOCX |\n|---|---|---|---|---|---|",
        COUNTS[0], COUNTS[1]
    );
    for (name, make) in makers {
        let files = COUNTS.map(make);
        let ratios = FORMATS.map(|format| {
            ratio(&files, |bytes| {
                let document = Document::parse(bytes).unwrap();
                ms_doc_export::write(&document, format, &Options::new(), io::sink()).unwrap();
            })
        });
        println!("| {name} | {} |", ratios.join(" | "));
    }
    let read_streams = |bytes: &[u8]| {
        CompoundFile::parse(bytes).unwrap().walk().for_each(|it| drop(black_box(it.read())))
    };
    let read_modules = |bytes: &[u8]| {
        Project::parse(bytes).unwrap().modules().iter().for_each(|it| drop(black_box(it.source())))
    };
    println!("\nReading all streams: {}.", ratio(&COUNTS.map(streams), read_streams));
    println!("Reading all modules: {}.", ratio(&COUNTS.map(modules), read_modules));
}

fn ratio(files: &[Vec<u8>; 2], job: impl Fn(&[u8])) -> String {
    let [small, large] = files.each_ref().map(|bytes| best(5, || job(bytes)));
    format!("{:.1}", large.div_duration_f64(small))
}

fn streams(count: usize) -> Vec<u8> {
    let mut root = Storage::new();
    (0..count).for_each(|n| root.set_stream(&format!("stream{n:05}"), &[7; 100]).unwrap());
    root.to_bytes().unwrap()
}

fn modules(count: usize) -> Vec<u8> {
    let mut builder = Builder::new("Many", CodePage::WINDOWS_1252).unwrap();
    for n in 0..count {
        builder
            .add_module(&format!("Module{n:05}"), ModuleKind::Standard, "Sub A()\nEnd Sub\n")
            .unwrap();
    }
    builder.to_bytes().unwrap()
}
