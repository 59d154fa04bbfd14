//! Opening the file whose properties are wanted.

use ms_cfb_io::{CompoundFile, Entry};
use msole_core::Structure;

use crate::source::ensure_unwrapped;
use crate::{Diagnostic, Error, ErrorKind, FileKind, Options, Result, Severity};

/// Where .doc and .xls files, and where .ppt files, keep encrypted property sets. A placeholder
/// stays behind as the document summary. MS-OFFCRYPTO 2.3.5.4
const ENCRYPTED_SETS: [&str; 2] = ["encryption", "EncryptedSummary"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Read,
    /// The file is written out again, so it must be opened as it is stored: never decrypted.
    Edit,
}

/// Runs `job` on the compound file that holds the properties of the document in `bytes`.
pub fn open<T>(
    bytes: &[u8],
    options: &Options,
    purpose: Purpose,
    job: impl FnOnce(&CompoundFile<'_>) -> Result<T>,
) -> Result<T> {
    if purpose == Purpose::Edit {
        ensure_unwrapped(bytes)?;
    }
    let file = options.compound_file(bytes)?;
    let kind = FileKind::of_compound(&file);
    if purpose == Purpose::Edit && kind == FileKind::EncryptedOoxml {
        return Err(kind.refusal("its properties are not in property sets"));
    }
    if !ENCRYPTED_SETS.iter().any(|name| file.entry(name).is_some_and(Entry::is_stream)) {
        return job(&file);
    }
    if purpose == Purpose::Read && kind == FileKind::Word {
        return job(&options.compound_file(&options.decrypt_for_reading(bytes)?)?);
    }
    let message = "the properties are encrypted; remove the document's password first";
    Err(Error::new(ErrorKind::Unsupported, message))
}

/// What the container has to report once the properties have been read.
pub fn diagnostics(file: &CompoundFile<'_>) -> Vec<Diagnostic> {
    let mut diagnostics = file.diagnostics();
    if FileKind::of_compound(file) == FileKind::EncryptedOoxml {
        let package = Structure::new("EncryptedPackage", "MS-OFFCRYPTO 2.3.4.4");
        let message = "the properties of an OOXML package are inside it, and are not read";
        diagnostics.push(Diagnostic::new(Severity::Note, package, message));
    }
    diagnostics
}
