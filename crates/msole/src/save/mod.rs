//! Writing a file whole or not at all.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "other.rs")]
mod system;

use std::fs::{self, File, OpenOptions};
use std::io::ErrorKind::{InvalidInput, Unsupported};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, ErrorKind, Result};

/// Writes a file so that `path` holds either its earlier content or all of the new, never a part,
/// even after a loss of power.
///
/// The content goes to a temporary file beside `path`, which is synced and renamed once `write` has
/// succeeded. A symbolic link is followed, and a device or pipe is written to directly. Other hard
/// links keep the earlier content.
///
/// A replaced file keeps what [`save_in_place`] keeps. Where that would refuse, the result belongs
/// to this user, and is open to no one else whom the earlier file kept out.
pub fn save(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    Draft::new(path.as_ref(), Keep::IfAllowed, write)?.map_or(Ok(()), Draft::commit)
}

/// Like [`save`], for a new version of the file at `path`, which must stay open to the same people.
///
/// On Unix it keeps its owner, group, mode and extended attributes, which on Linux include the ACL.
/// On Windows it keeps its ACL and its named streams, such as the Mark of the Web.
///
/// # Errors
/// [`ErrorKind::Io`] if one of those cannot be kept. The file is then as it was.
pub fn save_in_place(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    Draft::new(path.as_ref(), Keep::OrRefuse, write)?.map_or(Ok(()), Draft::commit)
}

/// How much it matters that a replaced file keeps its owner and attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    IfAllowed,
    OrRefuse,
}

/// A written file that does not have its name yet. Dropping it deletes it.
#[derive(Debug)]
pub(crate) struct Draft {
    temporary: NamedTempFile,
    /// As the caller spelled it.
    path: PathBuf,
    /// With links resolved.
    target: PathBuf,
}

impl Draft {
    /// `None` for a device or a pipe, which has the content already.
    pub fn new(
        path: &Path,
        keep: Keep,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<Option<Self>> {
        let buffered = |file: &File| -> Result<()> {
            let mut out = BufWriter::with_capacity(64 << 10, file);
            write(&mut out)?;
            Ok(out.flush()?)
        };
        naming(path, || {
            let earlier = fs::metadata(path).ok();
            if earlier.as_ref().is_some_and(|earlier| !earlier.is_file()) {
                return buffered(&File::options().write(true).open(path)?).map(|()| None);
            }
            let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
            let temporary = match &earlier {
                Some(earlier) => system::successor(&target, earlier, keep)?,
                None => beside(&target, &mut File::options())?,
            };
            buffered(temporary.as_file())?;
            Ok(Some(Self { temporary, path: path.to_owned(), target }))
        })
    }

    #[cfg(all(feature = "batch", target_os = "linux"))]
    pub fn file(&self) -> &File {
        self.temporary.as_file()
    }

    /// Waits until the content is on the disk.
    pub fn sync(&self) -> Result<()> {
        naming(&self.path, || match self.temporary.as_file().sync_all() {
            // Some network and user-space file systems have no such call.
            Err(cause) if matches!(cause.kind(), Unsupported | InvalidInput) => Ok(()),
            synced => Ok(synced?),
        })
    }

    /// Gives the file its name. Without a [`sync`](Self::sync) first, a crash could leave it empty.
    pub fn rename(self) -> Result<()> {
        naming(&self.path, || Ok(system::rename(self.temporary, &self.target)?))
    }

    fn commit(self) -> Result<()> {
        let folder = folder(&self.target).to_owned();
        self.sync()?;
        self.rename()?;
        // This makes the name last. Not every system can sync a folder, and the file is in place.
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

fn folder(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

/// A temporary file in the folder of `target`. `tempfile`'s own options would make it private.
fn beside(target: &Path, options: &mut OpenOptions) -> io::Result<NamedTempFile> {
    options.write(true).create_new(true);
    tempfile::Builder::new().prefix(".msole-").make_in(folder(target), |path| options.open(path))
}

/// Makes the I/O errors of `step` name `path`, and not the temporary file.
fn naming<T>(path: &Path, step: impl FnOnce() -> Result<T>) -> Result<T> {
    step().map_err(|error| match error.io_error() {
        Some(cause) if error.kind() == ErrorKind::Io => {
            Error::io(path.display(), cause.kind().into())
        }
        _ => error,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_earlier_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out");
        save(&path, |out| Ok(out.write_all(b"first")?)).unwrap();
        let failed = save(&path, |out| {
            out.write_all(&[0; 100_000])?;
            Err(Error::new(ErrorKind::Damaged, "half-way"))
        });
        assert_eq!(failed.unwrap_err().kind(), ErrorKind::Damaged);
        assert_eq!(fs::read(&path).unwrap(), b"first");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn an_io_error_names_the_path() {
        let error = save("no-such-folder/out.txt", |_| Ok(())).unwrap_err();
        assert!(error.to_string().starts_with("no-such-folder/out.txt: "));
    }
}
