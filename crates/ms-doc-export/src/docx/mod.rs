//! WordprocessingML.

use std::io::Write;

use ms_doc::{Document, Error, ErrorKind, Result};

/// Writes `document` as a .docx package.
pub fn write(_document: &Document<'_>, _out: &mut dyn Write) -> Result<()> {
    Err(Error::new(ErrorKind::Unsupported, "not available yet"))
}
