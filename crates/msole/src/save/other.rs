//! Replacing a file on a system that has only permissions.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

use super::{Keep, beside};
use crate::Result;

pub fn successor(target: &Path, earlier: &Metadata, _: Keep) -> Result<NamedTempFile> {
    let temporary = beside(target, &mut File::options())?;
    temporary.as_file().set_permissions(earlier.permissions())?;
    Ok(temporary)
}

pub fn rename(temporary: NamedTempFile, target: &Path) -> io::Result<()> {
    Ok(temporary.into_temp_path().persist(target)?)
}
