//! Documents from before Word 97.

use ms_dtyp::{Diagnostics, Error, ErrorKind, Limits, Result};

use crate::streams::Streams;

/// The streams that Word 97 would have written for a decrypted older document.
pub(crate) fn upgrade(
    _streams: &Streams<'_>,
    _limits: &Limits,
    _diagnostics: &Diagnostics,
) -> Result<Streams<'static>> {
    Err(Error::new(ErrorKind::Unsupported, "documents of Word 95 and earlier cannot be read"))
}
