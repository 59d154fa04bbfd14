//! As a whole process, beside catdoc and antiword.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::{best, documents, millis};

pub fn table(cli: &Path, dynamic: &Path, scratch: &Path) {
    let mut files = msole_benches::converters::common_files(msole_benches::files());
    files.sort_by_key(Vec::len);
    let samples = [(files.swap_remove(files.len() / 2), 1001), (documents::paragraphs(30_000), 11)];
    let programs: [(&str, &[&OsStr]); 4] = [
        ("msole text, static", &[cli.as_os_str(), "text".as_ref()]),
        ("msole text, dynamic", &[dynamic.as_os_str(), "text".as_ref()]),
        ("catdoc", &["catdoc".as_ref(), "-w".as_ref()]),
        ("antiword", &["antiword".as_ref()]),
    ];
    println!("| file | program | ms | peak MB |\n|---|---|---|---|");
    for (bytes, runs) in samples {
        let path = scratch.join("sample.doc");
        fs::write(&path, &bytes).unwrap();
        let commands = programs.map(|(_, program)| [program, &[path.as_os_str()]].concat());
        // The programs take turns, so that a busy spell of the machine hits all alike.
        let rounds: Vec<_> =
            (0..runs).map(|_| commands.each_ref().map(|args| time(args, 1))).collect();
        for (index, (name, _)) in programs.iter().enumerate() {
            let mut times: Vec<_> = rounds.iter().map(|round| round[index]).collect();
            times.sort();
            let (time, peak) = (times[runs / 2], peak_megabytes(&commands[index]));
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
