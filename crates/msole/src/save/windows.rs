//! Replacing a file on Windows, where `ReplaceFileW` carries over the ACL and the named streams.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;
use winsafe::co::REPLACEFILE;

use super::{Keep, beside};
use crate::Result;

pub fn successor(target: &Path, _: &Metadata, _: Keep) -> Result<NamedTempFile> {
    Ok(beside(target, &mut File::options())?)
}

pub fn rename(temporary: NamedTempFile, target: &Path) -> io::Result<()> {
    // The call needs the file closed.
    let temporary = temporary.into_temp_path();
    if !target.exists() {
        return Ok(temporary.persist(target)?);
    }
    // Without a name for a backup, a call that fails half-way deletes the earlier file.
    let backup = temporary.with_extension("old");
    let [Some(old), Some(new), Some(spare)] = [target, &temporary, &backup].map(Path::to_str)
    else {
        return Err(io::ErrorKind::InvalidFilename.into());
    };
    let Err(cause) = winsafe::ReplaceFile(old, new, Some(spare), REPLACEFILE::default()) else {
        return fs::remove_file(backup);
    };
    if backup.exists() {
        fs::rename(backup, target)?;
    }
    Err(io::Error::from_raw_os_error(cause.raw().cast_signed()))
}
