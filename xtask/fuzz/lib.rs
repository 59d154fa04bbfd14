//! What the targets share.

#[path = "../src/fuzz/jobs.rs"]
mod jobs;

pub use jobs::Subject;

/// Runs one of the jobs that read any of `subjects`. The file itself chooses which, so every
/// ordinary file is a seed, and a saved crash needs nothing else to be replayed.
pub fn exercise(bytes: &[u8], subjects: &[Subject]) {
    let fits = |job: &&jobs::Job| subjects.iter().any(|subject| job.subjects.contains(subject));
    let jobs: Vec<_> = jobs::JOBS.iter().filter(fits).collect();
    // The jobs choose their options by the remainder of a division by 12.
    let job = jobs[jobs::checksum(bytes) / 12 % jobs.len()];
    if let Err(error) = (job.run)(bytes, &msole::Options::new().password("msole")) {
        assert!(!error.to_string().is_empty(), "{} failed without a message", job.name);
    }
}
