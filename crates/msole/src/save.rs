use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::{Error, ErrorKind, Result};

/// Writes a file so that `path` holds either its earlier content or all of the new, never a part.
///
/// The content goes to a temporary file beside `path`, which is renamed once `write` has
/// succeeded. A replaced file keeps its permissions, a symbolic link is followed, and a device or
/// pipe is written to directly.
pub fn save(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let path = path.as_ref();
    replace(path, write).map_err(|error| match error.io_error() {
        Some(cause) if error.kind() == ErrorKind::Io => {
            Error::io(path.display(), cause.kind().into())
        }
        _ => error,
    })
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let buffered = |file: &File| {
        let mut out = BufWriter::with_capacity(64 << 10, file);
        write(&mut out)?;
        Ok(out.flush()?)
    };
    let earlier = fs::metadata(path).ok();
    if earlier.as_ref().is_some_and(|earlier| !earlier.is_file()) {
        return buffered(&File::options().write(true).open(path)?);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().unwrap_or(Path::new("."));
    // `tempfile` would make the file private; a new file gets what the umask allows.
    let create = |path: &Path| File::create_new(path);
    let temporary = tempfile::Builder::new().prefix(".msole-").make_in(folder, create)?;
    if let Some(earlier) = &earlier {
        temporary.as_file().set_permissions(earlier.permissions())?;
    }
    buffered(temporary.as_file())?;
    if earlier.is_some() {
        temporary.as_file().sync_all()?;
    }
    temporary.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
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
