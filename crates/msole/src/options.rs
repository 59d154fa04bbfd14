use std::fmt;

use ms_cfb_io::CompoundFile;

use ms_doc::Document;

use crate::{ErrorKind, FileKind, Limits, Result};

/// How to open a file.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) password: Option<String>,
    pub(crate) limits: Limits,
}

impl Options {
    /// No password, and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The password to try if the file is encrypted.
    #[must_use]
    pub fn password(mut self, password: impl Into<String>) -> Self {
        self.password = Some(password.into());
        self
    }

    /// The bounds on the work that the file may cause.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Opens `bytes` as a Word document. For any other file, the error says what it is.
    pub fn document<'a>(&self, bytes: &'a [u8]) -> Result<Document<'a>> {
        Document::parse_with(bytes, &self.for_word()).map_err(|error| match error.kind() {
            ErrorKind::Unsupported => match FileKind::detect(bytes) {
                FileKind::Word | FileKind::RightsManaged => error,
                other => other.refusal("not a Word document"),
            },
            _ => error,
        })
    }

    pub(crate) fn for_word(&self) -> ms_doc::Options {
        let options = ms_doc::Options::new().limits(self.limits);
        self.password.iter().fold(options, ms_doc::Options::password)
    }

    /// Opens `bytes` as a compound file. For any other file, the error says what it is.
    pub fn compound_file<'a>(&self, bytes: &'a [u8]) -> Result<CompoundFile<'a>> {
        if !CompoundFile::has_signature(bytes) {
            return Err(FileKind::detect(bytes).refusal("not a compound file"));
        }
        CompoundFile::parse_with(bytes, self.limits)
    }
}

/// Keeps the password out of logs.
impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("has_password", &self.password.is_some())
            .field("limits", &self.limits)
            .finish()
    }
}
