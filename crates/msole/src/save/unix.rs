//! Replacing a file on Unix, where the owner, mode and attributes have to be copied.

use std::ffi::OsString;
use std::fs::{File, Metadata};
use std::io;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::Path;

use rustix::io::Errno;
use tempfile::NamedTempFile;
use xattr::FileExt;

use super::{Keep, beside};
use crate::{Error, ErrorKind, Result};

const ACL: &str = "system.posix_acl_access";
/// These vouch for the earlier content, and the kernel drops or renews them on any write.
const OF_CONTENT: [&str; 3] = ["security.capability", "security.evm", "security.ima"];

/// An empty temporary file with the owner, mode and attributes of `target`.
pub fn successor(target: &Path, earlier: &Metadata, keep: Keep) -> Result<NamedTempFile> {
    // Whoever opened it before it had its permissions could read it later, so it starts private.
    let temporary = beside(target, File::options().mode(0o600))?;
    match inherit(temporary.as_file(), target, earlier, keep) {
        Ok(()) => Ok(temporary),
        Err(refusal) if keep == Keep::OrRefuse => Err(refusal),
        Err(_) => {
            // The group's bits were for another group, or the mask of an ACL.
            let (owner, anyone) = (earlier.mode() & 0o600, earlier.mode() & 0o006);
            Ok(beside(target, File::options().mode(owner | anyone << 3 | anyone))?)
        }
    }
}

fn inherit(file: &File, target: &Path, earlier: &Metadata, keep: Keep) -> Result<()> {
    let refusal = |what: &str, cause: io::Error| {
        let (path, cause) = (target.display(), cause.kind());
        let message = format!("{path}: its {what} cannot be kept ({cause}); write to another file");
        Error::new(ErrorKind::Io, message)
    };
    // Only what differs is set, since some file systems refuse any such call.
    let own = file.metadata()?;
    if (own.uid(), own.gid()) != (earlier.uid(), earlier.gid()) {
        fchown(file, Some(earlier.uid()), Some(earlier.gid()))
            .or_else(|cause| match keep {
                Keep::IfAllowed => fchown(file, None, Some(earlier.gid())),
                Keep::OrRefuse => Err(cause),
            })
            .map_err(|cause| refusal("owner and group", cause))?;
    }
    for name in attributes(target).map_err(|cause| refusal("extended attributes", cause))? {
        let copied = xattr::get(target, &name).and_then(|value| match value {
            Some(value) if file.get_xattr(&name)?.as_ref() != Some(&value) => {
                file.set_xattr(&name, &value)
            }
            _ => Ok(()),
        });
        copied.map_err(|cause| refusal(&format!("attribute {}", name.display()), cause))?;
    }
    // A default ACL of the folder would let in people whom the earlier file kept out.
    if matches!((file.get_xattr(ACL), xattr::get(target, ACL)), (Ok(Some(_)), Ok(None))) {
        file.remove_xattr(ACL).map_err(|cause| refusal("permissions", cause))?;
    }
    if file.metadata()?.mode() != earlier.mode() {
        file.set_permissions(earlier.permissions()).map_err(|cause| refusal("mode", cause))?;
    }
    Ok(())
}

/// The names to copy. ACLs come last, since one may take away the right to set the others.
fn attributes(path: &Path) -> io::Result<Vec<OsString>> {
    let mut names = match xattr::list(path) {
        Err(cause) if is_unsupported(&cause) => Vec::new(),
        names => Vec::from_iter(names?.filter(|name| !OF_CONTENT.iter().any(|it| name == it))),
    };
    names.sort_by_key(|name| name.as_encoded_bytes().starts_with(b"system."));
    Ok(names)
}

/// On macOS this is `ENOTSUP`, to which the standard library gives no kind.
fn is_unsupported(cause: &io::Error) -> bool {
    cause.kind() == io::ErrorKind::Unsupported || Errno::from_io_error(cause) == Some(Errno::NOTSUP)
}

pub fn rename(temporary: NamedTempFile, target: &Path) -> io::Result<()> {
    Ok(temporary.into_temp_path().persist(target)?)
}

#[cfg(test)]
mod tests {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, chown};

    use super::*;

    /// The owner and user 99 may read and write, and the group may not.
    fn acl() -> Vec<u8> {
        let entries = [(1, 6, !0), (2, 6, 99), (4, 0, !0), (0x10, 6, !0), (0x20, 0, !0)];
        let words = entries.into_iter().flat_map(|(tag, rights, id)| [tag | rights << 16, id]);
        [2].into_iter().chain(words).flat_map(u32::to_le_bytes).collect()
    }

    fn assert_access_is_kept(path: &Path) {
        let access = || {
            let file = fs::metadata(path).unwrap();
            let values = [ACL, "user.origin"].map(|name| xattr::get(path, name).ok().flatten());
            (file.uid(), file.gid(), file.mode(), values)
        };
        let before = access();
        crate::save_in_place(path, |out| Ok(out.write_all(b"new")?)).unwrap();
        assert_eq!((access(), fs::read(path).unwrap()), (before, b"new".to_vec()));
    }

    #[test]
    fn a_replaced_file_keeps_its_owner_acl_and_attributes() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        fs::write(&path, "old").unwrap();
        // Each of these takes a right or a file system that the test may not have.
        let _ = xattr::set(&path, "user.origin", b"web");
        let _ = xattr::set(&path, ACL, &acl());
        let _ = chown(&path, Some(12), Some(34));
        assert_access_is_kept(&path);
        fs::set_permissions(&path, Permissions::from_mode(0o440)).unwrap();
        assert_access_is_kept(&path);
    }

    #[test]
    fn a_replaced_file_gains_no_acl_from_its_folder() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        fs::write(&path, "old").unwrap();
        let _ = xattr::set(folder.path(), "system.posix_acl_default", &acl());
        assert_access_is_kept(&path);
    }

    #[test]
    fn what_cannot_be_kept_is_refused_only_in_place() {
        let folder = tempfile::tempdir().unwrap();
        // Not even root can read the attributes of a file that is gone.
        let (gone, earlier) = (folder.path().join("gone"), tempfile::tempfile().unwrap());
        earlier.set_permissions(Permissions::from_mode(0o660)).unwrap();
        let earlier = earlier.metadata().unwrap();
        if xattr::SUPPORTED_PLATFORM {
            let refusal = successor(&gone, &earlier, Keep::OrRefuse).unwrap_err();
            assert!(refusal.to_string().contains("gone: its extended attributes cannot be kept"));
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
        let other = successor(&gone, &earlier, Keep::IfAllowed).unwrap();
        assert_eq!(other.as_file().metadata().unwrap().mode() & 0o777, 0o600);
    }
}
