//! A write that fails or is killed half-way leaves the input and any earlier output whole.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::interop::Rig;

const EARLIER: &[u8] = b"an earlier result";
/// Past its limit on the size of files a process is killed, unless it ignores the signal. Then
/// the write fails, as on a full disk.
const SCRIPTS: [(&str, Option<i32>); 2] = [
    ("ulimit -c 0; ulimit -f 4; exec \"$@\"", None),
    ("trap '' XFSZ; ulimit -f 4; exec \"$@\"", Some(1)),
];

/// Tells how many writes it interrupted.
pub fn check(rig: &Rig) -> Result<usize> {
    let document = fs::read(crate::root().join("fixtures/report.doc"))?;
    let (folder, mut count) = (rig.scratch(), 0);
    for job in [&["scrub", "in.doc"][..], &["replace", "in.doc", "e", "é"]] {
        for destination in [&["-o", "out.doc"][..], &["--in-place"]] {
            for (script, code) in SCRIPTS {
                fs::write(folder.join("in.doc"), &document)?;
                fs::write(folder.join("out.doc"), EARLIER)?;
                let mut command = Command::new("sh");
                command.current_dir(folder).args(["-c", script, "sh"]);
                let run =
                    command.arg(rig.msole().get_program()).args(job).args(destination).output()?;
                ensure!(run.status.code() == code, "{command:?} ended with {}", run.status);
                ensure!(
                    fs::read(folder.join("in.doc"))? == document,
                    "{command:?} harmed the input"
                );
                ensure!(
                    fs::read(folder.join("out.doc"))? == EARLIER,
                    "{command:?} harmed the output"
                );
                count += 1;
            }
        }
    }
    Ok(count)
}
