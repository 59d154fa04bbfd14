//! Documents that need a password to open. MS-DOC 2.2.6

use ms_cfb_io::CompoundFile;
use ms_dtyp::{Error, ErrorKind, Result};

use crate::records::fib::FibBase;
use crate::streams::Streams;

/// The plain streams of a document whose `base` has the flag `ENCRYPTED`, from any version of
/// Word. `streams` are as stored, with the `Data` stream read; `file` is `None` before Word 6.
pub(crate) fn decrypt_streams<'a>(
    _streams: Streams<'a>,
    _base: &FibBase,
    _file: Option<&CompoundFile<'a>>,
    _password: Option<&str>,
) -> Result<Streams<'a>> {
    Err(Error::new(ErrorKind::Password, "the document is encrypted with a password"))
}
