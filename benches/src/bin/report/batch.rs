//! `msole batch` over many files, which are hard links to the input's documents.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use crate::process::{peak_megabytes, time};

pub fn table(cli: &Path, scratch: &Path) {
    let files = msole_benches::converters::common_files(msole_benches::files());
    let original = |index: usize| scratch.join(format!("{}.doc", index % files.len()));
    files.iter().enumerate().for_each(|(index, bytes)| fs::write(original(index), bytes).unwrap());
    println!(
        "| files | one job, s | two jobs, s | gain | peak MB with two |\n|---|---|---|---|---|"
    );
    for count in [10_000, 100_000] {
        let archive = scratch.join(format!("archive-{count}"));
        for index in 0..count {
            let folder = archive.join((index / 1000).to_string());
            fs::create_dir_all(&folder).unwrap();
            fs::hard_link(original(index), folder.join(format!("{index}.doc"))).unwrap();
        }
        let args = |jobs: &'static str| {
            let flags = ["--to", "text", "--jobs", jobs].map(OsStr::new);
            [&[cli.as_os_str(), "batch".as_ref(), archive.as_os_str()], &flags[..]].concat()
        };
        let [one, two] = ["1", "2"].map(|jobs| time(&args(jobs), 2).as_secs_f64());
        println!(
            "| {count} | {one:.2} | {two:.2} | {:.2} | {:.1} |",
            one / two,
            peak_megabytes(&args("2"))
        );
    }
}
