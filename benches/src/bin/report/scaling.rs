//! What ten times as much of something costs the command.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::{documents, process};

/// The first gives the time of starting up, which would flatter the ratio and is taken off.
const COUNTS: [usize; 3] = [1, 3000, 30_000];
const ROUNDS: usize = 9;

/// A heading, and the arguments, in which `IN` and `DIR` stand for paths.
type Job = (&'static str, &'static str);
type Maker = (&'static str, fn(usize) -> Vec<u8>);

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
        ("paragraphs", documents::paragraphs),
        ("pieces", documents::pieces),
        ("table rows", documents::table_rows),
        ("list items", documents::list_items),
        ("bookmarks", documents::bookmarks),
    ];
    part(cli, scratch, &of_documents, &OF_DOCUMENTS);
    part(cli, scratch, &[("streams", documents::streams)], &OF_STREAMS);
    part(cli, scratch, &[("modules", documents::modules)], &OF_MODULES);
}

fn part(cli: &Path, scratch: &Path, makers: &[Maker], jobs: &[Job]) {
    let (headings, jobs): (Vec<_>, Vec<_>) = jobs.iter().chain(&OF_ANY_FILE).copied().unzip();
    println!("| of | {} |\n|---|{}", headings.join(" | "), "---|".repeat(jobs.len()));
    for (name, make) in makers {
        let files = COUNTS.map(|count| {
            let path = scratch.join(format!("{name}-{count}.doc"));
            fs::write(&path, make(count)).unwrap();
            path
        });
        let ratios = jobs.iter().map(|job| {
            // The sizes take turns, so that a busy spell of the machine hits all alike.
            let mut times = [Duration::MAX; 3];
            for (index, file) in files.iter().enumerate().cycle().take(ROUNDS * files.len()) {
                times[index] = times[index].min(time(cli, job, file));
            }
            let [small, large] = [1, 2].map(|index| times[index].saturating_sub(times[0]));
            format!("{:.1}", large.div_duration_f64(small))
        });
        println!("| {name} | {} |", Vec::from_iter(ratios).join(" | "));
    }
    println!();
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
