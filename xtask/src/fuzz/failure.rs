//! Telling failures apart, and making their files small.

use std::io::Write;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::cases::Case;

/// How long one failure is shrunk for.
const PATIENCE: Duration = Duration::from_secs(5);

/// This program, as a worker.
pub fn worker() -> Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg("fuzz").env("RUST_BACKTRACE", "0").stdout(Stdio::piped()).stderr(Stdio::piped());
    Ok(command)
}

/// The cause of a failure that the worker did not survive.
pub fn death(job: &str, status: ExitStatus, last_words: &[u8]) -> String {
    let last_words = String::from_utf8_lossy(last_words).trim().replace('\n', " ");
    format!("{job} died of {}: {last_words}", status.to_string().replace(':', ""))
}

/// The part of a cause that is the same for every case of one fault: a line of code, or a job and
/// a signal.
pub fn fault(cause: &str) -> &str {
    cause.split(": ").next().unwrap_or(cause)
}

/// The file of `case` with as few mutations, and then as few bytes that are not zero, as still
/// give `cause`.
pub fn shrink(mut case: Case<'_>, cause: &str) -> Result<Vec<u8>> {
    let (start, job, password) = (Instant::now(), case.job.name, case.sample.password);
    let has_time = || start.elapsed() < PATIENCE;
    let still_fails = |bytes: &[u8]| -> Result<bool> {
        Ok(has_time() && replay(job, bytes, password)?.is_some_and(|it| fault(&it) == fault(cause)))
    };
    for index in (0..case.mutations.len()).rev() {
        let mut fewer = case.clone();
        fewer.mutations.remove(index);
        if still_fails(&fewer.bytes())? {
            case = fewer;
        }
    }
    let mut bytes = case.bytes();
    for size in [4096, 512, 64] {
        for at in (0..bytes.len()).step_by(size).take_while(|_| has_time()) {
            let mut blanker = bytes.clone();
            blanker.iter_mut().skip(at).take(size).for_each(|byte| *byte = 0);
            if blanker != bytes && still_fails(&blanker)? {
                bytes = blanker;
            }
        }
    }
    Ok(bytes)
}

/// Runs one job on one file in a worker, and gives the cause if it fails.
pub fn replay(job: &str, bytes: &[u8], password: &str) -> Result<Option<String>> {
    let mut command = worker()?;
    let mut child =
        command.args(["--job", job, "--password", password]).stdin(Stdio::piped()).spawn()?;
    child.stdin.take().expect("it is piped").write_all(bytes)?;
    let output = child.wait_with_output()?;
    if !output.status.success() {
        return Ok(Some(death(job, output.status, &output.stderr)));
    }
    let printed = String::from_utf8_lossy(&output.stdout);
    Ok(printed.trim().strip_prefix("failed ").map(String::from))
}
