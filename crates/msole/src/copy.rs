//! What the editors share in copying a compound file.

use ms_cfb_io::{CompoundFile, Storage};
use ms_oshared::signature;
use msole_core::Structure;

use crate::{Error, ErrorKind, Result, Severity};

/// Entries that a damaged directory hides would be missing from the copy.
pub(crate) fn whole_copy<'a>(file: &CompoundFile<'a>) -> Result<Storage<'a>> {
    let root = Storage::from_entry(file.root())?;
    match file.diagnostics().into_iter().find(|found| found.severity() == Severity::Loss) {
        Some(loss) => {
            let message = format!("{}, so a copy would lose data", loss.message());
            Err(Error::damaged(loss.location().clone(), message))
        }
        None => Ok(root),
    }
}

/// A name that cannot be written came from the file, not from the caller.
pub(crate) fn blame_file(error: Error) -> Error {
    if error.kind() != ErrorKind::InvalidInput {
        return error;
    }
    let place = Structure::new("Directory Entry", "MS-CFB 2.6.1");
    Error::damaged(place, format!("{error}, so a copy would lose data"))
}

/// Removes the signatures over the whole file, and tells whether there were any.
pub(crate) fn remove_signatures(root: &mut Storage<'_>) -> bool {
    signature::entry::ALL.iter().filter(|name| root.remove(name)).count() > 0
}
