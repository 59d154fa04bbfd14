//! As a whole process, beside catdoc and antiword.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::{best, documents, millis};

pub fn table(cli: &Path, scratch: &Path) {
    let mut files = msole_benches::converters::common_files(msole_benches::files());
    files.sort_by_key(Vec::len);
    let samples = [(files.swap_remove(files.len() / 2), 200), (documents::paragraphs(30_000), 10)];
    let programs: [(&str, &[&OsStr]); 3] = [
        ("msole text", &[cli.as_os_str(), "text".as_ref()]),
        ("catdoc", &["catdoc".as_ref(), "-w".as_ref()]),
        ("antiword", &["antiword".as_ref()]),
    ];
    println!("| file | program | ms | peak MB |\n|---|---|---|---|");
    for (bytes, runs) in samples {
        let path = scratch.join("sample.doc");
        fs::write(&path, &bytes).unwrap();
        for (name, program) in programs {
            let args = [program, &[path.as_os_str()]].concat();
            let (time, peak) = (time(&args, runs), peak_megabytes(&args));
            println!("| {} kB | {name} | {:.2} | {peak:.1} |", bytes.len() / 1000, millis(time));
        }
    }
}

pub fn time(args: &[&OsStr], runs: usize) -> Duration {
    let mut command = Command::new(args[0]);
    command.args(&args[1..]).stdout(Stdio::null()).stderr(Stdio::null());
    best(runs, || assert!(command.status().is_ok_and(|status| status.success()), "{command:?}"))
}

/// By GNU time.
pub fn peak_megabytes(args: &[&OsStr]) -> f64 {
    let output = Command::new("time").args(["-f", "%M"]).args(args).stdout(Stdio::null()).output();
    let report =
        String::from_utf8_lossy(&output.expect("GNU time is installed").stderr).into_owned();
    report.lines().last().and_then(|line| line.parse::<f64>().ok()).expect("a size in KiB") * 1.024
        / 1000.0
}
