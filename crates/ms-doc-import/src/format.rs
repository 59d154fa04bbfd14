//! The formats that can be imported.

use msole_core::text_file::{self, TextKind};
use msole_core::{CodePage, Error, ErrorKind, Result, wrapper};

/// A format that can be imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Rich Text Format.
    Rtf,
    /// A web page, in HTML or XHTML.
    Html,
    /// A web page and its pictures in one MIME message.
    Mhtml,
    /// Plain text.
    Text,
}

impl Format {
    /// Tells the format from the content. `None` for any other file, a Word document included.
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        Self::of(wrapper::strip(bytes).0, None).ok()
    }

    /// For any other file, the error says what it is.
    pub(crate) fn of(bytes: &[u8], encoding: Option<CodePage>) -> Result<Self> {
        Err(refusal(match text_file::kind(bytes, encoding) {
            Some(TextKind::Rtf) => return Ok(Self::Rtf),
            Some(TextKind::Html) => return Ok(Self::Html),
            Some(TextKind::Mhtml) => return Ok(Self::Mhtml),
            Some(TextKind::Plain) => return Ok(Self::Text),
            Some(TextKind::Xml) => "XML",
            Some(TextKind::Pdf) => "PDF",
            None if bytes.is_empty() => "empty",
            None => "binary data",
        }))
    }
}

/// The error for a file that is `what`.
pub(crate) fn refusal(what: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("nothing to import: the file is {what}"))
}
