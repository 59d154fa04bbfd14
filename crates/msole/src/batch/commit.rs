//! Putting outputs in place, in groups.
//!
//! An output gets its name only once its content is on the disk, so a resumed run can trust it. One
//! thread does the waiting, for all the files that have gathered in the meantime.

use std::sync::mpsc::{self, Receiver};
use std::{io, iter, panic, thread};

use super::Record;
use crate::Result;
use crate::save::Draft;

/// The most files in a group, and the most that wait for the next. Each is an open file.
const GROUP: usize = 32;

/// Runs `work`, which hands in records with their outputs. Each goes on to `report` in turn, once
/// its output is in place.
pub(super) fn in_groups(
    report: impl Fn(Record) -> Result<()> + Send,
    work: impl FnOnce(&(dyn Fn(Record, Option<Draft>) -> Result<()> + Sync)) -> Result<()>,
) -> Result<()> {
    let (sender, receiver) = mpsc::sync_channel(GROUP);
    thread::scope(|scope| {
        let committer = thread::Builder::new().spawn_scoped(scope, || commit(receiver, report))?;
        // Sending fails only when the committer has stopped, and then its error is the one to give.
        let stopped = |_| io::Error::from(io::ErrorKind::BrokenPipe).into();
        let worked = work(&move |record, draft| sender.send((record, draft)).map_err(stopped));
        committer.join().unwrap_or_else(|cause| panic::resume_unwind(cause)).and(worked)
    })
}

fn commit(
    queue: Receiver<(Record, Option<Draft>)>,
    report: impl Fn(Record) -> Result<()>,
) -> Result<()> {
    while let Ok(first) = queue.recv() {
        let group = Vec::from_iter(iter::once(first).chain(queue.try_iter()).take(GROUP));
        let drafts = Vec::from_iter(group.iter().filter_map(|(_, draft)| draft.as_ref()));
        let is_synced = drafts.len() > 1 && sync_together(&drafts).unwrap_or(false);
        for (mut record, draft) in group {
            if let Some(draft) = draft {
                record.result = record.result.and_then(|converted| {
                    if !is_synced {
                        draft.sync()?;
                    }
                    draft.rename().map(|()| converted)
                });
            }
            report(record)?;
        }
    }
    Ok(())
}

/// Syncs the whole file system of `drafts` in one call, and tells whether that covers them all.
#[cfg(target_os = "linux")]
fn sync_together(drafts: &[&Draft]) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;

    /// ext4, XFS, Btrfs and overlays. With FUSE or a share, the call may not reach the storage.
    const LOCAL: [u32; 4] = [0xEF53, 0x5846_5342, 0x9123_683E, 0x794C_7630];
    let Some(first) = drafts.first().map(|draft| draft.file()) else { return Ok(true) };
    let device = first.metadata()?.dev();
    let is_covered = LOCAL.contains(&(rustix::fs::fstatfs(first)?.f_type as u32))
        && drafts.iter().all(|draft| draft.file().metadata().is_ok_and(|it| it.dev() == device));
    if is_covered {
        rustix::fs::syncfs(first)?;
    }
    Ok(is_covered)
}

#[cfg(not(target_os = "linux"))]
fn sync_together(_: &[&Draft]) -> io::Result<bool> {
    Ok(false)
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;
    use crate::batch::Converted;
    use crate::save::Keep;
    use crate::{Error, ErrorKind};

    fn write_files(folder: &Path, report: impl Fn(Record) -> Result<()> + Send) -> Result<()> {
        in_groups(report, |hand_in| {
            (0..3 * GROUP).try_for_each(|number| {
                let path = folder.join(number.to_string());
                let draft = Draft::new(&path, Keep::IfAllowed, |out| Ok(out.write_all(b"text")?))?;
                assert!(!path.exists());
                let result = Ok(Converted::Written(path.clone()));
                hand_in(Record { path, result, diagnostics: Vec::new(), skipped: false }, draft)
            })
        })
    }

    #[test]
    fn an_output_is_in_place_when_it_is_reported() {
        let folder = tempfile::tempdir().unwrap();
        let report = |record: Record| {
            assert_eq!(fs::read(record.path)?, b"text");
            record.result.map(drop)
        };
        write_files(folder.path(), report).unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3 * GROUP);
    }

    #[test]
    fn a_failed_report_ends_the_run_and_leaves_no_temporary_file() {
        let folder = tempfile::tempdir().unwrap();
        let failed = write_files(folder.path(), |_| Err(Error::new(ErrorKind::Damaged, "stop")));
        assert_eq!(failed.unwrap_err().kind(), ErrorKind::Damaged);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
