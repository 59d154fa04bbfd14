//! What ten times as much of something costs the command.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::{documents, process};

/// The first gives the time of starting up, which would flatter the ratio and is taken off.
const COUNTS: [usize; 3] = [1, 5000, 50_000];
/// A document can have no more than 16,379.
const BOOKMARK_COUNTS: [usize; 3] = [1, 1600, 16_000];
const ROUNDS: usize = 7;

/// A heading, and the arguments, in which `IN` and `DIR` stand for paths.
type Job = (&'static str, &'static str);
type Maker = (&'static str, fn(usize) -> Vec<u8>, [usize; 3]);

const OF_ANY_FILE: [Job; 4] = [
    ("dump", "dump IN"),
    ("check", "check IN"),
    ("inspect", "inspect IN"),
    ("scrub", "scrub IN -o -"),
];
const OF_DOCUMENTS: [Job; 6] = [
    ("text", "text IN"),
    ("Markdown", "convert IN --to markdown"),
    ("HTML", "convert IN --to html"),
    ("JSON", "convert IN --to json"),
    (".docx", "convert IN --to docx"),
    ("replace", "replace IN fox vixen -o -"),
];
const OF_STREAMS: [Job; 2] = [("ls", "ls IN"), ("meta set", "meta set IN title=New -o -")];
const OF_MODULES: [Job; 3] = [
    ("vba show", "vba show IN"),
    ("vba export", "vba export IN -o DIR"),
    ("vba import", "vba import IN DIR -o -"),
];

pub fn table(cli: &Path, scratch: &Path) {
    let of_documents: [Maker; 5] = [
        ("paragraphs", documents::paragraphs, COUNTS),
        ("pieces", documents::pieces, COUNTS),
        ("table rows", documents::table_rows, COUNTS),
        ("list items", documents::list_items, COUNTS),
        ("bookmarks", documents::bookmarks, BOOKMARK_COUNTS),
    ];
    part(cli, scratch, &of_documents, &OF_DOCUMENTS);
    part(cli, scratch, &[("streams", documents::streams, COUNTS)], &OF_STREAMS);
    part(cli, scratch, &[("modules", documents::modules, COUNTS)], &OF_MODULES);
}

fn part(cli: &Path, scratch: &Path, makers: &[Maker], jobs: &[Job]) {
    let (headings, jobs): (Vec<_>, Vec<_>) = jobs.iter().chain(&OF_ANY_FILE).copied().unzip();
    println!("| of | {} |\n|---|{}", headings.join(" | "), "---|".repeat(jobs.len()));
    for (name, make, counts) in makers {
        let files = counts.map(|count| {
            let path = scratch.join(format!("{name}-{count}.doc"));
            fs::write(&path, make(count)).unwrap();
            path
        });
        let ratios = jobs.iter().map(|job| format!("{:.1}", ratio(cli, job, &files)));
        println!("| {name} | {} |", Vec::from_iter(ratios).join(" | "));
    }
    println!();
}

/// The median of some rounds. Each has ten runs on the small file, so that both sizes are exposed
/// to the machine's other work for equally long.
fn ratio(cli: &Path, job: &str, [least, small, large]: &[PathBuf; 3]) -> f64 {
    let mean = |file| (0..10).map(|_| time(cli, job, file)).sum::<Duration>() / 10;
    let mut ratios = [(); ROUNDS].map(|()| {
        let (start, small, large) = (mean(least), mean(small), time(cli, job, large));
        large.saturating_sub(start).div_duration_f64(small.saturating_sub(start))
    });
    ratios.sort_by(f64::total_cmp);
    ratios[ROUNDS / 2]
}

fn time(cli: &Path, job: &str, file: &Path) -> Duration {
    let folder = file.with_extension("");
    if job.ends_with("-o DIR") && folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    let args = job.split(' ').map(|arg| match arg {
        "IN" => file.as_os_str(),
        "DIR" => folder.as_os_str(),
        _ => OsStr::new(arg),
    });
    process::time(&Vec::from_iter([cli.as_os_str()].into_iter().chain(args)), 1)
}
