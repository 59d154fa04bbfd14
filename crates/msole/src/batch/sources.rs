//! Finding the files of a batch.

use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::{DirEntry, WalkDir};

use crate::{Error, ErrorKind, Result};

/// Every file in and below `paths`, each with why it cannot be read if that is known already.
/// The folder `output` is passed over, so that a run does not feed on itself.
pub(super) fn files(
    paths: impl Iterator<Item = PathBuf> + Send,
    output: Option<&Path>,
) -> impl Iterator<Item = (PathBuf, Result<()>)> + Send {
    let output = output.and_then(|folder| fs::canonicalize(folder).ok());
    paths.flat_map(move |root| {
        let output = output.clone();
        let is_output = move |entry: &DirEntry| {
            output.is_some()
                && entry.depth() > 0
                && entry.file_type().is_dir()
                && fs::canonicalize(entry.path()).ok() == output
        };
        let entries = WalkDir::new(&root).into_iter().filter_entry(move |entry| !is_output(entry));
        entries.filter_map(move |entry| match entry {
            Ok(entry) => classify(entry),
            Err(error) => {
                let path = error.path().unwrap_or(&root).to_owned();
                let cause =
                    error.into_io_error().unwrap_or_else(|| io::Error::other("links form a loop"));
                let error = Error::io(path.display(), cause);
                Some((path, Err(error)))
            }
        })
    })
}

/// `None` for a folder. Opening a pipe or a device could wait for ever, so those are refused.
fn classify(entry: DirEntry) -> Option<(PathBuf, Result<()>)> {
    let kind = match entry.file_type() {
        kind if kind.is_symlink() => fs::metadata(entry.path()).map(|target| target.file_type()),
        kind => Ok(kind),
    };
    let found = match kind {
        Ok(kind) if kind.is_dir() => return None,
        Ok(kind) if kind.is_file() => Ok(()),
        Ok(_) => Err(Error::new(ErrorKind::Unsupported, "not a regular file")),
        Err(cause) => Err(Error::io(entry.path().display(), cause)),
    };
    Some((entry.into_path(), found))
}
