//! Decrypting the streams of a document that has a password. MS-DOC 2.2.6

#[cfg(feature = "encryption")]
pub(crate) mod cipher;

use ms_cfb_io::CompoundFile;
use msole_core::{Error, ErrorKind, Result};

use crate::records::fib::FibBase;
use crate::store::streams::Streams;

/// The plain streams of a document whose `base` has the flag `ENCRYPTED`, from any version of
/// Word. `streams` are as stored, with the `Data` stream read; `file` is `None` before Word 6.
pub(crate) fn decrypt_streams<'a>(
    streams: Streams<'a>,
    base: &FibBase,
    file: Option<&CompoundFile<'a>>,
    password: Option<&str>,
) -> Result<Streams<'a>> {
    let password = required(password)?;
    if file.is_none() {
        let message = "a document from before Word 6 cannot be opened with its password";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    unlock(streams, base, password)
}

pub(crate) fn required(password: Option<&str>) -> Result<&str> {
    let message = "the document is encrypted, and no password was given";
    password.ok_or_else(|| Error::new(ErrorKind::Password, message))
}

#[cfg(feature = "encryption")]
fn unlock<'a>(mut streams: Streams<'a>, base: &FibBase, password: &str) -> Result<Streams<'a>> {
    cipher::decrypt(&mut streams, base, password)?;
    Ok(streams)
}

#[cfg(not(feature = "encryption"))]
fn unlock<'a>(_: Streams<'a>, _: &FibBase, _: &str) -> Result<Streams<'a>> {
    let message = "opening a document with its password needs the feature `encryption` of ms-doc";
    Err(Error::new(ErrorKind::Unsupported, message))
}
